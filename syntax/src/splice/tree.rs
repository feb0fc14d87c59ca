//! Nests the bodies of operators, and what follows each definition.

use super::operator::{Operator, operator, value};
use super::scan::{Ending, Piece, Scanner, Sigil, Tag};
use crate::ast::{Name, Node, Partial, Section, Target, Text};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{FileId, Span};

pub(super) fn build(file: FileId, text: &str, errors: &mut Vec<Diagnostic>) -> Vec<Node> {
    let pieces = Scanner::new(file, text);
    let mut builder = Builder { pieces, errors, count: 0, in_comment: false, stopped: false };
    let mut nodes = Vec::new();
    while let Some(end) = builder.body(0, &mut nodes) {
        builder.errors.push(
            Diagnostic::new("`}:)` closes nothing")
                .label(end, "no operator is open")
                .help("to write it as text, put a backslash before it"),
        );
    }
    nodes
}

struct Builder<'a> {
    pieces: Scanner<'a>,
    errors: &'a mut Vec<Diagnostic>,
    count: usize,
    /// In a comment, tags need only nest.
    in_comment: bool,
    stopped: bool,
}

impl Builder<'_> {
    /// Takes nodes up to a `}:)`, and returns where that is.
    fn body(&mut self, depth: usize, out: &mut Vec<Node>) -> Option<Span> {
        loop {
            let (piece, span) = self.next(depth)?;
            match piece {
                Piece::End => return Some(span),
                Piece::Text(text) => out.push(Node::Text(Text { text, starts_line: false, span })),
                Piece::Tag(tag) if tag.sigil == Sigil::Operator && tag.ending == Ending::Body => {
                    if let Some(Operator::Define(name, value)) = self.apply(&tag, span, depth, out)
                    {
                        let mut body = Vec::new();
                        let end = self.body(depth + 1, &mut body);
                        out.push(Node::Define { name, value, body });
                        return end;
                    }
                }
                Piece::Tag(tag) => out.extend(self.check(write(&tag, span))),
            }
        }
    }

    fn next(&mut self, depth: usize) -> Option<(Piece, Span)> {
        self.stopped |= self.errors.len() >= limits::ERRORS;
        let (piece, span) = self.pieces.next().filter(|_| !self.stopped)?;
        self.count += usize::from(!matches!(piece, Piece::End));
        let error = match piece {
            Piece::Tag(Tag { ending: Ending::Body, .. }) if depth >= limits::NESTING => {
                limits::too_deep("operators", span).note("what follows a `def` counts as inside it")
            }
            _ if self.count > limits::NODES => limits::too_large(span),
            _ => return Some((piece, span)),
        };
        self.errors.push(error);
        self.stopped = true;
        None
    }

    /// Takes an operator's body. Returns a definition, since that also takes what follows.
    fn apply(
        &mut self,
        tag: &Tag,
        span: Span,
        depth: usize,
        out: &mut Vec<Node>,
    ) -> Option<Operator> {
        let operator = self.check(operator(&tag.words, span));
        let (was_in_comment, mut body) = (self.in_comment, Vec::new());
        self.in_comment |= matches!(operator, Some(Operator::Comment));
        let end = self.body(depth + 1, &mut body);
        self.in_comment = was_in_comment;
        let name = &tag.words.first()?.text;
        if end.is_none() && !self.stopped {
            let error = Diagnostic::new(format!("the body of `{name}` is never closed"));
            self.errors.push(error.label(span, "expected `}:)` after this"));
        }
        match operator? {
            Operator::Comment => {}
            Operator::Section { kind, value, alias, inverted } => {
                let (body, otherwise) =
                    if inverted { (Vec::new(), body) } else { (body, Vec::new()) };
                let parameters = alias.into_iter().collect();
                let section = Section { kind, value, parameters, body, otherwise, raw: None, span };
                out.push(Node::Section(Box::new(section)));
            }
            _ if !body.iter().all(is_blank) => {
                let error = Diagnostic::new(format!("`{name}` takes an empty body"));
                self.errors.push(error.label(span.to(end?), "expected `{}:)` at the end"));
            }
            Operator::Partial(name) => {
                out.push(Node::Partial(Box::new(Partial::new(Target::Named(name), span))));
            }
            define @ Operator::Define(..) => return Some(define),
        }
        None
    }

    fn check<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        if self.in_comment { None } else { result.map_err(|error| self.errors.push(error)).ok() }
    }
}

fn write(tag: &Tag, span: Span) -> Result<Node, Diagnostic> {
    match (tag.ending, tag.sigil, &tag.words[..]) {
        (Ending::Close, Sigil::Operator, _) => {
            Err(Diagnostic::new("an operator needs a body")
                .label(span, "expected `{...}` before `:)`"))
        }
        (Ending::Close, _, []) => Err(Diagnostic::new("empty tag").label(span, "expected a name")),
        (Ending::Close, sigil, [word]) => {
            Ok(Node::Write { value: value(word)?, escaped: sigil == Sigil::Escaped, span })
        }
        (Ending::Close, _, [_, Name { span, .. }, ..]) => {
            Err(Diagnostic::new("a tag writes one value")
                .label(*span, "expected `:)` before this")
                .help("an operator starts with `(:~`"))
        }
        (_, sigil, _) => {
            let expected = if sigil == Sigil::Operator { "{" } else { ":)" };
            Err(Diagnostic::new("unclosed tag")
                .label(
                    Span { end: span.start + 2, ..span },
                    format!("expected `{expected}` after this"),
                )
                .help("to write `(:` as text, put a backslash before it"))
        }
    }
}

fn is_blank(node: &Node) -> bool {
    matches!(node, Node::Text(text) if text.text.trim().is_empty())
}
