//! Searching with AVX2.

use core::arch::x86_64::{
    __m128i, __m256i, _mm_cmpeq_epi8, _mm_max_epu8, _mm_movemask_epi8, _mm_set1_epi8,
    _mm_shuffle_epi8, _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8, _mm256_max_epu8,
    _mm256_movemask_epi8, _mm256_shuffle_epi8,
};
use core::mem::transmute;

use crate::escape::Table;
use crate::escape::blocks::{advance, by_blocks};

/// Looks each byte up by its low nibble: it is a needle if it finds itself. A byte outside ASCII
/// finds zero.
///
/// # Safety
/// As for [`Loop`](crate::escape::kernel::Loop).
#[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
pub(super) unsafe fn escape<'t>(
    to: &mut *mut u8,
    text: &'t str,
    table: &Table,
    end: *mut u8,
) -> &'t str {
    // SAFETY: the caller gives the room, any bytes are a valid vector, and both searches find just
    // the needles in their block.
    unsafe {
        advance(to, text, table, end, |needles, to, last_start| {
            let members = transmute::<[u8; 16], __m128i>(needles.by_nibble);
            let floor = _mm_set1_epi8(needles.floor.cast_signed());
            if text.len() < 32 {
                return by_blocks(text, table.replacements, to, last_start, |block| {
                    let block = _mm_max_epu8(transmute::<[u8; 16], __m128i>(block), floor);
                    let found = _mm_cmpeq_epi8(_mm_shuffle_epi8(members, block), block);
                    _mm_movemask_epi8(found).cast_unsigned()
                });
            }
            let members = _mm256_broadcastsi128_si256(members);
            let floor = _mm256_broadcastsi128_si256(floor);
            by_blocks(text, table.replacements, to, last_start, |block| {
                let block = _mm256_max_epu8(transmute::<[u8; 32], __m256i>(block), floor);
                let found = _mm256_cmpeq_epi8(_mm256_shuffle_epi8(members, block), block);
                _mm256_movemask_epi8(found).cast_unsigned()
            })
        })
    }
}
