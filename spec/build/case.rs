//! A case, whatever format it was written in.

use std::collections::BTreeMap;

use pomade_syntax::options::Helper;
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
    /// Whether it runs only over JSON, because it needs a map or a key that is absent.
    pub(crate) dynamic_only: bool,
    /// Each helper's function in `tests/cases/helpers.rs`, with any hash arguments after it.
    pub(crate) helpers: BTreeMap<String, String>,
    /// The Handlebars tree that the template parses to.
    pub(crate) ast: Option<Value>,
    pub(crate) outcome: Outcome,
}

impl Case {
    /// The helpers, as the linker takes them.
    pub(crate) fn signatures(&self) -> Vec<Helper> {
        let signature = |(name, function): (&String, &String)| {
            let words = function.split(['(', ',', ' ', ')']).filter(|word| !word.is_empty());
            Helper { name: name.clone(), keywords: words.skip(1).map(str::to_owned).collect() }
        };
        self.helpers.iter().map(signature).collect()
    }
}

pub(crate) enum Outcome {
    Renders(String),
    /// The template is refused, on this line if one is given.
    Refused(Option<u64>),
    /// Compiled code and the interpreter render the same, whatever that is.
    Agrees,
}
