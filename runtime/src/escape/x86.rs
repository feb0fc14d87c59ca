//! Searching with SSE2, which this target always has, and with AVX2 where the CPU has that.

use core::arch::x86_64::{
    __m128i, _mm_cmpeq_epi8, _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
};
use core::mem::transmute;

use super::blocks::{Progress, by_blocks};
use super::kernel::Loop;
use super::table::{Needles, Spellings};

#[inline]
pub(super) fn best() -> Loop {
    #[cfg(feature = "std")]
    if std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt") {
        return avx2;
    }
    baseline
}

/// Whether any of these sixteen bytes is a needle.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn any(needles: &Needles, words: [u32; 4]) -> bool {
    // SAFETY: any sixteen bytes are a valid vector.
    search(needles, unsafe { transmute::<[u32; 4], __m128i>(words) }) != 0
}

/// Sets a bit for each byte that is a needle.
#[cfg_attr(not(debug_assertions), inline(always))]
fn search(needles: &Needles, block: __m128i) -> u32 {
    // SAFETY: this module is only compiled for targets with SSE2.
    unsafe {
        let mut found = _mm_setzero_si128();
        for needle in &needles.each {
            let masked = _mm_or_si128(block, _mm_set1_epi8(needle.ignored.cast_signed()));
            let equal = _mm_cmpeq_epi8(masked, _mm_set1_epi8(needle.byte.cast_signed()));
            found = _mm_or_si128(found, equal);
        }
        _mm_movemask_epi8(found).cast_unsigned()
    }
}

/// # Safety
/// As for [`Loop`].
pub(super) unsafe fn baseline(
    text: &str,
    needles: &Needles,
    spellings: &Spellings,
    to: *mut u8,
    end: *mut u8,
) -> Progress {
    // SAFETY: the caller gives the room, and `search` finds just the needles among sixteen bytes.
    unsafe {
        by_blocks(text, spellings, to, end, |block| {
            search(needles, transmute::<[u8; 16], __m128i>(block))
        })
    }
}

/// Looks each byte up by its low nibble: it is a needle if it finds itself. A byte outside ASCII
/// finds zero.
///
/// # Safety
/// As for [`Loop`].
#[cfg(feature = "std")]
#[target_feature(enable = "avx2,popcnt")]
unsafe fn avx2(
    text: &str,
    needles: &Needles,
    spellings: &Spellings,
    to: *mut u8,
    end: *mut u8,
) -> Progress {
    use core::arch::x86_64::{
        __m256i, _mm_max_epu8, _mm_shuffle_epi8, _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8,
        _mm256_max_epu8, _mm256_movemask_epi8, _mm256_shuffle_epi8,
    };

    // SAFETY: the caller gives the room, any bytes are a valid vector, and both searches find just
    // the needles in their block.
    unsafe {
        let members = transmute::<[u8; 16], __m128i>(needles.by_nibble);
        let floor = _mm_set1_epi8(needles.floor.cast_signed());
        if text.len() < 32 {
            return by_blocks(text, spellings, to, end, |block| {
                let block = _mm_max_epu8(transmute::<[u8; 16], __m128i>(block), floor);
                let found = _mm_cmpeq_epi8(_mm_shuffle_epi8(members, block), block);
                _mm_movemask_epi8(found).cast_unsigned()
            });
        }
        let members = _mm256_broadcastsi128_si256(members);
        let floor = _mm256_broadcastsi128_si256(floor);
        by_blocks(text, spellings, to, end, |block| {
            let block = _mm256_max_epu8(transmute::<[u8; 32], __m256i>(block), floor);
            let found = _mm256_cmpeq_epi8(_mm256_shuffle_epi8(members, block), block);
            _mm256_movemask_epi8(found).cast_unsigned()
        })
    }
}
