//! Hostile text in a real browser. These need `chromium` on `PATH`, so they run with `--ignored`.

mod chromium;
mod positions;
#[path = "../serve/mod.rs"]
mod serve;

use axum::response::Html;
use axum::routing::get;
use pomade::Template;
use serde::Deserialize;

/// Each calls `top.hit` if it gets out. The flag says that it is refused as the start of a URL.
const HOSTILE: [(&str, bool); 20] = [
    ("<script>top.hit()</script><img src=x onerror=top.hit()>", false),
    ("\"><img src=x onerror=top.hit()>", false),
    ("'><img src=x onerror=top.hit()>", false),
    ("\" autofocus onfocus=\"top.hit()", false),
    ("</title></textarea></noscript></script><script>top.hit()</script>", false),
    ("\";top.hit();\"", false),
    ("';top.hit();'", false),
    ("a\\\";top.hit();//\\", false),
    ("`+top.hit()+`${top.hit()}", false),
    ("<!--<script>]]>-->", false),
    ("a\u{2028}top.hit()\u{2029}\nb", false),
    ("&lt; &#x27; &amp %41 + é 頁 🦀 {{text}}", false),
    ("javascript&colon;top.hit()", false),
    ("a/b:c?d=e&f#g", false),
    ("javascript:top.hit()", true),
    ("JaVaScRiPt:top.hit()", true),
    (" \u{1}\tjavascript:top.hit()", true),
    ("java\nscr\tipt:top.hit()", true),
    ("vbscript:top.hit()", true),
    ("data:text/html,<script>top.hit()</script>", true),
];

/// Runs `drive.js`, which leaves a `Report` in the page.
#[derive(Template)]
#[template(
    escape = "contextual",
    source = "<!doctype html><body><script>
    const hostile = {{json hostile}}; {{{script}}}; report({{{task}}});</script>"
)]
struct Driver {
    hostile: serde_json::Value,
    script: &'static str,
    task: &'static str,
}

#[derive(Debug, Deserialize)]
struct Report {
    /// How often an injected script ran.
    hits: usize,
    read: usize,
    changed: Vec<String>,
}

fn drive(task: &'static str) -> Report {
    let driver =
        Driver { hostile: serde_json::json!(HOSTILE), script: include_str!("drive.js"), task };
    let driver = Html(driver.render().unwrap());
    let site = pomade_site::site().merge(positions::routes()).route("/drive", get(async || driver));
    let page = chromium::dump(&format!("http://{}/drive", serve::router(site)));
    let report = page.split_once("<pre>").and_then(|(_, rest)| rest.split_once("</pre>"));
    serde_json::from_str(report.unwrap_or_else(|| panic!("no report in {page}")).0).unwrap()
}

#[track_caller]
fn assert_unharmed(report: &Report, places: usize) {
    assert!(report.hits == 0 && report.changed.is_empty(), "{report:#?}");
    assert_eq!(report.read, places * HOSTILE.len());
}

#[test]
#[ignore = "needs chromium"]
fn the_site_is_safe_in_chromium() {
    assert_unharmed(&drive("site()"), 6);
}

#[test]
#[ignore = "needs chromium"]
fn every_position_is_safe_in_chromium() {
    assert_unharmed(&drive("positions('contextual')"), 53);
}

#[test]
#[ignore = "needs chromium"]
fn weaker_escapers_are_caught_in_chromium() {
    for task in ["positions('none')", "positions('html')"] {
        let report = drive(task);
        println!("{task}: {} scripts ran, {} texts changed", report.hits, report.changed.len());
        assert!(report.hits > 0 && !report.changed.is_empty(), "{report:#?}");
    }
}
