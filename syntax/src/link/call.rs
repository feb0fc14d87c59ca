//! Links calls of helpers.

use super::environment::Environment;
use super::linker::Linker;
use crate::advice;
use crate::ast::{self, Call, Name, Path, Start};
use crate::diagnostic::Diagnostic;
use crate::format::Spec;
use crate::options::{Modules, Syntax};
use crate::plan::{Builtin, Expr, Literal, Value};
use crate::source::Span;

impl<'a> Linker<'a> {
    pub(super) fn call(&mut self, call: &'a Call, env: &Environment<'a>) -> Value {
        self.spend(call.arguments.len() + call.hash.len(), call.span, env);
        if self.has_filter(call) {
            self.error(call.span, env, || {
                let error = Diagnostic::new("`|` means nothing in a tag");
                error.label(call.span, "this looks like a filter").help(advice::FILTERS)
            });
            return Value::Literal(Literal::Null);
        }
        let mut arguments = Vec::new();
        for argument in &call.arguments {
            if !self.report.has_stopped() {
                arguments.push(self.expr(argument, env));
            }
        }
        match self.listed(&call.callee) {
            Some(helper) => self.helper(helper, arguments, &call.hash, call.span, env),
            None => self.unlisted(call, arguments, env),
        }
    }

    /// The index of the listed helper that `callee` names.
    pub(super) fn listed(&self, callee: &ast::Expr) -> Option<usize> {
        let ast::Expr::Path(path) = callee else { return None };
        // The Handlebars spec has a call through a dotted path fail, whatever helpers there are.
        let is_handlebars = self.options.syntax == Syntax::Handlebars;
        self.listed_as(plain_names(path).filter(|names| names.len() == 1 || !is_handlebars)?)
    }

    /// A call with no arguments of the listed helper `name`, if there is one.
    pub(super) fn bare_helper(&mut self, name: &Name, env: &Environment<'a>) -> Option<Value> {
        let index = self.listed_as(std::slice::from_ref(name))?;
        Some(self.helper(index, Vec::new(), &[], name.span, env))
    }

    /// The same for a name with dots, such as `lambda.upper`. No data takes its place.
    pub(super) fn dotted_helper(&mut self, path: &Path, env: &Environment<'a>) -> Option<Value> {
        let index = self.listed_as(plain_names(path).filter(|names| names.len() > 1)?)?;
        Some(self.helper(index, Vec::new(), &[], path.span, env))
    }

    /// The index as a helper of the function `name`, if a module may have it.
    pub(super) fn function(&mut self, name: &str) -> Option<usize> {
        let functions = &mut self.plan.functions;
        if self.host.modules == Modules::Unseen && !functions.iter().any(|known| known == name) {
            functions.push(name.to_owned());
        }
        Some(self.options.helpers.len() + functions.iter().position(|known| known == name)?)
    }

    fn listed_as(&self, names: &[Name]) -> Option<usize> {
        let parts = || names.iter().flat_map(|name| name.text.split('.'));
        self.options.helpers.iter().position(|helper| helper.name.split('.').eq(parts()))
    }

    fn has_filter(&self, call: &Call) -> bool {
        let mut words = call.arguments.iter().chain([&call.callee]);
        words.any(|word| {
            let written = self.files.sources.text(word.span());
            let is_pipe = written.starts_with('|') || written.ends_with('|');
            matches!(word, ast::Expr::Path(Path { start: Start::Search, .. })) && is_pipe
        })
    }

    fn helper(
        &mut self,
        index: usize,
        mut arguments: Vec<Expr>,
        hash: &'a [(Name, ast::Expr)],
        span: Span,
        env: &Environment<'a>,
    ) -> Value {
        let helper = &self.options.helpers[index];
        for (key, _) in hash.iter().filter(|(key, _)| helper.keys().all(|it| it != key.text)) {
            self.error(key.span, env, || undeclared_keyword(&helper.name, key, helper.keys()));
        }
        for keyword in helper.keys() {
            arguments.push(match hash.iter().rfind(|(key, _)| key.text == keyword) {
                Some((_, value)) => self.expr(value, env),
                None => env.expr(Value::Literal(Literal::Null), span),
            });
        }
        Value::Helper(index, arguments)
    }

