//! Expressions. Each gives a *place*, which holds a value or nothing, or a *slot*, which also
//! knows the value's kind and how to erase it.

use std::collections::BTreeMap;

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{self, Expr, Literal, Name, Node, Site, Slot, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::check::out_of_reach;
use super::{Emitter, Frame, Lineage, Variable};
use crate::context::key;

impl<'a> Emitter<'a> {
    /// The place of `expr`, which is a compile error if it does not exist.
    pub(super) fn place(&mut self, expr: &'a Expr) -> Ident {
        let strict = !self.attributes.options.lenient && self.is_due("found", self.lineage(expr));
        self.evaluate(expr, strict)
    }

    /// A slot with the value of `expr`.
    pub(super) fn variable(&mut self, expr: &'a Expr) -> Variable {
        let place = self.place(expr);
        let variable = self.slot_of(expr, &place);
        self.check_sendable(&variable.ident, expr.site);
        Variable { doubtful: false, ..variable }
    }

    /// A slot with the value of `expr`, which need not exist unless it is used.
    pub(super) fn unchecked(&mut self, expr: &'a Expr) -> Variable {
        let place = self.evaluate(expr, false);
        self.slot_of(expr, &place)
    }

    /// A slot that can be tested or opened, but not erased.
    pub(super) fn usable(&mut self, expr: &'a Expr) -> Ident {
        let place = self.place(expr);
        let value = self.bind("value", &quote!(__pomade::peel(&#place).peeled().kind()));
        if self.is_due("usable", self.lineage(expr)) {
            self.check_usable(&value, expr.site);
        }
        value
    }

    fn slot_of(&mut self, expr: &Expr, place: &Ident) -> Variable {
        if let Value::Slot(slot) = &expr.value {
            return self.scope.slots[slot].clone();
        }
        let ident = self.slot(place, self.quote(expr.site));
        Variable { ident, site: Some(expr.site), doubtful: true, lineage: self.lineage(expr) }
    }

    /// Makes a slot of `place`. Errors at run time call it `name`.
    pub(super) fn slot(&mut self, place: &Ident, name: &str) -> Ident {
        let erasure = quote!(__pomade::erasure(__pomade::Place::value(&#place), #name).erase());
        self.bind("slot", &quote!(__pomade::peel(&#place).peeled().kind().erased_by(#erasure)))
    }

    fn evaluate(&mut self, expr: &'a Expr, strict: bool) -> Ident {
        match &expr.value {
            Value::Slot(slot) => {
                let Variable { ident, doubtful, .. } = self.scope.slots[slot].clone();
                if strict && doubtful {
                    self.check_in_reach(&ident, expr.site);
                }
                ident
            }
            Value::Search(name, None) => self.search(name, expr.site, strict),
            Value::Search(name, Some(fallback)) => {
                self.search_or(name, fallback, expr.site, strict)
            }
            Value::Members(base, names) => self.members(base, names, expr.site, strict),
            Value::Literal(literal) => self.bind("literal", &constant(literal)),
            Value::Helper(index, arguments) => self.helper(*index, arguments, expr.site, None),
            Value::Builtin(builtin, arguments) => self.builtin(*builtin, arguments, expr.site),
        }
    }

    /// The place of `name` in the root, if the macro can tell without asking the compiler.
    #[allow(clippy::option_option, reason = "it is unknown, or known to be there or not")]
    fn in_root(&self, name: &str) -> Option<Option<TokenStream>> {
        if let Some(field) = self.item.fields.iter().find(|field| field.name == name) {
            let member = &field.member;
            return Some(Some(quote!(__pomade::Some(&self.#member))));
        }
        (self.item.flattened.is_empty() && self.item.names().all(|own| own != name)).then_some(None)
    }

    fn root_place(
        &mut self,
        known: Option<TokenStream>,
        name: &str,
        site: Site,
        strict: bool,
    ) -> Ident {
        if known.is_none() && strict && name.starts_with('@') {
            self.report(out_of_reach(name, site), site);
        } else if known.is_none() && strict {
            let mistake = Diagnostic::new(format!("no name `{name}` in `{}`", self.item.ident))
                .label(site.span, "unknown name")
                .suggest(name, self.item.names());
            self.report(mistake, site);
        }
        self.bind("place", &known.unwrap_or(quote!(__pomade::Missing)))
    }

    /// Works out once, for the innermost section, each name that `body` looks for again and again.
    pub(super) fn share_searches(&mut self, body: &'a [Node]) {
        let frames = self.scope.frames.clone();
        for (name, _) in searches(body).into_iter().filter(|&(_, uses)| uses > 1) {
            let handle = self.bind("handle", &self.handle(name, &frames));
            self.scope.handles.insert((name, frames.len()), handle);
        }
    }

    /// Folds over the root and `frames` to find which has `name`.
    pub(super) fn handle(&self, name: &str, frames: &[Frame]) -> TokenStream {
        let shared = |depth| Some((depth, self.scope.handles.get(&(name, depth))?));
        if let Some((depth, handle)) = (1..=frames.len()).rev().find_map(shared) {
            return self.fold(name, quote!(#handle), &frames[depth..]);
        }
        let start = match self.in_root(name) {
            Some(known) => known.unwrap_or(quote!(__pomade::Miss)),
            None => self.step(name, &self.scope.slots[&Slot::ROOT], &quote!(__pomade::Miss)),
        };
        self.fold(name, start, frames)
    }

    pub(super) fn fold(&self, name: &str, start: TokenStream, frames: &[Frame]) -> TokenStream {
        frames.iter().fold(start, |outer, frame| match frame {
            Frame::Section(variable) => self.step(name, variable, &outer),
            Frame::Call => quote!(__pomade::Handle::beyond(#outer)),
        })
    }

    pub(super) fn step(&self, name: &str, section: &Variable, outer: &TokenStream) -> TokenStream {
        let (key, section) = (self.key(name), &section.ident);
        quote!((&__pomade::Search(#section.frame, #key, #outer)).step())
    }

    /// The constant that stands for `name`. It is cheaper to check than a turbofish at each use.
    fn key(&self, name: &str) -> Ident {
        self.keys.borrow_mut().insert(key(name));
        key_constant(key(name))
    }

    fn search_handle(&mut self, name: &str) -> TokenStream {
        if self.scope.erased {
            return quote!(__pomade::Ask);
        }
        let root = self.item.is_newtype.then(|| self.scope.slots[&Slot::ROOT].clone());
        let frames = self.scope.frames.clone();
        root.iter().chain(sections(&frames)).for_each(|frame| self.check_searchable(frame));
        self.handle(name, &frames)
    }

    fn search(&mut self, name: &str, site: Site, strict: bool) -> Ident {
        if self.scope.frames.is_empty()
            && let Some(known) = self.in_root(name)
        {
            return self.root_place(known, name, site, strict);
        }
        let (handle, chain) = (self.search_handle(name), self.scope.chain.clone());
        let place = self.bind("place", &quote!(__pomade::Handle::read(#handle, #chain, #name)));
        let cannot_miss = matches!(self.in_root(name), Some(Some(_)))
            || self.scope.frames.iter().any(|frame| matches!(frame, Frame::Call));
        if strict && !cannot_miss {
            self.check_found(&place, name, site);
        }
        place
    }

    fn search_or(&mut self, name: &str, fallback: &'a Expr, site: Site, strict: bool) -> Ident {
        let (handle, chain) = (self.search_handle(name), self.scope.chain.clone());
        let handle = self.bind("handle", &handle);
        let lacks = self.bind("lacks", &quote!(__pomade::Handle::lacks(#handle, #chain, #name)));
        let found = self.bind("place", &quote!(__pomade::Handle::read(#handle, #chain, #name)));
        let found = self.slot(&found, name);
        let fallback = if let Value::Helper(index, arguments) = &fallback.value {
            let place = self.helper(*index, arguments, fallback.site, Some(&lacks));
            self.slot(&place, name)
        } else {
            self.unchecked(fallback).ident
        };
        let place = self.bind("place", &quote!(#lacks.select(&#fallback, &#found)));
        if strict && name.starts_with('@') {
            self.check_in_reach(&place, site);
        } else if strict {
            self.check_found(&place, name, site);
        }
        place
    }

    fn members(&mut self, base: &'a Expr, names: &[Name], site: Site, strict: bool) -> Ident {
        let mut names = names.iter().peekable();
        let (mut opened, mut lineage) = (None, self.lineage(base));
        let mut place = match (
            &base.value,
            names.peek().and_then(|name| self.in_root(&name.text).zip(Some(*name))),
        ) {
            (Value::Slot(Slot::ROOT), Some((known, name))) => {
                names.next();
                lineage = Lineage::of((lineage, &name.text));
                self.root_place(known, &name.text, site.at(name.span), strict)
            }
            (Value::Slot(slot), _) => {
                opened = Some(self.scope.slots[slot].clone());
                self.evaluate(base, strict)
            }
            _ => self.evaluate(base, strict),
        };
        for name in names {
            let value = if let Some(variable) = opened.take() {
                self.check_searchable(&variable);
                variable.ident
            } else {
                let value = self.bind("value", &quote!(__pomade::peel(&#place).peeled().kind()));
                let before =
                    site.span.start..name.span.start.saturating_sub(1).max(site.span.start);
                if self.is_due("usable", lineage) {
                    self.check_usable(&value, site.at(site.span.file.span(before)));
                }
                value
            };
            lineage = Lineage::of((lineage, &name.text));
            let (text, key, sort) = (&name.text, self.key(&name.text), sort(&name.text));
            place = self
                .bind("place", &quote!(#value.dot(#key, #text, __pomade::name::#sort).member()));
            if strict {
                self.check_member(&place, &value, text, site.at(name.span));
            }
        }
        place
    }
}

/// How often each name is searched for in `body`.
pub(super) fn searches(body: &[Node]) -> BTreeMap<&str, usize> {
    let mut names = BTreeMap::new();
    plan::walk(body, &mut |node| {
        for expr in node.expressions() {
            expr.walk(&mut |expr| {
                if let Value::Search(name, _) = &expr.value {
                    *names.entry(name.as_str()).or_default() += 1;
                }
            });
        }
    });
    names
}

pub(super) fn sections(frames: &[Frame]) -> impl DoubleEndedIterator<Item = &Variable> {
    frames.iter().filter_map(|frame| match frame {
        Frame::Section(variable) => Some(variable),
        Frame::Call => None,
    })
}

pub(super) fn key_constant(key: u64) -> Ident {
    format_ident!("__KEY_{key:X}")
}

fn sort(name: &str) -> TokenStream {
    match (name, name.parse::<usize>()) {
        ("length" | "size", _) => quote!(Length),
        ("@entries", _) => quote!(Entries),
        (_, Ok(index)) if index.to_string() == name => quote!(Index(#index)),
        _ => quote!(Plain),
    }
}

fn constant(literal: &Literal) -> TokenStream {
    let value = match literal {
        Literal::Null => quote!(()),
        Literal::Bool(value) => quote!(#value),
        Literal::Integer(value) => quote!(#value),
        // By its bits, because a long enough literal is infinite, and no token spells that.
        Literal::Float(value) => {
            let bits = value.to_bits();
            quote!(::core::primitive::f64::from_bits(#bits))
        }
        Literal::String(value) => quote!(#value),
    };
    quote!(__pomade::Some(#value))
}
