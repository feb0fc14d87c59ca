//! Parses the tokens inside one tag.

use super::token::{Kind, Token};
use super::{Call, Expression, Literal, Location, Name, Pair, Path, Value};
use crate::diagnostic::Diagnostic;
use crate::source::FileId;
use crate::{advice, limits};

type Result<T> = std::result::Result<T, Diagnostic>;

pub(super) struct Parser<'a> {
    file: FileId,
    text: &'a str,
    tokens: &'a [Token],
    /// The tag's closing braces, which `peek` gives once `tokens` run out.
    close: Token,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(file: FileId, text: &'a str, tokens: &'a [Token], close: Token) -> Self {
        Self { file, text, tokens, close, depth: 0 }
    }

    /// A name and its arguments. Only a partial's name may be `computed` by a subexpression.
    pub(super) fn call(&mut self, computed: bool) -> Result<Call> {
        if !computed && self.peek(0).kind == Kind::OpenParenthesis {
            return Err(self
                .expected("a name")
                .help("call a helper without the outer parentheses"));
        }
        let path = self.expression("a name")?;
        let mut call = Call { loc: path.loc(), path, params: Vec::new(), hash: Vec::new() };
        while !matches!(
            self.peek(0).kind,
            Kind::Close(_) | Kind::CloseParenthesis | Kind::OpenParameters
        ) {
            if self.peek(1).kind == Kind::Equals {
                let key = self.name()?;
                self.eat(Kind::Equals);
                let value = self.expression("a value")?;
                call.loc = call.loc.to(value.loc());
                call.hash.push(Pair { key, value });
            } else if call.hash.is_empty() {
                let param = self.expression("an argument")?;
                call.loc = call.loc.to(param.loc());
                call.params.push(param);
            } else {
                return Err(self.expected("`key=value`").help("put positional arguments first"));
            }
        }
        Ok(call)
    }

    /// The names in `as |a b|`, if that comes next.
    pub(super) fn block_params(&mut self) -> Result<Vec<Name>> {
        let mut names = Vec::new();
        if self.eat(Kind::OpenParameters).is_some() {
            names.push(self.name()?);
            while self.peek(0).kind == Kind::Name {
                names.push(self.name()?);
            }
            self.eat(Kind::CloseParameters).ok_or_else(|| self.expected("`|`"))?;
        }
        Ok(names)
    }

    pub(super) fn finish(&self) -> Result<()> {
        if self.tokens.is_empty() { Ok(()) } else { Err(self.expected("the end of the tag")) }
    }

    pub(super) fn expression(&mut self, wanted: &str) -> Result<Expression> {
        let Token { kind, loc } = self.peek(0);
        let original = &self.text[loc.range()];
        let value = match (kind, original) {
            (Kind::OpenParenthesis, _) => return self.subexpression(loc),
            (Kind::Name | Kind::At, _) => return self.path().map(Expression::Path),
            (Kind::String, _) => {
                let (quote, inside) = original[..original.len() - 1].split_at(1);
                Value::String(inside.replace(&format!("\\{quote}"), quote))
            }
            (Kind::Number, _) => Value::Number(original.parse().unwrap_or(f64::NAN)),
            (Kind::Keyword, "null") => Value::Null,
            (Kind::Keyword, "undefined") => Value::Undefined,
            (Kind::Keyword, _) => Value::Boolean(original == "true"),
            (Kind::CloseParameters, _) => return Err(self.expected(wanted).help(advice::FILTERS)),
            _ => return Err(self.expected(wanted)),
        };
        self.eat(kind);
        Ok(Expression::Literal(Literal { value, original: original.to_owned(), loc }))
    }

    fn subexpression(&mut self, open: Location) -> Result<Expression> {
        self.eat(Kind::OpenParenthesis);
        let span = self.file.span(open.range());
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(limits::too_deep("helper calls", span));
        }
        let call = self.call(false)?;
        self.depth -= 1;
        let unclosed = || Diagnostic::new("unclosed `(`").label(span, "expected `)` in this tag");
        let close = self.eat(Kind::CloseParenthesis).ok_or_else(unclosed)?;
        Ok(Expression::SubExpression(Box::new(Call { loc: open.to(close), ..call })))
    }

    fn path(&mut self) -> Result<Path> {
        let (mut loc, data) = (self.peek(0).loc, self.eat(Kind::At).is_some());
        let mut unbracketed = String::from(if data { "@" } else { "" });
        let (mut scoped, mut depth, mut parts) = (false, 0, Vec::new());
        loop {
            let name = self.name()?;
            loc = loc.to(name.loc);
            unbracketed += &name.text;
            match &self.text[name.loc.range()] {
                step @ ("this" | "." | "..") if parts.is_empty() => {
                    scoped = true;
                    depth += usize::from(step == "..");
                }
                step @ ("this" | "." | "..") => {
                    return Err(Diagnostic::new(format!("`{step}` may only start a path"))
                        .label(self.file.span(name.loc.range()), "this follows a name")
                        .help(format!("for a field of that name, write `[{step}]`")));
                }
                _ => parts.push(name),
            }
            let Some(separator) = self.eat(Kind::Separator) else { break };
            unbracketed += &self.text[separator.range()];
        }
        let original = self.text[loc.range()].to_owned();
        Ok(Path { original, data, scoped, depth, parts, loc, unbracketed })
    }

    fn name(&mut self) -> Result<Name> {
        let Token { kind, loc } = self.peek(0);
        let written = &self.text[loc.range()];
        match kind {
            Kind::Name => {
                self.eat(kind);
                Ok(Name { text: without_brackets(written), loc })
            }
            Kind::Number | Kind::Keyword => Err(self
                .expected("a name")
                .help("put it in brackets to use it as one, as in `items.[0]`")),
            _ => Err(self.expected("a name")),
        }
    }

    fn peek(&self, ahead: usize) -> Token {
        self.tokens.get(ahead).copied().unwrap_or(self.close)
    }

    fn eat(&mut self, kind: Kind) -> Option<Location> {
        let (first, rest) = self.tokens.split_first().filter(|(first, _)| first.kind == kind)?;
        self.tokens = rest;
        Some(first.loc)
    }

    fn expected(&self, wanted: &str) -> Diagnostic {
        let found = self.peek(0).loc.range();
        Diagnostic::new(format!("expected {wanted}, found `{}`", &self.text[found.clone()]))
            .label(self.file.span(found), format!("expected {wanted}"))
    }
}

fn without_brackets(name: &str) -> String {
    let Some(inside) = name.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
        return name.to_owned();
    };
    inside.split("\\\\").map(|part| part.replace("\\]", "]")).collect::<Vec<_>>().join("\\")
}
