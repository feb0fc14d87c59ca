//! The impls through which the type checker finds a type's names.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, WherePredicate, parse_quote};

use super::key;
use crate::item::{Field, Item, Variant};

pub(super) fn record(item: &Item) -> TokenStream {
    let kind = if item.flattened.is_empty() { quote!(Record) } else { quote!(Merged) };
    let names = names_for_errors(item.names(), !item.flattened.is_empty());
    let mut impls = vec![
        quote!(#[doc(hidden)] #[allow(non_camel_case_types)] pub struct #names {}),
        implement(
            item,
            [],
            &quote!(Typed),
            [],
            &quote! {
                type Kind = __pomade::kind::#kind;
                type Names = #names;
            },
        ),
        implement(
            item,
            [],
            &quote!(Unwrap<Self, __pomade::Known>),
            [],
            &quote! {
                #[inline]
                fn core(&self) -> __pomade::Option<&Self> {
                    __pomade::Some(self)
                }
            },
        ),
        closed(item),
    ];
    for Field { name, member, ty } in &item.fields {
        impls.push(field(item, name, &quote!(&'__a #ty), &quote!(&self.#member)));
    }
    for (name, method) in &item.methods {
        let (ident, output) = (&method.ident, name_lifetimes(method.output.to_token_stream()));
        // Dereferenced here and in `reflect`, so that rustc merges the errors for a missing method.
        impls.push(field(item, name, &output, &quote!((*self).#ident())));
    }
    impls.extend(item.flattened.iter().enumerate().map(|(at, inner)| flattened(item, at, inner)));
    impls.extend(item.shown_variants().enumerate().map(|(at, one)| variant(item, at, one)));
    if let Some(variants) = &item.variants {
        let arms =
            variants.iter().map(|Variant { ident, name, .. }| quote!(Self::#ident { .. } => #name));
        impls.push(implement(
            item,
            [],
            &quote!(Named),
            [],
            &quote! {
                #[inline]
                fn name(&self) -> &'static ::core::primitive::str {
                    match *self { #(#arms,)* }
                }
            },
        ));
    }
    impls.into_iter().collect()
}

pub(super) fn newtype(item: &Item) -> TokenStream {
    let ty = item.flattened[0].ty;
    let unwrap = |parameters: Vec<GenericParam>, inner: TokenStream, outer: TokenStream| {
        let bound = parse_quote!(#ty: __pomade::Unwrap<__Core, #inner>);
        implement(
            item,
            parameters,
            &quote!(Unwrap<__Core, #outer>),
            [bound],
            &quote! {
                #[inline]
                fn core(&self) -> __pomade::Option<&__Core> {
                    <#ty as __pomade::Unwrap<__Core, #inner>>::core(&self.0)
                }
            },
        )
    };
    let core: GenericParam = parse_quote!(__Core: ?::core::marker::Sized);
    let known = quote!(__pomade::Known);
    let deeper = quote!(__pomade::Under<__Depth>);
    [
        unwrap(vec![core.clone()], known.clone(), known),
        unwrap(vec![core, parse_quote!(__Depth)], quote!(__Depth), deeper),
        flattened(item, 0, &item.flattened[0]),
        closed(item),
    ]
    .into_iter()
    .collect()
}

fn implement(
    item: &Item,
    parameters: impl IntoIterator<Item = GenericParam>,
    name: &TokenStream,
    bounds: impl IntoIterator<Item = WherePredicate>,
    body: &TokenStream,
) -> TokenStream {
    let mut generics = item.generics.clone();
    generics.params.extend(parameters);
    generics.make_where_clause().predicates.extend(bounds);
    let (impl_generics, _, where_clause) = generics.split_for_impl();
    let (ident, (_, type_generics, _)) = (item.ident, item.generics.split_for_impl());
    quote! {
        #[automatically_derived]
        impl #impl_generics __pomade::#name for #ident #type_generics #where_clause {
            #body
        }
    }
}

fn field(item: &Item, name: &str, output: &TokenStream, value: &TokenStream) -> TokenStream {
    let key = key(name);
    implement(
        item,
        [parse_quote!('__a)],
        &quote!(Field<'__a, #key, #output>),
        [],
        &quote! {
            #[inline]
            fn get(&'__a self) -> #output {
                #value
            }
        },
    )
}

fn any_key() -> GenericParam {
    parse_quote!(const __KEY: ::core::primitive::u64)
}

fn closed(item: &Item) -> TokenStream {
    let bounds =
        item.flattened.iter().map(|Field { ty, .. }| parse_quote!(#ty: __pomade::Closed<__KEY>));
    implement(item, [any_key()], &quote!(Closed<__KEY>), bounds, &TokenStream::new())
}

fn flattened(item: &Item, index: usize, Field { member, ty, .. }: &Field) -> TokenStream {
    let parameters = [parse_quote!('__a), any_key(), parse_quote!(__Out), parse_quote!(__Via)];
    let name = quote!(Reach<'__a, __KEY, __Out, __pomade::Flattened<#index, __Via>>);
    let inner = quote!(__pomade::Reach<'__a, __KEY, __Out, __Via>);
    implement(
        item,
        parameters,
        &name,
        [parse_quote!(#ty: #inner)],
        &quote! {
            #[inline]
            fn reach(&'__a self) -> __Out {
                <#ty as #inner>::reach(&self.#member)
            }
        },
    )
}

fn variant(item: &Item, index: usize, variant: &Variant) -> TokenStream {
    let Variant { name, ident, .. } = variant;
    let is_this = quote!(::core::matches!(self, Self::#ident { .. }));
    let get = |Field { member, .. }: &Field| {
        quote!(match self {
            Self::#ident { #member: value, .. } => __pomade::Some(value),
            _ => __pomade::None,
        })
    };
    match &variant.fields[..] {
        [] => field(item, name, &quote!(::core::primitive::bool), &is_this),
        [only @ Field { ty, .. }] if variant.is_newtype => {
            let value = get(only);
            field(
                item,
                name,
                &quote!(__pomade::Variant<&'__a #ty>),
                &quote!(__pomade::Variant(#value)),
            )
        }
        fields => {
            let output = quote!(__pomade::Variant<__pomade::Payload<'__a, Self, #index>>);
            let value = quote!(__pomade::Variant(#is_this.then_some(__pomade::Payload(self))));
            let mut impls = field(item, name, &output, &value);
            impls.extend(fields.iter().map(|one| {
                let (key, ty, value) = (key(&one.name), one.ty, get(one));
                let name = quote!(PayloadField<'__a, #index, #key, &'__a #ty>);
                implement(
                    item,
                    [parse_quote!('__a)],
                    &name,
                    [],
                    &quote! {
                        #[inline]
                        fn get(&'__a self) -> __pomade::Option<&'__a #ty> {
                            #value
                        }
                    },
                )
            }));
            let names = names_for_errors(fields.iter().map(|field| &field.name), false);
            let body = quote!(type Names = #names;);
            let listed = implement(item, [], &quote!(PayloadNames<#index>), [], &body);
            // A scope of its own, since two variants may have the same names.
            impls.extend(quote! {
                const _: () = {
                    #[doc(hidden)] #[allow(non_camel_case_types)] pub struct #names {}
                    #listed
                };
            });
            impls
        }
    }
}

/// A type error can show types but not strings, so the list of names is the name of a type.
fn names_for_errors(mut all: impl Iterator<Item = impl AsRef<str>>, has_more: bool) -> Ident {
    const MOST: usize = 24;
    let spell = |name: &str| name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let mut names: Vec<_> = all.by_ref().take(MOST).map(|name| spell(name.as_ref())).collect();
    if has_more || all.next().is_some() {
        names.push("more".into());
    }
    let list = match &names[..] {
        [] => "no_names".into(),
        [only] => format!("only_{only}"),
        [first, ..] if first.starts_with(char::is_alphabetic) => names.join("_or_"),
        _ => format!("_{}", names.join("_or_")),
    };
    Ident::new(&list, Span::call_site())
}

/// Turns the lifetimes that a method's return type elides into that of `&self`.
fn name_lifetimes(ty: TokenStream) -> TokenStream {
    let is = |token: Option<&TokenTree>, mark| matches!(token, Some(TokenTree::Punct(p)) if p.as_char() == mark);
    let tokens: Vec<_> = ty.into_iter().collect();
    let named = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), name_lifetimes(group.stream())).into_token_stream()
        }
        TokenTree::Ident(ident) if ident == "_" && is(tokens[..at].last(), '\'') => quote!(__a),
        _ if is(Some(token), '&') && !is(tokens.get(at + 1), '\'') => quote!(&'__a),
        _ => token.into_token_stream(),
    });
    named.collect()
}
