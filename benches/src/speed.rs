//! Every engine on every page, in one mode.

use criterion::Criterion;

use crate::page::{FLOOR, INTERPRETER, Mode, OURS, Page};
use crate::race::{Contestant, race};
use crate::table::{Table, duration};

const INTERPRETERS: [&str; 4] = ["ramhorns", "minijinja", "tera", "handlebars"];

/// The times of one page, in nanoseconds.
pub(crate) struct Times {
    pub(crate) page: &'static str,
    bytes: usize,
    engines: Vec<(&'static str, f64)>,
}

impl Times {
    fn of(&self, engine: &str) -> Option<f64> {
        self.engines.iter().find(|(name, _)| *name == engine).map(|&(_, time)| time)
    }

    /// How many times as long as Pomade `engine` takes.
    pub(crate) fn ratio(&self, engine: &str) -> Option<f64> {
        Some(self.of(engine)? / self.of(OURS)?)
    }
}

pub(crate) fn measure(criterion: &mut Criterion, pages: &[Page], mode: Mode) -> Vec<Times> {
    let measure = |page: &Page| {
        let entries = || page.entries.iter().filter(|entry| entry.mode == mode);
        let field: Vec<_> = entries().map(|entry| &entry.time as Contestant).collect();
        let times = race(criterion, &format!("{}/{}", page.name, mode.name()), &field)?;
        let engines = entries()
            .map(|entry| entry.engine)
            .zip(times.iter().map(|it| it / page.sets as f64))
            .collect();
        Some(Times { page: page.name, bytes: page.ours(mode).output.len() / page.sets, engines })
    };
    pages.iter().filter_map(measure).collect()
}

/// The engines that Pomade is compared with, in the order of their first appearance.
pub(crate) fn peers(pages: &[Times]) -> Vec<&'static str> {
    let mut peers = Vec::new();
    for (engine, _) in pages.iter().flat_map(|page| &page.engines) {
        if ![OURS, INTERPRETER, FLOOR].contains(engine) && !peers.contains(engine) {
            peers.push(*engine);
        }
    }
    peers
}

/// The geometric mean of `engine`'s ratios on the first four pages, if those were all measured.
pub(crate) fn mean(pages: &[Times], engine: &str) -> Option<f64> {
    let ratio = |name: &&str| pages.iter().find(|times| times.page == *name)?.ratio(engine);
    let product: Option<f64> = ["table", "teams", "messages", "blog"].iter().map(ratio).product();
    Some(product?.powf(0.25))
}

pub(crate) fn table(pages: &[Times], mode: Mode) -> Table {
    let mut columns = peers(pages);
    columns.push(FLOOR);
    let head = ["Page", "Bytes", "Pomade"].into_iter().chain(columns.iter().copied());
    let mut table = Table::new(&format!("`{}`", mode.name()), head);
    for times in pages {
        let ours = times.of(OURS).map(duration).unwrap_or_default();
        let start = [times.page.to_owned(), times.bytes.to_string(), ours];
        table.row(start.into_iter().chain(columns.iter().map(|engine| cell(times.ratio(engine)))));
    }
    if mean(pages, OURS).is_some() {
        let start = ["Geometric mean of the first four", "", ""].map(String::from);
        table.row(start.into_iter().chain(columns.iter().map(|engine| cell(mean(pages, engine)))));
    }
    table
}

/// What the manual shows: compiled code beside its peers, and the interpreter beside its own.
pub(crate) fn summary(appending: &[Times], rendering: &[Times]) -> Table {
    let head = ["Page", "Pomade", "sailfish", "by `render`", "askama", "markup", "Interpreter"];
    let mut table = Table::new("Render times", head.into_iter().chain(INTERPRETERS));
    for times in appending {
        let rendered = rendering.iter().find(|other| other.page == times.page);
        let time = |engine| times.of(engine).map_or("-".into(), duration);
        let compiled = [
            times.ratio("sailfish"),
            rendered.and_then(|times| times.ratio("sailfish")),
            times.ratio("askama"),
            times.ratio("markup"),
        ];
        let interpreted =
            INTERPRETERS.map(|engine| Some(times.of(engine)? / times.of(INTERPRETER)?));
        let start = [times.page.to_owned(), time(OURS)].into_iter().chain(compiled.map(cell));
        table.row(start.chain([time(INTERPRETER)]).chain(interpreted.map(cell)));
    }
    table
}

fn cell(ratio: Option<f64>) -> String {
    ratio.map_or("-".into(), |ratio| format!("{ratio:.2}×"))
}
