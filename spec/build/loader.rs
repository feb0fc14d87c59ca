//! Writes a case's settings as calls to the interpreter's loader.

use serde_json::{Deserializer, Value};

use crate::fixture::Fixture;

/// An expression that loads what [`Fixture::attributes`] compiles.
pub(crate) fn load(fixture: &Fixture, lacks_names: bool) -> String {
    let case = fixture.case;
    let helpers: Vec<_> = case.helpers.iter().collect();
    let root = fixture.root.to_string_lossy();
    let mut calls = vec![format!("crate::interpret::loader({root:?}, &{helpers:?})")];
    if fixture.is_lenient(lacks_names) {
        calls.push("strict(false)".to_owned());
    }
    if fixture.has_dynamic_partial() && !case.partials.is_empty() {
        calls.push(format!("partials({:?})", case.partials.keys()));
    }
    // The case's own options come last, so that they override those above.
    let mut options = case.options.as_deref().unwrap_or_default();
    while let Some((key, rest)) = options.split_once('=') {
        let mut values = Deserializer::from_str(rest).into_iter();
        let Some(Ok(value)) = values.next() else {
            panic!("case `{}`: the value of `{key}` is not also JSON", case.name);
        };
        calls.push(setting(key.trim_matches([',', ' ']), &value));
        options = &rest[values.byte_offset()..];
    }
    format!("{}.load({:?})", calls.join("."), fixture.file)
}

fn setting(key: &str, value: &Value) -> String {
    match (key, value.as_str()) {
        ("whitespace", Some(mode)) => format!("{mode}_whitespace()"),
        ("escape", Some(name)) => {
            let (initial, rest) = name.split_at(1);
            format!("escape(pomade::interpreter::Escape::{}{rest})", initial.to_uppercase())
        }
        _ => format!("{key}({value})"),
    }
}
