//! Lambdas in a case's data: objects tagged as `code`, whose `rust` is a `pomade::Lambda`.

use serde_json::Value;

/// The public suite has its lambdas in other languages, so here is the Rust, by the case's name.
const PUBLIC: [(&str, &str); 10] = [
    ("Interpolation", r#"new(|| "world")"#),
    ("Interpolation - Expansion", r#"new(|| "{{planet}}")"#),
    ("Interpolation - Alternate Delimiters", r#"new(|| "|planet| => {{planet}}")"#),
    ("Interpolation - Multiple Calls", "new(crate::lambdas::counter())"),
    ("Escaping", r#"new(|| ">")"#),
    ("Section", r#"section(|text| if text == "{{x}}" { "yes" } else { "no" })"#),
    ("Section - Expansion", r#"section(|text| [text, "{{planet}}", text].concat())"#),
    (
        "Section - Alternate Delimiters",
        r#"section(|text| [text, "{{planet}} => |planet|", text].concat())"#,
    ),
    ("Section - Multiple Calls", r#"section(|text| format!("__{text}__"))"#),
    ("Inverted Section", "section(|_| false)"),
];

/// `data`, with the Rust that a case of the public suite lacks.
pub(crate) fn complete(mut data: Value, case: &str) -> Value {
    if is_lambda(&data["lambda"])
        && let Some((_, rust)) = PUBLIC.iter().find(|(name, _)| *name == case)
    {
        data["lambda"]["rust"] = (*rust).into();
    }
    data
}

pub(crate) fn is_lambda(value: &Value) -> bool {
    value["__tag__"] == "code"
}

pub(crate) fn holds_lambda(data: &Value) -> bool {
    match data {
        Value::Object(fields) => is_lambda(data) || fields.values().any(holds_lambda),
        Value::Array(items) => items.iter().any(holds_lambda),
        _ => false,
    }
}

pub(crate) fn expression(lambda: &Value) -> String {
    let rust = lambda["rust"].as_str().unwrap_or_else(|| panic!("{lambda} has no `rust`"));
    format!("pomade::Lambda::{rust}")
}
