//! Lays tests out as `suite::group::case::mode`, and counts them.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::case::{Case, Group};
use crate::fixture::Fixture;
use crate::modes;
use crate::names::Namespace;

pub(crate) struct Output {
    templates: PathBuf,
    lines: Vec<String>,
    /// By suite, group, and mode or remark.
    counts: BTreeMap<(&'static str, String, &'static str), usize>,
}

impl Output {
    pub(crate) fn new(templates: PathBuf) -> Self {
        Self { templates, lines: Vec::new(), counts: BTreeMap::new() }
    }

    pub(crate) fn suite(&mut self, suite: &'static str, groups: &[Group]) {
        self.lines
            .push("#[allow(deprecated, clippy::pedantic, clippy::approx_constant)]".to_owned());
        self.lines.push(format!("mod {suite} {{"));
        let mut group_names = Namespace::default();
        for group in groups {
            let group_name = group_names.claim(&group.name);
            self.lines.push(format!("mod {group_name} {{"));
            let mut case_names = Namespace::default();
            for case in &group.cases {
                for label in self.case(case, [suite, &group_name, &case_names.claim(&case.name)]) {
                    *self.counts.entry((suite, group_name.clone(), label)).or_default() += 1;
                }
            }
            self.lines.push("}".to_owned());
        }
        self.lines.push("}".to_owned());
    }

    /// Writes the tests of the module at `path`, and returns what to count them under.
    fn case(&mut self, case: &Case, path: [&str; 3]) -> Vec<&'static str> {
        let mut labels = Vec::new();
        self.lines.push(format!("mod {} {{", path[2]));
        let fixture = Fixture::write(case, self.templates.join(path.join("/")));
        for test in modes::tests(&fixture) {
            self.lines.push(format!("#[test]\nfn {}() {{\n{}\n}}", test.mode, test.body));
            labels.push(test.mode);
            labels.extend(test.remarks);
        }
        self.lines.push("}".to_owned());
        if labels.is_empty() {
            labels.push("skipped");
        }
        labels
    }

    pub(crate) fn finish(mut self) -> String {
        self.lines.push("const COUNTS: &[report::Count] = &[".to_owned());
        self.lines.extend(self.counts.iter().map(|((suite, group, label), cases)| {
            format!(
                "report::Count {{ suite: {suite:?}, group: {group:?}, label: {label:?}, \
                 cases: {cases} }},"
            )
        }));
        self.lines.join("\n") + "\n];\n"
    }
}
