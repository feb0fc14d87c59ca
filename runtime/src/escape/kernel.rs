//! The choice among the escaping loops.

use super::blocks::Stop;
use super::{Table, native};

/// A kernel needs this much room, in which it copies a short and clean text with no loop.
pub(crate) const LINE: usize = 64;

/// The signature of a vector loop. Its contract is that of [`Kernel::start`], on a CPU that has its
/// instructions and with the table that it was chosen for.
pub(super) type Loop = unsafe fn(*mut u8, &str, &Table, *mut u8) -> Stop;

/// A table, and a vector loop for it that this CPU can run.
#[derive(Clone, Copy)]
pub(crate) struct Kernel(Loop, &'static Table);

impl Kernel {
    #[inline]
    pub(crate) fn best(table: &'static Table) -> Self {
        Self(native::best(table), table)
    }

    /// The loop with this name, if this CPU can run it.
    #[cfg(test)]
    pub(super) fn named(name: &str, table: &'static Table) -> Option<Self> {
        let mut all = native::supported(table).chain(super::portable::supported(table));
        all.find(|(known, _)| *known == name).map(|(_, kernel)| Self(kernel, table))
    }

    #[inline]
    pub(crate) fn table(self) -> &'static Table {
        self.1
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
        end: *mut u8,
    ) -> &'t str {
        if end.addr() - to.addr() < LINE {
            return text;
        }
        let left;
        // SAFETY: the caller gives the room, and a kernel stops between characters.
        unsafe {
            (left, *to) = self.start(*to, text, end);
            text.get_unchecked(text.len() - left..)
        }
    }

    /// The same with no check, and with all in registers.
    ///
    /// # Safety
    /// Also, there are at least [`LINE`] bytes in `to..end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) unsafe fn start(self, to: *mut u8, text: &str, end: *mut u8) -> Stop {
        // SAFETY: the caller gives the room, and a `Kernel` is only made for this CPU and table.
        unsafe { self.0(to, text, self.1, end) }
    }
}
