//! Looking up every byte. With no branch on the data, this wins where escapes are dense.

use super::table::{LONGEST_REPLACEMENT, Table};

/// The most that is escaped before a kernel has another try.
const STRETCH: usize = 256;

/// Escapes a stretch of `text`, moves `to` past the output, and returns the rest. Given
/// [`BLOCK_ROOM`](super::BLOCK_ROOM), that is at least a character.
///
/// # Safety
/// `to..end` is writable, and does not overlap `text`.
pub(crate) unsafe fn by_bytes<'t>(
    to: &mut *mut u8,
    text: &'t str,
    table: &Table,
    end: *mut u8,
) -> &'t str {
    let fits = (end.addr() - to.addr()).saturating_sub(2) / LONGEST_REPLACEMENT;
    let (stretch, rest) = text.split_at(text.floor_char_boundary(fits.min(STRETCH)));
    // SAFETY: no more is taken than fits at its longest.
    *to = unsafe { escape_bytes(stretch.as_bytes(), table, *to) };
    rest
}

/// # Safety
/// There is room at `to` for every byte at its longest, and two bytes more.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn escape_bytes(bytes: &[u8], table: &Table, mut to: *mut u8) -> *mut u8 {
    for &byte in bytes {
        // SAFETY: the room for this byte, and two more, make eight.
        to = unsafe { table.replacements.write(byte, to) };
    }
    to
}
