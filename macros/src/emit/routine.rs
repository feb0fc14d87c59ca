//! Recursive partials. The runtime's `recursion` module explains their three copies.

use pomade_syntax::plan::{Call, Node, Routine};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::body::size;
use super::scope::{searches, views_of};
use super::tokens::list;
use super::{Emitter, Variable};

/// Typed copies multiply when routines nest. Past this many nodes, calls are erased instead.
pub(super) const MAX_COPIED_NODES: usize = 4000;

/// A routine that the code being written is inside.
#[derive(Clone)]
pub(super) struct ActiveRoutine<'a> {
    routine: &'a Routine,
    erased: Ident,
    typed: Option<TypedCopy>,
}

/// The typed copy of a routine, seen from inside.
#[derive(Clone)]
struct TypedCopy {
    routine: Ident,
    /// The chain of views where it was first called, and how many sections there were.
    outer_names: Ident,
    outer_sections: usize,
}

impl<'a> Emitter<'a> {
    pub(super) fn routine(&mut self, routine: &'a Routine) {
        let erased = self.fresh("erased");
        self.state.writes_by_calls = false;
        self.state.routines.push(ActiveRoutine { routine, erased: erased.clone(), typed: None });
        let body = self.copy(&routine.body, |emitter| {
            emitter.state.is_erased = true;
            emitter.code.extend(quote!(let __names = __OPEN;));
            for (at, slot) in routine.parameters.iter().enumerate() {
                let value = quote!(&__pomade::Dynamic::dynamic(__pomade::Some(__arguments[#at])));
                let value = emitter.bind("value", &value);
                let variable = emitter.unique(value, routine.entry.site);
                emitter.fill(*slot, variable);
            }
        });
        self.code.extend(quote! {
            let #erased = __pomade::ErasedRoutine(&|#erased, __arguments, __scope, __out| { #body __pomade::Ok(()) });
        });
        let arguments = self.arguments(&routine.entry);
        if self.state.is_erased || !self.may_copy(routine) && self.state.routines.len() > 1 {
            let call = erased_call(&erased, &arguments);
            return self.code.extend(quote!(#call?;));
        }
        for (slot, argument) in routine.parameters.iter().zip(arguments) {
            self.fill(*slot, argument);
        }
        let first = self.body(&routine.body);
        self.code.extend(quote!(__out.nested(|__out| { #first __pomade::Ok(()) })?;));
    }

    pub(super) fn call(&mut self, call: &'a Call) {
        let is_callee = |active: &ActiveRoutine| active.routine.entry.routine == call.routine;
        let Some(at) = self.state.routines.iter().rposition(is_callee) else { return };
        let (ActiveRoutine { routine, erased, typed }, arguments) =
            (self.state.routines[at].clone(), self.arguments(call));
        let erased = erased_call(&erased, &arguments);
        let passed = (arguments.iter().rev()).fold(
            quote!(__pomade::Arguments::NONE),
            |rest, Variable { ident, .. }| quote!(#rest.after(#ident)),
        );
        let code = match typed {
            _ if self.state.is_erased => quote!(#erased?;),
            Some(copy) => {
                let (typed, allowed) =
                    (&copy.routine, self.names_keep_their_places(routine, &arguments, &copy));
                quote!(match #typed.given(#passed).__attempt(#allowed, __scope, __out) {
                    __pomade::Some(__done) => __done?,
                    __pomade::None => #erased?,
                })
            }
            None if self.may_copy(routine) => {
                let closure = self.typed_copy(at);
                quote!(__pomade::Routine::start(#passed, __scope, __out, #closure)?;)
            }
            None => quote!(#erased?;),
        };
        self.code.extend(code);
    }

    /// Emits a routine's `body` once more, after what `start` emits, with slots of its own.
    fn copy(&mut self, body: &'a [Node], start: impl FnOnce(&mut Self)) -> TokenStream {
        let slots = self.slots.clone();
        let code = self.block(|emitter| {
            emitter.state.is_in_recursive_call = true;
            emitter.state.sections_key = emitter.keys.unique();
            start(emitter);
            emitter.nodes(body);
        });
        self.slots = slots;
        code
    }

    fn may_copy(&mut self, routine: &Routine) -> bool {
        let left = self.copies_left.checked_sub(size(&routine.body));
        self.copies_left = left.unwrap_or(0);
        left.is_some()
    }

    fn arguments(&mut self, call: &Call) -> Vec<Variable> {
        call.arguments.iter().map(|slot| self.slot(*slot)).collect()
    }

    fn typed_copy(&mut self, at: usize) -> TokenStream {
        let (routine, typed) = (self.state.routines[at].routine, self.fresh("routine"));
        let arguments: Vec<_> = routine.parameters.iter().map(|_| self.fresh("argument")).collect();
        let pattern = list(&arguments);
        let body = self.copy(&routine.body, |emitter| {
            let (outer_names, outer_sections) =
                (emitter.bind("names", &quote!(__names)), emitter.state.sections.len());
            emitter.state.routines[at].typed =
                Some(TypedCopy { routine: typed.clone(), outer_names, outer_sections });
            for (slot, argument) in routine.parameters.iter().zip(&arguments) {
                let place = emitter.owned(&quote!(#argument));
                let value = emitter.erasable(&place);
                let variable = emitter.unique(value, routine.entry.site);
                emitter.fill(*slot, variable);
            }
            // The caller's scope has this value already.
            if let Some(searched) = routine.searched.map(|slot| emitter.slot(slot)) {
                let ident = &searched.ident;
                emitter.code.extend(quote!(let __names = &#ident.view(__names, __OPEN);));
                emitter.note_entered(searched);
            }
        });
        quote!(|#typed, #pattern, __scope, __out| { #body __pomade::Ok(()) })
    }

    /// A constant: whether the typed copy would find each name in the right view after this call.
    fn names_keep_their_places(
        &mut self,
        routine: &'a Routine,
        arguments: &[Variable],
        copy: &TypedCopy,
    ) -> TokenStream {
        let searched = routine.parameters.iter().position(|slot| Some(*slot) == routine.searched);
        let Some(argument) = searched.and_then(|at| arguments.get(at..=at)) else {
            return quote!(true);
        };
        let (outer, argument) = (&copy.outer_names, views_of(argument));
        let between = views_of(&self.state.sections[copy.outer_sections..]);
        let fields: Vec<_> =
            searches(&routine.body).into_iter().map(|name| self.field(name)).collect();
        // In a closure, so that these views take no stack at each level of the recursion.
        quote!((|| {
            let (__between, __argument) = (#between, #argument);
            true #(& __pomade::resolves_alike(#outer.#fields, __between.#fields, __argument.#fields))*
        })())
    }
}

fn erased_call(erased: &Ident, arguments: &[Variable]) -> TokenStream {
    let arguments = arguments.iter().map(|variable| &variable.ident);
    quote!(#erased.__call(&[#(#arguments),*], __scope, __out))
}
