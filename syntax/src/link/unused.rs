//! Warns of what a template writes down and then never uses.

use std::collections::HashSet;
use std::mem::take;

use super::linker::Linker;
use crate::ast::Name;
use crate::diagnostic::Diagnostic;
use crate::plan::{self, Site, Slot, Value};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Uses<'a> {
    /// The `@params` that start a component.
    pub(super) params: HashSet<Span>,
    /// The names that partials' tags have asked for.
    pub(super) partials: HashSet<&'a str>,
    /// Those of them that named an inline partial.
    pub(super) included_inlines: HashSet<&'a str>,
    inlines: Vec<(&'a str, Site)>,
    arguments: Vec<(&'a str, Slot, Site)>,
}

impl<'a> Uses<'a> {
    pub(super) fn note_inline(&mut self, name: &'a Name, site: Site) {
        self.inlines.push((&name.text, site));
    }

    pub(super) fn note_argument(&mut self, name: &'a Name, slot: Slot, site: Site) {
        self.arguments.push((&name.text, slot, site));
    }
}

impl Linker<'_> {
    pub(super) fn warn_of_unused(&mut self) {
        for (name, site) in take(&mut self.uses.inlines) {
            if !self.uses.included_inlines.contains(name) {
                let others = self.uses.partials.difference(&self.uses.included_inlines).copied();
                let warning = Diagnostic::new(format!("inline partial `{name}` is never used"))
                    .label(site.span, "no tag includes this")
                    .suggest(name, others);
                self.warn(site, || Some(warning));
            }
        }
        // What a recursive call passes on is read too.
        self.scopes.fill_arguments();
        let (read, unread): (Vec<_>, Vec<_>) = take(&mut self.uses.arguments)
            .into_iter()
            .partition(|(_, slot, _)| self.scopes.read.contains(slot));
        // A tag may be expanded to several partials, and one reader is enough.
        let read: HashSet<_> = read.iter().map(|(.., site)| site.span).collect();
        let names = if unread.is_empty() { Vec::new() } else { names_in(&self.plan.body) };
        for (name, _, site) in unread.into_iter().filter(|(.., site)| !read.contains(&site.span)) {
            self.warn(site, || {
                let warning = Diagnostic::new(format!("the partial never reads `{name}`"))
                    .label(site.span, "unused argument");
                Some(
                    warning
                        .suggest(name, names.iter().map(String::as_str).filter(|&it| it != name)),
                )
            });
        }
    }
}

/// The names that are read from the data, for which an argument may have been meant.
fn names_in(body: &[plan::Node]) -> Vec<String> {
    let mut names = HashSet::new();
    plan::walk_expressions(body, &mut |expr| match &expr.value {
        Value::Search(name, _) => _ = names.insert(name),
        Value::Members(_, members) => names.extend(members.first().map(|name| &name.text)),
        _ => {}
    });
    names.into_iter().cloned().collect()
}
