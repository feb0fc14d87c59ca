//! Gives a partial its arguments, and checks them against a component's parameters.

use std::collections::HashSet;
use std::rc::Rc;

use super::environment::Environment;
use super::expr::is_this;
use super::files::File;
use super::linker::Linker;
use super::scope::{ScopeId, ScopeKind};
use crate::ast::{self, Name, Params, Partial};
use crate::diagnostic::{Diagnostic, nearest};
use crate::plan::{Expr, Node, Slot, Value};

/// The names that one tag gives to a partial, defaults included.
pub(super) struct Arguments<'a> {
    values: Vec<(&'a Name, &'a ast::Expr)>,
    /// Where the tag is. A component that is the whole template has no tag, and reads its data.
    tag: Option<Environment<'a>>,
}

/// Slots and their values, in the order in which they are filled.
pub(super) type Bindings = Vec<(Slot, Expr)>;

type Parameters = [(Name, Option<ast::Expr>)];

impl<'a> Linker<'a> {
    /// Links the file that is the whole template.
    pub(super) fn root(&mut self, file: &'a File) -> Vec<Node> {
        let mut env = Environment::root(file);
        let parameters = self.parameters_of(&file.nodes, &env).unwrap_or_default();
        let arguments = Arguments { values: defaults(parameters).collect(), tag: None };
        let bindings = self.define_arguments(Rc::new(arguments), &mut env);
        bind(bindings, self.body(&file.nodes, &env))
    }

    /// Lets `inside`, which is in the partial's `body`, see the context and the arguments that
    /// its tag gives from `tag`. If they are `required`, one that is never read gets a warning.
    pub(super) fn pass_arguments(
        &mut self,
        partial: &'a Partial,
        body: &'a [ast::Node],
        required: bool,
        tag: &Environment<'a>,
        inside: &mut Environment<'a>,
    ) -> Bindings {
        let mut bindings = Vec::new();
        if let Some(context) = partial.context.as_ref().filter(|context| !is_this(context)) {
            let slot = self.scopes.slot();
            bindings.push((slot, self.expr(context, tag)));
            inside.scope = self.scopes.push(inside.scope, ScopeKind::Replaced(slot));
        }
        let mut values: Vec<_> = partial.hash.iter().map(|(name, value)| (name, value)).collect();
        let parameters = self.parameters_of(body, inside);
        if let Some(parameters) = parameters {
            let given: HashSet<_> = partial.hash.iter().map(|(name, _)| &*name.text).collect();
            self.check_arguments(partial, &given, parameters, tag);
            values.extend(defaults(parameters).filter(|(name, _)| !given.contains(&*name.text)));
        }
        let named =
            self.define_arguments(Rc::new(Arguments { values, tag: Some(tag.clone()) }), inside);
        if required && parameters.is_none() {
            for ((name, _), (slot, _)) in partial.hash.iter().zip(&named) {
                self.uses.note_argument(name, *slot, tag.site(name.span));
            }
        }
        bindings.extend(named);
        bindings
    }

