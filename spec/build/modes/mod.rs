//! The ways to run a case. Each writes the body of one test.

mod agreement;
mod ast;
mod json;
mod refusal;
mod structs;

use crate::case::Outcome;
use crate::fixture::Fixture;

pub(crate) struct Test {
    /// The test's name, under which it is also counted.
    pub(crate) mode: &'static str,
    pub(crate) body: String,
    /// What else the report counts it under.
    pub(crate) remarks: Vec<&'static str>,
}

/// Whether Pomade has its interpreter and JSON.
const IS_FULL: bool = cfg!(feature = "full");

/// The remark for a test that also runs the interpreter. One test does both, so that the case's
/// data is compiled once.
fn interpreted(mode: &str) -> Option<&'static str> {
    IS_FULL.then_some(match mode {
        "json" => "json interpreted",
        "structs" => "structs interpreted",
        _ => "refused interpreted",
    })
}

pub(crate) fn tests(fixture: &Fixture) -> Vec<Test> {
    let mut tests = match &fixture.case.outcome {
        Outcome::Renders(expected) => {
            let tests = [json::test(fixture, expected), structs::test(fixture, expected)];
            tests.into_iter().flatten().collect()
        }
        Outcome::Refused(line) => vec![refusal::test(fixture, *line)],
        Outcome::Agrees if IS_FULL => agreement::tests(fixture),
        Outcome::Agrees => Vec::new(),
    };
    tests.extend(ast::test(fixture.case));
    tests
}
