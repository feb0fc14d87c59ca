//! The impls through which a type's names are found at run time.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Generics;
use syn::spanned::Spanned;

use crate::item::{Field, Item, Variant};

pub(super) fn newtype(item: &Item, generics: &Generics) -> TokenStream {
    let name = item.ident.to_string();
    let erasure = quote!(__pomade::erasure(__pomade::Some(&this.0), #name).erase());
    implement(
        item,
        generics,
        &quote!(Reflect),
        &quote!(__pomade::reflect_methods!(|this| &this.0, #erasure);),
    )
}

pub(super) fn record(item: &Item, generics: &Generics, is_template: bool) -> TokenStream {
    let shape = match &item.variants {
        _ if is_template => quote!(__pomade::Shape::Template(self)),
        Some(_) => quote!(__pomade::Shape::Enum(
            __pomade::Named::name(self),
            __pomade::shows(self).shown()
        )),
        None => quote!(__pomade::Shape::Record(__pomade::shows(self).shown())),
    };
    let fields = item
        .fields
        .iter()
        .map(|field @ Field { member, .. }| hold(item, field, &quote!(&self.#member)));
    let methods = item.methods.iter().map(|(name, method)| {
        let (ident, label) = (&method.ident, label(item, name));
        quote!({
            let value = (*self).#ident();
            __pomade::Erasure::keep(__pomade::erasure(__pomade::Some(&value), #label).erase(), value)
        })
    });
    let variants = item.shown_variants().enumerate().map(|(at, one)| variant(item, at, one));
    let [inner_fields, inner_entries, inner_open] =
        [(quote!(field), quote!(name)), (quote!(entries), quote!()), (quote!(is_open), quote!())]
            .map(|(method, argument)| {
                let ask = |field| ask_flattened(item, field, &method, &argument);
                item.flattened.iter().map(ask).collect::<Vec<_>>()
            });
    let (names, values) = (item.names().collect::<Vec<_>>(), fields.chain(variants).chain(methods));
    let is_open =
        (!inner_open.is_empty()).then(|| quote!(fn is_open(&self) -> bool { #(#inner_open)||* }));
    let any = item.generics.params.is_empty().then(|| {
        quote!(
            fn any(&self) -> __pomade::Option<&dyn ::core::any::Any> {
                __pomade::Some(self)
            }
        )
    });
    let mut impls = implement(
        item,
        generics,
        &quote!(Reflect),
        &quote! {
                    fn shape(&self) -> __pomade::Shape<'_> {
                        #shape
                    }

                    fn field(&self, name: &::core::primitive::str) -> __pomade::Option<__pomade::Held<'_>> {
                        match name {
                            #(#names => __pomade::Some(#values),)*
                            _ => __pomade::None #(.or_else(|| #inner_fields))*,
                        }
                    }

                    fn entries(&self) -> __pomade::Option<__pomade::Entries<'_>> {
                        __pomade::fields(self, &[#(#names),*], [#(#inner_entries),*])
                    }

                    #is_open
        #any
                },
    );
    if item.shown_variants().any(has_payload) {
        impls.extend(payloads(item, generics));
    }
    impls
}

fn implement(
    item: &Item,
    generics: &Generics,
    name: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let (ident, (impl_generics, type_generics, where_clause)) =
        (item.ident, generics.split_for_impl());
    quote! {
        #[automatically_derived]
        impl #impl_generics __pomade::#name for #ident #type_generics #where_clause {
            #body
        }
    }
}

fn label(item: &Item, name: &str) -> String {
    format!("{}.{name}", item.ident)
}

/// Erases the field that `reference` points to, in the best way that its type allows.
fn hold(item: &Item, field: &Field, reference: &TokenStream) -> TokenStream {
    let label = label(item, &field.name);
    let held = quote! {
        __pomade::Erasure::hold(__pomade::erasure(__pomade::Some(#reference), #label).erase(), #reference)
    };
    if !cfg!(feature = "reload") || !borrows_nothing(item, field.ty.to_token_stream()) {
        return held;
    }
    let item_at = quote!(__pomade::item_types(#reference).item_at());
    quote!(
        __pomade::if_reload!({ __pomade::with_type(#held, #reference, #item_at) } else { #held })
    )
}

/// Whether a field's type is `'static`, going by how it is written.
fn borrows_nothing(item: &Item, ty: TokenStream) -> bool {
    item.generics.params.is_empty()
        || ty.into_iter().all(|token| match token {
            TokenTree::Punct(mark) => mark.as_char() != '\'',
            TokenTree::Ident(name) => {
                name != "Self"
                    && item.generics.type_params().all(|parameter| parameter.ident != name)
            }
            TokenTree::Group(group) => borrows_nothing(item, group.stream()),
            TokenTree::Literal(_) => true,
        })
}

fn ask_flattened(
    item: &Item,
    field: &Field,
    method: &TokenStream,
    argument: &TokenStream,
) -> TokenStream {
    let (member, label) = (&field.member, label(item, &field.name));
    let mut erasure = quote!(__pomade::erasure(__pomade::Some(&self.#member), #label).erase());
    if !item.is_newtype {
        erasure = quote_spanned!(field.ty.span()=> __pomade::flattenable(&self.#member, #erasure));
    }
    quote!(__pomade::Erasure::#method(#erasure, &self.#member, #argument))
}

fn has_payload(variant: &Variant) -> bool {
    !variant.fields.is_empty() && !variant.is_newtype
}

fn variant(item: &Item, index: usize, variant: &Variant) -> TokenStream {
    let ident = variant.ident;
    let (pattern, payload) = match &variant.fields[..] {
        [] => {
            let is_this = quote!(::core::matches!(self, Self::#ident { .. }));
            return quote!(__pomade::Held::Plain(__pomade::Shape::Bool(#is_this)));
        }
        [only] if variant.is_newtype => (quote!((value)), hold(item, only, &quote!(value))),
        _ => (quote!({ .. }), quote!(__pomade::Payload::<Self, #index>(self))),
    };
    quote!(match self {
        Self::#ident #pattern => __pomade::Held::owned(__pomade::Variant(__pomade::Some(#payload))),
        _ => __pomade::Held::Plain(__pomade::Shape::Null),
    })
}

fn payloads(item: &Item, generics: &Generics) -> TokenStream {
    let variants = || item.shown_variants().filter(|variant| has_payload(variant));
    let names = variants().map(|Variant { ident, fields, .. }| {
        let names = fields.iter().map(|field| &field.name);
        quote!(Self::#ident { .. } => &[#(#names),*])
    });
    let fields = variants().flat_map(|Variant { ident, fields, .. }| {
        fields.iter().map(move |field @ Field { name, member, .. }| {
            let held = hold(item, field, &quote!(value));
            quote!((Self::#ident { #member: value, .. }, #name) => __pomade::Some(#held))
        })
    });
    implement(
        item,
        generics,
        &quote!(Payloads),
        &quote! {
            fn names(&self) -> &'static [&'static ::core::primitive::str] {
                match self { #(#names,)* _ => &[] }
            }

            fn payload(&self, name: &::core::primitive::str) -> __pomade::Option<__pomade::Held<'_>> {
                match (self, name) { #(#fields,)* _ => __pomade::None }
            }
        },
    )
}
