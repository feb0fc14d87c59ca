//! The ways to run a case. Each writes the body of one test.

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

pub(crate) fn tests(fixture: &Fixture) -> Vec<Test> {
    let mut tests = match &fixture.case.outcome {
        Outcome::Renders(expected) => {
            let tests = [Some(json::test(fixture, expected)), structs::test(fixture, expected)];
            tests.into_iter().flatten().collect()
        }
        Outcome::Refused(line) => vec![refusal::test(fixture, *line)],
        Outcome::Skipped(_) => Vec::new(),
    };
    tests.extend(ast::test(fixture.case));
    tests
}
