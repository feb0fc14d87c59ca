//! Searching with AVX-512, whose masked loads make the end of a text a block like any other.

use core::arch::x86_64::{
    __m128i, _bzhi_u64, _mm512_broadcast_i32x4, _mm512_loadu_si512, _mm512_mask_cmpeq_epi8_mask,
    _mm512_maskz_loadu_epi8, _mm512_max_epu8, _mm512_set1_epi8, _mm512_shuffle_epi8,
    _mm512_storeu_si512,
};
use core::mem::transmute;

use crate::escape::blocks::{
    BLOCK_ROOM, Progress, Stop, advance, stop_at, stop_between_characters,
};
use crate::escape::table::{LONGEST_REPLACEMENT, Needles, Replacements, Table};

const BLOCK: usize = 64;

/// A block with more needles than this is dense.
const SPARSE: u32 = 16;

const _: () = assert!(BLOCK + SPARSE as usize * (LONGEST_REPLACEMENT - 1) + BLOCK <= BLOCK_ROOM);

/// Searches as the AVX2 loop does.
///
/// # Safety
/// As for [`Loop`](crate::escape::kernel::Loop).
#[target_feature(enable = "avx512bw,popcnt,bmi1,bmi2")]
pub(super) unsafe fn escape(to: *mut u8, text: &str, table: &Table, end: *mut u8) -> Stop {
    // SAFETY: the caller gives the room, and has checked the CPU.
    unsafe {
        advance(to, text, table, end, |needles, to, last_start| {
            by_masked_blocks(text, needles, table.replacements, to, last_start)
        })
    }
}

/// # Safety
/// All is writable from `to` until [`BLOCK_ROOM`] past `last_start`, which is not before `to`.
#[inline]
#[target_feature(enable = "avx512bw,popcnt,bmi1,bmi2")]
#[allow(clippy::cast_possible_truncation, reason = "a length is at most a block")]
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
        let members = _mm512_broadcast_i32x4(transmute::<[u8; 16], __m128i>(needles.by_nibble));
        let floor = _mm512_set1_epi8(needles.floor.cast_signed());
        // Gives the end of the block's output, or else its needles if they are too many.
        let step = |block, from: *const u8, within: u64, len, mut to: *mut u8| {
            _mm512_storeu_si512(to.cast(), block);
            let block = _mm512_max_epu8(block, floor);
            let member = _mm512_shuffle_epi8(members, block);
            let mut found = _mm512_mask_cmpeq_epi8_mask(within, member, block);
            if found == 0 {
                return Ok(to.add(len));
            }
            if found.count_ones() > SPARSE {
                return Err(found);
            }
            while found != 0 {
                let index = found.trailing_zeros() as usize;
                found &= found - 1;
                let after = replacements.write(*from.add(index), to.add(index));
                let rest =
                    _mm512_maskz_loadu_epi8(within >> 1 >> index, from.add(index + 1).cast());
                _mm512_storeu_si512(after.cast(), rest);
                // Keeps `to + i` the place of byte `i`, for the bytes still to come.
                to = after.sub(index + 1);
            }
            Ok(to.add(len))
        };

        let mut done = 0;
        while text.len() - done > BLOCK {
            let from = text.as_ptr().add(done);
            match step(_mm512_loadu_si512(from.cast()), from, u64::MAX, BLOCK, to) {
                Ok(after) => (done, to) = (done + BLOCK, after),
                Err(found) => return stop_at(found.trailing_zeros(), done, to),
            }
            if to.addr() > last_start {
                return stop_between_characters(text, done, to);
            }
        }
        let (from, len) = (text.as_ptr().add(done), text.len() - done);
        let within = _bzhi_u64(u64::MAX, len as u32);
        match step(_mm512_maskz_loadu_epi8(within, from.cast()), from, within, len, to) {
            Ok(after) => (text.len(), after),
            Err(found) => stop_at(found.trailing_zeros(), done, to),
        }
    }
}
