//! The choice among the escaping loops.

use super::blocks::Stop;
use super::{Table, native};

/// A kernel needs this much room, in which it copies a short and clean text with no loop.
pub(crate) const LINE: usize = 64;

/// The signature of a vector loop. Its contract is that of [`Kernel::start`], on a CPU that has
/// its instructions.
pub(super) type Loop = unsafe fn(*mut u8, &str, &Table, *mut u8) -> Stop;

/// A vector loop that this CPU can run.
#[derive(Clone, Copy)]
pub(crate) struct Kernel(Loop);

impl Kernel {
    #[inline]
    pub(crate) fn best() -> Self {
        Self(native::best())
    }

    /// The loop with this name, if this CPU can run it.
    #[cfg(test)]
    pub(super) fn named(name: &str) -> Option<Self> {
        let mut all = native::supported().chain(super::portable::supported());
        all.find(|(known, _)| *known == name).map(|(_, kernel)| Self(kernel))
    }

    /// Escapes the start of `text`, moves `to` past the output, and returns the rest.
    ///
    /// It stops, between characters and perhaps at once, where less than
    /// [`BLOCK_ROOM`](super::BLOCK_ROOM) is left, where escapes are dense, or if the table has no
    /// needles. So it calls nothing and saves few registers, which is most of what a line costs.
    ///
    /// # Safety
    /// `to..end` is writable, and does not overlap `text`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) unsafe fn escape<'t>(
        self,
        to: &mut *mut u8,
        text: &'t str,
        table: &Table,
        end: *mut u8,
    ) -> &'t str {
        if end.addr() - to.addr() < LINE {
            return text;
        }
        let left;
        // SAFETY: the caller gives the room, and a kernel stops between characters.
        unsafe {
            (left, *to) = self.start(*to, text, table, end);
            text.get_unchecked(text.len() - left..)
        }
    }

    /// The same with no check, and with all in registers.
    ///
    /// # Safety
    /// Also, there are at least [`LINE`] bytes in `to..end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) unsafe fn start(self, to: *mut u8, text: &str, table: &Table, end: *mut u8) -> Stop {
        // SAFETY: the caller gives the room, and a `Kernel` is only made for this CPU.
        unsafe { self.0(to, text, table, end) }
    }
}
