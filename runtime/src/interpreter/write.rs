//! Writes the value of a tag.

use pomade_syntax::plan::{self, Escape, Expr};
use pomade_syntax::with_escaper;

use super::environment::Environment;
use super::evaluate::AT;
use super::machine::Machine;
use crate::error::Result;
use crate::output::Output;
use crate::output::escaper::{self, Custom, Escaper, Mark, Progress};
use crate::values::{Shape, Tag, Usage, Value, rules};

impl Machine<'_> {
    #[inline]
    pub(super) fn write(
        &self,
        value: &Expr,
        escape: &Escape,
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let Some(found) = &Self::at_hand(value, env) else {
            return self.evaluate_and_write(value, escape, env, out);
        };
        self.count(value.site)?;
        self.write_found(found.erased(), value, escape, env, out)
    }

    #[inline(never)]
    fn evaluate_and_write(
        &self,
        value: &Expr,
        escape: &Escape,
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let missing_is_error = self.template.loader.missing_is_error;
        self.evaluate(value, env, &mut |datum| {
            rules::require(!(datum.is_lacking && missing_is_error), AT)
                .map_err(|error| self.locate(error, value.site))?;
            self.write_found(datum.value(), value, escape, env, out)
        })
    }

    #[inline]
    fn write_found(
        &self,
        value: &dyn Value,
        tag: &Expr,
        escape: &Escape,
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        // A lambda writes nothing and fails, so asking afterwards costs other values nothing.
        self.escape(value, escape, out).or_else(|error| {
            self.write_lambda(value, escape, env, out)
                .unwrap_or(Err(error))
                .map_err(|error| self.locate(error, tag.site))
        })
    }

    #[cold]
    fn write_lambda(
        &self,
        value: &dyn Value,
        escape: &Escape,
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Option<Result> {
        let Shape::Lambda(lambda) = value.shape() else { return None };
        let usage = Usage { section: None, chain: env.chain, at: AT };
        self.template.plan.has_lambdas.then(|| {
            let text = self.capture(out, |out| self.expand(lambda, &usage, out))?;
            self.escape(&text, escape, out)
        })
    }

    #[inline(never)]
    fn escape(&self, value: &dyn Value, escape: &Escape, out: &mut Output<'_>) -> Result {
        self.with_escaper(
            escape,
            Printing { value, javascript: self.template.plan.javascript, out },
        )
    }

    /// Does `task` with the runtime's escaper for `escape`.
    #[inline]
    pub(super) fn with_escaper(&self, escape: &Escape, task: impl Task) -> Result {
        macro_rules! run_with {
            ($($escaper:ident)::+ $([$table:ident])?; $($field:ident),*) => {
                task.run(escaper::$($escaper)::+($(escaper::$table,)? $($field),*))
            };
        }
        // Only a loader that has a function links a template for one.
        let custom =
            || self.template.loader.escaper.unwrap_or(Custom::of(|_, _| Err(core::fmt::Error)));
        with_escaper!(*escape, self.template.plan, task.run(custom()), run_with)
    }
}

/// Something to do with an escaper of any type.
pub(super) trait Task {
    fn run(self, escaper: impl Escaper) -> Result;
}

struct Printing<'p, 'o> {
    value: &'p dyn Value,
    javascript: bool,
    out: &'p mut Output<'o>,
}

impl Task for Printing<'_, '_> {
    #[inline(never)]
    fn run(self, escaper: impl Escaper) -> Result {
        let tag = Tag { escaper, javascript: self.javascript, at: AT };
        self.out.run_with(|run| tag.value(self.value, run))
    }
}

/// The runtime's form of a plan's mark.
pub(super) fn mark(mark: plan::Mark) -> Mark {
    let progress = |progress| match progress {
        plan::Progress::Start => Progress::Start,
        plan::Progress::Letters => Progress::Letters,
        plan::Progress::Path => Progress::Path,
        plan::Progress::Query => Progress::Query,
        plan::Progress::Plain => Progress::Plain,
    };
    match mark {
        plan::Mark::Start(reached) => Mark::Start(progress(reached)),
        plan::Mark::Reach(reached) => Mark::Reach(progress(reached)),
        plan::Mark::Colon => Mark::Colon,
        plan::Mark::EndOfCsv => Mark::EndOfCsv,
    }
}
