//! Searching eight bytes at a time in an ordinary register, on any CPU.

use super::blocks::{Stop, by_blocks, copy_or_advance};
use super::kernel::Loop;
use super::table::{Needles, Table};

const ONES: u64 = u64::from_ne_bytes([1; 8]);
const LOW_BITS: u64 = ONES * 0x7F;

#[cfg(test)]
pub(super) fn supported(table: &Table) -> impl Iterator<Item = (&'static str, Loop)> {
    [("portable", best(table))].into_iter()
}

#[inline]
pub(super) fn best(_: &Table) -> Loop {
    baseline
}

#[allow(dead_code, reason = "other targets build this module only to test it")]
pub(super) type Vector = u128;

/// Whether any of these sixteen bytes is a needle.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn any(needles: &Needles, words: [u32; 4]) -> bool {
    let [a, b, c, d] = words.map(u64::from);
    matches(needles, a << 32 | b) | matches(needles, c << 32 | d) != 0
}

/// # Safety
/// As for [`Loop`].
unsafe fn baseline(to: *mut u8, text: &str, table: &Table, end: *mut u8) -> Stop {
    // Multiplying by this gathers the lowest bit of each byte into the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let search = |needles: &Needles, block| {
        let found = matches(needles, u64::from_le_bytes(block)) >> 7;
        (found.wrapping_mul(GATHER) >> 56) as u32
    };
    // SAFETY: the caller gives the room, and `search` finds just the needles among eight bytes.
    unsafe {
        copy_or_advance(to, text, table, end, |needles, to, last_start| {
            by_blocks::<8>(text, table, to, last_start, |block| search(needles, block))
        })
    }
}

/// Sets the high bit of each byte that is a needle, and no other bit.
#[cfg_attr(not(debug_assertions), inline(always))]
fn matches(needles: &Needles, word: u64) -> u64 {
    let mut differs = u64::MAX;
    for needle in &needles.each {
        let difference =
            (word | (ONES * u64::from(needle.ignored))) ^ (ONES * u64::from(needle.byte));
        // Adding to seven bits cannot carry into the next byte, so there are no false matches.
        differs &= ((difference & LOW_BITS) + LOW_BITS) | difference;
    }
    !(differs | LOW_BITS)
}
