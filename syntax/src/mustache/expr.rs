//! Parses what is inside a tag: a name, or a helper and its arguments.

use crate::ast::{Call, Expr, Literal, Name, Path, Start};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

pub(super) fn parse(text: &str, content: Span) -> Result<Expr, Diagnostic> {
    let mut parser = Parser { text, rest: content, depth: 0, operands: 0 };
    // Mustache allows any character but a space in a name, so a lone word is never a literal.
    let word = parser.rest();
    if !word.contains(char::is_whitespace) && !word.starts_with('(') {
        return path(word, content);
    }
    let call = parser.call()?;
    if !parser.rest().is_empty() {
        return Err(Diagnostic::new("unmatched `)`").label(parser.take(1), "this closes nothing"));
    }
    match call {
        Call { callee: inner @ Expr::Call(_), arguments, .. } if arguments.is_empty() => Ok(inner),
        call => Ok(Expr::Call(Box::new(call))),
    }
}

/// The length of the quoted string that `text` starts with.
pub(super) fn string_length(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate();
    let (_, quote) = bytes.next().filter(|&(_, byte)| matches!(byte, b'\'' | b'"'))?;
    loop {
        match bytes.next()? {
            (_, b'\\') => _ = bytes.next(),
            (at, byte) if byte == quote => return Some(at + 1),
            _ => {}
        }
    }
}

struct Parser<'t> {
    text: &'t str,
    rest: Span,
    depth: usize,
    operands: usize,
}

impl<'t> Parser<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.rest.range()]
    }

    fn take(&mut self, length: usize) -> Span {
        let taken = Span { end: self.rest.start + length, ..self.rest };
        self.rest.start = self.rest.end - self.rest()[length..].trim_start().len();
        taken
    }

    fn call(&mut self) -> Result<Call, Diagnostic> {
        let callee = self.operand()?;
        let mut arguments = Vec::new();
        while !self.rest().is_empty() && !self.rest().starts_with(')') {
            arguments.push(self.operand()?);
        }
        let span = callee.span().to(arguments.last().unwrap_or(&callee).span());
        Ok(Call { callee, arguments, hash: Vec::new(), span })
    }

    fn operand(&mut self) -> Result<Expr, Diagnostic> {
        if self.operands > limits::NODES {
            return Err(limits::too_large(self.rest));
        }
        self.operands += 1;
        let rest = self.rest();
        if rest.starts_with('(') {
            return self.nested_call();
        } else if rest.starts_with(['\'', '"']) {
            return self.string();
        }
        let length = rest.find(|c: char| c.is_whitespace() || c == ')').unwrap_or(rest.len());
        let (word, span) = (&rest[..length], self.take(length));
        let literal = match word {
            "true" | "false" => Some(Literal::Bool(word == "true")),
            "null" => Some(Literal::Null),
            _ => Literal::number(word),
        };
        literal.map_or_else(|| path(word, span), |literal| Ok(Expr::Literal(literal, span)))
    }

    fn nested_call(&mut self) -> Result<Expr, Diagnostic> {
        let open = self.take(1);
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(limits::too_deep("helper calls", open));
        }
        let call = self.call()?;
        self.depth -= 1;
        if self.rest().is_empty() {
            return Err(Diagnostic::new("unclosed `(`").label(open, "expected `)` in this tag"));
        }
        Ok(Expr::Call(Box::new(Call { span: open.to(self.take(1)), ..call })))
    }

    fn string(&mut self) -> Result<Expr, Diagnostic> {
        let rest = self.rest();
        let Some(length) = string_length(rest) else {
            return Err(Diagnostic::new("unclosed string").label(self.rest, "expected a quote"));
        };
        let span = self.take(length);
        let mut value = String::new();
        let mut chars = rest[1..length - 1].chars();
        while let Some(next) = chars.next() {
            value.push(match (next == '\\').then(|| chars.next()).flatten() {
                None => next,
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some(itself @ ('\\' | '\'' | '"')) => itself,
                Some(other) => {
                    return Err(Diagnostic::new(format!("unknown escape `\\{other}`"))
                        .label(span, "in this string")
                        .help(r#"the escapes are `\n`, `\r`, `\t`, `\\`, `\'` and `\"`"#));
                }
            });
        }
        Ok(Expr::Literal(Literal::String(value), span))
    }
}

fn path(word: &str, span: Span) -> Result<Expr, Diagnostic> {
    if word == "." {
        return Ok(Expr::Path(Path { start: Start::Scope(0), names: Vec::new(), span }));
    }
    let mut start = span.start;
    let mut names = Vec::new();
    for text in word.split('.') {
        if text.is_empty() {
            return Err(Diagnostic::new(format!("`{word}` is not a name"))
                .label(span, "expected a name, or names with one dot between them"));
        }
        if names.len() > limits::NODES {
            return Err(limits::too_large(span));
        }
        names.push(Name { text: text.into(), span: span.file.span(start..start + text.len()) });
        start += text.len() + 1;
    }
    Ok(Expr::Path(Path { start: Start::Search, names, span }))
}
