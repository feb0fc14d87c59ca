//! Text of any length, written out of line.

use core::fmt::{self, Display, Write};
use core::hint::cold_path;

use super::Output;
use crate::error::{Error, Result};
use crate::escape::{BLOCK_ROOM, Kernel, SHORT, Table, by_bytes, copy_short, copy_short_if_clean};

const _: () = assert!(BLOCK_ROOM <= super::room::MAX_ROOM);

impl Output<'_> {
    /// Writes `text` as it is.
    #[inline(never)]
    pub fn text(&mut self, text: &str) -> Result {
        if text.len() > self.room() {
            return self.text_after_making_room(text);
        }
        let to = self.position;
        // SAFETY: there is room for the text, which cannot lie in the spare bytes.
        unsafe {
            self.position = to.add(text.len());
            if text.len() <= SHORT {
                copy_short(text.as_bytes(), to);
            } else {
                to.copy_from_nonoverlapping(text.as_ptr(), text.len());
            }
        }
        Ok(())
    }

    #[cold]
    fn text_after_making_room(&mut self, text: &str) -> Result {
        self.make_room(text.len())?;
        let fits = text.len() <= self.room();
        match self.writer() {
            Some(writer) if !fits => Ok(writer.write_str(text)?),
            _ => self.text(text),
        }
    }

    /// Writes `text`, escaped by `table`.
    #[inline(never)]
    pub fn escaped(&mut self, text: &str, table: &'static Table) -> Result {
        self.escaped_by(Kernel::best(), text, table)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn escaped_by(&mut self, kernel: Kernel, text: &str, table: &Table) -> Result {
        // SAFETY: the window is writable, and the kernel writes whole characters.
        let rest = unsafe { kernel.escape(&mut self.position, text, table, self.end) };
        if rest.is_empty() {
            return Ok(());
        }
        cold_path();
        self.escaped_in_stretches(kernel, rest, table)
    }

    /// Escapes the last `rest` bytes of `text`, and then makes `room` bytes writable.
    #[inline(never)]
    pub(super) fn escaped_rest(&mut self, text: &str, rest: usize, table: &Table, room: usize) -> Result {
        self.escaped_in_stretches(Kernel::best(), &text[text.len() - rest..], table)?;
        self.reserve(room)
    }

    /// Gets past whatever stopped the kernel, as often as it takes.
    #[inline(never)]
    fn escaped_in_stretches(&mut self, kernel: Kernel, mut text: &str, table: &Table) -> Result {
        while !text.is_empty() {
            if self.room() < BLOCK_ROOM {
                // A likely size, not the worst: the kernel stops if it runs short.
                self.make_room(text.len() + text.len() / 8 + BLOCK_ROOM)?;
            } else {
                // SAFETY: the window is writable, and only whole characters are written.
                text = unsafe { by_bytes(&mut self.position, text, table, self.end) };
            }
            // SAFETY: likewise.
            text = unsafe { kernel.escape(&mut self.position, text, table, self.end) };
        }
        Ok(())
    }

    /// Writes what `value` displays, escaped if there is a table.
    #[inline(never)]
    pub fn display(&mut self, value: &dyn Display, table: Option<&'static Table>) -> Result {
        let mut adapter = Adapter { output: self, table, failure: None };
        let displayed = write!(adapter, "{value}");
        match adapter.failure {
            Some(failure) => Err(failure),
            None => Ok(displayed?),
        }
    }

    /// `Display` impls mostly write short, clean fragments, which need no kernel.
    #[inline]
    fn escaped_fragment(&mut self, text: &str, table: &'static Table) -> Result {
        // SAFETY: there is room for any short text, and only a short one is copied.
        unsafe {
            if self.room() >= SHORT && copy_short_if_clean(text.as_bytes(), table, self.position) {
                self.position = self.position.add(text.len());
                return Ok(());
            }
        }
        self.escaped(text, table)
    }
}

struct Adapter<'o, 'a> {
    output: &'o mut Output<'a>,
    table: Option<&'static Table>,
    /// Kept here, since a `Display` impl may ignore an error.
    failure: Option<Error>,
}

impl Write for Adapter<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.failure.is_some() {
            return Err(fmt::Error);
        }
        let written = match self.table {
            Some(table) => self.output.escaped_fragment(text, table),
            None => self.output.text(text),
        };
        written.map_err(|failure| {
            self.failure = Some(failure);
            fmt::Error
        })
    }
}
