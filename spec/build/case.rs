//! A case, whatever format it was written in.

use std::collections::BTreeMap;

use serde_json::Value;

/// Cases that are counted together.
pub(crate) struct Group {
    pub(crate) name: String,
    pub(crate) cases: Vec<Case>,
}

pub(crate) struct Case {
    pub(crate) name: String,
    /// The dialect, as `#[template(syntax = ...)]` spells it.
    pub(crate) syntax: String,
    pub(crate) template: String,
    pub(crate) partials: BTreeMap<String, String>,
    pub(crate) data: Value,
    /// More arguments for `#[template(...)]`.
    pub(crate) options: Option<String>,
    /// Whether the data only means what it should as a map.
    pub(crate) dynamic_only: bool,
    pub(crate) outcome: Outcome,
}

pub(crate) enum Outcome {
    Renders(String),
    Refused,
    /// The case cannot be run, for this reason.
    Skipped(&'static str),
}