    /// Links a call of a built-in helper, or of a module's function. Where the modules' functions
    /// are not known, a call that suits the built-in one is linked as that.
    fn unlisted(&mut self, call: &Call, arguments: Vec<Expr>, env: &Environment) -> Value {
        let name = bare_name(&call.callee).unwrap_or_default();
        let builtin = Builtin::ALL.iter().copied().find(|builtin| builtin.name() == name);
        let mistake = builtin.and_then(|builtin| builtin.mistake_in(call));
        let is_undecided =
            self.host.modules == Modules::Unseen && builtin.is_some() && mistake.is_none();
        let function = if name.is_empty() || is_undecided { None } else { self.function(name) };
        if let Some(index) = function {
            if let Some((key, _)) = call.hash.first() {
                self.error(key.span, env, || undeclared_keyword(name, key, []));
            }
            return Value::Helper(index, arguments);
        }
        let Some(builtin) = builtin else {
            self.unknown_helper(call, env);
            return Value::Literal(Literal::Null);
        };
        if let Some(mistake) = mistake {
            self.error(mistake.labels[0].0, env, || mistake);
        }
        Value::Builtin(builtin, arguments)
    }

    fn unknown_helper(&mut self, call: &Call, env: &Environment) {
        let (span, options, sources) = (call.callee.span(), self.options, &self.files.sources);
        let written = sources.text(span);
        self.error(span, env, || {
            let error = Diagnostic::new(format!("cannot find helper `{written}`"));
            let listed = options.helpers.iter().map(|helper| helper.name.as_str());
            if bare_name(&call.callee).is_none() {
                let error = error.label(span, "only a helper's name can take arguments");
                if options.helpers.iter().any(|helper| helper.name == written) {
                    return error.help(format!("this is a path; the helper is `[{written}]`"));
                }
                return error.suggest(written, listed);
            }
            let error = error.label(span, "called here");
            let argument = call.arguments.first().map_or("a", |it| sources.text(it.span()));
            match advice::on_helper(written, argument, options.syntax) {
                Some(cure) => error.help(cure),
                None => error
                    .suggest(written, listed.chain(Builtin::ALL.iter().map(|it| it.name())))
                    .help(format!("to call a Rust function, list it: `helpers({written})`")),
            }
        });
    }
}

impl Builtin {
    fn mistake_in(self, call: &Call) -> Option<Diagnostic> {
        let (name, arity) = (self.name(), self.arity());
        if let Some((key, _)) = call.hash.first() {
            return Some(unknown_keyword(name, key));
        } else if !arity.contains(&call.arguments.len()) {
            let expected = match arity.into_inner() {
                (1, 1) => "1 argument".to_owned(),
                (least, usize::MAX) => format!("at least {least} arguments"),
                (exactly, _) => format!("{exactly} arguments"),
            };
            let error = Diagnostic::new(format!("helper `{name}` takes {expected}"));
            return Some(error.label(call.span, format!("this gives it {}", call.arguments.len())));
        }
        let spec = call.arguments.last().filter(|_| self == Self::Format)?;
        let label = match spec {
            ast::Expr::Literal(Literal::String(text), _) if Spec::parse(text).is_some() => {
                return None;
            }
            ast::Expr::Literal(Literal::String(_), _) => "Rust would not take this",
            _ => "expected a string in quotes",
        };
        let help =
            r#"write what follows the colon in Rust's `{:...}`, such as ".2", ">8" or "04x""#;
        Some(
            Diagnostic::new("helper `format` needs a format spec")
                .label(spec.span(), label)
                .help(help),
        )
    }
}

/// The names of a path that could be a helper's.
fn plain_names(path: &Path) -> Option<&[Name]> {
    matches!(path.start, Start::Search | Start::Local).then_some(&path.names)
}

fn bare_name(expr: &ast::Expr) -> Option<&str> {
    let ast::Expr::Path(path) = expr else { return None };
    if let [name] = plain_names(path)? { Some(&name.text) } else { None }
}

fn unknown_keyword(helper: &str, key: &Name) -> Diagnostic {
    Diagnostic::new(format!("helper `{helper}` has no argument named `{}`", key.text))
        .label(key.span, "unknown argument")
}

fn undeclared_keyword<'k>(
    helper: &str,
    key: &Name,
    declared: impl IntoIterator<Item = &'k str>,
) -> Diagnostic {
    unknown_keyword(helper, key)
        .suggest(&key.text, declared)
        .help(format!("declare `{helper}({})` in `helpers(...)`", key.text))
}
