//! The sink that every template writes to.
//!
//! An [`Output`] is a window of spare bytes: the end of a `String`, which grows, or a buffer on the
//! stack, which is flushed to a writer. Only the cold path knows which, so a template is compiled
//! once and both get the tuned code.

#![allow(unsafe_code)]

mod address;
mod capture;
mod entry;
pub(crate) mod escaper;
mod float;
mod gathered;
mod hint;
mod indent;
mod integer;
#[cfg(feature = "std")]
mod io;
mod nesting;
mod piece;
mod room;
mod run;
#[cfg(test)]
pub(crate) mod tests;
mod text;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::{self, ManuallyDrop};
use core::{fmt, ptr};

pub(crate) use capture::{Capture, too_large};
#[cfg(any(feature = "interpreter", all(feature = "reload", debug_assertions)))]
pub(crate) use entry::append_within;
pub(crate) use entry::{append, forward, render};
pub(crate) use gathered::Gathered;
pub use hint::Hint;
#[cfg(feature = "std")]
pub(crate) use io::write_bytes;
pub(crate) use piece::Piece;
pub use piece::Times;
pub use run::Run;
pub(crate) use run::VALUE_ROOM;

/// Where a render writes.
///
/// Bodies get one with a lifetime that they cannot name, so they cannot swap it for another.
pub struct Output<'a> {
    /// `position..end` is writable, and the buffer holds valid UTF-8 up to `position`. The buffer
    /// is that of the last diversion, or else that of the target.
    position: *mut u8,
    end: *mut u8,
    target: Target<'a>,
    /// Dropped by hand, so that a render that had none makes no call.
    diversions: ManuallyDrop<Vec<capture::Diversion>>,
    /// Null, or the innermost margin, on the stack of a call that is still running.
    margin: *const indent::Margin,
    nesting: nesting::Nesting,
    /// How far a URL has got: an [`escaper::Progress`].
    pub(crate) url: u8,
    /// What is held back of a field of CSV.
    pub(crate) field: Option<Box<escaper::csv::Field>>,
}

enum Target<'a> {
    /// The bytes of a `String`. Its length is only set on success, so a failure has nothing to
    /// undo.
    String(&'a mut Vec<u8>),
    /// The same, which stops growing once more than this many bytes are written.
    Limited(&'a mut Vec<u8>, usize),
    /// A writer, and the start of a buffer of at least [`room::MAX_ROOM`] bytes.
    Writer(&'a mut dyn fmt::Write, *mut u8),
}

impl<'a> Output<'a> {
    /// # Safety
    /// `position..end` is the spare part of the target's buffer, and lasts as long as the result.
    #[inline]
    unsafe fn new(target: Target<'a>, position: *mut u8, end: *mut u8) -> Self {
        let diversions = ManuallyDrop::new(Vec::new());
        let nesting = nesting::Nesting::default();
        Self {
            position,
            end,
            target,
            diversions,
            margin: ptr::null(),
            nesting,
            url: 0,
            field: None,
        }
    }
}

impl Drop for Output<'_> {
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(diversions: &mut Vec<capture::Diversion>) {
            drop(mem::take(diversions));
        }

        if self.diversions.capacity() > 0 {
            free(&mut self.diversions);
        }
    }
}
