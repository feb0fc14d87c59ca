//! Writes the value of a tag.

use pomade_syntax::plan::{self, Entities, Escape, Expr};
use pomade_syntax::with_escaper;

use super::Loader;
use super::environment::Environment;
use super::evaluate::AT;
use super::machine::Machine;
use crate::error::{Error, Result};
use crate::escape::{self, Table};
use crate::output::Output;
use crate::output::escaper::{self, Custom, Escaper, Mark, Progress};
use crate::values::{Shape, Tag, Usage, Value, rules};

impl Machine<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write(
        &self,
        value: &Expr,
        escape: &Escape,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        self.count(&value.site)?;
        let written = Self::at_hand(
            value,
            env,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |found| self.write_found(found.erased(), value, escape, env, out),
        );
        match written {
            Some(written) => written,
            None => self.evaluate_and_write(value, escape, env, out),
        }
    }

    #[inline(never)]
    fn evaluate_and_write(
        &self,
        value: &Expr,
        escape: &Escape,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let Loader { missing_is_error, ref options, .. } = self.template.loader;
        self.find_counted(value, env, !options.lenient, &mut |datum| {
            rules::require(!(datum.is_lacking && missing_is_error), AT)
                .map_err(|error| self.locate(error, value.site))?;
            self.write_found(datum.value(), value, escape, env, out)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_found(
        &self,
        value: &dyn Value,
        tag: &Expr,
        escape: &Escape,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        match self.escape(value, escape, out) {
            Ok(()) => Ok(()),
            Err(error) => self.after_failure(error, (value, tag, escape), env, out),
        }
    }

    /// A lambda writes nothing and fails, so asking afterwards costs other values nothing.
    #[cold]
    #[inline(never)]
    fn after_failure(
        &self,
        error: Error,
        (value, tag, escape): (&dyn Value, &Expr, &Escape),
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let written = match value.shape() {
            Shape::Lambda(lambda) if self.template.plan.has_lambdas => {
                let usage = Usage { section: None, chain: env.chain, at: AT };
                let text = self.capture(out, |out| self.expand(lambda, &usage, out));
                text.and_then(|text| self.escape(&text, escape, out))
            }
            _ => Err(error),
        };
        written.map_err(|error| self.locate(error, tag.site))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn escape(&self, value: &dyn Value, escape: &Escape, out: &mut Output<'_>) -> Result {
        // Most tags are a string or a count in HTML, which is worth a short cut.
        if let Escape::Html(entities) | Escape::Attribute(entities) = escape {
            match value.printed() {
                Shape::Text(text) => {
                    return out.run_with(|run| run.escaped(text, table(*entities)));
                }
                Shape::Unsigned(number) => return out.run_with(|run| run.unsigned(number)),
                _ => {}
            }
        }
        self.print(value, escape, out)
    }

    #[inline(never)]
    fn print(&self, value: &dyn Value, escape: &Escape, out: &mut Output<'_>) -> Result {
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

#[inline]
fn table(entities: Entities) -> &'static Table {
    match entities {
        Entities::Basic => escape::HTML,
        Entities::Extended => escape::HTML_EXTENDED,
        Entities::Decimal => escape::HTML_DECIMAL,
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
