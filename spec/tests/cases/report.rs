//! Says what was run, so that a missing suite cannot pass for a passing one.

use std::io::{self, Write};

use crate::COUNTS;

/// How many cases of a group have a mode or a remark.
pub(crate) struct Count {
    pub(crate) suite: &'static str,
    pub(crate) group: &'static str,
    pub(crate) label: &'static str,
    pub(crate) cases: usize,
}

#[cfg(feature = "full")]
const REQUIRED: [&str; 6] =
    ["comments", "delimiters", "interpolation", "inverted", "partials", "sections"];

#[test]
fn summary() {
    let mut lines = Vec::new();
    for counts in COUNTS.chunk_by(|a, b| (a.suite, a.group) == (b.suite, b.group)) {
        let parts = counts.iter().map(|count| format!("{} {}", count.cases, count.label));
        let Count { suite, group, .. } = counts[0];
        lines.push(format!("{suite}::{group}: {}", parts.collect::<Vec<_>>().join(", ")));
    }
    if !cfg!(public_suites) {
        lines.push("The public suites were NOT RUN: set POMADE_SUITES (spec/README.md).".into());
    }
    // Unlike `eprintln!`, this is not captured by the test runner.
    let text = format!("\n{}\n\n", lines.join("\n"));
    io::stderr().write_all(text.as_bytes()).expect("stderr is writable");
}

#[test]
#[cfg(feature = "full")]
#[cfg_attr(not(public_suites), ignore = "needs POMADE_SUITES")]
fn mustache_suite_is_whole() {
    for (groups, least) in
        [(&REQUIRED[..], 136), (&["inheritance"], 27), (&["dynamic_names"], 21), (&["lambdas"], 10)]
    {
        for mode in ["json", "structs"] {
            let counts = COUNTS.iter().filter(|count| {
                count.suite == "mustache" && count.label == mode && groups.contains(&count.group)
            });
            let cases: usize = counts.map(|count| count.cases).sum();
            assert!(cases >= least, "{groups:?}: only {cases} of {least} cases ran over {mode}");
        }
    }
}

#[test]
#[cfg(feature = "full")]
fn every_case_is_interpreted_too() {
    for count in COUNTS.iter().filter(|it| matches!(it.label, "json" | "structs" | "refused")) {
        let Count { suite, group, label, cases } = *count;
        let label = format!("{label} interpreted");
        let twin =
            COUNTS.iter().find(|it| (it.suite, it.group, it.label) == (suite, group, &label));
        assert_eq!(twin.map(|twin| twin.cases), Some(cases), "{suite}::{group}: {label}");
    }
}

#[test]
#[cfg(feature = "full")]
#[cfg_attr(not(public_suites), ignore = "needs POMADE_SUITES")]
fn handlebars_suite_is_whole() {
    for (mode, least) in [("json", 33), ("structs", 33), ("refused", 27), ("ast", 34)] {
        let counts = COUNTS.iter().filter(|it| it.suite == "handlebars_ng" && it.label == mode);
        let cases: usize = counts.map(|count| count.cases).sum();
        assert!(cases >= least, "only {cases} of {least} cases ran as {mode}");
    }
}

#[test]
#[cfg(not(feature = "full"))]
fn most_cases_run_with_default_features() {
    let total = |label| -> usize {
        let counts = COUNTS.iter().filter(|it| it.suite != "generated" && it.label == label);
        counts.map(|count| count.cases).sum()
    };
    assert!(total("structs") > 3 * total("skipped"), "{} cases were skipped", total("skipped"));
}
