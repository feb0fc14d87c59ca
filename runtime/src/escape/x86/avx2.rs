//! Searching with AVX2, 64 bytes at a time.
//!
//! A mispredicted branch costs as much as copying a line of text, and no CPU can predict the lengths
//! of a page's strings. So masked loads make the end of a text a block like any other.

use core::arch::x86_64::{
    __m128i, __m256i, _bzhi_u64, _mm256_and_si256, _mm256_andnot_si256, _mm256_broadcastsi128_si256,
    _mm256_cmpeq_epi8, _mm256_cmpgt_epi32, _mm256_maskload_epi32, _mm256_max_epu8,
    _mm256_movemask_epi8, _mm256_or_si256, _mm256_set1_epi8, _mm256_set1_epi32, _mm256_setr_epi32,
    _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_srli_epi16,
};
use core::mem::transmute;

use crate::escape::blocks::{BLOCK_ROOM, Progress, Stop, advance, stop_at, stop_between_characters};
use crate::escape::table::{LONGEST_REPLACEMENT, Needles, Replacements};
use crate::escape::{LINE, Table};

type Block = [__m256i; 2];

const BLOCK: usize = size_of::<Block>();

/// A block with more needles than this is dense.
const SPARSE: u32 = 16;

const _: () = assert!(BLOCK <= LINE);
const _: () = assert!(BLOCK + SPARSE as usize * (LONGEST_REPLACEMENT - 1) + BLOCK <= BLOCK_ROOM);

/// Copies a text that is one clean block, and leaves any other to the loop for this CPU.
///
/// # Safety
/// As for [`Loop`](crate::escape::kernel::Loop). The CPU has AVX-512 if that is asked for.
#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
pub(super) unsafe fn escape<const AVX512: bool>(
    to: *mut u8,
    text: &str,
    table: &Table,
    end: *mut u8,
) -> Stop {
    // SAFETY: the text is not empty where it is read, and the caller gives room for a block.
    unsafe {
        if let 1..=BLOCK = text.len() {
            let block = load_end(text.as_ptr(), text.len(), last_bytes(text.as_bytes()));
            to.cast::<Block>().write_unaligned(block);
            let found = match &table.needles {
                Some(needles) => search(needles, block),
                None => search_set(table, block),
            };
            if within(found, text.len()) == 0 {
                return (0, to.add(text.len()));
            }
        }
        if AVX512 { super::avx512::escape(to, text, table, end) } else { longer(to, text, table, end) }
    }
}

/// The last three bytes of `text`, or as many as it has, at the top of a word.
///
/// # Safety
/// `text` is not empty.
#[inline]
unsafe fn last_bytes(text: &[u8]) -> u32 {
    // SAFETY: each index is below the length.
    let back = |count| u32::from(*unsafe { text.get_unchecked(text.len().saturating_sub(count)) });
    if cfg!(variant_b) { return back(1) << 24 | back(2) << 16 | back(3) << 8; }
    match text.last_chunk() {
        Some(&last) => u32::from_le_bytes(last),
        None => back(1) << 24 | back(2) << 16 | back(3) << 8,
    }
}

/// A block that starts with the `len` bytes at `from`, or with as many as fit. A mask selects only
/// whole words, so any bytes after those come from the text's `last` ones.
///
/// # Safety
/// `len` bytes are readable at `from`, and it is below `i32::MAX`.
#[inline]
#[target_feature(enable = "avx2,bmi2")]
#[allow(clippy::cast_possible_truncation, reason = "the length is small")]
unsafe fn load_end(from: *const u8, len: usize, last: u32) -> Block {
    let odd = last.wrapping_shr((len as u32 * 8).wrapping_neg());
    let (odd, len) = (_mm256_set1_epi32(odd.cast_signed()), _mm256_set1_epi32((len as u32).cast_signed()));
    let half = |offset, last_indices| {
        let whole = _mm256_cmpgt_epi32(len, last_indices);
        // SAFETY: only the words whose last byte is within `len` are read.
        let words = unsafe { _mm256_maskload_epi32(from.wrapping_add(offset).cast(), whole) };
        _mm256_or_si256(words, _mm256_andnot_si256(whole, odd))
    };
    [
        half(0, _mm256_setr_epi32(3, 7, 11, 15, 19, 23, 27, 31)),
        half(32, _mm256_setr_epi32(35, 39, 43, 47, 51, 55, 59, 63)),
    ]
}

