//! Short text that needs no allocation.

use alloc::string::String;
use core::fmt::{self, Write};

/// The pieces that a `Display` impl writes, joined on the stack while they are short.
pub(crate) struct Gathered {
    short: [u8; 128],
    length: usize,
    long: String,
}

impl Default for Gathered {
    fn default() -> Self {
        Self { short: [0; 128], length: 0, long: String::new() }
    }
}

impl Gathered {
    pub(crate) fn as_str(&self) -> &str {
        let short = str::from_utf8(&self.short[..self.length]).unwrap_or_default();
        if self.long.is_empty() { short } else { &self.long }
    }
}

impl Write for Gathered {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        if !self.long.is_empty() {
            self.long.push_str(piece);
        } else if let Some(room) = self.short.get_mut(self.length..self.length + piece.len()) {
            room.copy_from_slice(piece.as_bytes());
            self.length += piece.len();
        } else {
            self.long = [self.as_str(), piece].concat();
        }
        Ok(())
    }
}
