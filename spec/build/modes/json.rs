//! Through the derive, over `serde_json::Value`: every name is looked up at run time.

use super::Test;
use crate::fixture::Fixture;

pub(super) fn test(fixture: &Fixture, expected: &str) -> Test {
    let (attributes, data) = (fixture.attributes(false), fixture.case.data.to_string());
    let body = format!(
        "{attributes}struct Case(serde_json::Value);\n\
         crate::check::renders!(Case(crate::check::json({data:?})), {expected:?});"
    );
    Test { mode: "json", body, remarks: Vec::new() }
}
