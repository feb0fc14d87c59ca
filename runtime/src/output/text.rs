//! Text of any length, written out of line.

use core::fmt::{self, Display, Write};
use core::hint::cold_path;

use super::Output;
use crate::error::{Error, Result};
use crate::escape::{
    BLOCK_ROOM, Kernel, LINE, SHORT, Table, VERBATIM, by_bytes, copy_short, escape_bytes,
};

const _: () = assert!(BLOCK_ROOM <= super::room::MAX_ROOM);

impl Output<'_> {
    /// Writes `text` as it is.
    #[inline(never)]
    pub fn text(&mut self, text: &str) -> Result {
        self.inline_text(text)
    }

    /// The same with no call, for a loop that writes little else.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn inline_text(&mut self, text: &str) -> Result {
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
        self.escaped_by(Kernel::best(table), text)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn escaped_by(&mut self, kernel: Kernel, text: &str) -> Result {
        // SAFETY: the window is writable, and the kernel writes whole characters.
        let rest = unsafe { kernel.escape(&mut self.position, text, self.end) };
        if rest.is_empty() {
            return Ok(());
        }
        cold_path();
        self.escaped_in_stretches(kernel, rest)
    }

    /// Escapes the last `rest` bytes of `text`, and then makes `room` bytes writable.
    #[inline(never)]
    pub(super) fn escaped_rest(
        &mut self,
        text: &str,
        rest: usize,
        table: &'static Table,
        room: usize,
    ) -> Result {
        self.escaped_in_stretches(Kernel::best(table), &text[text.len() - rest..])?;
        self.reserve(room)
    }

    /// Gets past whatever stopped the kernel, as often as it takes.
    #[inline(never)]
    fn escaped_in_stretches(&mut self, kernel: Kernel, mut text: &str) -> Result {
        while !text.is_empty() {
            if self.room() < BLOCK_ROOM {
                // A likely size, not the worst: the kernel stops if it runs short.
                self.make_room(text.len() + text.len() / 8 + BLOCK_ROOM)?;
            } else {
                // SAFETY: the window is writable, and only whole characters are written.
                text = unsafe { by_bytes(&mut self.position, text, kernel.table(), self.end) };
            }
            // SAFETY: likewise.
            text = unsafe { kernel.escape(&mut self.position, text, self.end) };
        }
        Ok(())
    }

    /// Writes what `value` displays, escaped if there is a table.
    #[inline(never)]
    pub fn display(&mut self, value: &dyn Display, table: Option<&'static Table>) -> Result {
        let mut adapter = Adapter { output: self, table: table.unwrap_or(VERBATIM), failure: None };
        let displayed = write!(adapter, "{value}");
        match adapter.failure {
            Some(failure) => Err(failure),
            None => Ok(displayed?),
        }
    }
}

/// `Display` impls mostly write fragments of up to this many bytes, which need no kernel.
const FRAGMENT: usize = 8;

struct Adapter<'o, 'a> {
    output: &'o mut Output<'a>,
    table: &'static Table,
    /// Kept here, since a `Display` impl may ignore an error.
    failure: Option<Error>,
}

impl Adapter<'_, '_> {
    /// Writes `bytes` if they are few and there is room, and says whether it did.
    ///
    /// # Safety
    /// They are UTF-8.
    #[inline]
    unsafe fn fragment(&mut self, bytes: &[u8]) -> bool {
        let fits = bytes.len() <= FRAGMENT && self.output.room() >= LINE && self.failure.is_none();
        if fits {
            // SAFETY: a line holds a fragment at its longest.
            self.output.position = unsafe { escape_bytes(bytes, self.table, self.output.position) };
        }
        fits
    }

    #[inline(never)]
    fn longer(&mut self, text: &str) -> fmt::Result {
        if self.failure.is_none() {
            let is_raw = core::ptr::eq(self.table, VERBATIM);
            let written =
                if is_raw { self.output.text(text) } else { self.output.escaped(text, self.table) };
            self.failure = written.err();
        }
        if self.failure.is_none() { Ok(()) } else { Err(fmt::Error) }
    }
}

impl Write for Adapter<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: a string is UTF-8.
        if unsafe { self.fragment(text.as_bytes()) } { Ok(()) } else { self.longer(text) }
    }

    fn write_char(&mut self, letter: char) -> fmt::Result {
        // SAFETY: so is ASCII.
        if letter.is_ascii() && unsafe { self.fragment(&[letter as u8]) } {
            return Ok(());
        }
        self.longer(letter.encode_utf8(&mut [0; 4]))
    }
}