    /// Links `body` at `env`, but in no scope other than the root and the arguments around it.
    pub(super) fn with_arguments_alone(
        &mut self,
        env: &Environment<'a>,
        body: impl FnOnce(&mut Self, &Environment<'a>) -> Vec<Node>,
    ) -> Vec<Node> {
        let outer = |it: &Rc<Arguments<'a>>| it.tag.as_ref()?.arguments.clone();
        let enclosing: Vec<_> = std::iter::successors(env.arguments.clone(), outer).collect();
        let mut inside =
            Environment { scope: ScopeId::ROOT, nesting: 0, conditions: 0, ..env.clone() };
        let mut unfilled = Vec::new();
        for arguments in enclosing.iter().rev() {
            let scope = inside.scope;
            for &(name, value) in &arguments.values {
                let slot;
                (slot, inside) = self.name(name, &inside);
                unfilled.push((slot, name, value, arguments.tag.as_ref(), scope));
            }
        }
        // Only what is read is evaluated, since a fragment's data need not have the rest.
        unfilled.into_iter().rfold(body(self, &inside), |body, (slot, name, value, tag, scope)| {
            self.scopes.fill_arguments();
            if !self.scopes.read.contains(&slot) {
                return body;
            }
            let tag = tag.map(|tag| Environment { scope, ..tag.clone() });
            bind(vec![(slot, self.argument(name, value, tag.as_ref(), env))], body)
        })
    }

    fn define_arguments(
        &mut self,
        arguments: Rc<Arguments<'a>>,
        inside: &mut Environment<'a>,
    ) -> Bindings {
        let mut bindings = Vec::new();
        for &(name, value) in &arguments.values {
            if !self.report.has_stopped() {
                let (slot, named) = self.name(name, inside);
                bindings.push((slot, self.argument(name, value, arguments.tag.as_ref(), inside)));
                *inside = named;
            }
        }
        if !bindings.is_empty() {
            inside.arguments = Some(arguments);
        }
        bindings
    }

    fn argument(
        &mut self,
        name: &Name,
        value: &'a ast::Expr,
        tag: Option<&Environment<'a>>,
        inside: &Environment<'a>,
    ) -> Expr {
        let value = self.expr(value, tag.unwrap_or(inside));
        match tag {
            Some(_) => value,
            None => inside.expr(Value::Search(name.text.clone(), Some(Box::new(value))), name.span),
        }
    }

    /// The parameters of `body`, if it is a component.
    fn parameters_of(
        &mut self,
        body: &'a [ast::Node],
        env: &Environment,
    ) -> Option<&'a Parameters> {
        let mut blank = body.iter().take_while(|node| node.visible_span().is_none());
        let params = blank.find_map(|node| match node {
            ast::Node::Params(params) if params.is_exact => Some(params),
            _ => None,
        })?;
        self.uses.params.insert(params.span);
        self.spend(params.list.as_ref().map_or(0, Vec::len), params.span, env);
        params.list.as_deref().map_err(|it| self.error(params.span, env, || it.clone())).ok()
    }

    /// Warns if `params` is not where it would make a component.
    pub(super) fn check_is_first(&mut self, params: &Params, env: &Environment) {
        if !self.uses.params.contains(&params.span) {
            let warning = Diagnostic::new("this `@params` is only a comment")
                .label(params.span, "it declares nothing")
                .help("to make a component, start the partial with exactly `{{!@params`");
            self.warn(env.site(params.span), || Some(warning));
        }
    }

    fn check_arguments(
        &mut self,
        partial: &Partial,
        given: &HashSet<&str>,
        parameters: &Parameters,
        tag: &Environment,
    ) {
        let declared: HashSet<_> = parameters.iter().map(|(name, _)| &*name.text).collect();
        let names = || parameters.iter().map(|(name, _)| &*name.text);
        let takes = || match parameters {
            [] => "it takes no arguments".to_owned(),
            _ => format!("it takes `{}`", names().collect::<Vec<_>>().join("`, `")),
        };
        let required = parameters.iter().filter(|(_, default)| default.is_none());
        let mut missing: Vec<_> = required.map(|(name, _)| &*name.text).collect();
        missing.retain(|name| !given.contains(name));
        for (name, _) in partial.hash.iter().filter(|(name, _)| !declared.contains(&*name.text)) {
            // A misspelled argument is not reported as a missing one too.
            let meant = nearest(&name.text, missing.iter().copied());
            missing.retain(|&name| Some(name) != meant);
            self.error(name.span, tag, || {
                Diagnostic::new(format!("the component has no parameter `{}`", name.text))
                    .label(name.span, "unknown argument")
                    .note(takes())
                    .suggest(&name.text, names())
            });
        }
        if let Some(first) = missing.first() {
            self.error(partial.span, tag, || {
                Diagnostic::new(format!("the component needs `{}`", missing.join("` and `")))
                    .label(partial.span, format!("expected `{first}=...` in this tag"))
                    .note(takes())
            });
        }
    }
}

fn defaults(parameters: &Parameters) -> impl Iterator<Item = (&Name, &ast::Expr)> {
    parameters.iter().filter_map(|(name, default)| Some((name, default.as_ref()?)))
}

pub(super) fn bind(bindings: Bindings, body: Vec<Node>) -> Vec<Node> {
    let around = |body, (slot, value)| vec![Node::Bind(slot, Box::new(value), body)];
    bindings.into_iter().rfold(body, around)
}
