//! Parses what is inside a tag: a name, a helper and its arguments, or a list of parameters.

use std::collections::HashSet;

use crate::ast::{Call, Expr, Literal, Name, Params, Path, Start};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

pub(super) fn parse(text: &str, content: Span) -> Result<Expr, Diagnostic> {
    let mut parser = Parser::new(text, content);
    // Mustache allows any character but a space in a name, so a lone word is never a literal.
    let word = parser.rest();
    if !word.contains(char::is_whitespace) && !word.starts_with('(') {
        return path(word, content);
    }
    let call = parser.call()?;
    parser.finish()?;
    match call {
        Call { callee: inner @ Expr::Call(_), arguments, hash, .. }
            if arguments.is_empty() && hash.is_empty() =>
        {
            Ok(inner)
        }
        call => Ok(Expr::Call(Box::new(call))),
    }
}

/// What a partial's tag has before its first `key=`. The name of a file may have spaces.
pub(super) fn partial_name(content: &str) -> &str {
    let mut words = content.match_indices(char::is_whitespace);
    let first = words.find(|(at, space)| key_length(&content[at + space.len()..]).is_some());
    first.map_or(content, |(at, _)| content[..at].trim_end())
}

/// Parses the `key=value` pairs that follow a partial's name.
pub(super) fn hash(text: &str, content: Span) -> Result<Vec<(Name, Expr)>, Diagnostic> {
    let mut parser = Parser::new(text, content);
    parser.take(0);
    let hash = parser.hash()?;
    parser.finish().map(|()| hash)
}

/// Parses a `comment`, from after its `!`, if it starts with `@params`. Handlebars shares this.
pub(crate) fn params(text: &str, comment: Span) -> Option<Params> {
    const MARK: &str = "@params";
    let mut parser = Parser::new(text, comment);
    let is_exact = parser.rest().starts_with(MARK);
    parser.take(0);
    let span = Span { end: parser.rest.start + parser.rest().trim_end().len(), ..parser.rest };
    parser.rest().split_whitespace().next().filter(|&word| word == MARK)?;
    parser.take(MARK.len());
    let list = parser.parameters();
    (is_exact || list.is_ok()).then_some(Params { list, is_exact, span })
}

fn name_length(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && !"_-".contains(c)).unwrap_or(text.len())
}

/// The length of the name that `text` starts with, if `=` follows it.
fn key_length(text: &str) -> Option<usize> {
    Some(name_length(text)).filter(|&length| length > 0 && text[length..].starts_with('='))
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
    fn new(text: &'t str, rest: Span) -> Self {
        Self { text, rest, depth: 0, operands: 0 }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.rest.range()]
    }

    fn take(&mut self, length: usize) -> Span {
        let taken = Span { end: self.rest.start + length, ..self.rest };
        self.rest.start = self.rest.end - self.rest()[length..].trim_start().len();
        taken
    }

    fn has_ended(&self) -> bool {
        self.rest().is_empty() || self.rest().starts_with(')')
    }

    fn finish(&mut self) -> Result<(), Diagnostic> {
        if self.rest().is_empty() {
            return Ok(());
        }
        Err(Diagnostic::new("unmatched `)`").label(self.take(1), "this closes nothing"))
    }

    fn call(&mut self) -> Result<Call, Diagnostic> {
        let callee = self.operand()?;
        let mut arguments = Vec::new();
        while !self.has_ended() && key_length(self.rest()).is_none() {
            arguments.push(self.operand()?);
        }
        let hash = self.hash()?;
        let last = hash.last().map(|(_, value)| value).or(arguments.last()).unwrap_or(&callee);
        let span = callee.span().to(last.span());
        Ok(Call { callee, arguments, hash, span })
    }

    fn hash(&mut self) -> Result<Vec<(Name, Expr)>, Diagnostic> {
        let (mut hash, mut keys) = (Vec::new(), HashSet::new());
        while !self.has_ended() {
            let Some(length) = key_length(self.rest()) else {
                return Err(Diagnostic::new("expected `key=value`")
                    .label(self.operand()?.span(), "this follows an argument that has a name")
                    .help("put a value that has spaces in quotes, and a call in parentheses"));
            };
            let key = self.key(length, &mut keys)?;
            let value = self.value(&key)?;
            hash.push((key, value));
        }
        Ok(hash)
    }

    fn parameters(&mut self) -> Result<Vec<(Name, Option<Expr>)>, Diagnostic> {
        const EXAMPLE: &str = r#"write them as `@params label kind="plain"`"#;
        let (mut list, mut keys) = (Vec::new(), HashSet::new());
        while let Some(next) = self.rest().chars().next() {
            let (length, has_default) = (name_length(self.rest()), key_length(self.rest()));
            if length == 0 {
                let error = Diagnostic::new("expected the name of a parameter");
                return Err(error.label(self.take(next.len_utf8()), "").help(EXAMPLE));
            }
            let key = self.key(length, &mut keys)?;
            let default = has_default.map(|_| self.value(&key)).transpose()?;
            if let Some(value @ (Expr::Path(_) | Expr::Call(_))) = default {
                return Err(Diagnostic::new("a default must be a literal")
                    .label(value.span(), "expected a string, a number, `true`, `false` or `null`")
                    .help(EXAMPLE));
            }
            list.push((key, default));
        }
        Ok(list)
    }

    /// Takes a name that is not among the `earlier` ones.
    fn key(&mut self, length: usize, earlier: &mut HashSet<&'t str>) -> Result<Name, Diagnostic> {
        let (text, span) = (&self.rest()[..length], self.take(length));
        if earlier.insert(text) {
            return Ok(Name { text: text.into(), span });
        }
        Err(Diagnostic::new(format!("`{text}` is given twice")).label(span, "given again here"))
    }

    /// Takes the `=` after `key`, and the value after that.
    fn value(&mut self, key: &Name) -> Result<Expr, Diagnostic> {
        self.take(1);
        if self.has_ended() || key_length(self.rest()).is_some() {
            let error = Diagnostic::new(format!("`{}` has no value", key.text));
            return Err(error.label(key.span, "expected one after the `=`"));
        }
        self.operand()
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
    let empty = || {
        Diagnostic::new(format!("`{word}` is not a name"))
            .label(span, "expected a name, or names with one dot between them")
    };
    Path::dotted(Start::Search, word, span, empty).map(Expr::Path)
}
