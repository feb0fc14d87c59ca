//! Writes the value of a tag.

use pomade_syntax::plan::{Escape, Expr};
use pomade_syntax::with_escaper;

use super::environment::Environment;
use super::evaluate::AT;
use super::machine::Machine;
use crate::error::Result;
use crate::output::Output;
use crate::output::escaper::{self, Escaper};
use crate::values::{Shape, Tag, Usage, Value, rules};

impl Machine<'_> {
    pub(super) fn write(
        &self,
        value: &Expr,
        escape: Escape,
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let missing_is_error = self.template.loader.missing_is_error;
        self.evaluate(value, env, &mut |datum| {
            rules::require(!(datum.is_lacking && missing_is_error), AT)
                .and_then(|()| self.write_found(datum.value(), escape, env, out))
                .map_err(|error| self.locate(error, value.site))
        })
    }

    fn write_found(
        &self,
        value: &dyn Value,
        escape: Escape,
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        match value.shape() {
            Shape::Lambda(lambda) if self.template.plan.has_lambdas => {
                let usage = Usage { section: None, chain: env.chain, at: AT };
                let text = self.capture(out, |out| self.expand(lambda, &usage, out))?;
                self.escape(&text, escape, out)
            }
            _ => self.escape(value, escape, out),
        }
    }

    fn escape(&self, value: &dyn Value, escape: Escape, out: &mut Output<'_>) -> Result {
        macro_rules! write_with {
            ($escaper:ident $($entities:ident)?; $($field:ident),*) => {
                self.write_with(escaper::$escaper($(escaper::$entities,)? $($field),*), value, out)
            };
        }
        // Only a loader that has a function links a template for one.
        let function = self.template.loader.escaper.unwrap_or(|_, _| Err(core::fmt::Error));
        with_escaper!(escape, function, write_with)
    }

    #[inline(never)]
    fn write_with(&self, escaper: impl Escaper, value: &dyn Value, out: &mut Output<'_>) -> Result {
        let tag = Tag { escaper, javascript: self.template.plan.javascript, at: AT };
        out.run_with(|run| tag.value(value, run))
    }
}
