//! The impls through which a type's names are found at run time.
//!
//! Their methods are `#[inline]`, so that no code is generated for those that nothing calls.

use proc_macro2::TokenStream;
use quote::quote;

use super::kinds::Kinds;
use crate::generics::Header;
use crate::item::{Field, Item, Variant};
use crate::types::located_at;

/// An expression that answers `__request` from the type's own traits, such as `Display`.
pub(super) fn own_abilities(item: &Item) -> TokenStream {
    let has = |wanted: bool, ability| {
        if wanted { quote!(__pomade::Has::<Self>::#ability) } else { quote!(()) }
    };
    let is_static = item.generics.params.len() == item.generics.const_params().count();
    let abilities = [
        has(is_static, quote!(__STATIC)),
        has(true, quote!(__DISPLAY)),
        has(cfg!(feature = "serde_json"), quote!(__SERIALIZE)),
        has(is_static, quote!(__EQUALS)),
        has(is_static, quote!(__ORDERS)),
        has(true, quote!(__EQUALS_TEXT)),
        has(true, quote!(__ORDERS_TEXT)),
    ];
    // With type parameters, `Serialize` may have bounds that are not known to hold here.
    let hidden = (item.uses_serde && item.has_type_parameters())
        .then(|| quote!(|| __request.hidden_serialize()));
    let definition = &item.header.definition;
    let names = item
        .variants
        .as_ref()
        .map(|_| quote!(|| __request.offer(self, __pomade::Has::<Self>::__names::<#definition>())));
    quote!(__request.offer(self, (#(#abilities),*)) #names #hidden)
}

/// A method of `Value`, whose body is `kinds` and then `result`.
pub(super) fn method(name: &str, kinds: &TokenStream, result: &TokenStream) -> TokenStream {
    let signature = match name {
        "shape" => quote!(shape(&self) -> __pomade::Shape<'_>),
        "printed" => quote!(printed(&self) -> __pomade::Shape<'_>),
        "field" => {
            quote!(field(&self, __name: &__pomade::str) -> __pomade::Option<__pomade::DynValue<'_>>)
        }
        "item" => {
            quote!(item(&self, __index: __pomade::usize) -> __pomade::Option<__pomade::DynValue<'_>>)
        }
        "entries" => quote!(entries(&self) -> __pomade::Option<__pomade::Entries<'_>>),
        "own_names" => {
            quote!(own_names(&self) -> __pomade::Option<&'static [&'static __pomade::str]>)
        }
        "is_open" => quote!(is_open(&self) -> __pomade::bool),
        _ => {
            quote!(lend<'__v>(&'__v self, __request: &mut __pomade::Request<'__v, '_>) -> __pomade::bool)
        }
    };
    quote!(#[inline] fn #signature { #kinds #result })
}

pub(super) fn record(item: &Item, header: &Header, is_template: bool) -> TokenStream {
    let (nothing, own, definition) = (&TokenStream::new(), own_abilities(item), &header.definition);
    let (shape, mut lend) = match &item.variants {
        _ if is_template => (quote!(Template), quote!(__request.template(&self) || #own)),
        Some(_) => (quote!(Enum(__pomade::Named::<#definition>::name(self))), own),
        None => (quote!(Record), own),
    };
    if item.needs_cache() {
        let find = find_field(Kinds::with_cache(item, quote!(__cache)), item);
        lend.extend(quote!(|| __request.field(|__name, __cache| { #find })));
    }
    let names: Vec<_> = item.names().collect();
    let names = quote!(&[#(#names),*]);
    let mut methods = TokenStream::from_iter([
        method("shape", nothing, &quote!(__pomade::Shape::#shape)),
        method("field", nothing, &find_field(Kinds::new(item), item)),
        method("lend", nothing, &lend),
        method("own_names", nothing, &quote!(__pomade::Some(#names))),
    ]);
    let value =
        if item.remote.is_some() { quote!(DefinedValue<#definition>) } else { quote!(Value) };
    if !item.flattened.is_empty() || item.is_dynamic {
        let mut kinds = Kinds::new(item);
        let mut inner = kinds.call_on_flattened(&quote!(entries));
        inner.extend(item.is_dynamic.then(|| quote!(__pomade::entries_by_hand(self))));
        let field =
            quote!(__pomade::Box::new(|__name| <Self as __pomade::#value>::field(self, __name)));
        let entries = quote!(__pomade::with_flattened(#names, #field, [#(#inner),*]));
        methods.extend(method("entries", &kinds.lets, &entries));

        let (is_open, is_dynamic) = (kinds.call_on_flattened(&quote!(is_open)), item.is_dynamic);
        let checked = item.flattened.iter().filter(|it| !item.is_newtype && !it.source.is_serde());
        let checked = checked.map(|field| {
            let kind = kinds.of(field);
            located_at(field.ty, quote!(__pomade::flattenable(#kind)))
        });
        let is_open = quote!(#(#checked;)* #(#is_open ||)* #is_dynamic);
        methods.extend(method("is_open", &kinds.lets, &is_open));
    }
    let mut impls = header.implement(&value, &methods);
    if item.visible_variants().any(has_payload) {
        impls.extend(payloads(item, header));
    }
    impls
}

/// The body of a function that finds what `self` has under `__name`.
fn find_field(mut kinds: Kinds, item: &Item) -> TokenStream {
    let mut values = Vec::new();
    for field @ Field { member, .. } in &item.fields {
        values.push(kinds.erase_field(field, &quote!(&self.#member)));
    }
    for (index, one) in item.visible_variants().enumerate() {
        values.push(variant(&mut kinds, index, one, &item.header.definition));
    }
    values.extend(item.methods.iter().map(|computed| kinds.erase_result(computed)));
    let (names, inner) = (item.names(), kinds.search_flattened());
    let (lets, otherwise) = (kinds.lets, quote!(__pomade::None #(.or_else(|| #inner))*));
    if values.is_empty() {
        return quote!(#lets #otherwise);
    }
    quote! {
        #lets
        __pomade::Some(match __name {
            #(#names => #values,)*
            _ => return #otherwise,
        })
    }
}

fn has_payload(variant: &Variant) -> bool {
    !variant.fields.is_empty() && !variant.is_newtype
}

fn variant(
    kinds: &mut Kinds,
    index: usize,
    variant: &Variant,
    definition: &TokenStream,
) -> TokenStream {
    let ident = &variant.ident;
    let (pattern, payload) = match &variant.fields[..] {
        [] => {
            let is_this = quote!(::core::matches!(self, Self::#ident { .. }));
            return quote!(__pomade::DynValue::Plain(__pomade::Shape::Bool(#is_this)));
        }
        [only] if variant.is_newtype => {
            (quote!((__value)), kinds.erase_field(only, &quote!(__value)))
        }
        _ => (quote!({ .. }), quote!(__pomade::Payload::<Self, #index, #definition>::of(self))),
    };
    quote!(match self {
        Self::#ident #pattern => __pomade::DynValue::owned(__pomade::Variant(__pomade::Some(#payload))),
        _ => __pomade::DynValue::Plain(__pomade::Shape::Null),
    })
}

fn payloads(item: &Item, header: &Header) -> TokenStream {
    let (mut kinds, mut lists, mut arms) = (Kinds::new(item), Vec::new(), Vec::new());
    for Variant { ident, fields, .. } in item.visible_variants().filter(|it| has_payload(it)) {
        let names = fields.iter().map(|field| &field.name);
        lists.push(quote!(Self::#ident { .. } => &[#(#names),*]));
        for field @ Field { name, member, .. } in fields {
            let held = kinds.erase_field(field, &quote!(__value));
            arms.push(
                quote!((Self::#ident { #member: __value, .. }, #name) => __pomade::Some(#held)),
            );
        }
    }
    let kinds = kinds.lets;
    let methods = quote! {
        #[inline]
        fn names(&self) -> &'static [&'static __pomade::str] {
            match self { #(#lists,)* _ => &[] }
        }

        #[inline]
        fn payload(&self, __name: &__pomade::str) -> __pomade::Option<__pomade::DynValue<'_>> {
            #kinds
            match (self, __name) { #(#arms,)* _ => __pomade::None }
        }
    };
    let definition = &header.definition;
    header.implement(&quote!(Payloads<#definition>), &methods)
}
