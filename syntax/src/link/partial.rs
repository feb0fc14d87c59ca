//! Expands partials: named, chosen at run time, or written in place.

use std::ptr;
use std::rc::Rc;

use super::argument::bind;
use super::files::{Entry, File, leaves_root};
use super::indent::Indentation;
use super::linker::Linker;
use super::place::{Closure, Place};
use super::recursion::Key;
use super::scope::Kind;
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
    pub(super) fn partial(&mut self, partial: &'a Partial, place: &Place<'a>, out: &mut Vec<Node>) {
        let lent = self.lend(partial, place);
        let nodes = match &partial.target {
            Target::Dynamic(name) => self.choice(partial, name, lent),
            Target::Named(name) => {
                let callee = self.named(partial, name, &lent);
                self.include(partial, callee, &lent)
            }
            Target::PartialBlock if place.partial_block.is_none() && partial.block.is_some() => {
                self.include(partial, own_block(partial, &lent), &lent)
            }
            Target::PartialBlock => {
                let callee = self.partial_block(partial, place);
                self.include(partial, callee, &lent)
            }
        };
        match &partial.indent {
            Some(indent) if self.options.syntax == Syntax::Handlebars && !indent.is_empty() => {
                out.push(Node::Indent(Indent::Output, indent.clone(), nodes));
            }
            _ => out.extend(nodes),
        }
    }

    /// The place that can see the inline partials among `nodes`, if there are any.
    pub(super) fn hoist(
        &mut self,
        nodes: &'a [ast::Node],
        place: &Place<'a>,
    ) -> Option<Box<Place<'a>>> {
        let mut hoisted = None;
        for node in nodes {
            let ast::Node::Inline(inline) = node else { continue };
            let copied = if hoisted.is_none() { place.inlines.len() } else { 0 };
            self.spend(1 + copied, inline.name.span, place);
            self.uses.note_inline(&inline.name, place.site(inline.name.span));
            let outer = (!ptr::eq(nodes, place.file.nodes.as_slice())).then_some(place.scope);
            let closure = Rc::new(Closure { body: &inline.body, written: place.clone(), outer });
            let hoisted = hoisted.get_or_insert_with(|| Box::new(place.clone()));
            Rc::make_mut(&mut hoisted.inlines).insert(&inline.name.text, closure);
        }
        hoisted
    }

    /// The tag's place, with what the tag passes on: its indentation, overrides and block.
    fn lend(&mut self, partial: &'a Partial, place: &Place<'a>) -> Box<Place<'a>> {
        self.spend(1, partial.span, place);
        self.spend_on(self.files.sources.text(partial.span), partial.span, place);
        let hoisted = partial.block.as_ref().and_then(|body| self.hoist(body, place));
        let mut lent = hoisted.unwrap_or_else(|| Box::new(place.clone()));
        lent.includer = Some(place.as_includer());
        lent.overrides = self.inherit(partial, place);
        if let Some(body) = &partial.block {
            let (written, outer) = (place.clone(), Some(place.scope));
            lent.partial_block = Some(Rc::new(Closure { body, written, outer }));
        }
        let indent = partial.indent.as_deref();
        self.spend_on(indent.unwrap_or_default(), partial.span, place);
        lent.indentation = match (indent, self.options.syntax) {
            (Some(indent), Syntax::Mustache) => place.indentation.deeper(indent, ""),
            _ => Indentation::default(),
        };
        self.spend_on(&lent.indentation.added, partial.span, place);
        lent
    }

    fn inline(&mut self, name: &'a str, lent: &Place<'a>) -> Option<Callee<'a>> {
        self.uses.partials.insert(name);
        let inline = lent.inlines.get(name)?;
        self.uses.included_inlines.insert(name);
        Some(Callee::Inline(inline.clone()))
    }

    fn named(&mut self, partial: &Partial, name: &'a Name, lent: &Place<'a>) -> Option<Callee<'a>> {
        if let inline @ Some(_) = self.inline(&name.text, lent) {
            return inline;
        }
        let candidates = lent.file.resolve(&name.text);
        self.check_overrides(partial, candidates.iter().cloned().collect(), lent);
        let file = self.file(partial, &name.text, candidates.as_deref(), name.span, lent);
        file.or_else(|| own_block(partial, lent))
    }

    fn partial_block(&mut self, partial: &Partial, place: &Place<'a>) -> Option<Callee<'a>> {
        if let Some(block) = &place.partial_block {
            return Some(Callee::PartialBlock(block.clone()));
        }
        self.error(partial.span, place, || {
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
        place: &Place,
    ) -> Option<Callee<'a>> {
        let files = self.files;
        let label = match partial.target {
            Target::Dynamic(_) => "`partials = [...]` lists it for this tag",
            _ => "included here",
        };
        let Some(candidates) = candidates else {
            self.error(span, place, || leaves_root("partial", name).label(span, label));
            return None;
        };
        match files.get(candidates) {
            Some((_, Entry::Parsed(file))) => return Some(Callee::File(file)),
            Some((_, Entry::Missing)) if self.options.lenient || partial.block.is_some() => {
                self.warn(place.site(span), || {
                    let near = files.near(name, candidates)?;
                    let warning = Diagnostic::new(format!("there is no partial `{name}`"));
                    Some(warning.label(span, "the block renders in its place").did_you_mean(&near))
                });
            }
            Some((_, Entry::Missing)) => {
                let error = || files.missing("partial", name, candidates).label(span, label);
                self.error(span, place, error);
            }
            Some((path, Entry::Broken(errors))) => {
                self.broken_file(path, errors, partial.span, place);
            }
            None => self.too_large(span, place),
        }
        None
    }

    /// Links a dynamic partial. The choice itself is what recurs, so each arm is expanded once.
    fn choice(
        &mut self,
        partial: &'a Partial,
        name: &'a ast::Expr,
        mut lent: Box<Place<'a>>,
    ) -> Vec<Node> {
        let options = self.options;
        if options.partials.is_empty() && !options.lenient {
            self.error(partial.span, &lent, || nothing_listed(partial.span));
            return Vec::new();
        }
        let paths = options.partials.iter().filter_map(|name| lent.file.resolve_listed(name));
        self.check_overrides(partial, paths.collect(), &lent);

        let has_arguments = partial.context.is_some() || !partial.hash.is_empty();
        let text = self.files.sources.text(if has_arguments { partial.span } else { name.span() });
        let key = Key::Choice { text, extension: &lent.file.extension };
        if let Some(call) = self.enter(key, lent.site(partial.span), &mut lent) {
            return call;
        }
        lent.conditions += 1;
        let value = Box::new(self.expr(name, &lent));
        let mut arms = Vec::new();
        for listed in &options.partials {
            if !self.report.has_stopped()
                && !arms.iter().any(|(name, _)| name == listed)
                && let callee @ Some(_) = self.listed_partial(partial, listed, &lent)
            {
                arms.push((listed.clone(), self.include(partial, callee, &lent)));
            }
        }
        self.leave(vec![Node::Choose(value, arms)])
    }

    fn listed_partial(
        &mut self,
        partial: &Partial,
        name: &'a str,
        lent: &Place<'a>,
    ) -> Option<Callee<'a>> {
        self.spend(1, partial.span, lent);
        if let inline @ Some(_) = self.inline(name, lent) {
            return inline;
        }
        let candidates = lent.file.resolve_listed(name);
        let file = self.file(partial, name, candidates.as_deref(), partial.span, lent);
        file.or_else(|| own_block(partial, lent))
    }

    fn include(
        &mut self,
        partial: &'a Partial,
        callee: Option<Callee<'a>>,
        lent: &Place<'a>,
    ) -> Vec<Node> {
        let Some(callee) = callee else { return Vec::new() };
        let (tag, mut inside) = (lent.site(partial.span), Box::new(lent.clone()));
        let body = self.move_into(&callee, partial.span, &mut inside);
        // What a layout passes to its caller's blocks is only an offer.
        let required = match &callee {
            Callee::File(_) => true,
            Callee::Inline(closure) => ptr::eq(closure.written.file, lent.file),
            Callee::PartialBlock(_) => false,
        };
        let arguments = self.pass(partial, body, required, lent, &mut inside);
        let nodes = self.enter(Key::Body(body), tag, &mut inside).unwrap_or_else(|| {
            if self.options.syntax != Syntax::Mustache {
                let written = callee.closure().and_then(|closure| closure.outer);
                inside.scope = self.scopes.push(inside.scope, Kind::Partial(written));
            }
            let nodes = self.body(body, &inside);
            self.leave(nodes)
        });
        bind(arguments, nodes)
    }

    /// Moves `place` to where the callee is written, and returns the callee's body.
    fn move_into(
        &mut self,
        callee: &Callee<'a>,
        tag: Span,
        place: &mut Place<'a>,
    ) -> &'a [ast::Node] {
        match callee {
            Callee::File(file) => {
                self.plan.includes.push(place.site(tag));
                place.include = Some(self.plan.includes.len() - 1);
                place.file = file;
                place.parameters = None;
                &file.nodes
            }
            Callee::Inline(closure) | Callee::PartialBlock(closure) => {
                let written = &closure.written;
                place.inlines = place.inlines_for(written);
                place.include = written.include;
                place.file = written.file;
                place.parameters.clone_from(&written.parameters);
                if matches!(callee, Callee::PartialBlock(_)) {
                    place.partial_block.clone_from(&written.partial_block);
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
fn own_block<'a>(partial: &Partial, lent: &Place<'a>) -> Option<Callee<'a>> {
    partial.block.as_ref().and(lent.partial_block.clone()).map(Callee::PartialBlock)
}

fn nothing_listed(tag: Span) -> Diagnostic {
    Diagnostic::new("a dynamic partial has nothing to choose from")
        .label(tag, "this name is only known at run time")
        .help(r#"list what it may name: `partials = ["a", "b"]`"#)
}
