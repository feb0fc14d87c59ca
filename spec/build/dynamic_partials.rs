//! Finds out whether a dynamic partial may name no partial, which strict templates refuse at run
//! time.

use pomade_syntax::plan::{self, Node, Plan, Value};
use serde_json::Value as Json;

use crate::case::Case;
use crate::shape::Model;
use crate::strictness;

pub(crate) fn may_be_missing(plan: &Plan, case: &Case) -> bool {
    let mut keys = Vec::new();
    plan::walk(&plan.body, &mut |node| {
        let Node::Choose(name, _) = node else { return };
        match &name.value {
            Value::Search(key, _) => keys.push(key),
            Value::Members(_, names) => keys.extend(names.last().map(|name| &name.text)),
            _ => {}
        }
    });
    let lacks_names = || strictness::lacks_names(plan, &Model::infer(&case.data, false));
    keys.iter().any(|key| names_no_partial(&case.data, key, case) || lacks_names())
}

/// Whether any value under `key`, at any depth of `data`, is not the name of a partial.
fn names_no_partial(data: &Json, key: &str, case: &Case) -> bool {
    let is_partial = |value: &Json| value.as_str().is_some_and(|s| case.partials.contains_key(s));
    match data {
        Json::Array(items) => items.iter().any(|item| names_no_partial(item, key, case)),
        Json::Object(fields) => {
            fields.get(key).is_some_and(|value| !is_partial(value))
                || fields.values().any(|field| names_no_partial(field, key, case))
        }
        _ => false,
    }
}
