//! Links calls of helpers.

use std::ops::RangeInclusive;

use super::linker::Linker;
use super::place::Place;
use crate::ast::{self, Call, Name, Path, Start};
use crate::diagnostic::Diagnostic;
use crate::plan::{Builtin, Expr, Literal, Value};
use crate::source::Span;

/// Each built-in helper, with its name and how many arguments it takes.
static BUILTINS: [(&str, Builtin, RangeInclusive<usize>); 12] = [
    ("eq", Builtin::Eq, 2..=2),
    ("ne", Builtin::Ne, 2..=2),
    ("gt", Builtin::Gt, 2..=2),
    ("gte", Builtin::Gte, 2..=2),
    ("lt", Builtin::Lt, 2..=2),
    ("lte", Builtin::Lte, 2..=2),
    ("and", Builtin::And, 2..=usize::MAX),
    ("or", Builtin::Or, 2..=usize::MAX),
    ("not", Builtin::Not, 1..=1),
    ("len", Builtin::Len, 1..=1),
    ("lookup", Builtin::Lookup, 2..=2),
    ("json", Builtin::Json, 1..=1),
];

impl<'a> Linker<'a> {
    pub(super) fn call(&mut self, call: &'a Call, place: &Place<'a>) -> Value {
        self.spend(call.arguments.len() + call.hash.len(), call.span, place);
        let mut arguments = Vec::new();
        for argument in &call.arguments {
            if !self.report.has_stopped() {
                arguments.push(self.expr(argument, place));
            }
        }
        match self.listed(&call.callee) {
            Some(helper) => self.helper(helper, arguments, &call.hash, call.span, place),
            None => self.builtin(call, arguments, place),
        }
    }

    /// The index of the user's helper that `callee` names.
    pub(super) fn listed(&self, callee: &ast::Expr) -> Option<usize> {
        self.helper_index(bare_name(callee)?)
    }

    /// A call with no arguments of the user's helper `name`, if there is one.
    pub(super) fn bare_helper(&mut self, name: &Name, place: &Place<'a>) -> Option<Value> {
        Some(self.helper(self.helper_index(&name.text)?, Vec::new(), &[], name.span, place))
    }

    fn helper_index(&self, name: &str) -> Option<usize> {
        self.options.helpers.iter().position(|helper| helper.name == name)
    }

    fn helper(
        &mut self,
        index: usize,
        mut arguments: Vec<Expr>,
        hash: &'a [(Name, ast::Expr)],
        span: Span,
        place: &Place<'a>,
    ) -> Value {
        let helper = &self.options.helpers[index];
        for (key, _) in hash.iter().filter(|(key, _)| !helper.keywords.contains(&key.text)) {
            self.error(key.span, place, || {
                unknown_keyword(&helper.name, key)
                    .suggest(&key.text, helper.keywords.iter().map(String::as_str))
                    .help(format!("declare `{}({})` in `helpers(...)`", helper.name, key.text))
            });
        }
        for keyword in &helper.keywords {
            arguments.push(match hash.iter().rfind(|(key, _)| key.text == *keyword) {
                Some((_, value)) => self.expr(value, place),
                None => place.expr(Value::Literal(Literal::Null), span),
            });
        }
        Value::Helper(index, arguments)
    }

    fn builtin(&mut self, call: &Call, arguments: Vec<Expr>, place: &Place) -> Value {
        let name = bare_name(&call.callee);
        let Some((name, builtin, arity)) = BUILTINS.iter().find(|known| Some(known.0) == name)
        else {
            self.unknown_helper(&call.callee, place);
            return Value::Literal(Literal::Null);
        };
        if let Some((key, _)) = call.hash.first() {
            self.error(key.span, place, || unknown_keyword(name, key));
        } else if !arity.contains(&arguments.len()) {
            self.error(call.span, place, || wrong_arity(name, arity, call));
        }
        Value::Builtin(*builtin, arguments)
    }

    fn unknown_helper(&mut self, callee: &ast::Expr, place: &Place) {
        let (span, helpers) = (callee.span(), &self.options.helpers);
        let written = self.files.sources.text(span);
        self.error(span, place, || {
            let error = Diagnostic::new(format!("cannot find helper `{written}`"));
            if bare_name(callee).is_none() {
                return error.label(span, "only a helper's name can take arguments");
            }
            let listed = helpers.iter().map(|helper| helper.name.as_str());
            error
                .label(span, "called here")
                .suggest(written, listed.chain(BUILTINS.iter().map(|known| known.0)))
                .help(format!("to call a Rust function, list it: `helpers({written})`"))
        });
    }
}

fn bare_name(expr: &ast::Expr) -> Option<&str> {
    match expr {
        ast::Expr::Path(Path { start: Start::Search | Start::Local, names, .. })
            if names.len() == 1 =>
        {
            Some(&names[0].text)
        }
        _ => None,
    }
}

fn unknown_keyword(helper: &str, key: &Name) -> Diagnostic {
    Diagnostic::new(format!("helper `{helper}` has no argument named `{}`", key.text))
        .label(key.span, "unknown argument")
}

fn wrong_arity(helper: &str, arity: &RangeInclusive<usize>, call: &Call) -> Diagnostic {
    let expected = match (*arity.start(), *arity.end()) {
        (1, 1) => "1 argument".to_owned(),
        (least, usize::MAX) => format!("at least {least} arguments"),
        (exactly, _) => format!("{exactly} arguments"),
    };
    Diagnostic::new(format!("helper `{helper}` takes {expected}"))
        .label(call.span, format!("this gives it {}", call.arguments.len()))
}
