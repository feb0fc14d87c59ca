//! Calls helpers, both the user's and the built-in ones.

use alloc::format;
use core::cmp::Ordering;

use pomade_syntax::plan::{self, Builtin, Expr, Section, Site};

use super::environment::{Datum, Environment};
use super::evaluate::AT;
use super::machine::Machine;
use crate::Error;
use crate::error::Result;
use crate::helpers::builtin;
use crate::helpers::compare::relate;
use crate::output::Output;
use crate::values::comparisons::Relation;
use crate::values::{DynValue, Shape, Value};

impl Machine<'_> {
    /// Lends `done` and the values of `arguments` to `then`.
    pub(super) fn gather(
        &self,
        arguments: &[Expr],
        done: &[&dyn Value],
        env: Environment<'_>,
        then: &mut dyn FnMut(&[&dyn Value]) -> Result,
    ) -> Result {
        let [next, rest @ ..] = arguments else { return then(done) };
        self.evaluate(next, env, &mut |datum| {
            self.gather(rest, &[done, &[datum.value()]].concat(), env, then)
        })
    }

    pub(super) fn call_helper(
        &self,
        index: usize,
        values: &[&dyn Value],
        site: Site,
        then: &mut dyn FnMut(&dyn Value) -> Result,
    ) -> Result {
        let helper = &self.template.loader.helpers[index];
        if helper.arity != values.len() {
            return Err(self.wrong_arity(index, values.len(), site));
        }
        let mut rest = Ok(());
        let called = (helper.call)(values, &mut |result| {
            rest = then(result);
            Ok(())
        });
        called.map_err(|error| self.locate(error, site)).and(rest)
    }

    /// Runs the section, if its value is a helper that takes the body as one more argument.
    pub(super) fn block_helper(
        &self,
        section: &Section,
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Option<Result> {
        let called = match &section.value.value {
            plan::Value::Search(name, Some(fallback))
                if matches!(fallback.value, plan::Value::Helper(..)) =>
            {
                env.chain.find(name).is_none().then_some(&fallback.value)?
            }
            value => value,
        };
        let plan::Value::Helper(index, arguments) = called else { return None };
        let site = section.value.site;
        let mut wrap = |values: &[&dyn Value]| {
            if !section.in_text {
                return Err(self.locate(
                    Error::new("a block helper writes markup, which cannot go here"),
                    site,
                ));
            }
            let body =
                self.capture(out, |out| self.repeat(section, Datum::of(&true, false), env, out))?;
            let values = [values, &[&body]].concat();
            self.call_helper(*index, &values, site, &mut |markup| match markup.shape() {
                Shape::Text(text) | Shape::Trusted(text) => out.text(text),
                Shape::Null => Ok(()),
                _ => Err(self.wrong_arity(*index, arguments.len(), site)),
            })
        };
        (self.template.loader.helpers[*index].arity == arguments.len() + 1)
            .then(|| self.gather(arguments, &[], env, &mut wrap))
    }

    #[cold]
    fn wrong_arity(&self, index: usize, count: usize, site: Site) -> Error {
        let name = &self.template.loader.options.helpers[index].name;
        let plural = if count == 1 { "" } else { "s" };
        self.locate(
            Error::new(format!("the helper `{name}` does not take {count} argument{plural}")),
            site,
        )
    }
}

/// The result of a built-in helper, or `None` if `lookup` finds its name missing.
pub(super) fn apply<'a>(
    builtin: Builtin,
    values: &[&'a dyn Value],
) -> Result<Option<DynValue<'a>>> {
    let is = |relation, test: fn(Ordering) -> bool| {
        relate([values[0], values[1]], relation, || None, AT).map(|answer| answer.is_some_and(test))
    };
    let holds = match builtin {
        Builtin::Len => return builtin::len(values, AT).map(DynValue::count).map(Some),
        Builtin::Lookup => return builtin::lookup(values[0], values[1], AT),
        Builtin::Eq => is(Relation::Equality, Ordering::is_eq)?,
        Builtin::Ne => !is(Relation::Equality, Ordering::is_eq)?,
        Builtin::Gt => is(Relation::Order, Ordering::is_gt)?,
        Builtin::Gte => is(Relation::Order, Ordering::is_ge)?,
        Builtin::Lt => is(Relation::Order, Ordering::is_lt)?,
        Builtin::Lte => is(Relation::Order, Ordering::is_le)?,
        Builtin::And => builtin::and(values, AT)?,
        Builtin::Or => builtin::or(values, AT)?,
        Builtin::Not => builtin::not(values, AT)?,
        #[cfg(feature = "serde_json")]
        Builtin::Json => {
            return crate::helpers::json_by_shape(values[0], AT).map(DynValue::owned).map(Some);
        }
        #[cfg(not(feature = "serde_json"))]
        Builtin::Json => {
            return Err(Error::new("the helper `json` needs Pomade's feature `serde_json`"));
        }
    };
    Ok(Some(DynValue::Plain(Shape::Bool(holds))))
}
