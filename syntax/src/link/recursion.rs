//! Turns a partial that is met again inside itself into a call of a routine.

use std::collections::HashSet;
use std::ptr;

use super::environment::Environment;
use super::linker::Linker;
use super::scope::Reference;
use crate::ast;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::options::Syntax;
use crate::plan::{Call, Node, Routine, Site, Slot};

/// What is being expanded.
#[derive(Clone, Copy)]
pub(super) enum Key<'a> {
    Body(&'a [ast::Node]),
    /// A dynamic partial, by what its tag says and by what completes the listed names.
    Choice {
        text: &'a str,
        extension: &'a str,
    },
}

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Body(a), Self::Body(b)) => ptr::eq(a, b),
            (Self::Choice { text, extension }, Self::Choice { text: t, extension: e }) => {
                (text, extension) == (t, e)
            }
            _ => false,
        }
    }
}

/// The expansions under way, and what is known of each by its number.
///
/// Both passes expand the same things in the same order, so the numbers carry over.
#[derive(Default)]
pub(super) struct Recursion<'a> {
    stack: Vec<Frame<'a>>,
    started: usize,
    /// The expansions that are met again inside themselves.
    called: HashSet<usize>,
    /// The expansions whose indentation grows from call to call.
    indented: HashSet<usize>,
}

struct Frame<'a> {
    key: Key<'a>,
    number: usize,
    tag: Site,
    env: Environment<'a>,
    /// Set if this expansion is known to be called.
    routine: Option<OpenRoutine>,
    /// The depth of the outermost frame that is called from inside this one.
    outermost_callee: usize,
}

/// A routine whose body is still being linked.
#[derive(Clone, Copy)]
struct OpenRoutine {
    index: usize,
    /// See [`Routine::searched`].
    searched: Option<Slot>,
    /// Whether its lines start with a margin, which each call must then set.
    has_margin: bool,
}

impl<'a> Recursion<'a> {
    pub(super) fn was_found(&self) -> bool {
        !self.called.is_empty()
    }

    /// Keeps what was learned, for another pass.
    pub(super) fn rewind(self) -> Self {
        Self { started: 0, ..self }
    }

    fn pop(&mut self) -> Option<Frame<'a>> {
        let frame = self.stack.pop()?;
        if let Some(outer) = self.stack.last_mut() {
            outer.outermost_callee = outer.outermost_callee.min(frame.outermost_callee);
        }
        // The margin that this frame gathers is still there when it calls one further out.
        if self.indented.contains(&frame.number) {
            self.indented
                .extend(self.stack[frame.outermost_callee..].iter().map(|outer| outer.number));
        }
        Some(frame)
    }
}

impl<'a> Linker<'a> {
    /// Starts to expand `key` at `env`, which [`Self::leave`] must end. Where no expansion is
    /// called for, returns what takes its place instead.
    pub(super) fn enter(
        &mut self,
        key: Key<'a>,
        tag: Site,
        env: &mut Environment<'a>,
    ) -> Option<Vec<Node>> {
        let is_same = |frame: &Frame| {
            frame.key == key
                && env.agrees_with(&frame.env)
                && self.scopes.names(env.scope) == self.scopes.names(frame.env.scope)
                && env.indentation.added.starts_with(&*frame.env.indentation.added)
        };
        if let Some(depth) = self.recursion.stack.iter().rposition(is_same) {
            return Some(self.recur(depth, tag, env).into_iter().collect());
        }
        let (depth, number) = (self.recursion.stack.len(), self.recursion.started);
        if depth >= limits::PARTIALS {
            self.stop(too_deep(tag), tag.span, &outside(tag, env));
            return Some(Vec::new());
        }
        self.recursion.started += 1;
        let mut frame =
            Frame { key, number, tag, env: env.clone(), routine: None, outermost_callee: depth };
        if self.recursion.called.contains(&number) {
            let index;
            (index, env.scope) = self.scopes.routine(env.scope);
            let is_mustache = self.options.syntax == Syntax::Mustache;
            let searched = is_mustache.then(|| self.scopes.resolve(env.scope, Reference::THIS));
            let has_margin =
                env.indentation.margin.is_some() || self.recursion.indented.contains(&number);
            frame.routine = Some(OpenRoutine { index, searched, has_margin });
            if has_margin {
                env.indentation.margin = Some(env.indentation.added.len());
            }
        }
        self.recursion.stack.push(frame);
        None
    }

    /// Ends the innermost expansion, which came to `body`.
    pub(super) fn leave(&mut self, body: Vec<Node>) -> Vec<Node> {
        let Some(Frame { tag, env, routine: Some(routine), .. }) = self.recursion.pop() else {
            return body;
        };
        let (entry, searched) = (self.call_from(&env, routine.index, tag), routine.searched);
        let node =
            Node::Routine(Box::new(Routine { entry, parameters: Vec::new(), searched, body }));
        vec![if routine.has_margin { env.indentation.as_margin(node) } else { node }]
    }

    /// Calls the expansion at `depth` again. The first pass only learns that it must.
    fn recur(&mut self, depth: usize, tag: Site, env: &Environment<'a>) -> Option<Node> {
        let Recursion { stack, called, indented, .. } = &mut self.recursion;
        if stack[depth].env.conditions == env.conditions {
            self.endless(depth, tag, env);
            return None;
        }
        let innermost = stack.last_mut()?;
        innermost.outermost_callee = innermost.outermost_callee.min(depth);
        let frame = &stack[depth];
        called.insert(frame.number);
        if env.indentation.added.len() > frame.env.indentation.added.len() {
            indented.insert(frame.number);
        }
        let routine = frame.routine?;
        let call = Node::Call(self.call_from(env, routine.index, tag));
        Some(if routine.has_margin { env.indentation.as_margin(call) } else { call })
    }

    /// A call whose `routine` is, until the plan is finished, its index among the callers.
    fn call_from(&mut self, env: &Environment, routine: usize, site: Site) -> Call {
        Call { routine: self.scopes.call(routine, env.scope), arguments: Vec::new(), site }
    }

    fn endless(&mut self, depth: usize, tag: Site, env: &Environment<'a>) {
        let sources = &self.files.sources;
        let inner = self.recursion.stack[depth + 1..].iter().map(|frame| frame.tag);
        let mut tags: Vec<Site> = inner.chain([tag]).collect();
        let mut entry = self.recursion.stack[depth].tag;
        // The root has no frame, so a cycle through it is only seen when its first tag repeats.
        if entry.span == tag.span {
            tags.rotate_right(1);
        } else {
            entry = tags[0];
        }
        let tag = tags[tags.len() - 1];
        let mut cycle: Vec<&str> =
            tags.iter().map(|tag| sources.file(tag.span.file).path.as_str()).collect();
        cycle.push(cycle[0]);
        // The cycle names its own files, so only the way into it is traced.
        self.error(tag.span, &outside(entry, env), || {
            Diagnostic::new("a cycle of partials never ends")
                .label(tag.span, "this closes the cycle")
                .note(format!("the cycle is {}", cycle.join(" -> ")))
                .help("put one of the tags in a section, so that the data can end the recursion")
        });
    }
}

/// The environment to report `tag` in, when `env` is already inside what it includes.
fn outside<'a>(tag: Site, env: &Environment<'a>) -> Environment<'a> {
    Environment { include: tag.include, ..env.clone() }
}

fn too_deep(tag: Site) -> Diagnostic {
    Diagnostic::new(format!("partials are nested more than {} deep", limits::PARTIALS))
        .label(tag.span, "this one is past the limit")
        .help("merge some of the partials, or make the inner ones a template that is passed in as a field")
}
