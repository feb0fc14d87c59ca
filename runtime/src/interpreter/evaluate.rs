//! Finds the values of a plan's expressions.
//!
//! A value may borrow from one that was made on the way to it, so each is lent to a continuation
//! instead of being returned.

use alloc::format;
use alloc::vec::Vec;

use pomade_syntax::advice;
use pomade_syntax::diagnostic::nearest;
use pomade_syntax::plan::{self, Builtin, Expr, Literal, Name, Site};

use super::environment::{Datum, Environment, is_open};
use super::machine::Machine;
use crate::error::Result;
use crate::values::{Chain, DynValue, Shape, Value, rules};
use crate::{Error, ErrorKind};

/// How errors name a tag. The excerpt that is added to them says which.
pub(super) const AT: &str = "this tag's value";

pub(super) type Then<'t> = &'t mut dyn FnMut(Datum<'_>) -> Result;

impl Machine<'_> {
    /// Lends the value of `expr` to `then`.
    pub(super) fn evaluate(&self, expr: &Expr, env: &Environment<'_>, then: Then<'_>) -> Result {
        self.find(expr, env, !self.template.loader.options.lenient, then)
    }

    /// Lends the value of `expr` if it is a name that is simply there, as most are.
    ///
    /// The value is used where it was made, since a copy would wait for the stores that made it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn at_hand<R>(
        expr: &Expr,
        env: &Environment<'_>,
        then: impl FnOnce(&DynValue<'_>) -> R,
    ) -> Option<R> {
        let (mut owner, mut outer, name) = match &expr.value {
            plan::Value::Search(name, _) => (env.chain.0, env.chain.1, name),
            plan::Value::Members(base, names)
                if let (plan::Value::Slot(slot), [name]) = (&base.value, &names[..]) =>
            {
                (env.slot(*slot).value?, None, &name.text)
            }
            _ => return None,
        };
        loop {
            if let Some(found) = &owner.field(name) {
                return Some(then(found));
            }
            Chain(owner, outer) = *outer?;
        }
    }

    /// The answer to a question about the value of `expr`.
    pub(super) fn ask<T: Default>(
        &self,
        expr: &Expr,
        env: &Environment<'_>,
        mut question: impl FnMut(&dyn Value) -> Result<T>,
    ) -> Result<T> {
        if let Some(answer) = Self::at_hand(expr, env, |found| question(found.erased())) {
            self.count(&expr.site)?;
            return answer.map_err(|error| self.locate(error, expr.site));
        }
        let mut answer = T::default();
        self.evaluate(expr, env, &mut |datum| {
            answer = question(datum.value()).map_err(|error| self.locate(error, expr.site))?;
            Ok(())
        })?;
        Ok(answer)
    }

    /// As `evaluate`. Unless `strict`, a missing name is lent as such.
    pub(super) fn find(
        &self,
        expr: &Expr,
        env: &Environment<'_>,
        strict: bool,
        then: Then<'_>,
    ) -> Result {
        self.step(&expr.site)?;
        self.find_counted(expr, env, strict, then)
    }

    /// The same, where the step has been counted.
    #[inline]
    pub(super) fn find_counted(
        &self,
        expr: &Expr,
        env: &Environment<'_>,
        strict: bool,
        then: Then<'_>,
    ) -> Result {
        match &expr.value {
            plan::Value::Slot(slot) => match env.slot(*slot) {
                Datum { value: None, .. } if strict => Err(self.out_of_reach(expr.site)),
                datum => then(datum),
            },
            plan::Value::Search(name, fallback) => match env.chain.find(name) {
                Some(found) => then(Datum::of(&found, false)),
                None => self.not_found(name, fallback.as_deref(), expr.site, env, strict, then),
            },
            _ => self.compute(expr, env, strict, then),
        }
    }

    /// The rarer values, kept apart so that each level of a recursion has a small stack frame.
    fn compute(&self, expr: &Expr, env: &Environment<'_>, strict: bool, then: Then<'_>) -> Result {
        match &expr.value {
            plan::Value::Slot(_) | plan::Value::Search(..) => self.find(expr, env, strict, then),
            plan::Value::Members(base, names) => self.find(base, env, strict, &mut |base| {
                self.members(base, names, expr.site, strict, then)
            }),
            plan::Value::Literal(literal) => {
                then(Datum::of(&DynValue::Plain(constant(literal)), false))
            }
            plan::Value::Helper(index, arguments) => {
                self.gather(arguments, &[], env, &mut |values| {
                    self.call_helper(*index, arguments, values, expr.site, &mut |result| {
                        self.paying_for(result, values, expr.site, || {
                            then(Datum::of(result, false))
                        })
                    })
                })
            }
            plan::Value::Builtin(builtin, arguments) => {
                self.gather(arguments, &[], env, &mut |values| {
                    let result =
                        super::builtin::apply(*builtin, values, self.template.plan.javascript)
                            .map_err(|error| self.locate(error, expr.site))?;
                    match &result {
                        None => then(Datum::null(true)),
                        Some(found) if *builtin == Builtin::Lookup => then(Datum::of(found, true)),
                        Some(chosen @ DynValue::Borrowed(_)) => then(Datum::of(chosen, false)),
                        Some(made) => self
                            .paying_for(made, values, expr.site, || then(Datum::of(made, false))),
                    }
                })
            }
        }
    }

    fn not_found(
        &self,
        name: &str,
        fallback: Option<&Expr>,
        site: Site,
        env: &Environment<'_>,
        strict: bool,
        then: Then<'_>,
    ) -> Result {
        let mut otherwise = |datum: Datum<'_>| match datum.value {
            // The lists around a lambda are not known to what it returns.
            None if self.in_lambda && name.starts_with('@') => Err(self.out_of_reach(site)),
            // In Handlebars, only the application's own `@` names are searched for.
            None if strict && self.template.plan.javascript => {
                Err(self.unknown(name, env.chain.values(), site))
            }
            None if env.chain.values().any(is_open) => {
                // A struct's `None` may have had the name, for all that is known here.
                let is_null = |it: &dyn Value| !it.is_open() && is_open(it);
                let is_lacking = !name.starts_with('@') && !env.chain.values().any(is_null);
                then(Datum::null(is_lacking))
            }
            None if strict => Err(self.unknown(name, env.chain.values(), site)),
            _ => then(datum),
        };
        let fits = |fallback: &&Expr| match &fallback.value {
            plan::Value::Helper(index, arguments) => self.layout(*index, arguments).is_some(),
            _ => true,
        };
        match fallback.filter(fits) {
            Some(fallback) => self.find(fallback, env, false, &mut otherwise),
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
    ) -> Result {
        while let [name, rest @ ..] = names {
            self.step(&site)?;
            base = match rules::member(base.value(), &name.text) {
                Some(DynValue::Borrowed(value)) => Datum::of(value, base.is_open_ended()),
                Some(made) if rest.is_empty() => {
                    return then(Datum::of(&made, base.is_open_ended()));
                }
                Some(made) => {
                    return self.members(
                        Datum::of(&made, base.is_open_ended()),
                        rest,
                        site,
                        strict,
                        then,
                    );
                }
                None => return then(self.no_member(base, name, site, strict)?),
            };
            names = rest;
        }
        then(base)
    }

    fn no_member(
        &self,
        base: Datum<'_>,
        name: &Name,
        site: Site,
        strict: bool,
    ) -> Result<Datum<'static>> {
        let owner = base.value();
        if base.is_open_ended() || is_past_the_end(owner, &name.text) {
            let is_lacking = base.is_lacking || rules::counts_as_missing(owner, strict);
            Ok(Datum::null(is_lacking))
        } else if strict {
            Err(self.unknown(&name.text, [owner], site.at(name.span)))
        } else {
            Ok(Datum::MISSING)
        }
    }

    #[cold]
    fn out_of_reach(&self, site: Site) -> Error {
        let name = self.template.sources.text(site.span);
        self.locate(Error::new(ErrorKind::Data, format!("`{name}` has no value here")), site)
    }

    #[cold]
    fn unknown<'a>(
        &self,
        name: &str,
        searched: impl IntoIterator<Item = &'a dyn Value>,
        site: Site,
    ) -> Error {
        let names: Vec<_> = searched
            .into_iter()
            .filter_map(Value::entries)
            .flatten()
            .filter_map(|(key, _)| match key? {
                DynValue::Plain(Shape::Text(name)) => Some(name),
                _ => None,
            })
            .collect();
        let message = match nearest(name, names) {
            _ if let Some(cure) = advice::on_name(name, self.template.loader.options.syntax) => {
                format!("no name `{name}` in the data; {cure}")
            }
            Some(near) => format!("no name `{name}` in the data; did you mean `{near}`?"),
            None => format!("no name `{name}` in the data"),
        };
        self.locate(Error::new(ErrorKind::Data, message), site)
    }
}

fn is_past_the_end(value: &dyn Value, name: &str) -> bool {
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
