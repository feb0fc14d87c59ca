//! Calls the user's helpers.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use pomade_syntax::options;
use pomade_syntax::plan::{self, Expr, Section, Site};

use super::environment::{Datum, Environment};
use super::evaluate::AT;
use super::helper::Then;
use super::machine::Machine;
use super::signature::{Layout, Signature};
use super::write::Task;
use crate::error::Result;
use crate::output::Output;
use crate::output::escaper::Escaper;
use crate::values::{Shape, Value};
use crate::{Error, ErrorKind};

impl Machine<'_> {
    /// Lends `done` and the values of `arguments` to `then`.
    pub(super) fn gather(
        &self,
        arguments: &[Expr],
        done: &[&dyn Value],
        env: &Environment<'_>,
        then: &mut dyn FnMut(&[&dyn Value]) -> Result,
    ) -> Result {
        let [next, rest @ ..] = arguments else { return then(done) };
        self.evaluate(next, env, &mut |datum| {
            self.gather(rest, &[done, &[datum.value()]].concat(), env, then)
        })
    }

    fn listed(&self, index: usize) -> Option<&options::Helper> {
        self.template.loader.options.helpers.get(index)
    }

    /// How many of a call's `arguments` are positional, and how many are hash arguments.
    fn counts(&self, index: usize, arguments: &[Expr]) -> (usize, usize) {
        let keys = self.listed(index).map_or(0, |helper| helper.keys().count());
        (arguments.len() - keys, keys)
    }

    /// How the helper takes `arguments` with no body, if it can.
    pub(super) fn layout(&self, index: usize, arguments: &[Expr]) -> Option<Layout> {
        let (positional, keys) = self.counts(index, arguments);
        let expects_body = keys > 0
            && self
                .listed(index)
                .is_some_and(|helper| self.template.plan.expects_body(index, helper));
        self.functions[index].signature().direct(positional, keys, expects_body)
    }

    /// Calls a helper with the `values` of its `arguments`, and lends the result.
    pub(super) fn call_helper(
        &self,
        index: usize,
        arguments: &[Expr],
        values: &[&dyn Value],
        site: Site,
        then: Then<'_>,
    ) -> Result {
        let layout = self
            .layout(index, arguments)
            .ok_or_else(|| self.wrong_arity(index, arguments, site))?;
        self.invoke(index, &layout.arrange(arguments, values, &()), site, then)
    }

    fn invoke(&self, index: usize, given: &[Given<'_>], site: Site, then: Then<'_>) -> Result {
        let (function, mut rest) = (self.functions[index], Ok(()));
        let called = converted(function.signature(), given, &mut |values| {
            function.call(values, &mut |result| {
                rest = then(result);
                Ok(())
            })
        });
        called.map_err(|error| self.locate(error, site)).and(rest)
    }

    /// Runs the section, if its value is a helper that takes the body as one more argument.
    pub(super) fn block_helper(
        &self,
        section: &Section,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Option<Result> {
        let called = match &section.value.value {
            plan::Value::Search(name, Some(fallback)) if section.helper().is_some() => {
                env.chain.find(name).is_none().then_some(&fallback.value)?
            }
            value => value,
        };
        let &plan::Value::Helper(index, ref arguments) = called else { return None };
        let (site, (positional, keys)) = (section.value.site, self.counts(index, arguments));
        let layout = self.functions[index].signature().wrapping(positional, keys)?;
        Some(self.gather(arguments, &[], env, &mut |values| {
            let Some(escape) = &section.result else {
                let error = Error::new(
                    ErrorKind::Syntax,
                    "a block helper writes markup, which cannot go here",
                );
                return Err(self.locate(error, site));
            };
            let signature = self.functions[index].signature();
            let mut given = layout.arrange(arguments, values, &"").into_iter().enumerate();
            if given
                .any(|(at, (it, _))| matches!(it.shape(), Shape::Null) && !signature.takes_null(at))
            {
                return self.nodes(&section.otherwise, env, out);
            }
            let limit = self.template.loader.output_limit;
            let wrapping = Wrapping {
                limit,
                render: &|out| self.repeat(section, Datum::of(&true, false), env, out),
                call: &|body, write| {
                    let given = layout.arrange(arguments, values, &body);
                    self.invoke(index, &given, site, &mut |markup| match markup.shape() {
                        Shape::Text(text) | Shape::Trusted(text) => write(text),
                        Shape::Null => Ok(()),
                        _ => Err(self.wrong_arity(index, arguments, site)),
                    })
                },
                out,
            };
            self.with_escaper(escape, wrapping)
        }))
    }

    #[cold]
    fn wrong_arity(&self, index: usize, arguments: &[Expr], site: Site) -> Error {
        let name = self.template.plan.helper_name(index, &self.template.loader.options);
        let count = arguments.len();
        let plural = if count == 1 { "" } else { "s" };
        self.locate(
            Error::new(
                ErrorKind::Syntax,
                format!("the helper `{name}` does not take {count} argument{plural}"),
            ),
            site,
        )
    }
}

/// One use of a block helper.
struct Wrapping<'w, 'o> {
    /// The most bytes in its body.
    limit: usize,
    render: &'w dyn Fn(&mut Output<'_>) -> Result,
    /// Calls the helper with the body, and lends its result.
    call: &'w dyn Fn(String, Writer<'_>) -> Result,
    out: &'w mut Output<'o>,
}

type Writer<'w> = &'w mut dyn FnMut(&str) -> Result;

impl Task for Wrapping<'_, '_> {
    #[inline(never)]
    fn run(self, escaper: impl Escaper) -> Result {
        let body = self.out.capture_by(self.limit, |out| escaper.start_body(out), self.render)?;
        (self.call)(escaper.unescaped(body), &mut |text| escaper.result(text, AT, self.out))
    }
}

/// The value for a parameter, and whether the tag writes it as a literal.
type Given<'a> = (&'a dyn Value, bool);

impl Layout {
    fn arrange<'a>(
        &self,
        arguments: &[Expr],
        values: &[&'a dyn Value],
        body: &'a dyn Value,
    ) -> Vec<Given<'a>> {
        let literals = arguments.iter().map(|it| matches!(it.value, plan::Value::Literal(_)));
        let mut given: Vec<_> = values.iter().copied().zip(literals).collect();
        given.splice(self.gap.start..self.gap.start, self.gap.clone().map(|_| (&() as _, false)));
        given.extend(self.has_body.then_some((body, false)));
        given
    }
}

/// Lends the values to `then`, as JSON where the parameter takes that.
#[cfg_attr(not(feature = "serde_json"), allow(unused_variables, unused_mut))]
fn converted(
    signature: &Signature,
    given: &[Given<'_>],
    then: &mut dyn FnMut(&[&dyn Value]) -> Result,
) -> Result {
    let mut values: Vec<_> = given.iter().map(|&(value, _)| value).collect();
    #[cfg(feature = "serde_json")]
    let mut spares = alloc::vec![None; given.len()];
    #[cfg(feature = "serde_json")]
    for (index, (&(value, is_literal), spare)) in given.iter().zip(&mut spares).enumerate() {
        use crate::helpers::json::as_json;
        if let Some(is_optional) = signature.takes_json(index)
            && let Some(json) = as_json(value, is_literal && !is_optional, spare, AT)?
        {
            values[index] = json;
        }
    }
    then(&values)
}
