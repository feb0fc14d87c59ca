//! How long users wait for the compiler.

mod application;
mod project;

use std::env;

use application::Style;
use project::Project;

use crate::Outcome;
use crate::table::Table;

const ROUNDS: usize = 3;
const PAGES: usize = 30;
/// How many bodies the small and the large single template have.
const BODIES: [usize; 2] = [5, 55];

/// The least that each of `tasks` takes. They take turns, so that noise falls on all alike.
fn least<const N: usize>(name: &str, tasks: [&dyn Fn() -> Outcome<f64>; N]) -> Outcome<[f64; N]> {
    println!("build times: {name}");
    let mut least = [f64::INFINITY; N];
    // The first round also compiles the dependencies, so it is never the least.
    for _ in 0..=ROUNDS {
        for (task, least) in tasks.iter().zip(&mut least) {
            *least = least.min(task()?);
        }
    }
    Ok(least)
}

fn seconds(time: f64) -> String {
    format!("{time:.2} s")
}

fn row(task: &str, [ours, other]: [f64; 2], show: fn(f64) -> String) -> [String; 4] {
    [task.to_owned(), show(ours), show(other), format!("{:.2}×", ours / other)]
}

pub(crate) fn measure() -> Outcome<Table> {
    let scratch = env::current_exe()?.with_file_name("build-time");
    let project = |name, style, features: &[&str], pages, bodies| {
        Project::new(&scratch, name, style, features, &application::files(style, pages, bodies))
    };
    let ours = project("typed", Style::Typed, &[], PAGES, 1)?;
    let askama = project("peer", Style::Askama, &[], PAGES, 1)?;
    let json = project("json", Style::Json, &["serde_json"], PAGES, 1)?;
    let featured = project("featured", Style::Typed, &["interpreter", "serde_json"], PAGES, 1)?;
    let small = project("small", Style::Typed, &[], 1, BODIES[0])?;
    let large = project("large", Style::Typed, &[], 1, BODIES[1])?;
    let empty = project("empty", Style::Typed, &[], 0, 1)?;
    let empty_askama = project("empty-peer", Style::Askama, &[], 0, 1)?;

    let checks = [&ours, &askama, &json, &featured, &small, &large].map(|it| || it.afresh("check"));
    let [check, askama_check, json, featured, small, large] =
        least("check", checks.each_ref().map(|task| task as _))?;
    let both = |name, task: fn(&Project) -> Outcome<f64>| {
        least(name, [&|| task(&ours), &|| task(&askama)])
    };
    let debug = both("debug", |project| project.afresh("build"))?;
    let edit = both("edit", Project::after_edit)?;
    let release = both("release", |project| project.afresh("build --release"))?;
    empty.afresh("build --release")?;
    let sizes = [ours.bytes()? - empty.bytes()?, askama.bytes()? - empty.bytes()?];
    let cold = least("cold", [&|| empty.cold(), &|| empty_askama.cold()])?;

    let title = format!("{PAGES} pages, {} tags", application::tags(PAGES, 1));
    let mut table = Table::new(&title, ["Task", "Pomade", "Beside", "Ratio"]);
    table.row(row("`cargo check`", [check, askama_check], seconds));
    table.row(row("Debug build", debug, seconds));
    table.row(row("Debug build after editing one template", edit, seconds));
    table.row(row("Release build", release, seconds));
    table.row(row("Code in the release build", sizes, |bytes| format!("{:.0} KB", bytes / 1e3)));
    table.row(row("Debug build of the dependencies", cold, seconds));

    table.row(row("Check over JSON, beside structs", [json, check], seconds));
    table.row(row(
        "Check with `interpreter` and `serde_json`, beside neither",
        [featured, check],
        seconds,
    ));
    let [few, many] = BODIES.map(|bodies| application::tags(1, bodies));
    table.row(row(
        &format!("Check of one template of {many} tags, beside {few}"),
        [large, small],
        seconds,
    ));
    Ok(table)
}
