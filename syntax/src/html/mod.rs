//! Follows the HTML tokenizer through a plan, to pick each tag's escaper and to collapse whitespace.
//!
//! Which way a section goes is unknown, so `walk` carries every `State` that is possible, and notes
//! what each of them needs. `apply` then settles those findings and rewrites the plan.

mod apply;
mod attribute;
mod code;
mod collapse;
mod control_flow;
mod element;
mod entity;
mod finding;
mod hazard;
mod lookahead;
mod raw_text;
mod script;
mod state;
mod style;
mod url;
mod value;
mod walk;

use crate::diagnostic::Diagnostic;
use crate::kind::Kind;
use crate::options::{Escaping, Host};
use crate::plan::{Entities, Plan, Site};
use crate::source::Sources;
use apply::Rewriter;
use element::Language;
use state::State;
use walk::Walk;

/// What decides how a template is walked and rewritten.
#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    pub(crate) kind: Kind,
    pub(crate) escaping: Escaping,
    pub(crate) entities: Entities,
    pub(crate) host: &'a Host,
}

impl Settings<'_> {
    /// Whether unclear markup is a mistake. Otherwise the walk makes the best of it.
    fn is_strict(self) -> bool {
        self.escaping == Escaping::Contextual
    }

    fn picks_escapers(self) -> bool {
        matches!(self.escaping, Escaping::Contextual | Escaping::Xml)
    }

    fn start(self) -> State {
        match self.kind {
            _ if self.escaping == Escaping::Xml => State::text(Language::Xml),
            Kind::Xml | Kind::Document => State::text(Language::Document),
            Kind::Script if !self.host.is_lambda => State::file("script"),
            Kind::Style if !self.host.is_lambda => State::file("style"),
            _ => State::text(Language::Html),
        }
    }
}

/// Gives each tag of `plan` the escaper that its place needs, and collapses its whitespace, as far
/// as the `settings` ask for either.
pub(crate) fn refine(
    plan: &mut Plan,
    settings: Settings,
    sources: &Sources,
) -> Result<(), Vec<Diagnostic>> {
    if !settings.picks_escapers() && !settings.host.collapses {
        return Ok(());
    }
    let trace = |plan: &Plan, all: Vec<(Diagnostic, Site)>| -> Vec<_> {
        all.into_iter().map(|(it, site)| plan.trace(it, site, sources)).collect()
    };
    let findings = Walk::run(plan, settings).map_err(|mistakes| trace(plan, mistakes))?;
    let warnings = Rewriter::run(plan, findings, settings);
    plan.warnings.extend(trace(plan, warnings));
    Ok(())
}

/// Each tag whose place needs more than plain HTML escaping, with that place.
pub(crate) fn unprotected(plan: &Plan, settings: Settings) -> Vec<(Site, &'static str)> {
    Walk::run(plan, settings).map(|findings| findings.unprotected(plan)).unwrap_or_default()
}
