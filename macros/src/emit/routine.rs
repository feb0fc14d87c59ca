//! Recursive partials. The runtime's `recursion` module explains their three copies.

use pomade_syntax::plan::{Call, Routine};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::body::size;
use super::expr::searches;
use super::{Emitter, Frame, Lineage, Variable};

/// Typed copies multiply when routines nest. Past this many nodes, calls are erased instead.
pub(super) const COPIED_NODES: usize = 4000;

/// A routine that the code being written is inside.
#[derive(Clone)]
pub(super) struct Active<'a> {
    routine: &'a Routine,
    erased: Ident,
    /// In the typed copy: its variable, and how many frames there were where it was first called.
    typed: Option<(Ident, usize)>,
}

impl<'a> Emitter<'a> {
    pub(super) fn routine(&mut self, routine: &'a Routine) {
        let (erased, arguments, chain) =
            (self.fresh("erased"), self.fresh("arguments"), self.fresh("scope"));
        self.scope.routines.push(Active { routine, erased: erased.clone(), typed: None });
        let body = self.block(|emitter| {
            emitter.scope.erased = true;
            emitter.scope.frames.push(Frame::Call);
            let places =
                (0..routine.parameters.len()).map(|at| quote!(__pomade::Some(#arguments[#at])));
            emitter.enter(routine, &chain, places.collect());
            emitter.nodes(&routine.body);
        });
        self.code.push(quote! {
            let #erased = __pomade::ErasedRoutine(&|#erased, #arguments, #chain, out| { #body __pomade::Ok(()) });
        });
        if self.scope.erased || !self.may_copy(routine) && self.scope.routines.len() > 1 {
            let call = self.erased_call(&routine.entry, &erased);
            return self.code.push(quote!(#call?;));
        }
        let arguments: Vec<_> = self.arguments(&routine.entry).cloned().collect();
        self.scope.slots.extend(routine.parameters.iter().copied().zip(arguments));
        let first = self.body(&routine.body);
        self.code.push(quote!(out.nested(|out| { #first __pomade::Ok(()) })?;));
    }

    pub(super) fn call(&mut self, call: &'a Call) {
        let is_callee = |active: &Active| active.routine.entry.routine == call.routine;
        let Some(at) = self.scope.routines.iter().rposition(is_callee) else { return };
        let Active { routine, erased, typed } = self.scope.routines[at].clone();
        let (erased, chain) = (self.erased_call(call, &erased), self.scope.chain.clone());
        let passed = (self.arguments(call).rev()).fold(
            quote!(__pomade::Passed::NONE),
            |rest, Variable { ident, .. }| quote!(#rest.after(&#ident)),
        );
        let code = match typed {
            _ if self.scope.erased => quote!(#erased?;),
            Some((typed, outside)) => {
                let allowed = self.names_stay(routine, call, outside);
                quote!(match #typed.given(#passed).attempt(#allowed, #chain, out) {
                    __pomade::Some(done) => done?,
                    __pomade::None => #erased?,
                })
            }
            None if self.may_copy(routine) => {
                let closure = self.typed_copy(at);
                quote!(__pomade::Routine::start(#passed, #chain, out, #closure)?;)
            }
            None => quote!(#erased?;),
        };
        self.code.push(code);
    }

    fn may_copy(&mut self, routine: &Routine) -> bool {
        let left = self.copies_left.checked_sub(size(&routine.body));
        self.copies_left = left.unwrap_or(0);
        left.is_some()
    }

    fn arguments(&self, call: &Call) -> impl DoubleEndedIterator<Item = &Variable> {
        call.arguments.iter().map(|slot| &self.scope.slots[slot])
    }

    fn erased_call(&self, call: &Call, erased: &Ident) -> TokenStream {
        let (arguments, chain) =
            (self.arguments(call).map(|variable| &variable.ident), &self.scope.chain);
        quote!(#erased.call(&[#(&#arguments),*], #chain, out))
    }

    fn typed_copy(&mut self, at: usize) -> TokenStream {
        let routine = self.scope.routines[at].routine;
        let (typed, chain) = (self.fresh("routine"), self.fresh("scope"));
        let places: Vec<_> = routine.parameters.iter().map(|_| self.fresh("argument")).collect();
        let pattern = places.iter().rev().fold(quote!(()), |rest, place| quote!((#place, #rest)));
        let body = self.block(|emitter| {
            emitter.scope.routines[at].typed = Some((typed.clone(), emitter.scope.frames.len()));
            emitter.scope.frames.push(Frame::Call);
            emitter.enter(routine, &chain, places.iter().map(|place| quote!(#place)).collect());
            let searched = routine.searched.map(|slot| emitter.scope.slots[&slot].clone());
            emitter.scope.frames.extend(searched.map(Frame::Section));
            emitter.nodes(&routine.body);
        });
        quote!(|#typed, #pattern, #chain, out| { #body __pomade::Ok(()) })
    }

    fn enter(&mut self, routine: &Routine, chain: &Ident, places: Vec<TokenStream>) {
        self.scope.chain = quote!(#chain);
        for (slot, place) in routine.parameters.iter().zip(places) {
            let (place, site) = (self.bind("place", &place), routine.entry.site);
            let ident = self.slot(&place, self.quote(site));
            self.scope.slots.insert(
                *slot,
                Variable {
                    ident,
                    site: Some(site),
                    doubtful: false,
                    lineage: Lineage::of(self.variables),
                },
            );
        }
    }

    /// A constant: whether the typed copy would find each of its names rightly after this call.
    fn names_stay(&self, routine: &Routine, call: &Call, outside: usize) -> TokenStream {
        let searched = routine.parameters.iter().position(|slot| Some(*slot) == routine.searched);
        let Some(argument) = searched.and_then(|at| self.arguments(call).nth(at)) else {
            return quote!(true);
        };
        let (outer, between) = self.scope.frames.split_at(outside + 1);
        let conditions = searches(&routine.body).into_keys().map(|name| {
            let outer = self.handle(name, outer);
            let between = self.fold(name, quote!(__pomade::Miss), between);
            let argument = self.step(name, argument, &quote!(__pomade::Miss));
            quote!(__pomade::stays(#outer, #between, #argument))
        });
        quote!(true #(& #conditions)*)
    }
}
