//! Runs the nodes of a plan.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{self, Binding, Call, Expr, Indent, Items, Node, Position, Routine};
use pomade_syntax::plan::{Entities, Section, Site, Slot, Test, UrlPart};

use super::evaluate::{AT, Datum};
use super::{Loader, Template};
use crate::dynamic::{self, Reflect, Scope, Shape, Truth};
use crate::error::Flow;
use crate::expand::Usage;
use crate::output::Output;
use crate::tag::{Escape, Tag};
use crate::typed::Printer;
use crate::{Error, escape, url};

/// Leaves a quarter of the 2 MiB that a spawned thread has by default.
const STACK: usize = 1536 * 1024;

/// What one render may still use, lambdas included.
pub(super) struct Budget {
    steps: Cell<usize>,
    stack_base: usize,
}

impl Budget {
    pub(super) fn new(loader: &Loader) -> Self {
        Self { steps: Cell::new(loader.step_limit), stack_base: (&raw const loader).addr() }
    }
}

/// One entry of a list on the stack, innermost first.
pub(super) struct Link<'a, T>(pub(super) T, pub(super) Option<&'a Link<'a, T>>);

impl<T> Link<'_, T> {
    pub(super) fn iter(&self) -> impl Iterator<Item = &T> {
        core::iter::successors(Some(self), |link| link.1).map(|link| &link.0)
    }
}

