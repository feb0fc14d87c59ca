//! Searching with AVX2, 64 bytes at a time.
//!
//! A mispredicted branch costs as much as copying a line of text, and no CPU can predict the lengths
//! of a page's strings. So masked loads make the end of a text a block like any other.

use core::arch::x86_64::{
    __m128i, __m256i, _bzhi_u64, _mm256_and_si256, _mm256_andnot_si256, _mm256_blend_epi32,
    _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8, _mm256_cmpgt_epi32, _mm256_maskload_epi32,
    _mm256_max_epu8, _mm256_movemask_epi8, _mm256_or_si256, _mm256_set1_epi8, _mm256_set1_epi32,
    _mm256_setr_epi32, _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_srli_epi16,
};
use core::mem::transmute;

use crate::escape::blocks::{
    BLOCK_ROOM, Progress, Stop, advance, stop_at, stop_between_characters,
};
use crate::escape::bytes::escape_bytes;
use crate::escape::short::copy_at;
use crate::escape::table::{LONGEST_REPLACEMENT, Needles, Replacements};
use crate::escape::{LINE, Table};

type Block = [__m256i; 2];

const BLOCK: usize = size_of::<Block>();

/// A block with more needles than this is dense.
const SPARSE: u32 = 16;

const _: () = assert!(BLOCK <= LINE);
const _: () = assert!(BLOCK + SPARSE as usize * (LONGEST_REPLACEMENT - 1) + BLOCK <= BLOCK_ROOM);

/// Copies a text for as long as it is clean, and leaves the rest to the loop for this CPU. `SIMPLE`
/// says that the table is.
///
/// # Safety
/// As for [`Loop`](crate::escape::kernel::Loop). The CPU has AVX-512 if that is asked for.
#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
pub(super) unsafe fn escape<const SIMPLE: bool, const AVX512: bool>(
    to: *mut u8,
    text: &str,
    table: &Table,
    end: *mut u8,
) -> Stop {
    let (from, len) = (text.as_ptr(), text.len());
    // SAFETY: each read is within the text, and the caller gives room for a block.
    unsafe {
        if let 4..=BLOCK = len {
            // The last lane is spare, unless it holds these very bytes.
            let last = from.add(len - 4).cast::<i32>().read_unaligned();
            let ([low, high], _) = load_words(from, len);
            to.cast::<Block>().write_unaligned([low, high]);
            to.add(len - 4).cast::<i32>().write_unaligned(last);
            let is_clean = if SIMPLE {
                let high = _mm256_blend_epi32::<0x80>(high, _mm256_set1_epi32(last));
                is_clear(search::<true>(table.needles.as_ref().unwrap_unchecked(), [low, high]))
            } else {
                is_clear(search_set(table, fill(load_words(from, len), last)))
            };
            if is_clean {
                return (0, to.add(len));
            }
        } else if len < 4 {
            return (0, escape_bytes(text.as_bytes(), table, to));
        }
        if AVX512 {
            return super::avx512::escape(to, text, table, end);
        }
        let mut done = 0;
        if SIMPLE && len > BLOCK && end.addr() - to.addr() >= len + BLOCK_ROOM {
            let needles = table.needles.as_ref().unwrap_unchecked();
            let copy = |at| is_clear(search::<true>(needles, copy_at(from, to, at)));
            while len - done > BLOCK {
                if !copy(done) {
                    return from_block::<true>(to, text, table, end, done);
                }
                done += BLOCK;
            }
            // While nothing has moved, the last block can overlap the one before it.
            if copy(len - BLOCK) {
                return (0, to.add(len));
            }
        }
        from_block::<SIMPLE>(to, text, table, end, done)
    }
}

/// A block with the whole words among the `len` bytes at `from` and then zeros, and which those are.
///
/// # Safety
/// `len` bytes are readable at `from`, and it is at most a block.
#[inline]
#[target_feature(enable = "avx2")]
#[allow(clippy::cast_possible_truncation, reason = "the length is small")]
unsafe fn load_words(from: *const u8, len: usize) -> (Block, Block) {
    let len = _mm256_set1_epi32((len as u32).cast_signed());
    let low = _mm256_cmpgt_epi32(len, _mm256_setr_epi32(3, 7, 11, 15, 19, 23, 27, 31));
    let high = _mm256_cmpgt_epi32(len, _mm256_setr_epi32(35, 39, 43, 47, 51, 55, 59, 63));
    // SAFETY: only the words whose last byte is within `len` are read.
    let load =
        |offset, mask| unsafe { _mm256_maskload_epi32(from.wrapping_add(offset).cast(), mask) };
    ([load(0, low), load(32, high)], [low, high])
}

/// Puts `word` in each lane that was not loaded.
#[inline]
#[target_feature(enable = "avx2")]
fn fill((words, loaded): (Block, Block), word: i32) -> Block {
    let fill = |words, loaded| {
        _mm256_or_si256(words, _mm256_andnot_si256(loaded, _mm256_set1_epi32(word)))
    };
    [fill(words[0], loaded[0]), fill(words[1], loaded[1])]
}

