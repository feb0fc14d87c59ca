//! Runs the nodes of a plan.

use alloc::string::String;
use alloc::vec::Vec;

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{self, Call, Indent, Node, Routine, Site, Slot};
use pomade_syntax::source::{Sources, Span};

use super::budget::Budget;
use super::environment::{Datum, Environment, Link};
use super::evaluate::AT;
use super::helper::Callable;
use super::template::Loaded;
use crate::error::Result;
use crate::output::Output;
use crate::values::{Chain, Shape, Truth, Value, rules};
use crate::{Error, Location};

pub(super) struct Machine<'m> {
    pub(super) template: &'m Loaded,
    /// The helpers, by their indices in the plan.
    pub(super) functions: &'m [&'m dyn Callable],
    pub(super) budget: &'m Budget,
    /// Whether the template is what a lambda returned.
    pub(super) in_lambda: bool,
    /// A last line for every error.
    pub(super) advice: Option<&'static str>,
}

impl<'m> Machine<'m> {
    pub(super) fn new(
        template: &'m Loaded,
        functions: &'m [&'m dyn Callable],
        budget: &'m Budget,
    ) -> Self {
        Self { template, functions, budget, in_lambda: false, advice: None }
    }

    /// Runs the template on `data`.
    pub(super) fn render(&self, data: &(impl Value + ?Sized), out: &mut Output<'_>) -> Result {
        #[cfg(feature = "serde")]
        let data = crate::values::Cached::new(data);
        self.run_at(&data, &Chain(&data, None), out)
    }

    /// Runs the template in `chain`, whose innermost value but a boolean is its `.`.
    pub(super) fn run(&self, chain: &Chain<'_>, out: &mut Output<'_>) -> Result {
        let dot = chain.values().find(|value| !matches!(value.shape(), Shape::Bool(_)));
        self.run_at(dot.unwrap_or(chain.0), chain, out)
    }

    #[inline]
    fn run_at(&self, dot: &dyn Value, chain: &Chain<'_>, out: &mut Output<'_>) -> Result {
        let slots = &Link((Slot::ROOT, Datum::of(dot, false)), None);
        self.nodes(&self.template.plan.body, &Environment { chain, slots, routines: None }, out)
    }

    /// Adds the excerpt of `site` to an error.
    #[cold]
    pub(super) fn locate(&self, error: Error, site: Site) -> Error {
        let Loaded { plan, sources, .. } = self.template;
        error.located(Some(location(site.span, sources))).reworded(|message| {
            let mistake = plan.trace(Diagnostic::new(message).label(site.span, ""), site, sources);
            self.advice.into_iter().fold(mistake, Diagnostic::help).render(sources)
        })
    }

    pub(super) fn nodes(
        &self,
        nodes: &[Node],
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        for node in nodes {
            // A test for each usual node is quicker than a jump through a table.
            if let Node::Text(text, _) = node {
                out.inline_text(text)?;
            } else if let Node::Write(value, escape) = node {
                self.write(value, escape, env, out)?;
            } else if let Node::Section(section) = node {
                self.section(section, env, out)?;
            } else {
                self.other(node, env, out)?;
            }
        }
        Ok(())
    }

    /// The rarer nodes, kept apart so that each level of a recursion has a small stack frame.
    #[inline(never)]
    fn other(&self, node: &Node, env: &Environment<'_>, out: &mut Output<'_>) -> Result {
        match node {
            Node::If(branch) => self.branch(branch, env, out),
            Node::Bind(slot, value, body) => self.evaluate(value, env, &mut |datum| {
                self.nodes(
                    body,
                    &Environment { slots: &Link((*slot, datum), Some(env.slots)), ..*env },
                    out,
                )
            }),
            Node::Choose(name, arms) => self.choose(name, arms, env, out),
            Node::Routine(routine) => {
                let routines = Some(&Link(&**routine, env.routines));
                self.call(&routine.entry, &Environment { routines, ..*env }, out)
            }
            Node::Margin => out.margin(),
            Node::Mark(mark) => out.run(super::write::mark(*mark)),
            Node::Call(call) => self.call(call, env, out),
            Node::Indent(indent, text, body) => self.indent(*indent, text, body, env, out),
            Node::Text(..) | Node::Write(..) | Node::Section(_) => Ok(()),
        }
    }

    fn branch(&self, branch: &plan::If, env: &Environment<'_>, out: &mut Output<'_>) -> Result {
        let holds = self.ask(&branch.test, env, |value| {
            rules::is_true(value.shape(), truth(branch.truth), AT)
        })?;
        self.nodes(if holds { &branch.then } else { &branch.otherwise }, env, out)
    }

    fn choose(
        &self,
        name: &plan::Expr,
        arms: &[(String, Vec<Node>)],
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let names: Vec<_> = arms.iter().map(|(name, _)| name.as_str()).collect();
        let lenient = self.template.loader.options.lenient;
        let chosen = self.ask(name, env, |name| rules::choose(name, &names, lenient, AT))?;
        chosen.map_or(Ok(()), |index| self.nodes(&arms[index].1, env, out))
    }

    fn indent(
        &self,
        indent: Indent,
        text: &str,
        body: &[Node],
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let body = |out: &mut Output<'_>| self.nodes(body, env, out);
        match indent {
            Indent::Margin => out.with_margin(text, body),
            Indent::NewMargin => out.with_new_margin(text, body),
            Indent::Output => out.indented(text, body),
            Indent::Hanging => out.hanging(text, body),
        }
    }

    fn call(&self, call: &Call, env: &Environment<'_>, out: &mut Output<'_>) -> Result {
        self.step(&call.site)?;
        let mut routines = env.routines.into_iter().flat_map(Link::iter);
        let Some(routine) = routines.find(|routine| routine.entry.routine == call.routine) else {
            return Ok(());
        };
        let mut entered = false;
        let called = out.nested(|out| {
            entered = true;
            self.pass(routine, &call.arguments, env, env, out)
        });
        if entered { called } else { called.map_err(|error| self.locate(error, call.site)) }
    }

    /// Gives the routine's last parameters the `arguments`, as the `caller` sees them, and runs it.
    fn pass(
        &self,
        routine: &Routine,
        arguments: &[Slot],
        caller: &Environment<'_>,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let [argument, rest @ ..] = arguments else { return self.nodes(&routine.body, env, out) };
        self.step(&routine.entry.site)?;
        let parameter = routine.parameters[routine.parameters.len() - arguments.len()];
        let slots = &Link((parameter, caller.slot(*argument)), Some(env.slots));
        self.pass(routine, rest, caller, &Environment { slots, ..*env }, out)
    }
}

pub(super) fn location(span: Span, sources: &Sources) -> Location {
    let file = sources.file(span.file);
    Location {
        file: file.path.clone(),
        line: file.line(span.start),
        column: file.column(span.start),
    }
}

pub(super) fn truth(truth: plan::Truth) -> Truth {
    match truth {
        plan::Truth::Usual => Truth::Usual,
        plan::Truth::WithZero => Truth::WithZero,
        plan::Truth::Present => Truth::Present,
    }
}
