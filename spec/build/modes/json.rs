//! Through the derive, over `serde_json::Value`: every name is looked up at run time.

use super::Test;
use crate::fixture::Fixture;
use crate::{lambdas, loader};

pub(super) fn test(fixture: &Fixture, expected: &str) -> Option<Test> {
    // JSON cannot hold a lambda, so one at the top goes beside it.
    let mut data = fixture.case.data.clone();
    let has_lambda = lambdas::is_lambda(&data["lambda"]);
    let lambda = data.as_object_mut().filter(|_| has_lambda).and_then(|data| data.remove("lambda"));
    if !super::IS_FULL || lambdas::holds_lambda(&data) {
        return None;
    }
    let json = format!("crate::check::json({:?})", data.to_string());
    let (fields, value) = match lambda {
        Some(lambda) => (
            " { lambda: pomade::Lambda<'static>, #[context(flatten)] json: serde_json::Value }",
            format!("Case {{ lambda: {}, json: {json} }}", lambdas::expression(&lambda)),
        ),
        None => ("(serde_json::Value);", format!("Case({json})")),
    };
    let (attributes, load) = (fixture.attributes(false), loader::load(fixture, false));
    let body = format!(
        "{attributes}struct Case{fields}\ncrate::check::renders!({value}, {load}, {expected:?});"
    );
    Some(Test { mode: "json", body, remarks: Vec::from_iter(super::interpreted("json")) })
}
