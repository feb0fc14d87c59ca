//! Searching with NEON, which this target always has.

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vdupq_n_u8, vget_lane_u64, vgetq_lane_u32, vmaxq_u8, vorrq_u8,
    vpaddq_u8, vqtbl1q_u8, vreinterpret_u64_u8, vreinterpretq_u16_u8, vreinterpretq_u32_u8,
    vshrn_n_u16,
};
use core::mem::transmute;

use super::blocks::{Stop, by_blocks, copy_or_advance};
use super::kernel::Loop;
use super::table::{Needles, Table};

#[inline]
pub(super) fn best(_: &Table) -> Loop {
    escape
}

#[cfg(test)]
pub(super) fn supported(table: &Table) -> impl Iterator<Item = (&'static str, Loop)> {
    [("neon", best(table))].into_iter()
}

/// Sixteen bytes that one instruction stores.
pub(super) type Vector = uint8x16_t;

/// Whether any of these sixteen bytes is a needle.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn any(needles: &Needles, words: [u32; 4]) -> bool {
    // SAFETY: any sixteen bytes are a valid array of them.
    has_any(search(needles, unsafe { transmute::<[u32; 4], [u8; 16]>(words) }))
}

/// Sets all the bits of each byte that is a needle.
///
/// It looks each byte up by its low nibble: it is a needle if it finds itself. A byte outside ASCII
/// is past the end of the table, and finds zero.
#[cfg_attr(not(debug_assertions), inline(always))]
fn search(needles: &Needles, block: [u8; 16]) -> uint8x16_t {
    // SAFETY: this module is only compiled for targets with NEON, and any bytes are a valid vector.
    unsafe {
        let members = transmute::<[u8; 16], uint8x16_t>(needles.by_nibble);
        let block = vmaxq_u8(transmute::<[u8; 16], uint8x16_t>(block), vdupq_n_u8(needles.floor));
        vceqq_u8(vqtbl1q_u8(members, vandq_u8(block, vdupq_n_u8(0x8F))), block)
    }
}

/// Narrowing to a nibble for each byte is quicker than any sum across the vector.
#[cfg_attr(not(debug_assertions), inline(always))]
fn has_any(found: uint8x16_t) -> bool {
    // SAFETY: this module is only compiled for targets with NEON.
    unsafe {
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(found)))) != 0
    }
}

/// A bit for each byte that is set. NEON has no instruction for that, so a clean block skips it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn bits(low: uint8x16_t, high: uint8x16_t) -> u32 {
    // SAFETY: this module is only compiled for targets with NEON, and any bytes are a valid vector.
    unsafe {
        if !has_any(vorrq_u8(low, high)) {
            return 0;
        }
        let weights = transmute::<[[u8; 8]; 2], uint8x16_t>([[1, 2, 4, 8, 16, 32, 64, 128]; 2]);
        let pairs = vpaddq_u8(vandq_u8(low, weights), vandq_u8(high, weights));
        let fours = vpaddq_u8(pairs, pairs);
        vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)))
    }
}

/// # Safety
/// As for [`Loop`].
unsafe fn escape(to: *mut u8, text: &str, table: &Table, end: *mut u8) -> Stop {
    // SAFETY: the caller gives the room, and both searches find just the needles in their block.
    unsafe {
        copy_or_advance(to, text, table, end, |needles, to, last_start| {
            if text.len() < 32 {
                return by_blocks(text, table, to, last_start, |block| {
                    bits(search(needles, block), vdupq_n_u8(0))
                });
            }
            by_blocks(text, table, to, last_start, |block| {
                let [low, high] = transmute::<[u8; 32], [[u8; 16]; 2]>(block);
                bits(search(needles, low), search(needles, high))
            })
        })
    }
}
