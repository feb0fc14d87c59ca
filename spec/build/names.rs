//! Rust identifiers for names that may be any text.

use std::collections::BTreeSet;

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// The identifier that spells `name` exactly, if there is one in snake case.
pub(crate) fn identifier(name: &str) -> Option<String> {
    let is_plain = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| matches!(c, 'a'..='z' | '0'..='9' | '_'))
        && !name.contains("__")
        && !matches!(name, "crate" | "self" | "super");
    let prefix = if KEYWORDS.split(' ').any(|keyword| keyword == name) { "r#" } else { "" };
    is_plain.then(|| format!("{prefix}{name}"))
}

/// The names taken in one module.
#[derive(Default)]
pub(crate) struct Namespace(BTreeSet<String>);

impl Namespace {
    /// An unused identifier that resembles `title`.
    pub(crate) fn claim(&mut self, title: &str) -> String {
        let title = title.to_ascii_lowercase();
        let words = title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|w| !w.is_empty());
        let joined = words.collect::<Vec<_>>().join("_");
        let base = identifier(&joined).unwrap_or_else(|| format!("case_{joined}"));
        let (mut name, mut number) = (base.clone(), 1);
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{base}_{number}");
        }
        name
    }
}
