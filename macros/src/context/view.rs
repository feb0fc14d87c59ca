//! The views through which the type checker finds a type's names.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use crate::attr::Method;
use crate::generics::Header;
use crate::item::{Computed, Field, Item, Variant};
use crate::names;
use crate::source::Source;
use crate::types::{
    iterator_item, located_at, mentions_parameter, name_lifetimes, name_of, replace_self,
};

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
        self.absent.push(quote!(__pomade::no_field()));
    }

    /// Adds a name whose value is left to run time.
    fn add_unknown(&mut self, name: &'a str) {
        self.names.push(name);
        for list in [&mut self.types, &mut self.values, &mut self.absent] {
            list.push(quote!(__pomade::Unknown));
        }
    }

    fn add_field(
        &mut self,
        Field { name, tokens, source, .. }: &'a Field,
        reference: &TokenStream,
    ) {
        if source.is_serde() {
            return self.add_unknown(name);
        }
        self.add(
            name,
            &source.marked(&quote!(__pomade::Ref<'__a, #tokens>)),
            &source.mark(reference),
        );
    }

    fn add_method(&mut self, Computed { name, method, source }: &'a Computed, owner: &TokenStream) {
        if source.is_serde() {
            return self.add_unknown(name);
        }
        let output = source.marked(&name_lifetimes(replace_self(result_type(method), owner)));
        let call = source.mark(&call(method));
        self.names.push(name);
        self.types.push(quote!(__pomade::Method<'__a, #owner, #output>));
        self.values.push(quote!(__pomade::method(__pomade::Some(__this), |__this| #call)));
        self.absent.push(quote!(__pomade::method(__pomade::None, |__this| #call)));
    }
}

pub(super) fn record(item: &Item, header: &Header, is_template: bool) -> TokenStream {
    // A template is compiled once for all its arguments, so it cannot know their names.
    let is_generic = |field: &Field| mentions_parameter(&field.tokens, item.generics);
    let is_open = item.is_dynamic
        || item.flattened.iter().any(|field| field.source.is_serde())
        || is_template && !item.is_newtype && item.flattened.iter().any(is_generic);
    let flattened = if is_open { &[] } else { &item.flattened[..] };
    let mut view = View { pattern: quote!(__this), flattened, is_open, ..View::default() };
    for field @ Field { member, ty, tokens, .. } in &item.fields {
        let reference = if item.remote.is_some() {
            // This is where a definition is checked against its type.
            located_at(ty, quote!({ let __value: &#tokens = &__this.#member; __value }))
        } else {
            quote!(&__this.#member)
        };
        view.add_field(field, &reference);
    }
    let mut items = TokenStream::new();
    for (index, variant) in item.visible_variants().enumerate() {
        items.extend(add_variant(item, index, variant, &mut view));
    }
    for computed in &item.methods {
        view.add_method(computed, &item.header.ty);
    }
    items.extend(declare(item, &item.ident.unraw().to_string(), &view));
    if item.remote.is_none() {
        let headers = (with_views(&item.header, flattened), with_views(header, flattened));
        items.extend(class(&quote!(Record), &headers.0, &headers.1));
    }
    items.extend(item.variants.as_ref().map(|variants| named(item, variants)));
    items
}

/// Declares the class of a type by `Known`, and by `Plain` that it wraps no other value.
pub(super) fn class(class: &TokenStream, known: &Header, plain: &Header) -> TokenStream {
    let class = quote!(type Class = __pomade::class::#class;);
    let core = quote! {
        type Core = Self;
        #class

        #[inline]
        fn core(&self) -> __pomade::Option<&Self> {
            __pomade::Some(self)
        }
    };
    [known.implement(&quote!(Known), &class), plain.implement(&quote!(Plain), &core)]
        .into_iter()
        .collect()
}

/// Converts between variants and their names. The match is exhaustive, so a definition has to list
/// every variant.
fn named(item: &Item, variants: &[Variant]) -> TokenStream {
    let arms = variants
        .iter()
        .map(|Variant { ident, name, .. }| quote!(Self::#ident { .. } => __pomade::Some(#name)));
    let unlisted = item.is_non_exhaustive.then(|| quote!(_ => __pomade::None));
    let units = item.visible_variants().filter(|variant| variant.is_unit);
    let units =
        units.map(|Variant { ident, name, .. }| quote!(#name => __pomade::Some(Self::#ident {})));
    let methods = quote! {
        #[inline]
        fn name(&self) -> __pomade::Option<&'static __pomade::str> {
            match *self { #(#arms,)* #unlisted }
        }

        #[inline]
        fn unit(__name: &__pomade::str) -> __pomade::Option<Self> {
            match __name { #(#units,)* _ => __pomade::None }
        }
    };
    let definition = &item.header.definition;
    item.header.implement(&quote!(Named<#definition>), &methods)
}

fn is_option(method: &Method) -> bool {
    name_of(&method.output).is_some_and(|name| name == "Option")
}

/// The type of what [`call`] gives. An `impl` or `dyn` iterator is collected.
pub(super) fn result_type(method: &Method) -> TokenStream {
    match iterator_item(&method.output) {
        Some(item) if is_option(method) => quote!(__pomade::Option<__pomade::Vec<#item>>),
        Some(item) => quote!(__pomade::Vec<#item>),
        None => method.output.to_token_stream(),
    }
}

/// A call of `method` on `__this`. All calls are written alike, so that rustc merges their errors.
pub(super) fn call(method @ Method { ident, output, .. }: &Method) -> TokenStream {
    let (result, mut value) = (result_type(method), quote!((*__this).#ident()));
    if iterator_item(output).is_some() {
        let collect = quote!(::core::iter::FromIterator::from_iter);
        value =
            if is_option(method) { quote!(#value.map(#collect)) } else { quote!(#collect(#value)) };
    }
    quote!({ let __value: #result = #value; __value })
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
        [Field { source: Source::Serde, .. }] if variant.is_newtype => whole.add_unknown(name),
        [Field { tokens, source, .. }] if variant.is_newtype => {
            let value = holding(quote!((__value)), source.mark(&quote!(__value)));
            let held = source.marked(&quote!(__pomade::Ref<'__a, #tokens>));
            whole.add(name, &quote!(__pomade::Variant<#held>), &value);
        }
        fields => {
            let Header { ty, definition, .. } = &item.header;
            let value = holding(quote!({ .. }), quote!(__pomade::Payload::of(__this)));
            whole.add(
                name,
                &quote!(__pomade::Variant<__pomade::Payload<'__a, #ty, #index, #definition>>),
                &value,
            );

            let (mut view, mut bindings) =
                (View { part: Some(index), ..View::default() }, Vec::new());
            for (at, field @ Field { member, .. }) in fields.iter().enumerate() {
                let value = format_ident!("__value{at}");
                bindings.push(quote!(#member: #value));
                view.add_field(field, &quote!(#value));
            }
            view.pattern = quote!(Self::#ident { #(#bindings,)* .. });
            return declare(item, ident.to_string().trim_start_matches("r#"), &view);
        }
    }
    TokenStream::new()
}

/// The header of an impl that holds only if each flattened field has a view. Otherwise names are
/// looked up at run time. The `for` keeps rustc from refusing a bound that is plainly false.
pub(super) fn with_views(header: &Header, flattened: &[Field]) -> Header {
    let types = flattened.iter().map(|field| &field.tokens);
    let definitions = flattened.iter().map(|field| field.source.definition());
    header.with(quote!(#(for<'__x> #types: __pomade::Listing<#definitions>,)*))
}

/// The views of flattened fields, each in front of the next and the last in front of `__Outer`.
pub(super) struct Chain {
    /// The type of each, as a parameter.
    pub(super) views: Vec<Ident>,
    pub(super) bounds: TokenStream,
    /// The first view, or what stands in for it.
    pub(super) first_type: TokenStream,
    pub(super) first: TokenStream,
}

impl Chain {
    pub(super) fn of(flattened: &[Field], is_open: bool) -> Self {
        let (first_type, first) = if is_open {
            (quote!(__Open), quote!(__open))
        } else {
            (quote!(__Outer), quote!(__outer))
        };
        let mut chain = Self { views: Vec::new(), bounds: TokenStream::new(), first_type, first };
        for (at, Field { member, tokens, source, .. }) in flattened.iter().enumerate().rev() {
            let (view, Self { first_type, first, .. }) = (format_ident!("__Flattened{at}"), &chain);
            let definition = source.definition();
            let bound = quote!(__pomade::View<'__a, #definition, #first_type, __Open, #view>);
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
    let Header { ty, definition, parameters, arguments, predicates } = &item.header;
    let Chain { views, bounds, first_type, first } = Chain::of(view.flattened, view.is_open);
    let name = format_ident!("__View{}", part.map(|index| index.to_string()).unwrap_or_default());
    let fields: Vec<_> = view.names.iter().map(|name| names::field(name)).collect();
    let defined = item.remote.as_ref().map(|_| quote!(fn() -> #definition,));
    let has_more = view.is_open || !view.flattened.is_empty();
    let chained = has_more.then(|| quote!(let __outer = #first;));
    let list = names::list(owner, view.names.iter().copied(), has_more);
    let own_view = quote!(#name<'__a, #arguments #first_type, (#(#views,)*)>);
    let listing = with_views(&item.header, view.flattened).implement(
        &quote!(Listing<#definition, #part>),
        &quote!(type Owner = Self; type Names = #list;),
    );
    quote! {
        pub struct #name<'__a, #parameters __Outer, __Via> where #predicates {
            #(pub #fields: #types,)*
            __outer: __Outer,
            __types: __pomade::PhantomData<(&'__a #ty, #defined __Via)>,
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
        impl<'__a, #parameters __Outer, __Open, #(#views,)*> __pomade::View<'__a, #definition, __Outer, __Open, #own_view, #part> for #ty
        where #predicates #bounds
        {
            #[inline]
            fn view(__this: __pomade::Option<&'__a Self>, __outer: __Outer, __open: __Open) -> #own_view {
                #chained
                match __this {
                    __pomade::Some(#pattern) => #name { #(#fields: #values,)* __outer, __types: __pomade::PhantomData },
                    _ => #name { #(#fields: #absent,)* __outer, __types: __pomade::PhantomData },
                }
            }
        }

        pub struct #list {}
        #listing
    }
}