#[inline]
#[target_feature(enable = "avx2")]
fn spread(table: [u8; 16]) -> __m256i {
    // SAFETY: any bytes are a valid vector.
    _mm256_broadcastsi128_si256(unsafe { transmute::<[u8; 16], __m128i>(table) })
}

#[inline]
#[target_feature(enable = "avx2")]
fn bits(low: __m256i, high: __m256i) -> u64 {
    let bits = |half| u64::from(_mm256_movemask_epi8(half).cast_unsigned());
    bits(low) | bits(high) << 32
}

#[inline]
#[target_feature(enable = "bmi2")]
#[allow(clippy::cast_possible_truncation, reason = "a length is at most a block")]
fn within(found: u64, len: usize) -> u64 {
    _bzhi_u64(found, len as u32)
}

/// Sets a bit for each needle. Each byte is looked up by its low nibble, and is a needle if it finds
/// itself. A byte outside ASCII finds zero.
#[inline]
#[target_feature(enable = "avx2")]
fn search(needles: &Needles, [low, high]: Block) -> u64 {
    let (members, floor) = (spread(needles.by_nibble), _mm256_set1_epi8(needles.floor.cast_signed()));
    let search = |half| {
        let half = _mm256_max_epu8(half, floor);
        _mm256_cmpeq_epi8(_mm256_shuffle_epi8(members, half), half)
    };
    bits(search(low), search(high))
}

/// Sets a bit for each byte that `table` changes or that is outside ASCII, however many there are.
#[inline]
#[target_feature(enable = "avx2")]
fn search_set(table: &Table, [low, high]: Block) -> u64 {
    let kept = spread(table.replacements.kept);
    let rows = spread([1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]);
    let search = |half| {
        let high_nibbles = _mm256_and_si256(_mm256_srli_epi16::<4>(half), _mm256_set1_epi8(0xF));
        let row = _mm256_shuffle_epi8(rows, high_nibbles);
        let is_kept = _mm256_and_si256(_mm256_shuffle_epi8(kept, half), row);
        _mm256_cmpeq_epi8(is_kept, _mm256_setzero_si256())
    };
    bits(search(low), search(high))
}

/// # Safety
/// As for [`Loop`](crate::escape::kernel::Loop).
#[inline(never)]
#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
unsafe fn longer(to: *mut u8, text: &str, table: &Table, end: *mut u8) -> Stop {
    // SAFETY: the caller gives the room.
    unsafe {
        advance(to, text, table, end, |needles, to, last_start| {
            by_masked_blocks(text, needles, table.replacements, to, last_start)
        })
    }
}

/// # Safety
/// All is writable from `to` until [`BLOCK_ROOM`] past `last_start`, which is not before `to`.
/// `text` is not empty.
#[inline]
#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
unsafe fn by_masked_blocks(
    text: &str,
    needles: &Needles,
    replacements: &Replacements,
    mut to: *mut u8,
    last_start: usize,
) -> Progress {
    // SAFETY: every load is whole within the text, or masked to it. Each block begins with
    // `BLOCK_ROOM`, which holds a sparse block and the overshoot of its last store.
    unsafe {
        let (last, mut done) = (last_bytes(text.as_bytes()), 0);
        loop {
            let (from, rest) = (text.as_ptr().add(done), text.len() - done);
            let is_last = rest <= BLOCK;
            let block = if is_last { load_end(from, rest, last) } else { from.cast::<Block>().read_unaligned() };
            to.cast::<Block>().write_unaligned(block);
            let mut found = search(needles, block);
            if is_last {
                found = within(found, rest);
            }
            if found != 0 {
                if found.count_ones() > SPARSE {
                    return stop_at(found.trailing_zeros(), done, to);
                }
                while found != 0 {
                    let next = found.trailing_zeros() as usize + 1;
                    found &= found - 1;
                    let after = replacements.write(*from.add(next - 1), to.add(next - 1));
                    let moved = load_end(from.add(next), (rest - next).min(BLOCK), last);
                    after.cast::<Block>().write_unaligned(moved);
                    // Keeps `to + i` the place of byte `i`, for the bytes still to come.
                    to = after.sub(next);
                }
            }
            if is_last {
                return (text.len(), to.add(rest));
            }
            (done, to) = (done + BLOCK, to.add(BLOCK));
            if to.addr() > last_start {
                return stop_between_characters(text, done, to);
            }
        }
    }
}
