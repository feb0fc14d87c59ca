//! The chain of views, and the scope beside it. The runtime's `scopes` module explains both.

use std::collections::BTreeSet;

use pomade_syntax::plan::{self, Node, Site, Slot, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::type_key::Step;
use super::{Emitter, Variable};
use crate::item::Item;
use crate::names;
use crate::source::Source;

/// rustc gives up after 128 steps of autoderef, and a section takes two or more.
const MAX_CHAIN_LENGTH: usize = 24;

/// The names that are searched for in `body`.
pub(super) fn searches(body: &[Node]) -> BTreeSet<&str> {
    let mut names = BTreeSet::new();
    plan::walk_expressions(body, &mut |expr| {
        if let Value::Search(name, _) = &expr.value {
            names.insert(name.as_str());
        }
    });
    names
}

/// An expression for the views of `sections` alone, with nothing outside them.
pub(super) fn views_of(sections: &[Variable]) -> TokenStream {
    let inside = |outer, Variable { ident, .. }: &Variable| quote!(#ident.view(#outer, __OPEN));
    sections.iter().fold(quote!(__CLOSED), inside)
}

/// The root value of a newtype's template. It may borrow a temporary, so bind it by a `let`.
pub(crate) fn newtype_data(item: &Item) -> TokenStream {
    match &item.flattened[0].source {
        Source::Serde => quote!(&__pomade::serialized(__pomade::None, 0, &self.0)),
        source => source.mark(&quote!(&self.0)),
    }
}

impl<'a> Emitter<'a> {
    pub(super) fn enter_root(&mut self) {
        let root = if self.item.is_newtype {
            let data = self.bind("data", &newtype_data(self.item));
            let place = self.bind("root", &quote!(__pomade::field(#data).__peel()));
            self.erasable(&place)
        } else if self.item.needs_cache() {
            let cached = self.bind("cached", &quote!(&__pomade::Cached::new(self)));
            self.bind("root", &quote!(&#cached.root()))
        } else {
            self.bind("root", &quote!(&__pomade::root(self)))
        };
        let settings = if self.has_lambdas() { quote!(Some(__SETTINGS)) } else { quote!(None) };
        self.code.extend(quote! {
            let __root_names = &#root.view(__CLOSED, __OPEN);
            let (__names, __scope) = (__root_names, &__pomade::RootScope(#root, __pomade::#settings));
        });
        let root =
            Variable { may_be_root: !self.item.is_newtype, ..self.unique(root, Site::default()) };
        self.waive_checks_of_simple_fields(root.key);
        self.fill(Slot::ROOT, root);
    }

    pub(super) fn has_lambdas(&self) -> bool {
        cfg!(feature = "interpreter") && self.plan.has_lambdas
    }

    /// Makes `item` the first place where names are searched for.
    pub(super) fn enter(&mut self, item: Variable) {
        let ident = &item.ident;
        self.code.extend(quote!(let (__names, __scope) = &#ident.enter(__names, __OPEN, __scope);));
        self.note_entered(item);
        if self.state.sections.len().is_multiple_of(MAX_CHAIN_LENGTH) {
            self.shorten_chain();
        }
    }

    pub(super) fn note_entered(&mut self, item: Variable) {
        self.state.sections_key = self.keys.after(self.state.sections_key, Step::Enter(item.key));
        self.state.sections.push(item);
    }

    /// Starts a new chain, from one view that has every name as it now stands.
    fn shorten_chain(&mut self) {
        let mut all = searches(&self.plan.body);
        all.extend(self.plan.blocks.iter().flat_map(|(_, body)| searches(body)));
        let fields: Vec<_> = all.iter().map(|name| names::field(name)).collect();
        let types: Vec<_> = (0..all.len()).map(|at| format_ident!("T{at}")).collect();
        self.names.extend(all);
        self.code.extend(quote! {
            let __names = &{
                struct __All<#(#types),*> { #(#fields: #types),* }
                __All { #(#fields: __names.#fields),* }
            };
        });
        // An erased scope could not be held across an `await`.
        if !self.state.is_async {
            self.code.extend(quote!(let __scope = &(__scope as &dyn __pomade::Scope);));
        }
    }

    /// The field for `name`, which is also added to the chain's ends, in case no view has it.
    pub(super) fn field(&mut self, name: &'a str) -> Ident {
        self.names.insert(name);
        names::field(name)
    }

    /// The two ends that a chain of views can have.
    pub(super) fn chain_ends(&self) -> TokenStream {
        let fields: Vec<_> = self.names.iter().map(|name| names::field(name)).collect();
        quote! {
            struct __Names<T> { #(#fields: T,)* __each: T }

            const fn __all<T: ::core::marker::Copy>(__each: T) -> __Names<T> {
                __Names { #(#fields: __each,)* __each }
            }

            const __CLOSED: &__Names<__pomade::Missing> = &__all(__pomade::Missing);
            const __OPEN: &__Names<__pomade::Unknown> = &__all(__pomade::Unknown);
        }
    }
}
