//! Asking the CPU, once, which loops it can run.

use core::mem::transmute;
use core::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use std::is_x86_feature_detected as has;

use super::{avx2, baseline};
use crate::escape::Table;
use crate::escape::blocks::Stop;
use crate::escape::kernel::Loop;

/// Always loops that this CPU can run: one for any table, and one for a simple one.
static BEST: [AtomicPtr<()>; 2] = [const { AtomicPtr::new(choose as *mut ()) }; 2];

#[inline]
pub(in crate::escape) fn best(table: &Table) -> Loop {
    // SAFETY: only a `Loop` is ever stored.
    unsafe { transmute::<*mut (), Loop>(BEST[usize::from(table.is_simple())].load(Relaxed)) }
}

/// The loops for `table`, the fastest first.
pub(in crate::escape) fn supported(table: &Table) -> impl Iterator<Item = (&'static str, Loop)> {
    let wide = has!("avx2") && has!("popcnt") && has!("bmi1") && has!("bmi2");
    // VBMI2 is not used. It rules out the early CPUs that lower their clock for AVX-512.
    let masks = wide && has!("avx512bw") && has!("avx512vbmi2");
    let [avx512, avx2]: [Loop; 2] = if table.is_simple() {
        [avx2::escape::<true, true>, avx2::escape::<true, false>]
    } else {
        [avx2::escape::<false, true>, avx2::escape::<false, false>]
    };
    let all = [(masks, "avx512", avx512), (wide, "avx2", avx2), (true, "sse2", baseline)];
    all.into_iter().filter_map(|(runs, name, kernel)| runs.then_some((name, kernel)))
}

/// Stands in for the best loop until the first call.
///
/// # Safety
/// As for [`Loop`].
unsafe fn choose(to: *mut u8, text: &str, table: &Table, end: *mut u8) -> Stop {
    let kernel = supported(table).next().map_or(baseline as Loop, |(_, kernel)| kernel);
    BEST[usize::from(table.is_simple())].store(kernel as *mut (), Relaxed);
    // SAFETY: the CPU can run it, and the caller promises the rest.
    unsafe { kernel(to, text, table, end) }
}
