//! Links sections and definitions.

use std::rc::Rc;

use super::expr::{is_partial_block, is_this};
use super::linker::Linker;
use super::place::{Parameter, Place};
use super::scope::{Kind, Want};
use crate::ast::{self, Name, SectionKind};
use crate::plan::{Escape, Expr, If, Items, Literal, Node, Section, Slot, Truth, Value};

impl<'a> Linker<'a> {
    pub(super) fn section(
        &mut self,
        section: &'a ast::Section,
        place: &Place<'a>,
        out: &mut Vec<Node>,
    ) {
        let mut place = self.nest(section.span, place);
        place.conditions += usize::from(section.kind != SectionKind::In);
        match section.kind {
            // Only one branch can be linked: `{{> @partial-block}}` is an error where there is none.
            SectionKind::If(_) if is_partial_block(&section.value) => {
                let has_block = place.partial_block.is_some();
                out.extend(
                    self.body(if has_block { &section.body } else { &section.otherwise }, &place),
                );
            }
            SectionKind::If(truth) => {
                let test = self.expr(&section.value, &place);
                out.push(self.branch(section, test, truth, &place, &place));
            }
            SectionKind::With | SectionKind::In => self.replace_scope(section, &place, out),
            _ => self.repeat(section, &place, out),
        }
    }

    pub(super) fn define(
        &mut self,
        name: &'a Name,
        value: &'a ast::Expr,
        body: &'a [ast::Node],
        place: &Place<'a>,
        out: &mut Vec<Node>,
    ) {
        let value = Box::new(self.expr(value, place));
        let (slot, inside) = self.name(name, place);
        out.push(Node::Bind(slot, value, self.body(body, &inside)));
    }

    /// A new slot, and the place where `name` stands for it.
    pub(super) fn name(&mut self, name: &'a Name, place: &Place<'a>) -> (Slot, Place<'a>) {
        let (slot, mut inside) = (self.scopes.slot(), self.nest(name.span, place));
        inside.scope = self.scopes.push(place.scope, Kind::Name(&name.text, slot));
        (slot, inside)
    }

    fn branch(
        &mut self,
        section: &'a ast::Section,
        test: Expr,
        truth: Truth,
        inside: &Place<'a>,
        outside: &Place<'a>,
    ) -> Node {
        let then = self.body(&section.body, inside);
        let otherwise = self.body(&section.otherwise, outside);
        Node::If(Box::new(If { test, truth, then, otherwise }))
    }

    fn replace_scope(&mut self, section: &'a ast::Section, place: &Place<'a>, out: &mut Vec<Node>) {
        let value = self.expr(&section.value, place);
        let is_with = section.kind == SectionKind::With;
        let mut inside = place.clone();
        if is_with && is_this(&section.value) {
            add_parameters(section, &mut inside);
            return out.push(self.branch(section, value, Truth::WithZero, &inside, place));
        }
        let slot = self.scopes.slot();
        inside.scope = self.scopes.push(place.scope, Kind::Replaced(slot));
        add_parameters(section, &mut inside);
        let body = if is_with {
            let test = Expr { value: Value::Slot(slot), site: value.site };
            vec![self.branch(section, test, Truth::WithZero, &inside, place)]
        } else {
            self.body(&section.body, &inside)
        };
        out.push(Node::Bind(slot, Box::new(value), body));
    }

    fn repeat(&mut self, section: &'a ast::Section, place: &Place<'a>, out: &mut Vec<Node>) {
        let mut linked = self.empty_section(section, place);
        self.plan.section_helpers.extend(linked.helper());
        let inside = self.item_place(section, &linked, place);
        linked.body = self.body(&section.body, &inside);
        linked.otherwise = self.body(&section.otherwise, place);
        out.push(Node::Section(linked));
    }

    fn empty_section(&mut self, section: &'a ast::Section, place: &Place<'a>) -> Box<Section> {
        let (value, separator) = self.value_and_separator(section, place);
        let may_call = matches!(section.value, ast::Expr::Call(_))
            && matches!(&value.value, Value::Search(_, Some(call)) if takes_arguments(&call.value));
        let delimiters = section.raw.iter().flat_map(|raw| &raw.delimiters).map(String::as_str);
        for text in delimiters.chain([separator]) {
            self.spend_on(text, section.span, place);
        }
        let text = |text: &str| vec![Node::Text(text.to_owned(), place.site(section.span))];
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
        place: &Place<'a>,
    ) -> (Expr, &'a str) {
        if let (SectionKind::Stacked, ast::Expr::Call(call)) = (section.kind, &section.value)
            && let [ast::Expr::Literal(Literal::String(separator), _)] = &call.arguments[..]
            && call.hash.is_empty()
            && self.listed(&call.callee).is_none()
        {
            let mut value = self.expr(&call.callee, place);
            if let Value::Search(name, fallback @ None) = &mut value.value
                && self.root_has(name) != Some(true)
                && let Some(index) = self.function(name)
            {
                let helper = Value::Helper(index, vec![self.expr(&call.arguments[0], place)]);
                *fallback = Some(Box::new(place.expr(helper, call.span)));
            }
            return (value, separator);
        }
        (self.expr(&section.value, place), &self.options.separator)
    }

    fn item_place(
        &mut self,
        section: &'a ast::Section,
        linked: &Section,
        place: &Place<'a>,
    ) -> Place<'a> {
        let kind = Kind::Section(section.kind, linked.item, linked.value.site);
        let mut inside = Place { scope: self.scopes.push(place.scope, kind), ..place.clone() };
        if section.kind == SectionKind::EachNamed {
            for name in section.parameters.first().map(|name| &*name.text).into_iter().chain(["$"])
            {
                inside.scope = self.scopes.push(inside.scope, Kind::Name(name, linked.item));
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

fn add_parameters<'a>(section: &'a ast::Section, inside: &mut Place<'a>) {
    for (name, want) in section.parameters.iter().zip([Want::THIS, Want::KEY]) {
        let (scope, outer) = (inside.scope, inside.parameters.take());
        inside.parameters = Some(Rc::new(Parameter { name: &name.text, scope, want, outer }));
    }
}
