//! Through the derive, over structs made from the data: names are resolved by the type checker.

use super::Test;
use crate::fixture::Fixture;
use crate::shape::Model;
use crate::{lambdas, loader, strictness};

pub(super) fn test(fixture: &Fixture, expected: &str) -> Option<Test> {
    if fixture.case.dynamic_only {
        return None;
    }
    let model = Model::infer(&fixture.case.data, fixture.is_recursive());
    let needs_features =
        model.holds_json() || lambdas::holds_lambda(&fixture.case.data) || fixture.calls_json();
    if needs_features && !super::IS_FULL {
        return None;
    }
    let lacks_names = strictness::lacks_names(&fixture.plan, &model);
    let types = model.declarations(&fixture.attributes(lacks_names));
    let value = model.expression(&fixture.case.data);
    let load = loader::load(fixture, lacks_names);
    let remarks = [
        super::interpreted("structs"),
        model.holds_json().then_some("structs holding some JSON"),
        fixture.is_lenient(lacks_names).then_some("structs not strict"),
    ];
    Some(Test {
        mode: "structs",
        body: format!("{types}\ncrate::check::renders!({value}, {load}, {expected:?});"),
        remarks: remarks.into_iter().flatten().collect(),
    })
}
