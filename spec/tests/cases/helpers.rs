//! The functions that a case's `helpers` may name. `compare/helpers.mjs` has twins of some.

use std::fmt::Display;
use std::num::ParseFloatError;

/// `a`
pub fn return_literal_a() -> &'static str {
    "a"
}

/// Its argument.
pub fn identity(text: &str) -> String {
    text.to_owned()
}

/// One text after the other.
pub fn concat_strings(first: &str, second: &str) -> String {
    [first, second].concat()
}

/// One text or the other.
pub fn if_then_else(test: bool, then: &str, otherwise: &str) -> String {
    if test { then } else { otherwise }.to_owned()
}

/// The sum. An `i64` does not convert to `f64`, so both go by way of their text.
pub fn add(first: impl Display, second: impl Display) -> Result<f64, ParseFloatError> {
    Ok(first.to_string().parse::<f64>()? + second.to_string().parse::<f64>()?)
}

/// Text between two optional marks, for hash arguments.
pub fn wrap(text: &str, left: Option<&str>, right: Option<&str>) -> String {
    [left.unwrap_or("("), text, right.unwrap_or(")")].concat()
}

/// A block's body in bold.
pub fn bold(body: &str) -> String {
    format!("<b>{body}</b>")
}
