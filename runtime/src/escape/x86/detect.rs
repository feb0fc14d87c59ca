//! Asking the CPU, once, which loops it can run.

use core::mem::transmute;
use core::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use std::is_x86_feature_detected as has;

use super::{avx2, baseline};
use crate::escape::Table;
use crate::escape::blocks::Stop;
use crate::escape::kernel::Loop;

/// Always a [`Loop`] that this CPU can run.
static BEST: AtomicPtr<()> = AtomicPtr::new(choose as *mut ());

#[inline]
pub(in crate::escape) fn best() -> Loop {
    // SAFETY: only a `Loop` is ever stored.
    unsafe { transmute::<*mut (), Loop>(BEST.load(Relaxed)) }
}

/// The fastest first.
pub(in crate::escape) fn supported() -> impl Iterator<Item = (&'static str, Loop)> {
    let wide = has!("avx2") && has!("popcnt") && has!("bmi1") && has!("bmi2");
    // VBMI2 is not used. It rules out the early CPUs that lower their clock for AVX-512.
    let masks = wide && has!("avx512bw") && has!("avx512vbmi2");
    let all = [
        (masks, "avx512", avx2::escape::<true> as Loop),
        (wide, "avx2", avx2::escape::<false>),
        (true, "sse2", baseline),
    ];
    all.into_iter().filter_map(|(runs, name, kernel)| runs.then_some((name, kernel)))
}

/// Stands in for the best loop until the first call.
///
/// # Safety
/// As for [`Loop`].
unsafe fn choose(to: *mut u8, text: &str, table: &Table, end: *mut u8) -> Stop {
    let kernel = supported().next().map_or(baseline as Loop, |(_, kernel)| kernel);
    BEST.store(kernel as *mut (), Relaxed);
    // SAFETY: the CPU can run it, and the caller promises the rest.
    unsafe { kernel(to, text, table, end) }
}
