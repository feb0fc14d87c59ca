//! Calls helpers, both the user's and the built-in ones.

use alloc::format;

use pomade_syntax::plan::{Builtin, Expr, Section, Site, Value};

use super::evaluate::AT;
use super::machine::Machine;
use super::place::{Datum, Place};
use crate::Error;
use crate::dynamic::{self, Held, Reflect, Shape};
use crate::error::Flow;
use crate::helper::builtin;
use crate::output::Output;

impl Machine<'_> {
    pub(super) fn apply<'a>(&self, builtin: Builtin, values: &[&'a dyn Reflect]) -> Flow<Held<'a>> {
        // An edit must not change the JSON that the compiled template wrote.
        if builtin == Builtin::Json
            && self.advice.is_some()
            && !is_plain_data(values[0], builtin::DEEPEST)
        {
            return Err(Error::new(format!(
                "{AT} may have a `Serialize` of its own, which an edit cannot reach"
            )));
        }
        apply(builtin, values)
    }

    /// Lends `done` and the values of `arguments` to `then`.
    pub(super) fn gather(
        &self,
        arguments: &[Expr],
        done: &[&dyn Reflect],
        place: Place<'_>,
        then: &mut dyn FnMut(&[&dyn Reflect]) -> Flow,
    ) -> Flow {
        let [next, rest @ ..] = arguments else { return then(done) };
        self.evaluate(next, place, &mut |datum| {
            self.gather(rest, &[done, &[datum.value()]].concat(), place, then)
        })
    }

    pub(super) fn call_helper(
        &self,
        index: usize,
        values: &[&dyn Reflect],
        site: Site,
        then: &mut dyn FnMut(&dyn Reflect) -> Flow,
    ) -> Flow {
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
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Option<Flow> {
        let called = match &section.value.value {
            Value::Search(name, Some(fallback)) if matches!(fallback.value, Value::Helper(..)) => {
                place.scope.find(name).is_none().then_some(&fallback.value)?
            }
            value => value,
        };
        let Value::Helper(index, arguments) = called else { return None };
        let site = section.value.site;
        let mut wrap = |values: &[&dyn Reflect]| {
            if !section.in_text {
                return Err(self.locate(
                    Error::new("a block helper writes markup, which cannot go here"),
                    site,
                ));
            }
            let body =
                self.capture(out, |out| self.repeat(section, Datum::of(&true, false), place, out))?;
            let values = [values, &[&body]].concat();
            self.call_helper(*index, &values, site, &mut |markup| match markup.shape() {
                Shape::Text(text) | Shape::Trusted(text) => out.text(text),
                Shape::Null => Ok(()),
                _ => Err(self.wrong_arity(*index, arguments.len(), site)),
            })
        };
        (self.template.loader.helpers[*index].arity == arguments.len() + 1)
            .then(|| self.gather(arguments, &[], place, &mut wrap))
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

/// Whether `value` is made only of JSON and of the standard library's scalars and containers.
fn is_plain_data(value: &dyn Reflect, depth: usize) -> bool {
    match value.shape() {
        shape @ (Shape::List(_) | Shape::Map) => {
            let is_plain = |(_, item): (_, Held)| depth > 0 && is_plain_data(&item, depth - 1);
            dynamic::each(value, shape, AT).is_ok_and(|mut items| items.all(is_plain))
        }
        Shape::Shown(_)
        | Shape::Record(_)
        | Shape::Enum(..)
        | Shape::Template(_)
        | Shape::Variant => false,
        _ => true,
    }
}

fn apply<'a>(builtin: Builtin, values: &[&'a dyn Reflect]) -> Flow<Held<'a>> {
    let test = match builtin {
        Builtin::Len => return builtin::len(values, AT).map(Held::count),
        Builtin::Lookup => return builtin::lookup(values, AT),
        Builtin::Eq => builtin::eq,
        Builtin::Ne => builtin::ne,
        Builtin::Gt => builtin::gt,
        Builtin::Gte => builtin::gte,
        Builtin::Lt => builtin::lt,
        Builtin::Lte => builtin::lte,
        Builtin::And => builtin::and,
        Builtin::Or => builtin::or,
        Builtin::Not => builtin::not,
        #[cfg(feature = "serde_json")]
        Builtin::Json => return crate::helper::json_by_shape(values[0], AT).map(Held::owned),
        #[cfg(not(feature = "serde_json"))]
        Builtin::Json => {
            return Err(Error::new("the helper `json` needs Pomade's feature `serde_json`"));
        }
    };
    test(values, AT).map(|holds| Held::Plain(Shape::Bool(holds)))
}
