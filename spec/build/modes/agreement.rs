//! Through the derive and the interpreter, which must render the same.

use super::Test;
use crate::fixture::Fixture;
use crate::loader;

pub(super) fn tests(fixture: &Fixture) -> Vec<Test> {
    let (attributes, load) = (fixture.attributes(false), loader::load(fixture, false));
    let test = |(mode, data)| Test {
        mode,
        body: format!("{attributes}struct Case({data});\ncrate::samples::agree(Case, {load});"),
        remarks: Vec::from_iter(super::interpreted(mode)),
    };
    [("json", "serde_json::Value"), ("structs", "crate::samples::Node")].map(test).into()
}
