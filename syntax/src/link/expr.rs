//! Links paths and constants.

use super::environment::Environment;
use super::linker::Linker;
use super::scope::{Reference, Variable};
use crate::advice;
use crate::ast::{self, Name, Path, Start};
use crate::diagnostic::{Diagnostic, nearest};
use crate::plan::{Expr, Literal, Position, Slot, Value};

const POSITIONS: [(&str, Position); 5] = [
    ("index", Position::Index),
    ("index1", Position::Index1),
    ("first", Position::First),
    ("last", Position::Last),
    ("key", Position::Key),
];

/// The names that Mustache templates from Java have for the positions.
const DASHED: [(&str, Position); 3] =
    [("-index", Position::Index1), ("-first", Position::First), ("-last", Position::Last)];

impl<'a> Linker<'a> {
    pub(super) fn expr(&mut self, expr: &'a ast::Expr, env: &Environment<'a>) -> Expr {
        let value = match expr {
            ast::Expr::Path(path) => self.path(path, env),
            ast::Expr::Call(call) => self.call(call, env),
            ast::Expr::Literal(literal, span) => {
                if let Literal::String(text) = literal {
                    self.spend_on(text, *span, env);
                }
                Value::Literal(literal.clone())
            }
        };
        env.expr(value, expr.span())
    }

    fn path(&mut self, path: &'a Path, env: &Environment<'a>) -> Value {
        self.spend(path.names.len().saturating_sub(1), path.span, env);
        self.spend_on(self.files.sources.text(path.span), path.span, env);
        if let Some(call) = self.dotted_helper(path, env) {
            return call;
        }
        let up = match path.start {
            Start::Scope(up) => up,
            _ => 0,
        };
        if let Some((first, rest)) = path.names.split_first()
            && let Some(head) = self.head(path.start, first, rest.is_empty(), env)
        {
            let span =
                if path.start == Start::Search { first.span } else { path.span.to(first.span) };
            return members(env.expr(head, span), rest);
        }
        let scope = self.scopes.resolve(env.scope, Reference { variable: Variable::This, up });
        members(env.expr(Value::Slot(scope), path.span), &path.names)
    }

    /// The value of a path's first name, unless that is just a member of the scope.
    fn head(
        &mut self,
        start: Start,
        name: &'a Name,
        is_alone: bool,
        env: &Environment<'a>,
    ) -> Option<Value> {
        match start {
            Start::Search => Some(self.search(name, is_alone, env)),
            Start::Local => {
                let parameter = self.parameter(&name.text, env);
                parameter.or_else(|| self.slot(Variable::Name(&name.text), 0, env))
            }
            Start::Scope(up) => self.slot(Variable::Name(&name.text), up, env),
            Start::Data(up) => Some(self.data(name, up, env)),
        }
    }

    fn search(&mut self, name: &'a Name, is_alone: bool, env: &Environment<'a>) -> Value {
        if let Some(argument) = self.slot(Variable::Name(&name.text), 0, env) {
            return argument;
        }
        let is_data = self.root_has(&name.text) == Some(true);
        let fallback = match &*name.text {
            "@root" if !is_data && !self.host.is_lambda => return Value::Slot(Slot::ROOT),
            "this" if !is_data => self.slot(Variable::This, 0, env),
            _ if is_alone => self.fallback(name, env),
            _ => None,
        };
        if fallback.is_none() && !is_data {
            self.warn_of_foreign_syntax(name, env);
        }
        let fallback = fallback.map(|value| Box::new(env.expr(value, name.span)));
        Value::Search(name.text.clone(), fallback)
    }

    /// What a Mustache name means where the data does not have it.
    fn fallback(&mut self, name: &Name, env: &Environment<'a>) -> Option<Value> {
        self.bare_helper(name, env).or_else(|| {
            let plain = name.text.strip_prefix('@').unwrap_or(&name.text);
            let position = position(&POSITIONS, plain).filter(|&at| at != Position::Key);
            self.slot(Variable::Position(position.or(self::position(&DASHED, &name.text))?), 0, env)
        })
    }

    /// Warns of a name that is another engine's syntax. Over JSON it would just be missing.
    fn warn_of_foreign_syntax(&mut self, Name { text, span }: &Name, env: &Environment) {
        if let Some(cure) = advice::on_name(text, self.options.syntax) {
            let warning = Diagnostic::new(format!("`{text}` is read as a name in the data"));
            self.warn(env.site(*span), || Some(warning.label(*span, "").help(cure)));
        }
    }

    /// Whether the template's data has `name`, if that is known.
    pub(super) fn root_has(&self, name: &str) -> Option<bool> {
        Some(self.host.names.as_ref()?.iter().any(|known| known == name))
    }

    fn parameter(&mut self, name: &str, env: &Environment<'a>) -> Option<Value> {
        let parameter = env.parameter(name)?;
        Some(Value::Slot(self.scopes.resolve(parameter.scope, parameter.reference)))
    }

    fn data(&mut self, name: &Name, up: usize, env: &Environment<'a>) -> Value {
        let found = match (name.text.as_str(), position(&POSITIONS, &name.text)) {
            (_, Some(position)) => self.slot(Variable::Position(position), up, env),
            ("root", _) => Some(Value::Slot(Slot::ROOT)),
            ("partial-block", _) => {
                Some(Value::Literal(Literal::Bool(env.partial_block.is_some())))
            }
            _ => self.own_data(name, env),
        };
        found.unwrap_or(Value::Slot(Slot::MISSING))
    }

    /// One of the application's own `@` names, which its root has.
    fn own_data(&mut self, name: &Name, env: &Environment<'a>) -> Option<Value> {
        let (written, host) = (format!("@{}", name.text), self.host);
        let built_in = POSITIONS.iter().map(|&(name, _)| name).chain(["root"]);
        let may_be_typo = nearest(&name.text, built_in.clone()).is_some();
        match self.root_has(&written) {
            Some(false) if self.options.lenient => return None,
            Some(false) => {}
            None if may_be_typo && !self.options.lenient => {}
            _ => return Some(Value::Search(written, None)),
        }
        self.error(name.span, env, || {
            let error = Diagnostic::new(format!("there is no `{written}`"));
            let error = error.label(name.span, "unknown name");
            let own = host.names.iter().flatten().filter_map(|name| name.strip_prefix('@'));
            match nearest(&name.text, own.chain(built_in.map(|name| -> &str { name }))) {
                Some(near) => error.did_you_mean(near),
                None => error.help(format!(
                    "to supply it, give a field of the page `#[context(rename = \"{written}\")]`"
                )),
            }
        });
        None
    }

    fn slot(&mut self, variable: Variable<'a>, up: usize, env: &Environment) -> Option<Value> {
        let slot = self.scopes.resolve(env.scope, Reference { variable, up });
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

fn position(among: &[(&str, Position)], name: &str) -> Option<Position> {
    among.iter().find(|(known, _)| *known == name).map(|&(_, position)| position)
}

fn members(holder: Expr, names: &[Name]) -> Value {
    if names.is_empty() { holder.value } else { Value::Members(Box::new(holder), names.to_vec()) }
}
