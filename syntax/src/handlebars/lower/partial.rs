//! Lowers partials: their tags, their blocks, and those defined in place.

use super::Lowerer;
use crate::ast::{self, Layout, Node, Target};
use crate::diagnostic::Diagnostic;
use crate::handlebars::{Block, Call, Expression, Location, Partial};

impl<'a> Lowerer<'a> {
    pub(super) fn partial(&mut self, tag: &Partial) -> Node {
        let mut partial = self.include(&tag.call, tag.loc);
        partial.indent = Some(tag.indent.clone());
        Node::Partial(partial)
    }

    pub(super) fn partial_block(&mut self, block: &'a Block) -> Node {
        let mut partial = self.include(&block.call, block.opening_tag);
        partial.block = Some(self.body(block.program.as_ref()));
        Node::Partial(partial)
    }

    pub(super) fn inline(&mut self, block: &'a Block) -> Option<Node> {
        let [name @ Expression::Literal(_)] = &block.call.params[..] else {
            self.refuse(
                Diagnostic::new("an inline partial takes one name, in quotes")
                    .label(self.span(block.opening_tag), "expected `{{#*inline \"name\"}}`"),
            );
            return None;
        };
        let (name, body) = (self.expression_name(name), self.body(block.program.as_ref()));
        Some(Node::Inline(Box::new(ast::Block { name, body, layout: Layout::Inline })))
    }

    fn include(&mut self, call: &Call, tag: Location) -> Box<ast::Partial> {
        if let Some(extra) = call.params.get(1) {
            self.refuse(
                Diagnostic::new("a partial takes one context")
                    .label(self.span(extra.loc()), "this is a second")
                    .help("pass more values by name, as in `key=value`"),
            );
        }
        let target = match &call.path {
            Expression::SubExpression(name) => Target::Dynamic(self.subject(name)),
            name if name.to_name() == "@partial-block" => Target::PartialBlock,
            name => Target::Named(self.expression_name(name)),
        };
        Box::new(ast::Partial {
            context: call.params.first().map(|context| self.argument(context)),
            hash: self.hash(&call.hash),
            ..ast::Partial::new(target, self.span(tag))
        })
    }
}
