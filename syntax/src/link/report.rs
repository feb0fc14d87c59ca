//! Gathers mistakes, and stops an expansion that passes a limit.

use std::collections::HashSet;

use super::environment::Environment;
use super::linker::Linker;
use crate::diagnostic::Diagnostic;
use crate::limits::{self, BYTES_PER_NODE};
use crate::plan::Site;
use crate::source::Span;

#[derive(Default)]
pub(super) struct Report {
    errors: Vec<Diagnostic>,
    blamed: HashSet<Span>,
    warned: HashSet<Span>,
    broken_files: HashSet<String>,
    /// How much more the plan may grow, in bytes of text.
    room: usize,
    stopped: bool,
}

impl Report {
    pub(super) fn allow(&mut self, nodes: usize) {
        self.room = nodes * BYTES_PER_NODE;
    }

    pub(super) fn has_stopped(&self) -> bool {
        self.stopped
    }

    pub(super) fn check(&self) -> Result<(), Vec<Diagnostic>> {
        if self.errors.is_empty() { Ok(()) } else { Err(self.errors.clone()) }
    }
}

impl<'a> Linker<'a> {
    /// Reports a mistake at `span` once, however often its file is expanded.
    pub(super) fn error(
        &mut self,
        span: Span,
        env: &Environment,
        error: impl FnOnce() -> Diagnostic,
    ) {
        if !self.report.stopped && self.report.blamed.insert(span) {
            self.add(error(), span, env.include);
        }
    }

    /// Warns of what `warning` finds at `site`. It is asked once, and only in a strict template.
    pub(super) fn warn(&mut self, site: Site, warning: impl FnOnce() -> Option<Diagnostic>) {
        let is_wanted = !self.options.lenient && self.plan.warnings.len() < limits::ERRORS;
        if is_wanted && self.report.warned.insert(site.span) {
            let warning = warning().map(|it| self.plan.trace(it, site, &self.files.sources));
            self.plan.warnings.extend(warning);
        }
    }

    /// Reports the mistakes in the file `name`, which `tag` includes.
    pub(super) fn broken_file(
        &mut self,
        name: &str,
        errors: &[Diagnostic],
        tag: Span,
        env: &Environment,
    ) {
        if self.report.broken_files.insert(name.to_owned()) {
            self.plan.includes.push(env.site(tag));
            for error in errors {
                self.add(error.clone(), tag, Some(self.plan.includes.len() - 1));
            }
        }
    }

    /// Reports a limit, and ends the expansion.
    pub(super) fn stop(&mut self, error: Diagnostic, span: Span, env: &Environment) {
        self.add(error, span, env.include);
        self.report.stopped = true;
    }

    /// Counts `nodes` against the size limit.
    pub(super) fn spend(&mut self, nodes: usize, span: Span, env: &Environment) {
        self.spend_bytes(nodes.saturating_mul(BYTES_PER_NODE), span, env);
    }

    pub(super) fn spend_bytes(&mut self, bytes: usize, span: Span, env: &Environment) {
        match self.report.room.checked_sub(bytes) {
            Some(room) => self.report.room = room,
            None => self.too_large(span, env),
        }
    }

    /// Counts a copy of `text` against the size limit. A short one is counted with its node.
    pub(super) fn spend_on(&mut self, text: &str, span: Span, env: &Environment) {
        self.spend(text.len() / BYTES_PER_NODE, span, env);
    }

    pub(super) fn too_large(&mut self, span: Span, env: &Environment) {
        let error = limits::too_large(span).note("a partial counts each time that it is included");
        self.stop(error, span, env);
    }

    /// The environment inside a section, a block or a name.
    pub(super) fn nest(&mut self, span: Span, env: &Environment<'a>) -> Environment<'a> {
        self.spend(1, span, env);
        if env.nesting >= limits::NESTING {
            let error = limits::too_deep("sections", span)
                .note("blocks and defined names count too, as does all that is around a partial");
            self.stop(error, span, env);
        }
        Environment { nesting: env.nesting + 1, ..env.clone() }
    }

    fn add(&mut self, error: Diagnostic, span: Span, include: Option<usize>) {
        if !self.report.stopped {
            let site = Site { span, include };
            self.report.errors.push(self.plan.trace(error, site, &self.files.sources));
            self.report.stopped = self.report.errors.len() >= limits::ERRORS;
        }
    }
}
