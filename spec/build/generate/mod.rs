//! Seeded random templates over the `Node` of `tests/cases/samples.rs`.

mod grammars;

use std::collections::BTreeMap;

use grammars::{GRAMMARS, Grammar, OPTIONS, SCALARS, TEXTS};
use serde_json::Value;

use crate::case::{Case, Group, Outcome};

const SEED: u64 = 1;

/// A group of `count` cases for each dialect.
pub(crate) fn groups(count: usize) -> Vec<Group> {
    let group = |grammar| {
        let mut writer = Writer { grammar, state: SEED, may_include: false };
        let cases = (0..count).map(|number| writer.case(number)).collect();
        Group { name: grammar.syntax.to_owned(), cases }
    };
    GRAMMARS.iter().map(group).collect()
}

struct Writer {
    grammar: &'static Grammar,
    state: u64,
    /// Partials include only what the grammar spells out, so that every recursion ends.
    may_include: bool,
}

impl Writer {
    fn case(&mut self, number: usize) -> Case {
        self.may_include = false;
        let partials = self.grammar.partials.iter();
        let partials = partials.map(|&(name, rule)| (name.into(), self.expand(rule, 1))).collect();
        self.may_include = true;
        let template = self.expand("%B%P%T", 2);
        // A layout cannot be included by itself, so a dynamic partial may not name every file.
        let has_dynamic_partial = template.contains("{{>*") || template.contains("{{> (");
        let options = [
            self.pick(OPTIONS),
            if has_dynamic_partial { r#"partials = ["row", "tree"]"# } else { "" },
        ];
        let options: Vec<_> = options.into_iter().filter(|option| !option.is_empty()).collect();
        Case {
            name: number.to_string(),
            syntax: self.grammar.syntax.to_owned(),
            template,
            partials,
            data: Value::Null,
            options: Some(options.join(", ")),
            dynamic_only: false,
            helpers: BTreeMap::new(),
            ast: None,
            outcome: Outcome::Agrees,
        }
    }

    /// Fills in each symbol of `rule`, with at most `depth` more levels of blocks.
    fn expand(&mut self, rule: &str, depth: usize) -> String {
        let mut parts = rule.split('%');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (symbol, rest) = part.split_at(1);
            let rules = match symbol {
                "B" => &["%N", "%T%N", "%N%T%N", "%L%T%N%T"],
                "N" => &["%L", "%S", "%S", "%S", "%P"][..],
                "S" if depth > 0 => self.grammar.sections,
                "P" if depth > 0 && self.may_include => self.grammar.includes,
                "L" | "S" | "P" => self.grammar.leaves,
                "I" => self.grammar.in_loops,
                "T" => TEXTS,
                "V" => SCALARS,
                _ => panic!("no symbol `%{symbol}`"),
            };
            let rule = self.pick(rules);
            text += &self.expand(rule, depth.saturating_sub(matches!(symbol, "S" | "P").into()));
            text += rest;
        }
        text
    }

    /// A crate's generator could change with its version, and the cases with it.
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        choices[(self.state >> 33) as usize % choices.len()]
    }
}
