//! Lowers paths, literals and calls.

use std::collections::HashSet;

use super::Lowerer;
use crate::ast::{self, Expr, Start};
use crate::diagnostic::Diagnostic;
use crate::handlebars::{Call, Expression, Literal, Name, Pair, Path, Value};

impl Lowerer<'_> {
    /// The value of a whole tag. Only here does a helper win over a field: never in an argument.
    pub(super) fn subject(&mut self, call: &Call) -> Expr {
        let is_helper = || {
            let name = bare_name(&call.path);
            name.is_some_and(|name| self.is_listed(name) && !self.parameters.contains(&name))
        };
        if call.params.is_empty() && call.hash.is_empty() && !is_helper() {
            self.head(&call.path)
        } else {
            self.call(call)
        }
    }

    /// The name in `call`, unless one of the user's helpers takes it.
    pub(super) fn built_in<'c>(&self, call: &'c Call) -> Option<&'c str> {
        bare_name(&call.path).filter(|name| !self.is_listed(name))
    }

    pub(super) fn argument(&mut self, expression: &Expression) -> Expr {
        match expression {
            Expression::Path(path) => Expr::Path(self.path(path)),
            Expression::Literal(literal) => {
                Expr::Literal(constant(literal), self.span(literal.loc))
            }
            Expression::SubExpression(call) => self.call(call),
        }
    }

    /// Of two pairs with one key, the first counts.
    pub(super) fn hash(&mut self, pairs: &[Pair]) -> Vec<(ast::Name, Expr)> {
        let mut keys = HashSet::new();
        let pairs = pairs.iter().filter(|pair| keys.insert(&pair.key.text));
        pairs.map(|pair| (self.name(&pair.key), self.argument(&pair.value))).collect()
    }

    pub(super) fn name(&self, name: &Name) -> ast::Name {
        ast::Name { text: name.text.clone(), span: self.span(name.loc) }
    }

    pub(super) fn expression_name(&self, name: &Expression) -> ast::Name {
        ast::Name { text: name.to_name(), span: self.span(name.loc()) }
    }

    fn call(&mut self, call: &Call) -> Expr {
        Expr::Call(Box::new(ast::Call {
            callee: self.head(&call.path),
            arguments: call.params.iter().map(|param| self.argument(param)).collect(),
            hash: self.hash(&call.hash),
            span: self.span(call.loc),
        }))
    }

    /// The first word of a call, where a literal is a name.
    fn head(&mut self, head: &Expression) -> Expr {
        let Expression::Literal(_) = head else { return self.argument(head) };
        let name = self.expression_name(head);
        Expr::Path(ast::Path { start: Start::Local, span: name.span, names: vec![name] })
    }

    fn path(&mut self, path: &Path) -> ast::Path {
        let span = self.span(path.loc);
        if path.data && path.parts.is_empty() {
            let error = Diagnostic::new(format!("`{}` names nothing", path.original));
            self.refuse(error.label(span, "expected a name such as `@index`"));
        }
        let start = match path {
            Path { data: true, .. } => Start::Data(path.depth),
            Path { scoped: true, .. } => Start::Scope(path.depth),
            _ => Start::Local,
        };
        ast::Path { start, names: path.parts.iter().map(|part| self.name(part)).collect(), span }
    }

    fn is_listed(&self, name: &str) -> bool {
        self.helpers.iter().any(|helper| helper.name == name)
    }
}

fn bare_name(head: &Expression) -> Option<&str> {
    match head {
        Expression::Path(Path { data: false, scoped: false, parts, .. }) if parts.len() == 1 => {
            Some(&parts[0].text)
        }
        Expression::Literal(Literal { value: Value::String(name), .. }) => Some(name),
        _ => None,
    }
}

fn constant(literal: &Literal) -> ast::Literal {
    match &literal.value {
        Value::String(text) => ast::Literal::String(text.clone()),
        Value::Number(number) => {
            number.to_string().parse().map_or(ast::Literal::Float(*number), ast::Literal::Integer)
        }
        Value::Boolean(flag) => ast::Literal::Bool(*flag),
        Value::Null | Value::Undefined => ast::Literal::Null,
    }
}
