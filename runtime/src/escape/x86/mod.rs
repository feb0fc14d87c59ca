//! Searching with SSE2, which this target always has, or with something wider where the CPU can.

#[cfg(feature = "std")]
mod avx2;
#[cfg(feature = "std")]
mod avx512;
#[cfg(feature = "std")]
mod detect;

use core::arch::x86_64::{
    __m128i, _mm_cmpeq_epi8, _mm_movemask_epi8, _mm_or_si128, _mm_setzero_si128,
};
use core::mem::transmute;

use super::blocks::{Stop, by_blocks, copy_or_advance};
use super::table::{Needles, Table};
#[cfg(feature = "std")]
pub(super) use detect::best;
#[cfg(all(test, feature = "std"))]
pub(super) use detect::supported;

#[cfg(not(feature = "std"))]
#[inline]
pub(super) fn best(_: &Table) -> super::kernel::Loop {
    baseline
}

#[cfg(all(test, not(feature = "std")))]
pub(super) fn supported(
    table: &Table,
) -> impl Iterator<Item = (&'static str, super::kernel::Loop)> {
    [("sse2", best(table))].into_iter()
}

/// Sixteen bytes that one instruction stores.
pub(super) type Vector = __m128i;

/// Whether any of these sixteen bytes is a needle.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn any(needles: &Needles, words: [u32; 4]) -> bool {
    // SAFETY: any sixteen bytes are a valid vector.
    search(needles, unsafe { transmute::<[u32; 4], __m128i>(words) }) != 0
}

/// Sets a bit for each byte that is a needle.
#[cfg_attr(not(debug_assertions), inline(always))]
fn search(needles: &Needles, block: __m128i) -> u32 {
    // SAFETY: this module is only compiled for targets with SSE2, and any bytes are a valid vector.
    unsafe {
        let mut found = _mm_setzero_si128();
        for needle in &needles.spread {
            let [ignored, byte] = transmute::<[[u8; 16]; 2], [__m128i; 2]>(*needle);
            found = _mm_or_si128(found, _mm_cmpeq_epi8(_mm_or_si128(block, ignored), byte));
        }
        _mm_movemask_epi8(found).cast_unsigned()
    }
}

/// # Safety
/// As for [`Loop`](super::kernel::Loop).
unsafe fn baseline(to: *mut u8, text: &str, table: &Table, end: *mut u8) -> Stop {
    // SAFETY: the caller gives the room, and `search` finds just the needles among sixteen bytes.
    unsafe {
        copy_or_advance(to, text, table, end, |needles, to, last_start| {
            by_blocks(text, table, to, last_start, |block| {
                search(needles, transmute::<[u8; 16], __m128i>(block))
            })
        })
    }
}
