//! Links inheritance: blocks, and what overrides them.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::environment::{Environment, Overrides};
use super::files::Candidates;
use super::indent::Indentation;
use super::linker::Linker;
use crate::ast::{Block, Layout, Name, Partial};
use crate::diagnostic::Diagnostic;
use crate::plan::Node;
use crate::source::Span;

/// Where the blocks of a page are, so that they can be linked again alone.
#[derive(Default)]
pub(super) struct BlockIndex<'a> {
    first: HashMap<&'a str, (&'a Block, Environment<'a>)>,
    /// The first block of each name that is in no section.
    pub(super) unconditional: Vec<(&'a Block, Environment<'a>)>,
    unconditional_names: HashSet<&'a str>,
}

impl<'a> BlockIndex<'a> {
    pub(super) fn fragment(&self, name: &str) -> Result<&(&'a Block, Environment<'a>), Diagnostic> {
        self.first.get(name).ok_or_else(|| {
            Diagnostic::new(format!("cannot find block `{name}`"))
                .note("`fragment` names a block that the template renders")
                .suggest(name, self.first.keys().copied())
        })
    }

    fn note(&mut self, block: &'a Block, env: &Environment<'a>) {
        self.first.entry(&block.name.text).or_insert_with(|| (block, env.clone()));
        if env.conditions == 0 && self.unconditional_names.insert(&block.name.text) {
            self.unconditional.push((block, env.clone()));
        }
    }
}

impl<'a> Linker<'a> {
    pub(super) fn block(&mut self, block: &'a Block, env: &Environment<'a>, out: &mut Vec<Node>) {
        let span = block.name.span;
        self.block_index.note(block, env);
        self.spend_on(&block.name.text, span, env);
        let mut inside = self.nest(span, env);
        let Some((contents, written)) = env.override_of(&block.name.text) else {
            if let Layout::Leading(whitespace) = &block.layout {
                self.spend_on(whitespace, span, env);
                self.line(whitespace, span, env, out);
            }
            return out.extend(self.body(&block.body, &inside));
        };

        inside.file = written.file;
        inside.include = written.include;
        inside.overrides.clone_from(&written.overrides);
        let own_indent = match &contents.layout {
            Layout::Lines(whitespace) => Some(whitespace.as_str()),
            Layout::Inline | Layout::Leading(_) => None,
        };
        let (is_empty, starts_line) = (contents.body.is_empty(), own_indent.is_some());
        let indents_first_line = match block.layout {
            Layout::Inline => false,
            Layout::Leading(_) => is_empty || !starts_line,
            Layout::Lines(_) => !is_empty && !starts_line,
        };
        inside.indentation = match (&block.layout, own_indent) {
            (Layout::Leading(whitespace) | Layout::Lines(whitespace), _) => {
                env.indentation.deeper(whitespace, own_indent.unwrap_or_default())
            }
            // A block in mid-line adds nothing: a parent's indentation is only for its own source.
            (Layout::Inline, Some(removed)) => Indentation { removed, ..Indentation::default() },
            (Layout::Inline, None) => written.indentation.clone(),
        };
        self.spend_on(&inside.indentation.added, span, env);
        if indents_first_line {
            self.line("", contents.name.span, &inside, out);
        }
        out.extend(self.body(&contents.body, &inside));
    }

    /// Links a block as if no section were around it.
    pub(super) fn block_alone(&mut self, block: &'a Block, env: &Environment<'a>) -> Vec<Node> {
        let mut env = env.clone();
        env.indentation.margin = None;
        self.with_arguments_alone(&env, |linker, env| {
            let mut out = Vec::new();
            linker.block(block, env, &mut out);
            out
        })
    }

    /// The overrides in force inside `parent`. Those from further out win.
    pub(super) fn inherit(
        &mut self,
        parent: &'a Partial,
        env: &Environment<'a>,
    ) -> Option<Rc<Overrides<'a>>> {
        if let Some(span) = parent.ignored {
            self.warn(env.site(span), || Some(outside_any_block(span)));
        }
        let mut blocks = HashMap::new();
        for block in &parent.overrides {
            self.spend(1, block.name.span, env);
            self.spend_on(&block.name.text, block.name.span, env);
            let first: &Block = blocks.entry(block.name.text.as_str()).or_insert(block);
            if first.name.span != block.name.span && !self.options.lenient {
                self.error(block.name.span, env, || overridden_twice(&first.name, &block.name));
            }
            blocks.insert(&block.name.text, block);
        }
        blocks.retain(|name, _| env.override_of(name).is_none());
        // Recursion is recognised by the overrides being the very same.
        if blocks.is_empty() {
            return env.overrides.clone();
        }
        Some(Rc::new(Overrides { blocks, written: env.clone() }))
    }

    /// Reports each override in `parent` that has no block in `files` to go to.
    pub(super) fn check_overrides(
        &mut self,
        parent: &Partial,
        files: Vec<Candidates>,
        env: &Environment,
    ) {
        if self.options.lenient || parent.overrides.is_empty() {
            return;
        }
        let declared = self.declared.remove(&files).unwrap_or_else(|| self.files.blocks_of(&files));
        if let Some(declared) = &declared {
            let names = parent.overrides.iter().map(|block| &block.name);
            for name in names.filter(|name| !declared.contains(name.text.as_str())) {
                self.error(name.span, env, || {
                    Diagnostic::new(format!("cannot find block `{}` to override", name.text))
                        .label(name.span, "the parent has no such block")
                        .suggest(&name.text, declared.iter().copied())
                });
            }
        }
        self.declared.insert(files, declared);
    }
}

fn overridden_twice(first: &Name, second: &Name) -> Diagnostic {
    Diagnostic::new(format!("block `{}` is overridden twice", second.text))
        .label(second.span, "overridden again here")
        .label(first.span, "first overridden here")
}

fn outside_any_block(span: Span) -> Diagnostic {
    Diagnostic::new("this is in a parent tag but outside any block, so it never renders")
        .label(span, "ignored")
        .help("put it in one of the parent's blocks, as in `{{$name}}...{{/name}}`")
}
