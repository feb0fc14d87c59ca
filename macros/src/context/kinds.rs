//! Probes the type of each field for its *kind*: the runtime's way to make a `DynValue` of it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Type;

use super::view::{call, result_type};
use crate::item::{Computed, Field, Item};
use crate::source::Source;
use crate::types::{
    bare, borrowed_item, borrows_nothing, has_generic_inside, is_primitive, is_simple, located_at,
    may_be_constant, members, mentions_word, name_of, replace_self, without_lints,
};

/// The kinds of the types that one function erases. Each type is probed once.
pub(super) struct Kinds<'a> {
    item: &'a Item<'a>,
    probed: Vec<String>,
    pub(super) lets: TokenStream,
    /// An expression for the `Option` of a cache that fields with `serde` are kept in.
    cache: TokenStream,
    /// How many such fields there have been.
    cached: usize,
}

/// A type to probe.
struct Subject<'a> {
    /// The runtime's function that starts the probes, unless `source` has another.
    start: &'static str,
    tokens: &'a TokenStream,
    written: &'a Type,
    source: &'a Source,
    is_static: bool,
}

impl<'a> Kinds<'a> {
    pub(super) fn new(item: &'a Item<'a>) -> Self {
        Self::with_cache(item, quote!(__pomade::None))
    }

    pub(super) fn with_cache(item: &'a Item<'a>, cache: TokenStream) -> Self {
        Self { item, probed: Vec::new(), lets: TokenStream::new(), cache, cached: 0 }
    }

