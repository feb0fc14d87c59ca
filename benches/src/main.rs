//! Times Pomade beside its peers. `docs/performance.md` has the method and the results.

mod build_time;
mod chart;
mod components;
mod docs;
mod engines;
mod page;
mod pages;
mod race;
mod same;
mod scaling;
mod speed;
mod table;
mod words;

use std::process::ExitCode;
use std::time::Duration;
use std::{env, fs};

use criterion::Criterion;

use page::Mode;
use table::Table;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: pomade-benches [speed [FILTER] | build | same]";

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => render_times(None).and_then(|()| build_times()),
        ["speed"] => render_times(None),
        ["speed", filter] => render_times(Some(filter)),
        ["build"] => build_times(),
        ["same"] => checked_pages(1).and(components::pages()).map(drop),
        _ => Err(USAGE.into()),
    };
    outcome
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn checked_pages(scale: usize) -> Outcome<Vec<page::Page>> {
    let pages = pages::all(scale);
    let differences: Vec<_> = pages.iter().filter_map(|page| same::check(page).err()).collect();
    if differences.is_empty() { Ok(pages) } else { Err(differences.join("\n").into()) }
}

/// Only a run with no filter rewrites the manual.
fn render_times(filter: Option<&str>) -> Outcome {
    let (pages, larger) = (checked_pages(1)?, checked_pages(10)?);
    let criterion = &mut Criterion::default()
        .output_directory(&env::current_exe()?.with_file_name("criterion"))
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(2800))
        .sample_size(10)
        .nresamples(2000)
        .with_filter(filter.unwrap_or(""));

    let modes = Mode::ALL.map(|mode| speed::measure(criterion, &pages, mode));
    let mut tables: Vec<_> =
        modes.iter().zip(Mode::ALL).map(|(times, mode)| speed::table(times, mode)).collect();
    tables.push(components::table(criterion)?);
    tables.push(scaling::tenfold(criterion, &pages, &larger));
    // The smallest page reads its size hint most often.
    tables.extend(
        pages.iter().min_by_key(|page| page.capacity).map(|page| scaling::threads(criterion, page)),
    );
    let tables: String = tables.iter().map(ToString::to_string).collect();
    let summary = speed::summary(&modes[0], &modes[1]);
    println!("{tables}{summary}");
    if filter.is_none() { publish(&modes[0], &modes[1], &summary) } else { Ok(()) }
}

fn publish(appending: &[speed::Times], rendering: &[speed::Times], summary: &Table) -> Outcome {
    let peers = speed::peers(appending);
    let versions: Vec<_> =
        peers.iter().map(|peer| format!("{peer} {}", docs::version(peer))).collect();
    let (machine, path, versions) = (docs::machine()?, docs::vector_path(), versions.join(", "));
    let text =
        format!("{}\n{machine} The vector path was {path}.\nPeers: {versions}.", summary.rows());
    docs::replace(&docs::manual("performance.md"), "speed", &text)?;
    fs::write(docs::manual("performance.svg"), chart::draw(appending))?;

    let mean = |peer| speed::mean(appending, peer).ok_or("a page was not measured");
    let (sailfish, askama) = (mean("sailfish")?, mean("askama")?);
    let rotating = |name| {
        let times = rendering.iter().find(|times| times.page == name);
        times.and_then(|times| times.ratio("sailfish")).ok_or("a page was not measured")
    };
    let (plain, contextual) = (rotating("issues")?, rotating("contextual")?);
    let headline = format!(
        "Into a reused buffer, Pomade renders {sailfish:.1} times as fast as sailfish and \
         {askama:.1} times as fast as\naskama, as the geometric mean of four classic pages. On a \
         list of issues whose data keeps changing,\n`render` is {plain:.1} times as fast as \
         sailfish's, and {contextual:.1} times with contextual escaping."
    );
    docs::replace(&docs::repository().join("README.md"), "speed", &headline)
}

fn build_times() -> Outcome {
    let table = build_time::measure()?;
    println!("{table}");
    let text = format!("{}\n{}", table.rows(), docs::machine()?);
    docs::replace(&docs::manual("performance.md"), "build", &text)
}
