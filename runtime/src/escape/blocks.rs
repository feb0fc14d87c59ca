//! The escaping loops, the same for every CPU but for the width of a block and how it is searched.

use super::short::{SHORT, copy_at, copy_short};
use super::table::{LONGEST_SPELLING, Spellings};

/// The room that a block needs: every byte at its longest, then either the overshoot of one wide
/// store or the rest of a character that the block cuts.
pub(crate) const BLOCK_ROOM: usize = SHORT * LONGEST_SPELLING + SHORT;

/// How many bytes of the text were escaped, and where their output ends.
pub(crate) type Progress = (usize, *mut u8);

/// Escapes `text` in blocks of `N` bytes, for as long as there is room. `search` sets a bit for
/// each byte of a block that must change.
///
/// # Safety
/// As for [`Kernel::escape`](super::Kernel::escape). Also, `N` is at most [`SHORT`], and `search`
/// finds only ASCII bytes, in its low `N` bits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn by_blocks<const N: usize>(
    text: &str,
    spellings: &Spellings,
    mut to: *mut u8,
    end: *mut u8,
    search: impl Fn([u8; N]) -> u32,
) -> Progress {
    let (bytes, len) = (text.as_bytes(), text.len());
    let last_start = end.addr() - BLOCK_ROOM;
    // SAFETY: each block begins with `BLOCK_ROOM` writable bytes, and is read from within `text`.
    unsafe {
        let Some(last) = len.checked_sub(N) else { return (len, spell(bytes, spellings, to)) };
        let mut done = 0;
        while done < last {
            // Most blocks are clean, so storing first takes the search off the critical path.
            let found = search(copy_at(bytes.as_ptr().add(done), to, 0));
            to = if found == 0 {
                to.add(N)
            } else {
                mend::<N>(bytes.get_unchecked(done..), N, found, spellings, to)
            };
            done += N;
            if to.addr() > last_start {
                return finish_character(text, done, spellings, to);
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
        (len, mend::<N>(rest, rest.len(), found >> overlap, spellings, to))
    }
}

/// Escapes `text` a byte at a time, for as long as there is room.
///
/// # Safety
/// As for [`Kernel::escape`](super::Kernel::escape).
pub(super) unsafe fn by_bytes(
    text: &str,
    spellings: &Spellings,
    mut to: *mut u8,
    end: *mut u8,
) -> Progress {
    let mut done = 0;
    // SAFETY: each block begins with `BLOCK_ROOM` writable bytes.
    unsafe {
        for block in text.as_bytes().chunks(SHORT) {
            if end.addr() - to.addr() < BLOCK_ROOM {
                return finish_character(text, done, spellings, to);
            }
            to = spell(block, spellings, to);
            done += block.len();
        }
    }
    (done, to)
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
    spellings: &Spellings,
    mut to: *mut u8,
) -> *mut u8 {
    // SAFETY: every index is below `len`, and a whole block is only read where `rest` has one.
    // No byte grows beyond `LONGEST_SPELLING`, so all stores are within `BLOCK_ROOM`.
    unsafe {
        if found.count_ones() as usize > N / 4 {
            return spell(rest.get_unchecked(..len), spellings, to);
        }
        while found != 0 {
            let index = found.trailing_zeros() as usize;
            found &= found - 1;
            let next = index + 1;
            // Keeps `to + i` the place of byte `i`, for the bytes still to come.
            to = spellings.write(*rest.get_unchecked(index), to.add(index)).sub(next);
            if rest.len() >= 2 * N {
                copy_at::<[u8; N]>(rest.as_ptr(), to, next);
            } else {
                copy_short(rest.get_unchecked(next..len), to.add(next));
            }
        }
        to.add(len)
    }
}

/// Goes on from `done` to the next character boundary, so that the output can be flushed.
///
/// # Safety
/// `to` is where a block ended that began with [`BLOCK_ROOM`], or `done` is a boundary.
#[cold]
unsafe fn finish_character(
    text: &str,
    done: usize,
    spellings: &Spellings,
    to: *mut u8,
) -> Progress {
    let boundary = text.ceil_char_boundary(done);
    // SAFETY: `BLOCK_ROOM` allows for these bytes, of which there are at most three.
    (boundary, unsafe { spell(&text.as_bytes()[done..boundary], spellings, to) })
}

/// Looks up every byte. With no branch on the data, this wins where escapes are dense.
///
/// # Safety
/// There is room at `to` for every byte at its longest, and two bytes more.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn spell(bytes: &[u8], spellings: &Spellings, mut to: *mut u8) -> *mut u8 {
    for &byte in bytes {
        // SAFETY: the room for this byte, and two more, make eight.
        to = unsafe { spellings.write(byte, to) };
    }
    to
}
