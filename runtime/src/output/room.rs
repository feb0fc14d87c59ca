//! Making room, by growing a string or by flushing to a writer.

use alloc::vec::Vec;
use core::{fmt, mem, slice, str};

use super::{Output, Target, too_large};
use crate::error::{Error, ErrorKind, Result};

/// The most that is reserved ahead of what is written. Every stack buffer holds this much.
pub(super) const MAX_ROOM: usize = 1024;

impl Output<'_> {
    /// How many bytes are writable at the position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn room(&self) -> usize {
        self.end.addr() - self.position.addr()
    }

    /// Makes `needed` bytes writable, which must be at most [`MAX_ROOM`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn reserve(&mut self, needed: usize) -> Result {
        debug_assert!(needed <= MAX_ROOM);
        if self.room() < needed { self.make_room(needed) } else { Ok(()) }
    }

    /// Makes `wanted` bytes writable in a string, or the whole buffer of a writer.
    #[cold]
    #[inline(never)]
    pub(super) fn make_room(&mut self, wanted: usize) -> Result {
        let bytes = match (self.diversions.last_mut(), &mut self.target) {
            (Some(diversion), _) if filled(&diversion.bytes, self.position) > diversion.limit => {
                return Err(too_large(diversion.limit));
            }
            (Some(diversion), _) => &mut diversion.bytes,
            (None, Target::Limited(bytes, limit))
                if filled(bytes, self.position) - bytes.len() > *limit =>
            {
                return Err(too_large(*limit));
            }
            (None, Target::String(bytes) | Target::Limited(bytes, _)) => &mut **bytes,
            (None, Target::Writer(..)) => return self.flush(),
        };
        let committed = bytes.len();
        // SAFETY: the bytes up to the position are initialised. They count in the length only so
        // that growing keeps them, and nothing here unwinds before it is put back.
        let grown = unsafe {
            bytes.set_len(filled(bytes, self.position));
            let grown = bytes.try_reserve(wanted);
            (self.position, self.end) = spare(bytes);
            bytes.set_len(committed);
            grown
        };
        grown.map_err(|_| Error::new(ErrorKind::Limit, "there is not enough memory for the output"))
    }

    /// Empties the buffer into the writer, if output is going to one.
    pub(super) fn flush(&mut self) -> Result {
        let (Target::Writer(writer, start), []) = (&mut self.target, self.diversions.as_slice())
        else {
            return Ok(());
        };
        // Emptied first, so that a writer that has failed is not given the same text again.
        let len = mem::replace(&mut self.position, *start).addr() - start.addr();
        if len > 0 {
            // SAFETY: the buffer holds valid UTF-8 up to the old position.
            writer.write_str(unsafe {
                str::from_utf8_unchecked(slice::from_raw_parts(*start, len))
            })?;
        }
        Ok(())
    }

    /// The writer, if output is going to one.
    pub(super) fn writer(&mut self) -> Option<&mut dyn fmt::Write> {
        match (&mut self.target, self.diversions.as_slice()) {
            (Target::Writer(writer, _), []) => Some(&mut **writer),
            _ => None,
        }
    }
}

/// Where the spare capacity of `bytes` starts and ends.
#[inline]
pub(super) fn spare(bytes: &mut Vec<u8>) -> (*mut u8, *mut u8) {
    let start = bytes.as_mut_ptr();
    // SAFETY: the length and the capacity are both within the allocation.
    unsafe { (start.add(bytes.len()), start.add(bytes.capacity())) }
}

/// How far `position` is into the allocation of `bytes`.
#[inline]
pub(super) fn filled(bytes: &[u8], position: *mut u8) -> usize {
    position.addr() - bytes.as_ptr().addr()
}
