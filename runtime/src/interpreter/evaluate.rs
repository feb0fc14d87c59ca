//! Finds the values of a plan's expressions.
//!
//! A value may borrow from one that was made on the way to it, so each is lent to a continuation
//! instead of being returned.

use alloc::format;
use alloc::vec::Vec;

use pomade_syntax::diagnostic::nearest;
use pomade_syntax::plan::{Builtin, Expr, Literal, Name, Section, Site, Slot, Value};

use super::machine::{Machine, Place};
use crate::Error;
use crate::dynamic::{self, Held, Reflect, Shape};
use crate::error::Flow;
use crate::helper::builtin;
use crate::output::Output;

/// How errors name a tag. The excerpt that is added to them says which.
pub(super) const AT: &str = "this tag's value";

type Then<'t> = &'t mut dyn FnMut(Datum<'_>) -> Flow;

/// A value, or the lack of a name.
#[derive(Clone, Copy)]
pub(super) struct Datum<'a> {
    value: Option<&'a dyn Reflect>,
    /// Whether it came out of a map or JSON, so that a name it lacks is no mistake.
    pub(super) is_loose: bool,
}

impl<'a> Datum<'a> {
    const MISSING: Self = Self { value: None, is_loose: false };
    const NULL: Self = Self { value: Some(&()), is_loose: true };

    pub(super) fn of(value: &'a dyn Reflect, is_loose: bool) -> Self {
        Self { value: Some(value), is_loose: is_loose || is_open(value) }
    }

    pub(super) fn value(self) -> &'a dyn Reflect {
        self.value.unwrap_or(&())
    }

    pub(super) fn or_null(self) -> Self {
        if self.value.is_some() { self } else { Self::NULL }
    }
}

/// Whether it is too late to know which names `value` could have had.
fn is_open(value: &dyn Reflect) -> bool {
    value.is_open() || matches!(value.shape(), Shape::Null)
}

impl<'a> Place<'a> {
    pub(super) fn slot(self, slot: Slot) -> Datum<'a> {
        self.slots
            .iter()
            .find(|(filled, _)| *filled == slot)
            .map_or(Datum::MISSING, |(_, datum)| *datum)
    }
}

impl Machine<'_> {
    /// Lends the value of `expr` to `then`.
    pub(super) fn evaluate(&self, expr: &Expr, place: Place<'_>, then: Then<'_>) -> Flow {
        self.find(expr, place, !self.template.loader.options.lenient, then)
    }

    /// The answer to a question about the value of `expr`.
    pub(super) fn ask<T: Default>(
        &self,
        expr: &Expr,
        place: Place<'_>,
        mut question: impl FnMut(&dyn Reflect) -> Flow<T>,
    ) -> Flow<T> {
        let mut answer = T::default();
        self.evaluate(expr, place, &mut |datum| {
            answer = question(datum.value()).map_err(|error| self.locate(error, expr.site))?;
            Ok(())
        })?;
        Ok(answer)
    }

    /// As `evaluate`. Unless `strict`, a missing name is lent as such.
    pub(super) fn find(&self, expr: &Expr, place: Place<'_>, strict: bool, then: Then<'_>) -> Flow {
        self.step(expr.site)?;
        match &expr.value {
            Value::Slot(slot) => match place.slot(*slot) {
                Datum { value: None, .. } if strict => Err(self.out_of_reach(expr.site)),
                datum => then(datum),
            },
            Value::Search(name, fallback) => match place.scope.find(name) {
                Some(found) => then(Datum::of(&found, false)),
                None => self.not_found(name, fallback.as_deref(), expr.site, place, strict, then),
            },
            Value::Members(base, names) => self.find(base, place, strict, &mut |base| {
                self.members(base, names, expr.site, strict, then)
            }),
            Value::Literal(literal) => then(Datum::of(&Held::Plain(constant(literal)), false)),
            Value::Helper(index, arguments) => self.gather(arguments, &[], place, &mut |values| {
                self.call_helper(*index, values, expr.site, &mut |result| {
                    then(Datum::of(result, false))
                })
            }),
            Value::Builtin(builtin, arguments) => {
                self.gather(arguments, &[], place, &mut |values| {
                    let result =
                        apply(*builtin, values).map_err(|error| self.locate(error, expr.site))?;
                    then(Datum::of(&result, true))
                })
            }
        }
    }

    fn not_found(
        &self,
        name: &str,
        fallback: Option<&Expr>,
        site: Site,
        place: Place<'_>,
        strict: bool,
        then: Then<'_>,
    ) -> Flow {
        let mut otherwise = |datum: Datum<'_>| match datum.value {
            Some(_) => then(datum),
            // The lists around a lambda are not known to what it returns.
            None if self.in_lambda && name.starts_with('@') => Err(self.out_of_reach(site)),
            None if place.scope.values().any(is_open) => then(Datum::NULL),
            None if strict => Err(self.unknown(name, place.scope.values(), site)),
            None => then(datum),
        };
        let fits = |fallback: &&Expr| match fallback.value {
            Value::Helper(index, _) => self.template.loader.helpers[index].arity == 0,
            _ => true,
        };
        match fallback.filter(fits) {
            Some(fallback) => self.find(fallback, place, false, &mut otherwise),
            None => otherwise(Datum::MISSING),
        }
    }

    fn members(
        &self,
        mut base: Datum<'_>,
        mut names: &[Name],
        site: Site,
        strict: bool,
        then: Then<'_>,
    ) -> Flow {
        while let [name, rest @ ..] = names {
            self.step(site)?;
            base = match dynamic::member(base.value(), &name.text) {
                Some(Held::Borrowed(value)) => Datum::of(value, base.is_loose),
                Some(made) => {
                    return self.members(Datum::of(&made, base.is_loose), rest, site, strict, then);
                }
                None if base.is_loose || is_past_the_end(base.value(), &name.text) => {
                    return then(Datum::NULL);
                }
                None if strict => {
                    return Err(self.unknown(&name.text, [base.value()], site.at(name.span)));
                }
                None => return then(Datum::MISSING),
            };
            names = rest;
        }
        then(base)
    }

    /// Lends `done` and the values of `arguments` to `then`.
    fn gather(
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

    fn call_helper(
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
                out.capture(|out| self.repeat(section, Datum::of(&true, false), place, out))?;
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

    #[cold]
    fn out_of_reach(&self, site: Site) -> Error {
        let name = self.template.sources.text(site.span);
        self.locate(Error::new(format!("`{name}` has no value here")), site)
    }

    #[cold]
    fn unknown<'a>(
        &self,
        name: &str,
        searched: impl IntoIterator<Item = &'a dyn Reflect>,
        site: Site,
    ) -> Error {
        let names: Vec<_> = searched
            .into_iter()
            .filter_map(Reflect::entries)
            .flatten()
            .filter_map(|(name, _)| name)
            .collect();
        let message = match nearest(name, names) {
            Some(near) => format!("no name `{name}` in the data; did you mean `{near}`?"),
            None => format!("no name `{name}` in the data"),
        };
        self.locate(Error::new(message), site)
    }
}

fn is_past_the_end(value: &dyn Reflect, name: &str) -> bool {
    matches!(value.shape(), Shape::List(_)) && name.parse::<usize>().is_ok()
}

fn constant(literal: &Literal) -> Shape<'_> {
    match literal {
        Literal::Null => Shape::Null,
        Literal::Bool(value) => Shape::Bool(*value),
        Literal::Integer(value) => Shape::Signed(*value),
        Literal::Float(value) => Shape::F64(*value),
        Literal::String(value) => Shape::Text(value),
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
