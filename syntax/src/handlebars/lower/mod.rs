//! From the tree as it was written to the form that the linker takes.

mod block;
mod expr;
mod partial;

use super::{Call, Comment, Location, Mustache, Program, Statement};
use crate::ast::{Node, Text};
use crate::diagnostic::Diagnostic;
use crate::options::Helper;
use crate::source::{FileId, Span};
use crate::{limits, mustache};

pub(super) fn lower(
    file: FileId,
    text: &str,
    program: &Program,
    helpers: &[Helper],
) -> Result<Vec<Node>, Vec<Diagnostic>> {
    let mut lowerer = Lowerer { file, text, helpers, parameters: Vec::new(), errors: Vec::new() };
    let nodes = lowerer.body(Some(program));
    if lowerer.errors.is_empty() { Ok(nodes) } else { Err(lowerer.errors) }
}

struct Lowerer<'a> {
    file: FileId,
    text: &'a str,
    helpers: &'a [Helper],
    /// The block parameters in scope, which hide helpers.
    parameters: Vec<&'a str>,
    errors: Vec<Diagnostic>,
}

impl<'a> Lowerer<'a> {
    fn body(&mut self, program: Option<&'a Program>) -> Vec<Node> {
        let Some(program) = program else { return Vec::new() };
        let (outer, mut nodes) = (self.parameters.len(), Vec::new());
        self.parameters.extend(program.block_params.iter().take(2).map(|name| &*name.text));
        for statement in &program.body {
            self.statement(statement, &mut nodes);
        }
        self.parameters.truncate(outer);
        nodes
    }

    fn statement(&mut self, statement: &'a Statement, out: &mut Vec<Node>) {
        match statement {
            Statement::Content(content) => {
                let (text, span) = (content.value.clone(), self.span(content.loc));
                out.push(Node::Text(Text { text, starts_line: false, span }));
            }
            Statement::Comment(comment) => out.extend(self.params(comment)),
            Statement::Mustache(tag) => out.extend(self.write(tag)),
            Statement::Block(block) => self.block(block, out),
            Statement::Partial(partial) => out.push(self.partial(partial)),
            Statement::PartialBlock(block) => out.push(self.partial_block(block)),
            Statement::DecoratorBlock(block) if block.call.path.to_name() == "inline" => {
                out.extend(self.inline(block));
            }
            Statement::DecoratorBlock(block) => self.decorator(&block.call, block.opening_tag),
            Statement::Decorator(tag) => self.decorator(&tag.call, tag.loc),
        }
    }

    fn params(&self, comment: &Comment) -> Option<Node> {
        let (tag, length) = (comment.loc.range(), comment.value.len());
        let start = tag.start + self.text[tag].find(&comment.value)?;
        let mut params = mustache::params(self.text, self.file.span(start..start + length))?;
        params.is_exact &= self.text[..start].ends_with('!');
        (params.is_exact || params.list.is_ok()).then(|| Node::Params(Box::new(params)))
    }

    fn write(&mut self, tag: &Mustache) -> Option<Node> {
        let span = self.span(tag.loc);
        match self.built_in(&tag.call).filter(|_| !tag.call.params.is_empty()) {
            // `log` only writes to the JavaScript console, so it is dropped.
            Some("log") => None,
            Some(name @ ("if" | "unless" | "each" | "with")) => {
                self.refuse(
                    Diagnostic::new(format!("`{name}` needs a block"))
                        .label(span, format!("expected `{{{{#{name} ...}}}}`")),
                );
                None
            }
            _ => Some(Node::Write { value: self.subject(&tag.call), escaped: tag.escaped, span }),
        }
    }

    fn decorator(&mut self, call: &Call, tag: Location) {
        self.refuse(
            Diagnostic::new(format!("decorator `{}` needs JavaScript", call.path.to_name()))
                .label(self.span(tag), "a decorator changes the template as it runs")
                .help("only `{{#*inline \"name\"}}` is built in; use a helper or a field instead"),
        );
    }

    fn refuse(&mut self, error: Diagnostic) {
        if self.errors.len() < limits::ERRORS {
            self.errors.push(error);
        }
    }

    fn span(&self, loc: Location) -> Span {
        self.file.span(loc.range())
    }
}
