//! Links paths and constants.

use super::linker::Linker;
use super::place::Place;
use super::scope::{Want, What};
use crate::ast::{self, Name, Path, Start};
use crate::diagnostic::Diagnostic;
use crate::plan::{Expr, Literal, Position, Slot, Value};

const POSITIONS: [(&str, Position); 5] = [
    ("index", Position::Index),
    ("index1", Position::Index1),
    ("first", Position::First),
    ("last", Position::Last),
    ("key", Position::Key),
];

impl<'a> Linker<'a> {
    pub(super) fn expr(&mut self, expr: &'a ast::Expr, place: &Place<'a>) -> Expr {
        let value = match expr {
            ast::Expr::Path(path) => self.path(path, place),
            ast::Expr::Call(call) => self.call(call, place),
            ast::Expr::Literal(literal, span) => {
                if let Literal::String(text) = literal {
                    self.spend_on(text, *span, place);
                }
                Value::Literal(literal.clone())
            }
        };
        place.expr(value, expr.span())
    }

    fn path(&mut self, path: &'a Path, place: &Place<'a>) -> Value {
        self.spend(path.names.len().saturating_sub(1), path.span, place);
        self.spend_on(self.files.sources.text(path.span), path.span, place);
        let up = match path.start {
            Start::Scope(up) => up,
            _ => 0,
        };
        if let Some((first, rest)) = path.names.split_first()
            && let Some(head) = self.head(path.start, first, rest.is_empty(), place)
        {
            let span =
                if path.start == Start::Search { first.span } else { path.span.to(first.span) };
            return members(place.expr(head, span), rest);
        }
        let scope = self.scopes.resolve(place.scope, Want { what: What::This, up });
        members(place.expr(Value::Slot(scope), path.span), &path.names)
    }

    /// The value of a path's first name, unless that is just a member of the scope.
    fn head(
        &mut self,
        start: Start,
        name: &'a Name,
        is_alone: bool,
        place: &Place<'a>,
    ) -> Option<Value> {
        match start {
            Start::Search => {
                let fallback = is_alone.then(|| self.fallback(name, place)).flatten();
                let fallback = fallback.map(|value| Box::new(place.expr(value, name.span)));
                Some(Value::Search(name.text.clone(), fallback))
            }
            Start::Local => {
                let parameter = self.parameter(&name.text, place);
                parameter.or_else(|| self.slot(What::Name(&name.text), 0, place))
            }
            Start::Scope(up) => self.slot(What::Name(&name.text), up, place),
            Start::Data(up) => Some(self.data(name, up, place)),
        }
    }

    /// What a Mustache name means where the data does not have it.
    fn fallback(&mut self, name: &Name, place: &Place<'a>) -> Option<Value> {
        self.bare_helper(name, place).or_else(|| {
            let position = position(name.text.strip_prefix('@').unwrap_or(&name.text));
            self.slot(What::Position(position.filter(|&at| at != Position::Key)?), 0, place)
        })
    }

    fn parameter(&mut self, name: &str, place: &Place<'a>) -> Option<Value> {
        let parameter = place.parameter(name)?;
        Some(Value::Slot(self.scopes.resolve(parameter.scope, parameter.want)))
    }

    fn data(&mut self, name: &Name, up: usize, place: &Place<'a>) -> Value {
        let found = match (name.text.as_str(), position(&name.text)) {
            (_, Some(position)) => self.slot(What::Position(position), up, place),
            ("root", _) => Some(Value::Slot(Slot::ROOT)),
            ("partial-block", _) => {
                Some(Value::Literal(Literal::Bool(place.partial_block.is_some())))
            }
            _ if self.options.lenient => None,
            (unknown, _) => {
                self.error(name.span, place, || {
                    Diagnostic::new(format!("there is no `@{unknown}`"))
                        .label(name.span, "unknown name")
                        .suggest(unknown, POSITIONS.iter().map(|&(name, _)| name).chain(["root"]))
                });
                None
            }
        };
        found.unwrap_or(Value::Slot(Slot::MISSING))
    }

    fn slot(&mut self, what: What<'a>, up: usize, place: &Place) -> Option<Value> {
        let slot = self.scopes.resolve(place.scope, Want { what, up });
        (slot != Slot::MISSING).then_some(Value::Slot(slot))
    }
}

/// Whether `expr` is `this`, which as a new scope changes nothing.
pub(super) fn is_this(expr: &ast::Expr) -> bool {
    matches!(expr, ast::Expr::Path(Path { start: Start::Scope(0), names, .. }) if names.is_empty())
}

/// Whether `expr` is `@partial-block`.
pub(super) fn is_partial_block(expr: &ast::Expr) -> bool {
    let ast::Expr::Path(Path { start: Start::Data(0), names, .. }) = expr else { return false };
    matches!(&names[..], [name] if name.text == "partial-block")
}

fn position(name: &str) -> Option<Position> {
    POSITIONS.iter().find(|(known, _)| *known == name).map(|&(_, position)| position)
}

fn members(holder: Expr, names: &[Name]) -> Value {
    if names.is_empty() { holder.value } else { Value::Members(Box::new(holder), names.to_vec()) }
}
