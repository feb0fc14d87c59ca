//! The chart in the manual: each compiled engine's speed as a share of the fastest on that page.

use pomade::{Context, Template};

use crate::page::OURS;
use crate::speed::Times;

const COLOURS: [&str; 4] = ["#c2410c", "#2563eb", "#0f766e", "#7c3aed"];
const LONGEST: f64 = 520.0;
const ROW: usize = 15;

#[derive(Template)]
#[template(path = "chart.svg.mustache", escape = "html")]
struct Chart {
    height: usize,
    bars: Vec<Bar>,
}

#[derive(Context)]
struct Bar {
    page: Option<&'static str>,
    engine: &'static str,
    colour: &'static str,
    top: usize,
    width: f64,
}

pub(crate) fn draw(pages: &[Times]) -> String {
    let engines = [OURS, "sailfish", "askama", "markup"];
    let (mut bars, mut top) = (Vec::new(), 44);
    for times in pages.iter().filter(|times| times.ratio("sailfish").is_some()) {
        let least = engines.iter().filter_map(|engine| times.ratio(engine)).fold(1.0, f64::min);
        for (engine, colour) in engines.into_iter().zip(COLOURS) {
            let Some(ratio) = times.ratio(engine) else { continue };
            let width = (LONGEST * least / ratio).ceil();
            let page = (engine == OURS).then_some(times.page);
            bars.push(Bar { page, engine, colour, top, width });
            top += ROW;
        }
        top += ROW;
    }
    Chart { height: top, bars }.to_string()
}
