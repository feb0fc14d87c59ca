//! The choice among the escaping loops.

use super::blocks::{Progress, by_bytes};
use super::table::{Needles, Spellings};
use super::{Table, native};

/// The signature of a vector loop. Its contract is that of [`Kernel::escape`], on a CPU that has
/// its instructions.
pub(super) type Loop = unsafe fn(&str, &Needles, &Spellings, *mut u8, *mut u8) -> Progress;

/// A vector loop that this CPU can run.
#[derive(Clone, Copy)]
pub(crate) struct Kernel(Loop);

impl Kernel {
    #[inline]
    pub(crate) fn best() -> Self {
        Self(native::best())
    }

    #[cfg(test)]
    pub(crate) fn all() -> [Self; 3] {
        [Self(super::portable::best()), Self(native::baseline), Self::best()]
    }

    /// Escapes as much of `text` as there is room for. That is at least a character, and always
    /// whole characters, so the output is valid UTF-8.
    ///
    /// # Safety
    /// `to..end` is writable, apart from `text`, and at least [`BLOCK_ROOM`](super::BLOCK_ROOM) long.
    #[inline]
    pub(crate) unsafe fn escape(
        self,
        text: &str,
        table: &Table,
        to: *mut u8,
        end: *mut u8,
    ) -> Progress {
        // SAFETY: the caller gives the room, and a `Kernel` is only made for this CPU.
        unsafe {
            match &table.needles {
                Some(needles) => self.0(text, needles, table.spellings, to, end),
                None => by_bytes(text, table.spellings, to, end),
            }
        }
    }
}
