//! The impls through which a type's names are found at run time.
//!
//! Their methods are `#[inline]`, so that no code is generated for those that nothing calls.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::view::call;
use crate::generics::Header;
use crate::item::{Field, Item, Variant};
use crate::types::{
    bare, borrows_nothing, has_generic_inside, is_primitive, mentions_word, name_of, without_lints,
};

/// The kinds of the types that one function erases. Each type is probed once.
struct Kinds<'a> {
    item: &'a Item<'a>,
    types: Vec<String>,
    lets: TokenStream,
}

impl<'a> Kinds<'a> {
    fn new(item: &'a Item<'a>) -> Self {
        Self { item, types: Vec::new(), lets: TokenStream::new() }
    }

    /// `start` is the runtime's function that starts the probes.
    fn probe(&mut self, start: &str, ty: &TokenStream, is_static: bool) -> Ident {
        let key = format!("{start} {ty} {is_static}");
        let known = self.types.iter().position(|known| *known == key);
        let kind = format_ident!("__kind{}", known.unwrap_or(self.types.len()));
        if known.is_none() {
            let (start, lifetime) = (format_ident!("{start}"), lifetime(is_static));
            self.lets.extend(quote!(let #kind = __pomade::#start::<#ty>().__peel().__classify(#lifetime).__eraser();));
            self.types.push(key);
        }
        kind
    }

    fn of(&mut self, field: &Field) -> Ident {
        self.probe("kind_of", &field.tokens, borrows_nothing(&field.tokens, self.item.generics))
    }

    /// Erases the field that `reference` points to.
    fn hold(&mut self, field: &Field, reference: &TokenStream) -> TokenStream {
        if is_primitive(field.ty) {
            return quote!(__pomade::DynValue::Borrowed(#reference));
        }
        let (generics, label) = (self.item.generics, format!("{}.{}", self.item.ident, field.name));
        // A generic type's own impl may not know all that it can do with these arguments.
        let start = if has_generic_inside(field.ty) { "kind_of" } else { "holder_of" };
        // What a reference points to may borrow nothing, so that a helper can take it by its type.
        if let Type::Reference(pointer) = bare(field.ty)
            && let target = without_lints(pointer.elem.to_token_stream())
            && name_of(&pointer.elem).is_some()
            && !generics.params.is_empty()
            && !mentions_word(target.clone(), "Self")
            && borrows_nothing(&target, generics)
        {
            let kind = self.probe(start, &target, true);
            return quote!(#kind.__hold(&**#reference, #label));
        }
        let kind = self.probe(start, &field.tokens, borrows_nothing(&field.tokens, generics));
        quote!(#kind.__hold(#reference, #label))
    }

    /// Calls `method` of each flattened field's kind.
    fn ask_flattened(&mut self, method: &TokenStream, argument: &TokenStream) -> Vec<TokenStream> {
        let flattened = &self.item.flattened;
        let ask = |field @ Field { member, .. }: &Field| {
            let kind = self.of(field);
            quote!(#kind.#method(&self.#member, #argument))
        };
        flattened.iter().map(ask).collect()
    }
}

fn lifetime(is_static: bool) -> TokenStream {
    if is_static { quote!(__pomade::Static) } else { quote!(__pomade::Borrows) }
}

/// Lends what the type itself implements.
fn own_abilities(item: &Item) -> TokenStream {
    let has = |wanted: bool, ability| {
        if wanted { quote!(__pomade::Has::<Self>::#ability) } else { quote!(()) }
    };
    let is_static = item.generics.params.len() == item.generics.const_params().count();
    let abilities = [
        has(is_static, quote!(__STATIC)),
        has(true, quote!(__DISPLAY)),
        has(cfg!(feature = "serde_json"), quote!(__SERIALIZE)),
    ];
    // With type parameters, `Serialize` may have bounds that are not known to hold here.
    let hidden = (item.uses_serde && item.generics.type_params().next().is_some())
        .then(|| quote!(|| __request.hidden_serialize()));
    quote!(__request.offer(self, (#(#abilities),*)) #hidden)
}

/// A method of `Value`, whose body is `kinds` and then `result`.
fn method(name: &str, kinds: &TokenStream, result: &TokenStream) -> TokenStream {
    let signature = match name {
        "shape" => quote!(shape(&self) -> __pomade::Shape<'_>),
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

pub(super) fn newtype(item: &Item, header: &Header) -> TokenStream {
    let mut kinds = Kinds::new(item);
    let (kind, own) = (kinds.of(&item.flattened[0]), own_abilities(item));
    let methods = [
        ("shape", quote!(#kind.shape(&self.0))),
        ("field", quote!(#kind.field(&self.0, __name))),
        ("item", quote!(#kind.item(&self.0, __index))),
        ("entries", quote!(#kind.entries(&self.0))),
        ("is_open", quote!(#kind.is_open(&self.0))),
        ("lend", quote!(!__request.is_for_printing() && (#own) || #kind.lend(&self.0, __request))),
    ];
    let methods = methods.iter().map(|(name, result)| method(name, &kinds.lets, result));
    header.implement(&quote!(Value), &methods.collect())
}

pub(super) fn record(item: &Item, header: &Header, is_template: bool) -> TokenStream {
    let (nothing, own) = (&TokenStream::new(), own_abilities(item));
    let (shape, lend) = match &item.variants {
        _ if is_template => (quote!(Template), quote!(__request.template(&self) || #own)),
        Some(_) => (quote!(Enum(__pomade::Named::name(self))), own),
        None => (quote!(Record), own),
    };
    let mut methods = method("shape", nothing, &quote!(__pomade::Shape::#shape));
    methods.extend([field_method(item), method("lend", nothing, &lend)]);

    let names = item.names();
    methods.extend(method("own_names", nothing, &quote!(__pomade::Some(&[#(#names),*]))));
    if !item.flattened.is_empty() {
        let mut kinds = Kinds::new(item);
        let inner = kinds.ask_flattened(&quote!(entries), nothing);
        methods.extend(method(
            "entries",
            &kinds.lets,
            &quote!(__pomade::with_flattened(self, [#(#inner),*])),
        ));
        let is_open = kinds.ask_flattened(&quote!(is_open), nothing);
        let checked = item.flattened.iter().filter(|_| !item.is_newtype).map(|field| {
            let span = proc_macro2::Span::call_site().located_at(field.ty.span());
            let kind = kinds.of(field);
            quote_spanned!(span=> __pomade::flattenable(#kind);)
        });
        let is_open = quote!(#(#checked)* #(#is_open)||*);
        methods.extend(method("is_open", &kinds.lets, &is_open));
    }
    let mut impls = header.implement(&quote!(Value), &methods);
    if item.shown_variants().any(has_payload) {
        impls.extend(payloads(item, header));
    }
    impls
}

fn field_method(item: &Item) -> TokenStream {
    let (mut kinds, mut values) = (Kinds::new(item), Vec::new());
    for field @ Field { member, .. } in &item.fields {
        values.push(kinds.hold(field, &quote!(&self.#member)));
    }
    for (index, one) in item.shown_variants().enumerate() {
        values.push(variant(&mut kinds, index, one));
    }
    for (name, method) in &item.methods {
        let (label, call) = (format!("{}.{name}", item.ident), call(method));
        let kind = kinds.probe("kind_of", &method.output.to_token_stream(), false);
        values.push(quote!({ let __this = self; #kind.keep(#call, #label) }));
    }
    let (names, inner) = (item.names(), kinds.ask_flattened(&quote!(field), &quote!(__name)));
    let otherwise = quote!(__pomade::None #(.or_else(|| #inner))*);
    let found = quote! {
        __pomade::Some(match __name {
            #(#names => #values,)*
            _ => return #otherwise,
        })
    };
    let found = if values.is_empty() { otherwise } else { found };
    method("field", &kinds.lets, &found)
}

fn has_payload(variant: &Variant) -> bool {
    !variant.fields.is_empty() && !variant.is_newtype
}

fn variant(kinds: &mut Kinds, index: usize, variant: &Variant) -> TokenStream {
    let ident = &variant.ident;
    let (pattern, payload) = match &variant.fields[..] {
        [] => {
            let is_this = quote!(::core::matches!(self, Self::#ident { .. }));
            return quote!(__pomade::DynValue::Plain(__pomade::Shape::Bool(#is_this)));
        }
        [only] if variant.is_newtype => (quote!((__value)), kinds.hold(only, &quote!(__value))),
        _ => (quote!({ .. }), quote!(__pomade::Payload::<Self, #index>(self))),
    };
    quote!(match self {
        Self::#ident #pattern => __pomade::DynValue::owned(__pomade::Variant(__pomade::Some(#payload))),
        _ => __pomade::DynValue::Plain(__pomade::Shape::Null),
    })
}

fn payloads(item: &Item, header: &Header) -> TokenStream {
    let (mut kinds, mut lists, mut arms) = (Kinds::new(item), Vec::new(), Vec::new());
    for Variant { ident, fields, .. } in item.shown_variants().filter(|it| has_payload(it)) {
        let names = fields.iter().map(|field| &field.name);
        lists.push(quote!(Self::#ident { .. } => &[#(#names),*]));
        for field @ Field { name, member, .. } in fields {
            let held = kinds.hold(field, &quote!(__value));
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
    header.implement(&quote!(Payloads), &methods)
}
