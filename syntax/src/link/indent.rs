//! Indents the lines of Mustache's partials and overrides. Values are never indented.

use std::rc::Rc;

use super::environment::Environment;
use super::linker::Linker;
use crate::ast::Text;
use crate::limits::BYTES_PER_NODE;
use crate::plan::{Indent, Node};
use crate::source::Span;

/// What re-indenting a line costs, in bytes of text. Even an empty one takes time.
const LINE_COST: usize = BYTES_PER_NODE / 4;

/// What happens at the start of each line.
#[derive(Clone, Default)]
pub(super) struct Indentation<'a> {
    /// The whitespace that a line gains, before any recursion.
    pub(super) added: Rc<str>,
    /// How much of that [`Node::Margin`] writes, where lines start with one.
    pub(super) margin: Option<usize>,
    /// The whitespace that a line loses: the indentation of an override in its own file.
    pub(super) removed: &'a str,
}

impl<'a> Indentation<'a> {
    /// The indentation of what is put in after `whitespace`, and loses `removed` from its lines.
    pub(super) fn deeper(&self, whitespace: &str, removed: &'a str) -> Self {
        let added = match self.strip(whitespace) {
            "" => self.added.clone(),
            more => [&*self.added, more].concat().into(),
        };
        Self { added, margin: self.margin, removed }
    }

    /// Runs `node`, which starts a routine, with all of this indentation in the margin.
    pub(super) fn as_margin(&self, node: Node) -> Node {
        match (self.margin, self.beyond_margin()) {
            // Any margin that is still in force belongs to other lines.
            (None, all) => Node::Indent(Indent::NewMargin, all.to_owned(), vec![node]),
            (Some(_), "") => node,
            (Some(_), more) => Node::Indent(Indent::Margin, more.to_owned(), vec![node]),
        }
    }

    /// The added whitespace that the margin does not hold.
    fn beyond_margin(&self) -> &str {
        &self.added[self.margin.unwrap_or(0)..]
    }

    fn strip<'t>(&self, line: &'t str) -> &'t str {
        let shared = line.chars().zip(self.removed.chars()).take_while(|(a, b)| a == b);
        &line[shared.map(|(blank, _)| blank.len_utf8()).sum()..]
    }

    fn changes_nothing(&self) -> bool {
        self.added.is_empty() && self.margin.is_none() && self.removed.is_empty()
    }
}

impl Linker<'_> {
    pub(super) fn text(&mut self, text: &Text, env: &Environment, out: &mut Vec<Node>) {
        let Text { text, starts_line, span } = text;
        self.spend(usize::from(!text.is_empty()), *span, env);
        self.spend_on(text, *span, env);
        if env.indentation.changes_nothing() {
            return push_text(text, *span, env, out);
        }
        let mut lines = text.split_inclusive('\n');
        let first = lines.next().unwrap_or_default();
        if *starts_line {
            self.line(first, *span, env, out);
        } else {
            push_text(first, *span, env, out);
        }
        for line in lines {
            self.spend_bytes(LINE_COST, *span, env);
            if self.report.has_stopped() {
                break;
            }
            self.line(line, *span, env, out);
        }
    }

    /// Writes text that starts a line.
    pub(super) fn line(&mut self, line: &str, span: Span, env: &Environment, out: &mut Vec<Node>) {
        let indentation = &env.indentation;
        if !self.report.has_stopped() {
            if indentation.margin.is_some() {
                self.spend(1, span, env);
                out.push(Node::Margin);
            }
            self.spend_bytes(indentation.beyond_margin().len(), span, env);
            push_text(indentation.beyond_margin(), span, env, out);
        }
        push_text(indentation.strip(line), span, env, out);
    }
}

fn push_text(text: &str, span: Span, env: &Environment, out: &mut Vec<Node>) {
    match out.last_mut() {
        Some(Node::Text(before, site)) if site.span == span => before.push_str(text),
        _ => out.push(Node::Text(text.to_owned(), env.site(span))),
    }
}
