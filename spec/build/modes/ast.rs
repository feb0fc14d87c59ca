//! Through the Handlebars parser alone, to the JSON of its tree.

use super::Test;
use crate::case::Case;

pub(super) fn test(case: &Case) -> Option<Test> {
    let (template, ast) = (&case.template, case.ast.as_ref()?.to_string());
    let body = format!("crate::check::parses_to({template:?}, {ast:?});");
    Some(Test { mode: "ast", body, remarks: Vec::new() })
}
