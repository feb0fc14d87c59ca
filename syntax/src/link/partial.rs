//! Expands partials: named, chosen at run time, or written in place.

use std::ptr;
use std::rc::Rc;

use super::argument::bind;
use super::environment::{Closure, Environment};
use super::files::{Entry, File, leaves_root};
use super::indent::Indentation;
use super::linker::Linker;
use super::recursion::Key;
use super::scope::ScopeKind;
use crate::ast::{self, Name, Partial, Target};
use crate::diagnostic::Diagnostic;
use crate::options::Syntax;
use crate::plan::{Indent, Node};
use crate::source::Span;

/// What a partial's tag turns out to include.
enum Callee<'a> {
    File(&'a File),
    Inline(Rc<Closure<'a>>),
    PartialBlock(Rc<Closure<'a>>),
}

impl<'a> Linker<'a> {
    pub(super) fn partial(
        &mut self,
        partial: &'a Partial,
        env: &Environment<'a>,
        out: &mut Vec<Node>,
    ) {
        let passed = self.passed_by(partial, env);
        let nodes = match &partial.target {
            Target::Dynamic(name) => self.choice(partial, name, passed),
            Target::Named(name) => {
                let callee = self.named(partial, name, &passed);
                self.include(partial, callee, &passed)
            }
            Target::PartialBlock if env.partial_block.is_none() && partial.block.is_some() => {
                self.include(partial, own_block(partial, &passed), &passed)
            }
            Target::PartialBlock => {
                let callee = self.partial_block(partial, env);
                self.include(partial, callee, &passed)
            }
        };
        match &partial.indent {
            Some(indent) if self.options.syntax == Syntax::Handlebars && !indent.is_empty() => {
                out.push(Node::Indent(Indent::Output, indent.clone(), nodes));
            }
            _ => out.extend(nodes),
        }
    }

    /// The environment that can see the inline partials among `nodes`, if there are any.
    pub(super) fn hoist(
        &mut self,
        nodes: &'a [ast::Node],
        env: &Environment<'a>,
    ) -> Option<Box<Environment<'a>>> {
        let mut hoisted = None;
        for node in nodes {
            let ast::Node::Inline(inline) = node else { continue };
            let copied = if hoisted.is_none() { env.inlines.len() } else { 0 };
            self.spend(1 + copied, inline.name.span, env);
            self.uses.note_inline(&inline.name, env.site(inline.name.span));
            let outer = (!ptr::eq(nodes, env.file.nodes.as_slice())).then_some(env.scope);
            let closure = Rc::new(Closure { body: &inline.body, written: env.clone(), outer });
            let hoisted = hoisted.get_or_insert_with(|| Box::new(env.clone()));
            Rc::make_mut(&mut hoisted.inlines).insert(&inline.name.text, closure);
        }
        hoisted
    }

    /// The tag's environment, with what the tag passes on: its indentation, overrides and block.
    fn passed_by(&mut self, partial: &'a Partial, env: &Environment<'a>) -> Box<Environment<'a>> {
        self.spend(1, partial.span, env);
        self.spend_on(self.files.sources.text(partial.span), partial.span, env);
        let hoisted = partial.block.as_ref().and_then(|body| self.hoist(body, env));
        let mut passed = hoisted.unwrap_or_else(|| Box::new(env.clone()));
        passed.includer = Some(env.as_includer());
        passed.overrides = self.inherit(partial, env);
        if let Some(body) = &partial.block {
            let (written, outer) = (env.clone(), Some(env.scope));
            passed.partial_block = Some(Rc::new(Closure { body, written, outer }));
        }
        let indent = partial.indent.as_deref();
        self.spend_on(indent.unwrap_or_default(), partial.span, env);
        passed.indentation = match (indent, self.options.syntax) {
            (Some(indent), Syntax::Mustache) => env.indentation.deeper(indent, ""),
            _ => Indentation::default(),
        };
        self.spend_on(&passed.indentation.added, partial.span, env);
        passed
    }

    fn inline(&mut self, name: &'a str, passed: &Environment<'a>) -> Option<Callee<'a>> {
        self.uses.partials.insert(name);
        let inline = passed.inlines.get(name)?;
        self.uses.included_inlines.insert(name);
        Some(Callee::Inline(inline.clone()))
    }

    fn named(
        &mut self,
        partial: &Partial,
        name: &'a Name,
        passed: &Environment<'a>,
    ) -> Option<Callee<'a>> {
        if let inline @ Some(_) = self.inline(&name.text, passed) {
            return inline;
        }
        let candidates = passed.file.resolve(&name.text);
        self.check_overrides(partial, candidates.iter().cloned().collect(), passed);
        let file = self.file(partial, &name.text, candidates.as_deref(), name.span, passed);
        file.or_else(|| own_block(partial, passed))
    }

    fn partial_block(&mut self, partial: &Partial, env: &Environment<'a>) -> Option<Callee<'a>> {
        if let Some(block) = &env.partial_block {
            return Some(Callee::PartialBlock(block.clone()));
        }
        self.error(partial.span, env, || {
            Diagnostic::new("there is no `@partial-block` here")
                .label(partial.span, "no partial block includes this")
                .help("include this template as `{{#> name}}...{{/name}}`")
        });
        None
    }

    /// The file among `candidates` that `partial` calls `name`. Reports at `span` why there is none.
    fn file(
        &mut self,
        partial: &Partial,
        name: &str,
        candidates: Option<&[String]>,
        span: Span,
        env: &Environment,
    ) -> Option<Callee<'a>> {
        let files = self.files;
        let label = match partial.target {
            Target::Dynamic(_) => "`partials = [...]` lists it for this tag",
            _ => "included here",
        };
        let Some(candidates) = candidates else {
            self.error(span, env, || leaves_root("partial", name).label(span, label));
            return None;
        };
        match files.get(candidates) {
            Some((_, Entry::Parsed(file))) => return Some(Callee::File(file)),
            Some((_, Entry::Missing)) if self.options.lenient || partial.block.is_some() => {
                self.warn(env.site(span), || {
                    let hint = files.hint(name, candidates)?;
                    let warning = Diagnostic::new(format!("there is no partial `{name}`"));
                    Some(warning.label(span, "the block renders in its place").help(hint))
                });
            }
            Some((_, Entry::Missing)) => {
                let error = || files.missing("partial", name, candidates).label(span, label);
                self.error(span, env, error);
            }
            Some((path, Entry::Broken(errors))) => {
                self.broken_file(path, errors, partial.span, env);
            }
            None => self.too_large(span, env),
        }
        None
    }

    /// Links a dynamic partial. The choice itself is what recurs, so each arm is expanded once.
    fn choice(
        &mut self,
        partial: &'a Partial,
        name: &'a ast::Expr,
        mut passed: Box<Environment<'a>>,
    ) -> Vec<Node> {
        let options = self.options;
        if options.partials.is_empty() && !options.lenient {
            self.error(partial.span, &passed, || nothing_listed(partial.span));
            return Vec::new();
        }
        let paths = options.partials.iter().filter_map(|name| passed.file.resolve_listed(name));
        self.check_overrides(partial, paths.collect(), &passed);

        let has_arguments = partial.context.is_some() || !partial.hash.is_empty();
        let text = self.files.sources.text(if has_arguments { partial.span } else { name.span() });
        let key = Key::Choice { text, extension: &passed.file.extension };
        if let Some(call) = self.enter(key, passed.site(partial.span), &mut passed) {
            return call;
        }
        passed.conditions += 1;
        let value = Box::new(self.expr(name, &passed));
        let mut arms = Vec::new();
        for listed in &options.partials {
            if !self.report.has_stopped()
                && !arms.iter().any(|(name, _)| name == listed)
                && let callee @ Some(_) = self.listed_partial(partial, listed, &passed)
            {
                arms.push((listed.clone(), self.include(partial, callee, &passed)));
            }
        }
        self.leave(vec![Node::Choose(value, arms)])
    }

    fn listed_partial(
        &mut self,
        partial: &Partial,
        name: &'a str,
        passed: &Environment<'a>,
    ) -> Option<Callee<'a>> {
        self.spend(1, partial.span, passed);
        if let inline @ Some(_) = self.inline(name, passed) {
            return inline;
        }
        let candidates = passed.file.resolve_listed(name);
        let file = self.file(partial, name, candidates.as_deref(), partial.span, passed);
        file.or_else(|| own_block(partial, passed))
    }

    fn include(
        &mut self,
        partial: &'a Partial,
        callee: Option<Callee<'a>>,
        passed: &Environment<'a>,
    ) -> Vec<Node> {
        let Some(callee) = callee else { return Vec::new() };
        let (tag, mut inside) = (passed.site(partial.span), Box::new(passed.clone()));
        let body = self.move_into(&callee, partial.span, &mut inside);
        // A layout cannot know which arguments its caller's blocks need, so they may go unread.
        let required = match &callee {
            Callee::File(_) => true,
            Callee::Inline(closure) => ptr::eq(closure.written.file, passed.file),
            Callee::PartialBlock(_) => false,
        };
        let arguments = self.pass_arguments(partial, body, required, passed, &mut inside);
        let nodes = self.enter(Key::Body(body), tag, &mut inside).unwrap_or_else(|| {
            if self.options.syntax != Syntax::Mustache {
                let written = callee.closure().and_then(|closure| closure.outer);
                inside.scope = self.scopes.push(inside.scope, ScopeKind::Partial(written));
            }
            let nodes = self.body(body, &inside);
            self.leave(nodes)
        });
        bind(arguments, nodes)
    }

    /// Moves `env` to where the callee is written, and returns the callee's body.
    fn move_into(
        &mut self,
        callee: &Callee<'a>,
        tag: Span,
        env: &mut Environment<'a>,
    ) -> &'a [ast::Node] {
        match callee {
            Callee::File(file) => {
                self.plan.includes.push(env.site(tag));
                env.include = Some(self.plan.includes.len() - 1);
                env.file = file;
                env.parameters = None;
                &file.nodes
            }
            Callee::Inline(closure) | Callee::PartialBlock(closure) => {
                let written = &closure.written;
                env.inlines = env.inlines_for(written);
                env.include = written.include;
                env.file = written.file;
                env.parameters.clone_from(&written.parameters);
                if matches!(callee, Callee::PartialBlock(_)) {
                    env.partial_block.clone_from(&written.partial_block);
                }
                closure.body
            }
        }
    }
}

impl<'a> Callee<'a> {
    fn closure(&self) -> Option<&Closure<'a>> {
        match self {
            Self::File(_) => None,
            Self::Inline(closure) | Self::PartialBlock(closure) => Some(closure),
        }
    }
}

/// The body of a partial block, which stands in for a partial that is missing.
fn own_block<'a>(partial: &Partial, passed: &Environment<'a>) -> Option<Callee<'a>> {
    partial.block.as_ref().and(passed.partial_block.clone()).map(Callee::PartialBlock)
}

fn nothing_listed(tag: Span) -> Diagnostic {
    Diagnostic::new("a dynamic partial has nothing to choose from")
        .label(tag, "this name is only known at run time")
        .help(r#"list what it may name: `partials = ["a", "b"]`"#)
}
