//! Links sections and definitions.

use std::rc::Rc;

use super::environment::{Environment, Parameter};
use super::expr::{is_partial_block, is_this};
use super::linker::Linker;
use super::scope::{Reference, ScopeKind};
use crate::ast::{self, Name, SectionKind};
use crate::plan::{Escape, Expr, If, Items, Literal, Node, Section, Slot, Truth, Value};

impl<'a> Linker<'a> {
    pub(super) fn section(
        &mut self,
        section: &'a ast::Section,
        env: &Environment<'a>,
        out: &mut Vec<Node>,
    ) {
        let mut env = self.nest(section.span, env);
        env.conditions += usize::from(section.kind != SectionKind::In);
        match section.kind {
            // Only one branch can be linked: `{{> @partial-block}}` is an error where there is none.
            SectionKind::If(_) if is_partial_block(&section.value) => {
                let has_block = env.partial_block.is_some();
                out.extend(
                    self.body(if has_block { &section.body } else { &section.otherwise }, &env),
                );
            }
            SectionKind::If(truth) => {
                let test = self.expr(&section.value, &env);
                out.push(self.branch(section, test, truth, &env, &env));
            }
            SectionKind::With | SectionKind::In => self.replace_scope(section, &env, out),
            _ => self.repeat(section, &env, out),
        }
    }

    pub(super) fn define(
        &mut self,
        name: &'a Name,
        value: &'a ast::Expr,
        body: &'a [ast::Node],
        env: &Environment<'a>,
        out: &mut Vec<Node>,
    ) {
        let value = Box::new(self.expr(value, env));
        let (slot, inside) = self.name(name, env);
        out.push(Node::Bind(slot, value, self.body(body, &inside)));
    }

    /// A new slot, and the environment in which `name` stands for it.
    pub(super) fn name(
        &mut self,
        name: &'a Name,
        env: &Environment<'a>,
    ) -> (Slot, Environment<'a>) {
        let (slot, mut inside) = (self.scopes.slot(), self.nest(name.span, env));
        inside.scope = self.scopes.push(env.scope, ScopeKind::Name(&name.text, slot));
        (slot, inside)
    }

    fn branch(
        &mut self,
        section: &'a ast::Section,
        test: Expr,
        truth: Truth,
        inside: &Environment<'a>,
        outside: &Environment<'a>,
    ) -> Node {
        let then = self.body(&section.body, inside);
        let otherwise = self.body(&section.otherwise, outside);
        Node::If(Box::new(If { test, truth, then, otherwise }))
    }

    fn replace_scope(
        &mut self,
        section: &'a ast::Section,
        env: &Environment<'a>,
        out: &mut Vec<Node>,
    ) {
        let value = self.expr(&section.value, env);
        let is_with = section.kind == SectionKind::With;
        let mut inside = env.clone();
        if is_with && is_this(&section.value) {
            add_parameters(section, &mut inside);
            return out.push(self.branch(section, value, Truth::WithZero, &inside, env));
        }
        let slot = self.scopes.slot();
        inside.scope = self.scopes.push(env.scope, ScopeKind::Replaced(slot));
        add_parameters(section, &mut inside);
        let body = if is_with {
            let test = Expr { value: Value::Slot(slot), site: value.site };
            vec![self.branch(section, test, Truth::WithZero, &inside, env)]
        } else {
            self.body(&section.body, &inside)
        };
        out.push(Node::Bind(slot, Box::new(value), body));
    }

    fn repeat(&mut self, section: &'a ast::Section, env: &Environment<'a>, out: &mut Vec<Node>) {
        let mut linked = self.empty_section(section, env);
        self.plan.section_helpers.extend(linked.helper());
        let inside = self.item_environment(section, &linked, env);
        linked.body = self.body(&section.body, &inside);
        linked.otherwise = self.body(&section.otherwise, env);
        out.push(Node::Section(linked));
    }

    fn empty_section(&mut self, section: &'a ast::Section, env: &Environment<'a>) -> Box<Section> {
        let (value, separator) = self.value_and_separator(section, env);
        let may_call = matches!(section.value, ast::Expr::Call(_))
            && matches!(&value.value, Value::Search(_, Some(call)) if takes_arguments(&call.value));
        let delimiters = section.raw.iter().flat_map(|raw| &raw.delimiters).map(String::as_str);
        for text in delimiters.chain([separator]) {
            self.spend_on(text, section.span, env);
        }
        let text = |text: &str| vec![Node::Text(text.to_owned(), env.site(section.span))];
        Box::new(Section {
            value,
            items: match section.kind {
                SectionKind::Stacked => Items::OrItself(Truth::Usual),
                SectionKind::Plain => Items::OrItself(Truth::Present),
                _ => Items::OrEntries,
            },
            item: self.scopes.slot(),
            searched: section.kind == SectionKind::Stacked,
            bindings: Vec::new(),
            separator: text(separator),
            helper_separator: may_call.then(|| text(&self.options.separator)),
            body: Vec::new(),
            otherwise: Vec::new(),
            raw: section.raw.clone(),
            in_text: true,
            result: Some(Escape::Raw),
            repeats: true,
        })
    }

    /// The parser cannot tell `{{#xs ', '}}` from a call. A listed helper takes the string, and the
    /// function of a module takes it where no data has the name.
    fn value_and_separator(
        &mut self,
        section: &'a ast::Section,
        env: &Environment<'a>,
    ) -> (Expr, &'a str) {
        if let (SectionKind::Stacked, ast::Expr::Call(call)) = (section.kind, &section.value)
            && let [ast::Expr::Literal(Literal::String(separator), _)] = &call.arguments[..]
            && call.hash.is_empty()
            && self.listed(&call.callee).is_none()
        {
            let mut value = self.expr(&call.callee, env);
            if let Value::Search(name, fallback @ None) = &mut value.value
                && self.root_has(name) != Some(true)
                && let Some(index) = self.function(name)
            {
                let helper = Value::Helper(index, vec![self.expr(&call.arguments[0], env)]);
                *fallback = Some(Box::new(env.expr(helper, call.span)));
            }
            return (value, separator);
        }
        (self.expr(&section.value, env), &self.options.separator)
    }

    fn item_environment(
        &mut self,
        section: &'a ast::Section,
        linked: &Section,
        env: &Environment<'a>,
    ) -> Environment<'a> {
        let kind = ScopeKind::Section(section.kind, linked.item, linked.value.site);
        let mut inside = Environment { scope: self.scopes.push(env.scope, kind), ..env.clone() };
        if section.kind == SectionKind::EachNamed {
            for name in section.parameters.first().map(|name| &*name.text).into_iter().chain(["$"])
            {
                inside.scope = self.scopes.push(inside.scope, ScopeKind::Name(name, linked.item));
            }
        } else {
            add_parameters(section, &mut inside);
        }
        inside
    }
}

fn takes_arguments(value: &Value) -> bool {
    matches!(value, Value::Helper(_, arguments) if !arguments.is_empty())
}

fn add_parameters<'a>(section: &'a ast::Section, inside: &mut Environment<'a>) {
    for (name, reference) in section.parameters.iter().zip([Reference::THIS, Reference::KEY]) {
        let (scope, outer) = (inside.scope, inside.parameters.take());
        inside.parameters = Some(Rc::new(Parameter { name: &name.text, scope, reference, outer }));
    }
}
