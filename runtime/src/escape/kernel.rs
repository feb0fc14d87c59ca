//! The choice among the escaping loops.

use super::{Table, native};

/// The signature of a vector loop. Its contract is that of [`Kernel::escape`], on a CPU that has
/// its instructions.
pub(super) type Loop = for<'t> unsafe fn(&mut *mut u8, &'t str, &Table, *mut u8) -> &'t str;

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
        // SAFETY: the caller gives the room, and a `Kernel` is only made for this CPU.
        unsafe { self.0(to, text, table, end) }
    }
}
