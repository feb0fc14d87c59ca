//! Runs the nodes of a plan.

use alloc::vec::Vec;

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{self, Call, Indent, Node, Routine, Site, Slot};

use super::Template;
use super::budget::Budget;
use super::evaluate::AT;
use super::place::{Datum, Link, Place};
use crate::dynamic::{self, Scope, Shape, Truth};
use crate::error::Flow;
use crate::output::Output;
use crate::{Error, url};

pub(super) struct Machine<'m> {
    pub(super) template: &'m Template,
    pub(super) budget: &'m Budget,
    /// Whether the template is what a lambda returned.
    pub(super) in_lambda: bool,
    /// A last line for every error.
    pub(super) advice: Option<&'static str>,
}

impl<'m> Machine<'m> {
    pub(super) fn new(template: &'m Template, budget: &'m Budget) -> Self {
        Self { template, budget, in_lambda: false, advice: None }
    }

    /// Runs the template in `scope`, whose innermost value but a boolean is its `.`.
    pub(super) fn run(&self, scope: &Scope<'_>, out: &mut Output<'_>) -> Flow {
        let dot = scope.values().find(|value| !matches!(value.shape(), Shape::Bool(_)));
        let slots = &Link((Slot::ROOT, Datum::of(dot.unwrap_or(scope.0), false)), None);
        self.nodes(&self.template.plan.body, Place { scope, slots, routines: None }, out)
    }

    /// Adds the excerpt of `site` to an error.
    #[cold]
    pub(super) fn locate(&self, error: Error, site: Site) -> Error {
        let Template { plan, sources, .. } = self.template;
        error.reworded(|message| {
            let mistake = plan.trace(Diagnostic::new(message).label(site.span, ""), site, sources);
            self.advice.into_iter().fold(mistake, Diagnostic::help).render(sources)
        })
    }

    pub(super) fn nodes(&self, nodes: &[Node], place: Place<'_>, out: &mut Output<'_>) -> Flow {
        for node in nodes {
            match node {
                Node::Text(text, _) => out.text(text),
                Node::Write(value, escape) => self.write(value, *escape, place, out),
                Node::Section(section) => self.section(section, place, out),
                Node::Call(call) => self.call(call, place, out),
                Node::Indent(indent, text, body) => self.indent(*indent, text, body, place, out),
                _ => self.other(node, place, out),
            }?;
        }
        Ok(())
    }

    /// The rarer nodes, kept apart so that each level of a recursion has a small stack frame.
    fn other(&self, node: &Node, place: Place<'_>, out: &mut Output<'_>) -> Flow {
        match node {
            Node::If(branch) => {
                let holds = self.ask(&branch.test, place, |value| {
                    dynamic::is_true(value.shape(), truth(branch.truth), AT)
                })?;
                self.nodes(if holds { &branch.then } else { &branch.otherwise }, place, out)
            }
            Node::Bind(slot, value, body) => self.evaluate(value, place, &mut |datum| {
                self.nodes(
                    body,
                    Place { slots: &Link((*slot, datum), Some(place.slots)), ..place },
                    out,
                )
            }),
            Node::Choose(name, arms) => {
                let names: Vec<_> = arms.iter().map(|(name, _)| name.as_str()).collect();
                let lenient = self.template.loader.options.lenient;
                let chosen =
                    self.ask(name, place, |name| dynamic::choose(name, &names, lenient, AT))?;
                chosen.map_or(Ok(()), |index| self.nodes(&arms[index].1, place, out))
            }
            Node::Routine(routine) => {
                let routines = Some(&Link(&**routine, place.routines));
                self.call(&routine.entry, Place { routines, ..place }, out)
            }
            Node::Margin => out.margin(),
            Node::UrlStart => {
                url::start_url(out);
                Ok(())
            }
            Node::Text(..)
            | Node::Write(..)
            | Node::Section(_)
            | Node::Call(_)
            | Node::Indent(..) => Ok(()),
        }
    }

    fn indent(
        &self,
        indent: Indent,
        text: &str,
        body: &[Node],
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Flow {
        let body = |out: &mut Output<'_>| self.nodes(body, place, out);
        match indent {
            Indent::Margin => out.with_margin(text, body),
            Indent::Output => out.indented(text, body),
        }
    }

    fn call(&self, call: &Call, place: Place<'_>, out: &mut Output<'_>) -> Flow {
        self.step(call.site)?;
        let mut routines = place.routines.into_iter().flat_map(Link::iter);
        let Some(routine) = routines.find(|routine| routine.entry.routine == call.routine) else {
            return Ok(());
        };
        let mut entered = false;
        let called = out.nested(|out| {
            entered = true;
            self.pass(routine, &call.arguments, place, place, out)
        });
        if entered { called } else { called.map_err(|error| self.locate(error, call.site)) }
    }

    /// Gives the routine's last parameters the `arguments`, as the `caller` sees them, and runs it.
    fn pass(
        &self,
        routine: &Routine,
        arguments: &[Slot],
        caller: Place<'_>,
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Flow {
        let [argument, rest @ ..] = arguments else { return self.nodes(&routine.body, place, out) };
        self.step(routine.entry.site)?;
        let parameter = routine.parameters[routine.parameters.len() - arguments.len()];
        let slots = &Link((parameter, caller.slot(*argument)), Some(place.slots));
        self.pass(routine, rest, caller, Place { slots, ..place }, out)
    }
}

pub(super) fn truth(truth: plan::Truth) -> Truth {
    match truth {
        plan::Truth::Usual => Truth::Usual,
        plan::Truth::WithZero => Truth::WithZero,
        plan::Truth::Present => Truth::Present,
    }
}