/// A block that starts with the last `len` bytes of `text`.
///
/// # Safety
/// `text` has at least `len` bytes and at least four, and `len` is at most a block.
#[inline]
#[target_feature(enable = "avx2,bmi2")]
#[allow(clippy::cast_possible_truncation, reason = "the length is small")]
unsafe fn load_end(text: &str, len: usize) -> Block {
    // SAFETY: as the caller promises.
    unsafe {
        let end = text.as_ptr().add(text.len());
        let odd =
            end.sub(4).cast::<u32>().read_unaligned().wrapping_shr((len as u32 * 8).wrapping_neg());
        fill(load_words(end.sub(len), len), odd.cast_signed())
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn spread(table: [u8; 16]) -> __m256i {
    // SAFETY: any bytes are a valid vector.
    _mm256_broadcastsi128_si256(unsafe { transmute::<[u8; 16], __m128i>(table) })
}

#[inline]
#[target_feature(enable = "avx2")]
fn is_clear([low, high]: Block) -> bool {
    _mm256_movemask_epi8(_mm256_or_si256(low, high)) == 0
}

#[inline]
#[target_feature(enable = "avx2")]
fn bits([low, high]: Block) -> u64 {
    let bits = |half| u64::from(_mm256_movemask_epi8(half).cast_unsigned());
    bits(low) | bits(high) << 32
}

/// Marks each needle. Each byte is looked up by its low nibble, and is a needle if it finds itself.
/// A byte outside ASCII finds zero.
#[inline]
#[target_feature(enable = "avx2")]
fn search<const SIMPLE: bool>(needles: &Needles, [low, high]: Block) -> Block {
    let (members, floor) =
        (spread(needles.by_nibble), _mm256_set1_epi8(needles.floor.cast_signed()));
    let search = |half| {
        let half = if SIMPLE { half } else { _mm256_max_epu8(half, floor) };
        _mm256_cmpeq_epi8(_mm256_shuffle_epi8(members, half), half)
    };
    [search(low), search(high)]
}

/// Marks each byte that `table` changes or that is outside ASCII, however many it changes.
#[inline]
#[target_feature(enable = "avx2")]
fn search_set(table: &Table, [low, high]: Block) -> Block {
    let kept = spread(table.replacements.kept);
    let rows = spread([1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]);
    let search = |half| {
        let high_nibbles = _mm256_and_si256(_mm256_srli_epi16::<4>(half), _mm256_set1_epi8(0xF));
        let row = _mm256_shuffle_epi8(rows, high_nibbles);
        let is_kept = _mm256_and_si256(_mm256_shuffle_epi8(kept, half), row);
        _mm256_cmpeq_epi8(is_kept, _mm256_setzero_si256())
    };
    [search(low), search(high)]
}

/// Goes on after the first `done` bytes. It is kept apart because it needs more registers.
///
/// # Safety
/// As for [`Loop`](crate::escape::kernel::Loop). `text` has at least four bytes, and more than are
/// `done`. If any are, they have been copied unchanged, and [`BLOCK_ROOM`] is left after them.
#[inline(never)]
#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
unsafe fn from_block<const SIMPLE: bool>(
    to: *mut u8,
    text: &str,
    table: &Table,
    end: *mut u8,
    done: usize,
) -> Stop {
    // SAFETY: the caller gives the room.
    unsafe {
        advance(to, text, table, end, |needles, to, last_start| {
            by_masked_blocks::<SIMPLE>(
                text,
                done,
                needles,
                table.replacements,
                to.add(done),
                last_start,
            )
        })
    }
}

/// # Safety
/// All is writable from `to` until [`BLOCK_ROOM`] past `last_start`, which is not before `to`.
/// `text` has at least four bytes, and is escaped up to `done` and `to`.
#[inline]
#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
#[allow(clippy::cast_possible_truncation, reason = "a length is at most a block")]
unsafe fn by_masked_blocks<const SIMPLE: bool>(
    text: &str,
    mut done: usize,
    needles: &Needles,
    replacements: &Replacements,
    mut to: *mut u8,
    last_start: usize,
) -> Progress {
    // SAFETY: every load is whole within the text, or masked to it. Each block begins with
    // `BLOCK_ROOM`, which holds a sparse block and the overshoot of its last store.
    unsafe {
        let whole = |at| text.as_ptr().add(at).cast::<Block>().read_unaligned();
        // Escapes the `found` bytes of the block at `done`, and keeps `to + i` the place of byte `i`.
        let mend = |done: usize, mut found: u64, mut to: *mut u8| {
            while found != 0 {
                let index = found.trailing_zeros() as usize;
                found &= found - 1;
                let after = replacements.write(*text.as_ptr().add(done + index), to.add(index));
                let rest = text.len() - (done + index + 1);
                let moved =
                    if rest >= BLOCK { whole(done + index + 1) } else { load_end(text, rest) };
                after.cast::<Block>().write_unaligned(moved);
                to = after.sub(index + 1);
            }
            to
        };

        while text.len() - done > BLOCK {
            let block = whole(done);
            to.cast::<Block>().write_unaligned(block);
            let found = search::<SIMPLE>(needles, block);
            if !is_clear(found) {
                let found = bits(found);
                if found.count_ones() > SPARSE {
                    return stop_at(found.trailing_zeros(), done, to);
                }
                to = mend(done, found, to);
            }
            (done, to) = (done + BLOCK, to.add(BLOCK));
            if to.addr() > last_start {
                return stop_between_characters(text, done, to);
            }
        }
        let rest = text.len() - done;
        let block = load_end(text, rest);
        to.cast::<Block>().write_unaligned(block);
        let found = _bzhi_u64(bits(search::<SIMPLE>(needles, block)), rest as u32);
        if found.count_ones() > SPARSE {
            return stop_at(found.trailing_zeros(), done, to);
        }
        (text.len(), mend(done, found, to).add(rest))
    }
}
