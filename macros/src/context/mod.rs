//! `derive(Context)`: exposes a type's names to the type checker, and to lookup at run time.

mod definition;
mod kinds;
mod newtype;
mod value;
mod view;
mod warnings;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::DeriveInput;

use crate::bounds;
use crate::errors::Errors;
use crate::generics::Header;
use crate::item::Item;

pub(crate) fn derive(input: &DeriveInput) -> TokenStream {
    // `derive(Template)` implies this one, and people list both.
    if input.attrs.iter().any(|attribute| attribute.path().is_ident("template")) {
        return TokenStream::new();
    }
    let mut errors = Errors::default();
    let mut item = Item::read(input, &mut errors);
    if item.displays == Some(true) && item.has_type_parameters() {
        let ty = &item.header.ty;
        item.header = item.header.with(quote!(#ty: ::core::fmt::Display,));
    }
    let header = item.header.with(item.bound.clone().unwrap_or_else(|| bounds::for_context(&item)));
    let mut impls = implement(&item, &header, false);
    if item.remote.is_some() {
        impls.extend(definition::implement(input, &item));
    }
    impls.extend(warnings::of(&item, &header));
    let (errors, impls) = (errors.into_tokens(), enclose(&item, None, &impls));
    quote!(#errors #impls)
}

/// The impls for `item`. Only lookup at run time needs the bounds that `header` adds.
pub(crate) fn implement(item: &Item, header: &Header, is_template: bool) -> TokenStream {
    if item.is_newtype && !is_template {
        return newtype::implement(item, header);
    }
    let mut impls = view::record(item, header, is_template);
    impls.extend(value::record(item, header, is_template));
    impls
}

/// Keeps generated names out of the user's module, and gives them the runtime as `__pomade`.
pub(crate) fn enclose(
    item: &Item,
    runtime: Option<&syn::Path>,
    impls: &TokenStream,
) -> TokenStream {
    let runtime = runtime.or(item.runtime.as_ref());
    let runtime = runtime.map_or_else(|| quote!(::pomade), ToTokens::to_token_stream);
    let allow = item.allows_deprecated.then(|| quote!(#[allow(deprecated)]));
    quote! {
        #allow
        const _: () = {
            use #runtime::__private as __pomade;
            use __pomade::probes::*;
            #impls
        };
    }
}