    fn probe(&mut self, Subject { start, tokens, written, source, is_static }: Subject) -> Ident {
        let key = match source {
            Source::Own => format!("{start} {tokens} {is_static}"),
            Source::With(depth) => format!("{depth} {tokens} {is_static}"),
            Source::Serde => format!("serde {tokens}"),
        };
        let known = self.probed.iter().position(|known| *known == key);
        let kind = format_ident!("__kind{}", known.unwrap_or(self.probed.len()));
        if known.is_some() {
            return kind;
        }
        self.probed.push(key);
        let place = match source {
            Source::Own => {
                let start = format_ident!("{start}");
                quote!(__pomade::#start::<#tokens>().__peel())
            }
            Source::With(depth) => quote!(__pomade::defined_as::<#tokens, #depth, _>()),
            Source::Serde => quote!(__pomade::by_serde::<#tokens>()),
        };
        let lifetime = if is_static { quote!(Static) } else { quote!(Borrows) };
        // This probe may warn, and rustc shows that only at a span of the user's.
        let span = tokens.clone().into_iter().last().map_or(Span::call_site(), |last| last.span());
        let comparisons = Ident::new("__comparisons", span);
        let is_simple = is_simple(written);
        let comparisons = (!is_simple).then(|| quote!(.#comparisons()));
        let rest = (!source.is_serde())
            .then(|| quote!(.__classify(__pomade::#lifetime) #comparisons.__eraser()));
        let mut eraser = quote!(#place #rest);
        if !is_simple && matches!(source, Source::Own) {
            let parts = members(written)
                .into_iter()
                .filter(|part| !may_be_constant(part, self.item.generics));
            let parts: Vec<_> = parts.map(|part| self.part(part, is_static)).collect();
            if !parts.is_empty() {
                eraser = quote!(__pomade::with_parts(#eraser, (#(#parts,)*)).__refine());
            }
        }
        self.lets.extend(quote!(let #kind = #eraser;));
        kind
    }

    /// Probes a part of a type, which borrows nothing if the whole does not.
    fn part(&mut self, written: &Type, whole_is_static: bool) -> Ident {
        let tokens = &replace_self(written.to_token_stream(), &self.item.header.ty);
        let tokens =
            &if self.item.allows_lints { without_lints(tokens.clone()) } else { tokens.clone() };
        let is_static = whole_is_static || self.is_static(tokens);
        self.probe(Subject { start: "kind_of", tokens, written, source: &Source::Own, is_static })
    }

    /// Whether a type that may be a method's result surely borrows nothing.
    fn is_static(&self, ty: &TokenStream) -> bool {
        !ty.to_string().contains(['&', '\'', '!'])
            && !mentions_word(ty.clone(), "Self")
            && borrows_nothing(ty, self.item.generics)
    }

    fn subject<'f>(&self, start: &'static str, field: &'f Field) -> Subject<'f> {
        let Field { tokens, ty, source, .. } = field;
        Subject {
            start,
            tokens,
            written: ty,
            source,
            is_static: borrows_nothing(tokens, self.item.generics),
        }
    }

    pub(super) fn of(&mut self, field: &Field) -> Ident {
        self.probe(self.subject("kind_of", field))
    }

    /// The cache, and the number of the next field in it.
    fn next_in_cache(&mut self) -> TokenStream {
        let (cache, number) = (&self.cache, self.cached);
        self.cached += 1;
        quote!(#cache, #number)
    }

    /// Erases the field that `reference` points to.
    pub(super) fn erase_field(&mut self, field: &Field, reference: &TokenStream) -> TokenStream {
        if field.source.is_serde() {
            let place = self.next_in_cache();
            return located_at(field.ty, quote!(__pomade::serialized(#place, #reference)));
        } else if is_primitive(field.ty) && matches!(field.source, Source::Own) {
            return quote!(__pomade::DynValue::Borrowed(#reference));
        }
        let (generics, label) = (self.item.generics, format!("{}.{}", self.item.ident, field.name));
        // A generic type's own impl cannot see the traits it has with these arguments, so probe it.
        let start = if has_generic_inside(field.ty) { "kind_of" } else { "holder_of" };
        let whole = self.subject(start, field);
        // The `T` of `&'a T` may itself be `'static`, which lets a helper downcast to it.
        let is_static = |ty: &Type| {
            !whole.is_static
                && name_of(ty).is_some()
                && !mentions_word(ty.to_token_stream(), "Self")
                && borrows_nothing(&ty.to_token_stream(), generics)
        };
        if let Type::Reference(pointer) = bare(field.ty)
            && is_static(&pointer.elem)
        {
            let tokens = &without_lints(pointer.elem.to_token_stream());
            let kind = self.probe(Subject { tokens, is_static: true, ..whole });
            quote!(#kind.__hold(&**#reference, #label))
        } else if start == "holder_of" && is_static(borrowed_item(field.ty)) {
            let kind = self.probe(Subject { is_static: true, ..whole });
            quote!(__pomade::Hold::__hold(#kind, #reference, #label))
        } else {
            let kind = self.probe(whole);
            quote!(#kind.__hold(#reference, #label))
        }
    }

    /// Calls a method on `self`, and erases its result.
    pub(super) fn erase_result(
        &mut self,
        Computed { name, method, source }: &Computed,
    ) -> TokenStream {
        let (label, call, tokens) =
            (format!("{}.{name}", self.item.ident), call(method), &result_type(method));
        if source.is_serde() {
            return quote!({ let __this = self; __pomade::serialized(__pomade::None, 0, &#call) });
        }
        let is_static = self.is_static(tokens);
        let kind = self.probe(Subject {
            start: "kind_of",
            tokens,
            written: &method.output,
            source,
            is_static,
        });
        quote!({ let __this = self; #kind.keep(#call, #label) })
    }

    /// What each flattened field, and then an impl of `Fields`, has under `__name`.
    pub(super) fn search_flattened(&mut self) -> Vec<TokenStream> {
        let by_hand = self.item.is_dynamic.then(|| quote!(__pomade::field_by_hand(self, __name)));
        let flattened = &self.item.flattened;
        let search = |field @ Field { member, source, .. }: &Field| {
            if source.is_serde() {
                let place = self.next_in_cache();
                return quote!(__pomade::flattened(#place, &self.#member, __name));
            }
            let kind = self.of(field);
            quote!(#kind.field(&self.#member, __name))
        };
        flattened.iter().map(search).chain(by_hand).collect()
    }

    /// Calls `method` of each flattened field's kind.
    pub(super) fn call_on_flattened(&mut self, method: &TokenStream) -> Vec<TokenStream> {
        let flattened = &self.item.flattened;
        let call = |field @ Field { member, .. }: &Field| {
            let kind = self.of(field);
            quote!(#kind.#method(&self.#member))
        };
        flattened.iter().map(call).collect()
    }
}
