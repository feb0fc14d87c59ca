//! A newtype, which counts as what it holds.

use proc_macro2::TokenStream;
use quote::quote;

use super::kinds::Kinds;
use super::value::{method, own_abilities};
use super::view::{Chain, class, with_views};
use crate::generics::Header;
use crate::item::{Field, Item};
use crate::source::Source;
use crate::types::layers;

pub(super) fn implement(item: &Item, header: &Header) -> TokenStream {
    let mut impls = view(item);
    impls.extend(if item.flattened[0].source.is_serde() {
        class(&quote!(Dynamic), &item.header, header)
    } else {
        wrapper(item)
    });
    // The orphan rule forbids `Value` for another crate's newtype, and `Layers` is enough.
    if item.remote.is_none() {
        impls.extend(value(item, header));
    }
    impls
}

/// Gives the newtype the view of what it holds, which it needs as a flattened field.
fn view(item: &Item) -> TokenStream {
    let Header { ty, definition, parameters, predicates, .. } = &item.header;
    let is_open = item.flattened[0].source.is_serde();
    let flattened = if is_open { &[] } else { &item.flattened[..] };
    let Chain { views, bounds, first_type, first } = Chain::of(flattened, is_open);
    let names = quote!(
        type Owner = Self;
        type Names = ();
    );
    let listing =
        with_views(&item.header, flattened).implement(&quote!(Listing<#definition>), &names);
    quote! {
        #listing

        #[automatically_derived]
        impl<'__a, #parameters __Outer, __Open, #(#views,)*>
            __pomade::View<'__a, #definition, __Outer, __Open, #first_type> for #ty
        where #predicates #bounds
        {
            #[inline]
            fn view(__this: __pomade::Option<&'__a Self>, __outer: __Outer, __open: __Open) -> #first_type {
                #first
            }
        }
    }
}

fn wrapper(item: &Item) -> TokenStream {
    let Header { ty, definition, parameters, predicates, .. } = &item.header;
    let (Field { tokens: inner, source, ty: written, .. }, own) =
        (&item.flattened[0], own_abilities(item));
    let methods = quote! {
        #[inline]
        fn inner(&self) -> __pomade::Option<__pomade::Ref<'_, #inner>> {
            __pomade::Some(&self.0)
        }

        #[inline]
        fn lend_own<'__v>(&'__v self, __request: &mut __pomade::Request<'__v, '_>) -> __pomade::bool {
            #own
        }
    };
    let mut impls = item.header.implement(&quote!(Wrapper<#definition, #inner>), &methods);

    // A `remote` impl cannot be generic over the depth, so count the layers as they are written.
    let (any_depth, depth, inside) = if item.remote.is_some() {
        let inside =
            layers(written).iter().fold(quote!(()), |inner, _| quote!(__pomade::Under<#inner>));
        (None, definition.clone(), inside)
    } else {
        (Some(quote!(__Depth: __pomade::Depth,)), quote!(__Depth), quote!(__Depth::Inside))
    };
    let inside = if let Source::With(depth) = source { depth } else { &inside };
    let displays = item.displays == Some(true);
    impls.extend(quote! {
        #[automatically_derived]
        impl<#parameters #any_depth __Kind>
            __pomade::Layers<#depth, __pomade::Through<#inner, __Kind, #definition, #displays>> for #ty
        where #predicates #inner: __pomade::Layers<#inside, __Kind> {}
    });
    if displays && item.remote.is_none() {
        let print = quote! {
            type Harmless = __pomade::No;

            #[inline]
            fn print<__E: __pomade::Escaper>(
                &self,
                __tag: __pomade::Tag<'_, __E>,
                __run: &mut __pomade::Run<'_, '_>,
            ) -> __pomade::Result {
                __tag.display(&self, __run)
            }
        };
        impls.extend(item.header.implement(&quote!(Print), &print));
    }
    impls
}

fn value(item: &Item, header: &Header) -> TokenStream {
    let mut kinds = Kinds::new(item);
    let (kind, own) = (kinds.of(&item.flattened[0]), own_abilities(item));
    let (printed, own) = if item.displays == Some(true) {
        (quote!(__pomade::Shape::Leaf), quote!((#own) || !__request.is_for_showing() &&))
    } else {
        (quote!(#kind.printed(&self.0)), quote!(!__request.is_for_printing() && (#own) ||))
    };
    let methods = [
        ("shape", quote!(#kind.shape(&self.0))),
        ("printed", printed),
        ("field", quote!(#kind.field(&self.0, __name))),
        ("item", quote!(#kind.item(&self.0, __index))),
        ("entries", quote!(#kind.entries(&self.0))),
        ("is_open", quote!(#kind.is_open(&self.0))),
        ("lend", quote!(#own #kind.lend(&self.0, __request))),
    ];
    let methods = methods.iter().map(|(name, result)| method(name, &kinds.lets, result));
    header.implement(&quote!(Value), &methods.collect())
}
