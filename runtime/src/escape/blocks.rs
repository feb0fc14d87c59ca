//! The escaping loop, the same for every CPU but for the width of a block and how it is searched.

use core::hint::cold_path;

use super::bytes::escape_bytes;
use super::short::{SHORT, copy_at, copy_short, copy_short_if_clean};
use super::table::{LONGEST_REPLACEMENT, Needles, Replacements, Table};

/// The room that a block needs: every byte at its longest, and the overshoot of one wide store.
pub(crate) const BLOCK_ROOM: usize = SHORT * LONGEST_REPLACEMENT + SHORT;

/// How many bytes of the text were escaped, and where their output ends.
pub(super) type Progress = (usize, *mut u8);

/// How many bytes of the text are still to be escaped, and where the output ends.
pub(crate) type Stop = (usize, *mut u8);

/// What all kernels do around their loop, which is given the last place where a block may start.
///
/// # Safety
/// `to..end` is writable. `run` stops between characters, and is only given a text that is not empty.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn advance(
    to: *mut u8,
    text: &str,
    table: &Table,
    end: *mut u8,
    run: impl FnOnce(&Needles, *mut u8, usize) -> Progress,
) -> Stop {
    match &table.needles {
        Some(needles) if !text.is_empty() && end.addr() - to.addr() >= BLOCK_ROOM => {
            let (done, to) = run(needles, to, end.addr() - BLOCK_ROOM);
            (text.len() - done, to)
        }
        _ => (text.len(), to),
    }
}

/// The same for a kernel whose loop is slow to start, and so takes no short and clean text.
///
/// # Safety
/// As for [`advance`], and [`SHORT`] bytes are writable at `to`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn copy_or_advance(
    to: *mut u8,
    text: &str,
    table: &Table,
    end: *mut u8,
    run: impl FnOnce(&Needles, *mut u8, usize) -> Progress,
) -> Stop {
    // SAFETY: as the caller promises.
    unsafe {
        if copy_short_if_clean(text.as_bytes(), table, to) {
            return (0, to.add(text.len()));
        }
        advance(to, text, table, end, run)
    }
}

/// Escapes `text` in blocks of `N` bytes. `search` sets a bit for each byte that must change.
///
/// # Safety
/// All is writable from `to` until [`BLOCK_ROOM`] past `last_start`, which is not before `to`.
/// `N` is at most [`SHORT`], and `search` finds just the bytes that change, which are all ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn by_blocks<const N: usize>(
    text: &str,
    table: &Table,
    mut to: *mut u8,
    last_start: usize,
    search: impl Fn([u8; N]) -> u32,
) -> Progress {
    let (bytes, len, replacements) = (text.as_bytes(), text.len(), table.replacements);
    // SAFETY: each block begins with `BLOCK_ROOM` writable bytes, and is read from within `text`.
    unsafe {
        let Some(last) = len.checked_sub(N) else {
            return (len, escape_bytes(bytes, table, to));
        };
        let mut done = 0;
        while done < last {
            // Most blocks are clean, so storing first takes the search off the critical path.
            let found = search(copy_at(bytes.as_ptr().add(done), to, 0));
            to = if found == 0 {
                to.add(N)
            } else if found.count_ones() as usize > N / 4 {
                return stop_at(found.trailing_zeros(), done, to);
            } else {
                mend::<N>(bytes.get_unchecked(done..), N, found, replacements, to)
            };
            done += N;
            if to.addr() > last_start {
                return stop_between_characters(text, done, to);
            }
        }

        // The last block ends with the text, so it overlaps what is already done.
        let (rest, overlap) = (bytes.get_unchecked(done..), done - last);
        let block = bytes.as_ptr().add(last).cast::<[u8; N]>().read();
        let found = search(block);
        if found == 0 {
            // The overlap is clean, so it is also the last `overlap` bytes that were written.
            to.sub(overlap).cast::<[u8; N]>().write(block);
            return (len, to.add(rest.len()));
        }
        copy_short(rest, to);
        (len, mend::<N>(rest, rest.len(), found >> overlap, replacements, to))
    }
}

/// Escapes the `found` bytes among the first `len` of `rest`, and returns the end of the output.
///
/// # Safety
/// Those `len` bytes, at most `N`, are already copied to `to`, where [`BLOCK_ROOM`] bytes are
/// writable. `found` has no bits beyond them.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn mend<const N: usize>(
    rest: &[u8],
    len: usize,
    mut found: u32,
    replacements: &Replacements,
    mut to: *mut u8,
) -> *mut u8 {
    // SAFETY: every index is below `len`, and a whole block is only read where `rest` has one.
    // No byte grows beyond `LONGEST_REPLACEMENT`, so all stores are within `BLOCK_ROOM`.
    unsafe {
        while found != 0 {
            let index = found.trailing_zeros() as usize;
            found &= found - 1;
            let next = index + 1;
            // Keeps `to + i` the place of byte `i`, for the bytes still to come.
            to = replacements.write(*rest.get_unchecked(index), to.add(index)).sub(next);
            if rest.len() >= 2 * N {
                copy_at::<[u8; N]>(rest.as_ptr(), to, next);
            } else {
                copy_short(rest.get_unchecked(next..len), to.add(next));
            }
        }
        to.add(len)
    }
}

/// Stops at a block's `first` needle, which is ASCII and so begins a character.
///
/// # Safety
/// The block at `done` is copied to `to`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn stop_at(first: u32, done: usize, to: *mut u8) -> Progress {
    // SAFETY: the needle is within the block.
    (done + first as usize, unsafe { to.add(first as usize) })
}

/// Takes back the start of a character that `done` cuts, so that the output can be flushed.
///
/// # Safety
/// The text is escaped up to `done` and `to`, by a table that only changes ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn stop_between_characters(text: &str, done: usize, to: *mut u8) -> Progress {
    cold_path();
    let mut boundary = done;
    while !text.is_char_boundary(boundary) {
        boundary -= 1;
    }
    // SAFETY: those bytes were copied as they are.
    (boundary, unsafe { to.sub(done - boundary) })
}
