//! What more data and a second thread cost.

use std::sync::Barrier;
use std::thread;
use std::time::Duration;

use criterion::Criterion;

use crate::page::{Mode, Page};
use crate::race::{Contestant, race};
use crate::table::Table;

pub(crate) fn tenfold(criterion: &mut Criterion, pages: &[Page], larger: &[Page]) -> Table {
    let mut table = Table::new("Ten times the data", ["Page", "Bytes", "Time", "Capacity"]);
    for (small, large) in pages.iter().zip(larger) {
        let [one, ten] = [small, large].map(|page| page.ours(Mode::Render));
        let id = format!("{}/tenfold", small.name);
        let Some(times) = race(criterion, &id, &[&ten.time, &one.time]) else { continue };
        let ratios = [
            ten.output.len() as f64 / one.output.len() as f64,
            times[0] / times[1],
            large.capacity as f64 / small.capacity as f64,
        ];
        table.row([small.name.to_owned()].into_iter().chain(ratios.map(|by| format!("{by:.1}×"))));
    }
    table
}

/// Two threads may share a core, so the control is `append_to`, which has no size hint.
pub(crate) fn threads(criterion: &mut Criterion, page: &Page) -> Table {
    let mut table = Table::new("Two threads", ["Page", "Method", "Time beside a second thread"]);
    for mode in [Mode::Render, Mode::Append] {
        let time = &page.ours(mode).time;
        let field: [Contestant; 2] = [&|count| together(time, count), time];
        let id = format!("{}/threads_{}", page.name, mode.name());
        let Some(times) = race(criterion, &id, &field) else { continue };
        let ratio = format!("{:.2}×", times[0] / times[1]);
        table.row([page.name.to_owned(), format!("`{}`", mode.name()), ratio]);
    }
    table
}

/// The time of the slower thread. Turns are longer here, so that the two surely overlap.
fn together(time: &(impl Fn(u32) -> Duration + Sync), count: u32) -> Duration {
    const LONGER: u32 = 8;
    let start = Barrier::new(2);
    let turn = || {
        start.wait();
        time(count * LONGER) / LONGER
    };
    thread::scope(|scope| {
        let other = scope.spawn(turn);
        turn().max(other.join().unwrap())
    })
}
