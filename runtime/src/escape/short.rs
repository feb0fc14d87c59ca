//! Short strings, copied inline with overlapping loads and stores instead of a loop or a call.

use core::mem::MaybeUninit;

use super::table::NEWLINE;
use super::{Table, native};

/// The longest string that counts as short.
pub(crate) const SHORT: usize = 32;

/// Copies `text`.
///
/// # Safety
/// `text` is at most [`SHORT`] bytes, and as many as it has are writable at `to`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn copy_short(text: &[u8], to: *mut u8) {
    // SAFETY: the caller's promise covers a text that fits.
    unsafe { copy_and_inspect(text, to, |_| false) };
}

/// Copies `text` if it is short and `table` leaves it alone, and says whether it did.
///
/// # Safety
/// [`SHORT`] bytes are writable at `to`. They may be overwritten either way.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn copy_short_if_clean(text: &[u8], table: &Table, to: *mut u8) -> bool {
    let Some(needles) = &table.needles else { return false };
    // SAFETY: the caller gives room for any text that fits.
    unsafe {
        copy_and_inspect(
            text,
            to,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |words| native::any(needles, words),
        )
    }
}

/// Whether `text` has a line feed. A short one is loaded as escaping will load it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn has_newline(text: &[u8]) -> bool {
    let mut unused = MaybeUninit::<[u8; SHORT]>::uninit();
    // SAFETY: that is room for any short text.
    let is_clean = unsafe {
        copy_and_inspect(
            text,
            unused.as_mut_ptr().cast(),
            #[cfg_attr(not(debug_assertions), inline(always))]
            |words| native::any(&NEWLINE, words),
        )
    };
    !is_clean && text.contains(&b'\n')
}

/// Shows every byte of `text` to `dirty`, in no order and some twice. Returns whether the text
/// was short and clean.
///
/// # Safety
/// If `text` is at most [`SHORT`] bytes, as many as it has are writable at `to`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn copy_and_inspect(text: &[u8], to: *mut u8, dirty: impl Fn([u32; 4]) -> bool) -> bool {
    let (from, len) = (text.as_ptr(), text.len());
    // SAFETY: in each arm, every offset plus the width copied there is at most `len`.
    unsafe {
        match len {
            4..=16 => {
                // Four words cover any of these lengths, so there is no branch to mispredict.
                let (inset, last) = (len / 8 * 4, len - 4);
                !dirty([
                    copy_at(from, to, 0),
                    copy_at(from, to, inset),
                    copy_at(from, to, last - inset),
                    copy_at(from, to, last),
                ])
            }
            17..=SHORT => !(dirty(copy_at(from, to, 0)) | dirty(copy_at(from, to, len - 16))),
            1..=3 => {
                let first = copy_at(from, to, 0);
                let bytes = [first, first, copy_at(from, to, len / 2), copy_at(from, to, len - 1)];
                !dirty([u32::from_ne_bytes(bytes); 4])
            }
            _ => len == 0,
        }
    }
}

/// The room that [`copy_literal`] needs for `len` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn literal_room(len: usize) -> usize {
    match len {
        5..=7 => 8,
        9..=15 => 16,
        _ => len,
    }
}

/// Copies a constant. Stores are what a page runs out of first, so one that would take two is
/// padded to take one, and the padding folds into the constant.
///
/// # Safety
/// [`literal_room`] bytes are writable at `to`, and do not overlap `text`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn copy_literal(text: &[u8], to: *mut u8) {
    let (from, len) = (text.as_ptr(), text.len());
    // SAFETY: each read is within the text, and each write is within the room.
    unsafe {
        match len {
            5..=7 => {
                let first = u32::from_le_bytes(from.cast::<[u8; 4]>().read());
                let last = u32::from_le_bytes(from.add(len - 4).cast::<[u8; 4]>().read());
                let padded = u64::from(first) | u64::from(last) << (8 * (len - 4));
                to.cast::<u64>().write_unaligned(padded.to_le());
            }
            9..=15 => {
                let first = u64::from_le_bytes(from.cast::<[u8; 8]>().read());
                let last = u64::from_le_bytes(from.add(len - 8).cast::<[u8; 8]>().read());
                let padded = [first.to_le(), (last >> (8 * (16 - len))).to_le()];
                to.cast::<native::Vector>()
                    .write_unaligned(core::mem::transmute::<[u64; 2], native::Vector>(padded));
            }
            _ => to.copy_from_nonoverlapping(from, len),
        }
    }
}

/// Copies the `T` at `offset`, and returns it.
///
/// # Safety
/// Any bytes are a valid `T`, and one is readable at `from + offset` and writable at `to + offset`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn copy_at<T: Copy>(from: *const u8, to: *mut u8, offset: usize) -> T {
    // SAFETY: as the caller promises.
    unsafe {
        let value = from.add(offset).cast::<T>().read_unaligned();
        to.add(offset).cast::<T>().write_unaligned(value);
        value
    }
}
