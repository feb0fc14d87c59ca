//! Rendering to a writer of bytes.

use core::fmt;
use std::io;

use crate::error::{Error, ErrorKind, Result};

/// Lets `render` write text to `writer`, and keeps the writer's own error.
pub(crate) fn write_bytes(
    writer: &mut dyn io::Write,
    render: impl FnOnce(&mut dyn fmt::Write) -> Result,
) -> Result {
    let mut bytes = Bytes { writer, failure: None };
    let rendered = render(&mut bytes);
    match bytes.failure {
        Some(error) => Err(Error::new(ErrorKind::Write, "the writer failed").caused_by(error)),
        None => rendered,
    }
}

struct Bytes<'w> {
    writer: &'w mut dyn io::Write,
    failure: Option<io::Error>,
}

impl fmt::Write for Bytes<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.failure.is_none() {
            self.failure = self.writer.write_all(text.as_bytes()).err();
        }
        if self.failure.is_none() { Ok(()) } else { Err(fmt::Error) }
    }
}
