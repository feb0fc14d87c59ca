//! All that the meaning of a tag depends on, besides the tag.

use std::collections::{BTreeMap, HashMap};
use std::iter::successors;
use std::ptr;
use std::rc::Rc;

use super::argument::Arguments;
use super::files::File;
use super::indent::Indentation;
use super::scope::{Reference, ScopeId};
use crate::ast::{Block, Node};
use crate::plan::{Expr, Site, Value};
use crate::source::Span;

/// What is in force at one point of the expanded template.
#[derive(Clone)]
pub(super) struct Environment<'a> {
    pub(super) file: &'a File,
    /// How `file` was reached: an index into the plan's includes.
    pub(super) include: Option<usize>,
    pub(super) scope: ScopeId,
    pub(super) parameters: Option<Rc<Parameter<'a>>>,
    /// The arguments of the innermost partial that has any.
    pub(super) arguments: Option<Rc<Arguments<'a>>>,
    pub(super) overrides: Option<Rc<Overrides<'a>>>,
    pub(super) inlines: Inlines<'a>,
    pub(super) includer: Option<Rc<Includer<'a>>>,
    pub(super) partial_block: Option<Rc<Closure<'a>>>,
    pub(super) indentation: Indentation<'a>,
    /// How many sections, blocks and names enclose this point.
    pub(super) nesting: usize,
    /// How many of those may render nothing.
    pub(super) conditions: usize,
}

type Inlines<'a> = Rc<BTreeMap<&'a str, Rc<Closure<'a>>>>;

/// What one partial's tag can see, and the tags that lead to it.
pub(super) struct Includer<'a> {
    include: Option<usize>,
    inlines: Inlines<'a>,
    outer: Option<Rc<Includer<'a>>>,
}

/// A section's name for its item or key, and the names outside it.
pub(super) struct Parameter<'a> {
    pub(super) name: &'a str,
    /// The scope of the section's body.
    pub(super) scope: ScopeId,
    pub(super) reference: Reference<'a>,
    pub(super) outer: Option<Rc<Parameter<'a>>>,
}

/// The blocks that one parent tag overrides, apart from those overridden further out.
pub(super) struct Overrides<'a> {
    pub(super) blocks: HashMap<&'a str, &'a Block>,
    pub(super) written: Environment<'a>,
}

/// A body that is written in one place and rendered in another.
pub(super) struct Closure<'a> {
    pub(super) body: &'a [Node],
    pub(super) written: Environment<'a>,
    /// The scope that `../` leads to. As in a file, there is none in a top-level inline partial.
    pub(super) outer: Option<ScopeId>,
}

impl<'a> Environment<'a> {
    pub(super) fn root(file: &'a File) -> Self {
        Self {
            file,
            include: None,
            scope: ScopeId::ROOT,
            parameters: None,
            arguments: None,
            overrides: None,
            inlines: Rc::default(),
            includer: None,
            partial_block: None,
            indentation: Indentation::default(),
            nesting: 0,
            conditions: 0,
        }
    }

    pub(super) fn site(&self, span: Span) -> Site {
        Site { span, include: self.include }
    }

    pub(super) fn expr(&self, value: Value, span: Span) -> Expr {
        Expr { value, site: self.site(span) }
    }

    pub(super) fn parameter(&self, name: &str) -> Option<&Parameter<'a>> {
        successors(self.parameters.as_deref(), |parameter| parameter.outer.as_deref())
            .find(|parameter| parameter.name == name)
    }

    /// The `includer` of whatever a tag here includes.
    pub(super) fn as_includer(&self) -> Rc<Includer<'a>> {
        let (inlines, outer) = (self.inlines.clone(), self.includer.clone());
        Rc::new(Includer { include: self.include, inlines, outer })
    }

    /// The inline partials that a body sees when it is rendered here: those in force at the last
    /// partial's tag in the file where it is `written`. Other files' inline partials stay hidden.
    pub(super) fn inlines_for(&self, written: &Self) -> Inlines<'a> {
        successors(self.includer.as_deref(), |includer| includer.outer.as_deref())
            .find(|includer| includer.include == written.include)
            .map_or(&written.inlines, |includer| &includer.inlines)
            .clone()
    }

    /// What overrides the block `name`, and where that was written.
    pub(super) fn override_of(&self, name: &str) -> Option<(&'a Block, &Self)> {
        successors(self.overrides.as_deref(), |overrides| overrides.written.overrides.as_deref())
            .find_map(|overrides| Some((*overrides.blocks.get(name)?, &overrides.written)))
    }

    /// Whether parameters, blocks and partials mean the same here as at `other`.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        // A recursive file defines its inline partials anew each time, so compare their bodies.
        let same_inlines = || {
            let mut pairs = self.inlines.values().zip(other.inlines.values());
            self.inlines.len() == other.inlines.len() && pairs.all(|(a, b)| ptr::eq(a.body, b.body))
        };
        is_same(self.parameters.as_ref(), other.parameters.as_ref())
            && is_same(self.overrides.as_ref(), other.overrides.as_ref())
            && is_same(self.partial_block.as_ref(), other.partial_block.as_ref())
            && (Rc::ptr_eq(&self.inlines, &other.inlines) || same_inlines())
    }
}

fn is_same<T>(a: Option<&Rc<T>>, b: Option<&Rc<T>>) -> bool {
    a.map(Rc::as_ptr) == b.map(Rc::as_ptr)
}
