//! Timing contestants in turn, so that noise falls on them alike.

use std::time::Duration;

use criterion::{Criterion, SamplingMode};

/// Short enough that most turns are not interrupted.
const TURN: Duration = Duration::from_micros(500);

/// Times the given number of renders.
pub(crate) type Contestant<'a> = &'a dyn Fn(u32) -> Duration;

/// Nanoseconds a render for each contestant, or `None` if criterion's filter skips `id`.
///
/// One iteration of criterion's is a round in which each has a turn. It reports on the first.
pub(crate) fn race(criterion: &mut Criterion, id: &str, field: &[Contestant]) -> Option<Vec<f64>> {
    let mut counts = Vec::new();
    let mut turns = vec![Vec::new(); field.len()];
    let (page, mode) = id.split_once('/')?;
    let mut group = criterion.benchmark_group(page);
    group.sampling_mode(SamplingMode::Flat).bench_function(mode, |bencher| {
        if counts.is_empty() {
            counts = field.iter().map(|time| renders_a_turn(time)).collect();
        }
        bencher.iter_custom(|rounds| {
            let mut first = 0.0;
            for _ in 0..rounds {
                for ((time, &count), turns) in field.iter().zip(&counts).zip(&mut turns) {
                    turns.push(time(count).as_secs_f64() / f64::from(count));
                }
                first += turns[0].last().unwrap();
            }
            Duration::from_secs_f64(first)
        });
    });
    group.finish();
    turns.into_iter().map(|turns| Some(low_quantile(turns)? * 1e9)).collect()
}

fn renders_a_turn(time: Contestant) -> u32 {
    let long_enough = |&count: &u32| (0..3).all(|_| time(count) >= TURN);
    (0..24).map(|power| 1 << power).find(long_enough).unwrap_or(1 << 24)
}

/// The fifth percentile: noise only ever adds time, but the very least may be luck.
fn low_quantile(mut times: Vec<f64>) -> Option<f64> {
    times.sort_by(f64::total_cmp);
    times.get(times.len() / 20).copied()
}