/// What a node can see.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) scope: &'a Scope<'a>,
    pub(super) slots: &'a Link<'a, (Slot, Datum<'a>)>,
    routines: Option<&'a Link<'a, &'a Routine>>,
}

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

    /// Counts a step, and makes sure that there is stack left for it.
    #[inline]
    pub(super) fn step(&self, site: Site) -> Flow {
        let left = self.budget.steps.get();
        if left == 0 || (&raw const left).addr().abs_diff(self.budget.stack_base) > STACK {
            return Err(self.exhausted(site));
        }
        self.budget.steps.set(left - 1);
        Ok(())
    }

    #[cold]
    fn exhausted(&self, site: Site) -> Error {
        let message = match self.budget.steps.get() {
            0 => format!(
                "the render takes more than its limit of {} steps",
                self.template.loader.step_limit
            ),
            _ => "sections and partials are nested so deep that they have used 1.5 MiB of stack"
                .into(),
        };
        self.locate(Error::new(message), site)
    }

    pub(super) fn nodes(&self, nodes: &[Node], place: Place<'_>, out: &mut Output<'_>) -> Flow {
        for node in nodes {
            match node {
                Node::Text(text, _) => out.text(text),
                Node::Write(value, escape) => self.write(value, *escape, place, out),
                Node::Section(section) => self.section(section, place, out),
                Node::Call(call) => self.call(call, place, out),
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
            Node::Indent(Indent::Margin, text, body) => {
                out.with_margin(text, |out| self.nodes(body, place, out))
            }
            Node::Indent(Indent::Output, text, body) => {
                out.indented(text, |out| self.nodes(body, place, out))
            }
            Node::Margin => out.margin(),
            Node::UrlStart => {
                url::start_url(out);
                Ok(())
            }
            Node::Text(..) | Node::Write(..) | Node::Section(_) | Node::Call(_) => Ok(()),
        }
    }

    fn write(
        &self,
        value: &Expr,
        escape: plan::Escape,
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Flow {
        let tag =
            Tag { escape: self.escape(escape), javascript: self.template.plan.javascript, at: AT };
        self.ask(value, place, |value| match value.shape() {
            Shape::Lambda(lambda) if self.template.plan.has_lambdas => {
                let usage = Usage { section: None, in_text: true, scope: place.scope, at: AT };
                let text = out.capture(|out| {
                    super::lambda::expand(lambda, &usage, &self.template.loader, self.budget, out)
                })?;
                tag.display(&text, out)
            }
            _ => out.run(Printer::dynamic(value, &tag)),
        })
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

    fn section(&self, section: &Section, place: Place<'_>, out: &mut Output<'_>) -> Flow {
        if let Some(done) = self.block_helper(section, place, out) {
            return done;
        }
        self.evaluate(&section.value, place, &mut |datum| self.repeat(section, datum, place, out))
    }

    pub(super) fn repeat(
        &self,
        section: &Section,
        datum: Datum<'_>,
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Flow {
        let (value, site) = (datum.value(), section.value.site);
        let shape = value.shape();
        let items = match (section.items, shape, &section.raw) {
            (_, Shape::Lambda(lambda), Some(raw)) => {
                return self.section_lambda(lambda, section, raw, place, out);
            }
            (Items::OrItself(rule), ..) => dynamic::open(value, shape, truth(rule), AT),
            (Items::OrEntries, ..) => dynamic::each(value, shape, AT),
        };
        let mut items = items.map_err(|error| self.locate(error, site))?.enumerate().peekable();
        if items.peek().is_none() {
            return self.nodes(&section.otherwise, place, out);
        }
        while let Some((index, (key, item))) = items.next() {
            self.step(site)?;
            if index > 0 {
                self.nodes(&section.separator, place, out)?;
            }
            let turn = Turn {
                section,
                shape,
                index,
                key,
                is_last: items.peek().is_none(),
                is_loose: datum.is_loose,
            };
            let slots = &Link((section.item, Datum::of(&item, datum.is_loose)), Some(place.slots));
            self.bind(&turn, &section.bindings, &item, Place { slots, ..place }, out)?;
        }
        Ok(())
    }

    /// Fills the slots of `bindings`, and then runs the section's body.
    fn bind(
        &self,
        turn: &Turn<'_>,
        bindings: &[(Slot, Binding)],
        item: &dyn Reflect,
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Flow {
        let [(slot, binding), rest @ ..] = bindings else {
            let inner = Scope(item, Some(place.scope));
            let scope = if turn.section.searched { &inner } else { place.scope };
            return self.nodes(&turn.section.body, Place { scope, ..place }, out);
        };
        self.step(turn.section.value.site)?;
        let mut go_on = |datum: Datum<'_>| {
            // Whether JSON is a list is not known beforehand, so neither is what it leaves missing.
            let datum = if turn.is_loose { datum.or_null() } else { datum };
            self.bind(
                turn,
                rest,
                item,
                Place { slots: &Link((*slot, datum), Some(place.slots)), ..place },
                out,
            )
        };
        match binding {
            Binding::Position(position) => {
                go_on(Datum::of(&dynamic::Held::Plain(turn.position(*position)), false))
            }
            Binding::Select { test, then, .. } if turn.passes(*test) => go_on(place.slot(*then)),
            Binding::Select { otherwise, .. } => self.find(otherwise, place, false, &mut go_on),
        }
    }

    fn section_lambda(
        &self,
        lambda: &dyn crate::expand::Expand,
        section: &Section,
        raw: &plan::Raw,
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Flow {
        let written =
            (self.template.sources.text(raw.span), raw.delimiters.each_ref().map(String::as_str));
        let usage =
            Usage { section: Some(written), in_text: section.in_text, scope: place.scope, at: AT };
        super::lambda::expand(lambda, &usage, &self.template.loader, self.budget, out)
            .map_err(|error| self.locate(error, section.value.site))
    }

    fn escape(&self, escape: plan::Escape) -> Escape {
        let table = |entities| match entities {
            Entities::Basic => escape::HTML,
            Entities::Extended => escape::HTML_EXTENDED,
            Entities::Decimal => escape::HTML_DECIMAL,
        };
        match escape {
            plan::Escape::Raw => Escape::Raw,
            plan::Escape::Html(entities) => Escape::Html(table(entities)),
            plan::Escape::Json => Escape::Json,
            plan::Escape::Custom => {
                self.template.loader.escaper.map_or(Escape::Html(escape::HTML), Escape::Custom)
            }
            plan::Escape::Attribute(entities) => Escape::Attribute(table(entities)),
            plan::Escape::Url(entities, part) => {
                Escape::Url { table: table(entities), after_text: part == UrlPart::AfterText }
            }
            plan::Escape::Query => Escape::Attribute(escape::QUERY),
            plan::Escape::ScriptString => Escape::ScriptString,
            plan::Escape::Restricted(hazard) => {
                Escape::Restricted { place: hazard.place, needs_value: hazard.needs_value }
            }
        }
    }
}

fn truth(truth: plan::Truth) -> Truth {
    match truth {
        plan::Truth::Usual => Truth::Usual,
        plan::Truth::WithZero => Truth::WithZero,
        plan::Truth::Present => Truth::Present,
    }
}

/// One turn of a section's loop.
struct Turn<'a> {
    section: &'a Section,
    /// The shape of the section's value.
    shape: Shape<'a>,
    index: usize,
    key: Option<&'a str>,
    is_last: bool,
    is_loose: bool,
}

impl<'a> Turn<'a> {
    fn passes(&self, test: Test) -> bool {
        matches!((test, self.shape), (Test::Flag, Shape::Bool(_)) | (Test::List, Shape::List(_)))
    }

    fn position(&self, position: Position) -> Shape<'a> {
        let index = self.index as u64;
        match position {
            Position::Index => Shape::Unsigned(index),
            Position::Index1 => Shape::Unsigned(index + 1),
            Position::First => Shape::Bool(index == 0),
            Position::Last => Shape::Bool(self.is_last),
            Position::Key => self.key.map_or(Shape::Unsigned(index), Shape::Text),
        }
    }
}
