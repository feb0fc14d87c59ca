//! The views through which the type checker finds a type's names.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use crate::attr::Method;
use crate::generics::Header;
use crate::item::{Field, Item, Variant};
use crate::names;
use crate::types::{mentions_parameter, name_lifetimes, replace_self};

/// The names of a whole type, or of the fields of one variant.
#[derive(Default)]
struct View<'a> {
    /// The number of the variant.
    part: Option<usize>,
    /// The pattern that binds what `values` use.
    pattern: TokenStream,
    names: Vec<&'a str>,
    types: Vec<TokenStream>,
    values: Vec<TokenStream>,
    /// The same fields, where there is no value to view.
    absent: Vec<TokenStream>,
    flattened: &'a [Field<'a>],
    /// Whether all other names are left to run time.
    is_open: bool,
}

impl<'a> View<'a> {
    fn add(&mut self, name: &'a str, ty: &TokenStream, value: &TokenStream) {
        self.names.push(name);
        self.types.push(quote!(__pomade::Field<#ty>));
        self.values.push(quote!(__pomade::field(#value)));
        self.absent.push(quote!(__pomade::Field::NONE));
    }
}

pub(super) fn record(item: &Item, header: &Header, is_template: bool) -> TokenStream {
    // A template is compiled once for all its arguments, so it cannot know their names.
    let is_generic = |field: &Field| mentions_parameter(&field.tokens, item.generics);
    let is_open = is_template && !item.is_newtype && item.flattened.iter().any(is_generic);
    let flattened = if is_open { &[] } else { &item.flattened[..] };
    let mut view = View { pattern: quote!(__this), flattened, is_open, ..View::default() };
    for Field { name, member, tokens, .. } in &item.fields {
        view.add(name, &quote!(__pomade::Ref<'__a, #tokens>), &quote!(&__this.#member));
    }
    let mut items = TokenStream::new();
    for (index, variant) in item.shown_variants().enumerate() {
        items.extend(add_variant(item, index, variant, &mut view));
    }
    for (name, method) in &item.methods {
        let (ty, call) = (&item.header.ty, call(method));
        let output = name_lifetimes(replace_self(method.output.to_token_stream(), ty));
        view.names.push(name);
        view.types.push(quote!(__pomade::Method<'__a, #ty, #output>));
        view.values.push(quote!(__pomade::method(__pomade::Some(__this), |__this| #call)));
        view.absent.push(quote!(__pomade::method(__pomade::None, |__this| #call)));
    }
    items.extend(declare(item, &item.ident.unraw().to_string(), &view));
    let class = quote!(
        type Class = __pomade::class::Record;
    );
    items.extend(with_views(&item.header, flattened).implement(&quote!(Known), &class));
    let plain = quote! {
        type Core = Self;
        #class

        #[inline]
        fn core(&self) -> __pomade::Option<&Self> {
            __pomade::Some(self)
        }
    };
    items.extend(with_views(header, flattened).implement(&quote!(Plain), &plain));
    if let Some(variants) = &item.variants {
        let arms =
            variants.iter().map(|Variant { ident, name, .. }| quote!(Self::#ident { .. } => #name));
        let name = quote! {
            #[inline]
            fn name(&self) -> &'static __pomade::str {
                match *self { #(#arms,)* }
            }
        };
        items.extend(item.header.implement(&quote!(Named), &name));
    }
    items
}

/// A call of `method` on `__this`. All calls are spelled alike, so that rustc merges their errors.
pub(super) fn call(Method { ident, output, .. }: &Method) -> TokenStream {
    quote!({ let __value: #output = (*__this).#ident(); __value })
}

/// Adds a variant to the view of its enum, and returns the view of its fields if it needs one.
fn add_variant<'a>(
    item: &Item,
    index: usize,
    variant: &'a Variant,
    whole: &mut View<'a>,
) -> TokenStream {
    let Variant { name, ident, .. } = variant;
    let holding = |pattern: TokenStream, held: TokenStream| quote!(__pomade::Variant(match __this { Self::#ident #pattern => __pomade::Some(#held), _ => __pomade::None }));
    match &variant.fields[..] {
        [] => whole.add(
            name,
            &quote!(__pomade::bool),
            &quote!(::core::matches!(__this, Self::#ident { .. })),
        ),
        [Field { tokens, .. }] if variant.is_newtype => {
            let value = holding(quote!((__value)), quote!(__value));
            whole.add(name, &quote!(__pomade::Variant<__pomade::Ref<'__a, #tokens>>), &value);
        }
        fields => {
            let ty = &item.header.ty;
            let value = holding(quote!({ .. }), quote!(__pomade::Payload(__this)));
            whole.add(
                name,
                &quote!(__pomade::Variant<__pomade::Payload<'__a, #ty, #index>>),
                &value,
            );

            let (mut view, mut bindings) =
                (View { part: Some(index), ..View::default() }, Vec::new());
            for (at, Field { name, member, tokens, .. }) in fields.iter().enumerate() {
                let value = format_ident!("__value{at}");
                bindings.push(quote!(#member: #value));
                view.add(name, &quote!(__pomade::Ref<'__a, #tokens>), &quote!(#value));
            }
            view.pattern = quote!(Self::#ident { #(#bindings,)* .. });
            return declare(item, ident.to_string().trim_start_matches("r#"), &view);
        }
    }
    TokenStream::new()
}

/// The header of an impl that holds only if each flattened field has a view. Without it the type is
/// asked at run time. The `for` keeps rustc from refusing a bound that is plainly false.
fn with_views(header: &Header, flattened: &[Field]) -> Header {
    let types = flattened.iter().map(|field| &field.tokens);
    header.with(quote!(#(for<'__x> #types: __pomade::Listing,)*))
}

/// The views of flattened fields, each in front of the next and the last in front of `__Outer`.
struct Chain {
    /// The type of each, as a parameter.
    views: Vec<Ident>,
    bounds: TokenStream,
    /// The first view, or what stands in for it.
    first_type: TokenStream,
    first: TokenStream,
}

impl Chain {
    fn of(flattened: &[Field], is_open: bool) -> Self {
        let (first_type, first) = if is_open {
            (quote!(__Open), quote!(__open))
        } else {
            (quote!(__Outer), quote!(__outer))
        };
        let mut chain = Self { views: Vec::new(), bounds: TokenStream::new(), first_type, first };
        for (at, Field { member, tokens, .. }) in flattened.iter().enumerate().rev() {
            let (view, Self { first_type, first, .. }) = (format_ident!("__Flattened{at}"), &chain);
            let bound = quote!(__pomade::View<'__a, #first_type, __Open, #view>);
            chain.first = quote!(<#tokens as #bound>::view(__this.map(|__this| &__this.#member), #first, __open));
            chain.bounds.extend(quote!(#tokens: #bound + '__a, __Open: ::core::marker::Copy,));
            chain.first_type = quote!(#view);
            chain.views.push(view);
        }
        chain
    }
}

fn declare(item: &Item, owner: &str, view: &View) -> TokenStream {
    let View { part, pattern, types, values, absent, .. } = view;
    let Header { ty, parameters, arguments, predicates } = &item.header;
    let Chain { views, bounds, first_type, first } = Chain::of(view.flattened, view.is_open);
    let name = format_ident!("__View{}", part.map(|index| index.to_string()).unwrap_or_default());
    let fields: Vec<_> = view.names.iter().map(|name| names::field(name)).collect();
    let has_more = view.is_open || !view.flattened.is_empty();
    let list = names::list(owner, view.names.iter().copied(), has_more);
    let own_view = quote!(#name<'__a, #arguments #first_type, (#(#views,)*)>);
    let listing = with_views(&item.header, view.flattened)
        .implement(&quote!(Listing<#part>), &quote!(type Owner = Self; type Names = #list;));
    quote! {
        pub struct #name<'__a, #parameters __Outer, __Via> where #predicates {
            #(pub #fields: #types,)*
            __outer: __Outer,
            __types: __pomade::PhantomData<(&'__a #ty, __Via)>,
        }

        #[automatically_derived]
        impl<'__a, #parameters __Outer, __Via> ::core::ops::Deref for #name<'__a, #arguments __Outer, __Via>
        where #predicates
        {
            type Target = __Outer;

            #[inline]
            fn deref(&self) -> &__Outer {
                &self.__outer
            }
        }

        #[automatically_derived]
        impl<'__a, #parameters __Outer, __Open, #(#views,)*> __pomade::View<'__a, __Outer, __Open, #own_view, #part> for #ty
        where #predicates #bounds
        {
            #[inline]
            fn view(__this: __pomade::Option<&'__a Self>, __outer: __Outer, __open: __Open) -> #own_view {
                let (__outer, __types) = (#first, __pomade::PhantomData);
                match __this {
                    __pomade::Some(#pattern) => #name { #(#fields: #values,)* __outer, __types },
                    _ => #name { #(#fields: #absent,)* __outer, __types },
                }
            }
        }

        pub struct #list {}
        #listing
    }
}

/// A newtype is a wrapper, and has the view of what it holds.
pub(super) fn newtype(item: &Item) -> TokenStream {
    let Header { ty, parameters, predicates, .. } = &item.header;
    let inner = &item.flattened[0].tokens;
    let Chain { views, bounds, first_type, first } = Chain::of(&item.flattened, false);
    let unwrap = quote! {
        #[inline]
        fn inner(&self) -> __pomade::Option<__pomade::Ref<'_, #inner>> {
            __pomade::Some(&self.0)
        }
    };
    let wrapper = item.header.implement(&quote!(Wrapper<#inner>), &unwrap);
    let listing = with_views(&item.header, &item.flattened).implement(
        &quote!(Listing),
        &quote!(
            type Owner = Self;
            type Names = ();
        ),
    );
    quote! {
        #wrapper
        #listing

        #[automatically_derived]
        impl<#parameters __Depth: __pomade::Depth, __Kind> __pomade::Layers<__Depth, __pomade::Through<#inner, __Kind>> for #ty
        where #predicates #inner: __pomade::Layers<__Depth::Inside, __Kind> {}

        #[automatically_derived]
        impl<'__a, #parameters __Outer, __Open, #(#views,)*> __pomade::View<'__a, __Outer, __Open, #first_type> for #ty
        where #predicates #bounds
        {
            #[inline]
            fn view(__this: __pomade::Option<&'__a Self>, __outer: __Outer, __open: __Open) -> #first_type {
                #first
            }
        }
    }
}
