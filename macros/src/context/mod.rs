//! `derive(Context)`: exposes a type's names to the type checker, and to lookup at run time.

mod reflect;
mod typed;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Generics};

use crate::bounds;
use crate::errors::Errors;
use crate::item::Item;

pub(crate) fn derive(input: &DeriveInput) -> TokenStream {
    // `derive(Template)` implies this one, and people list both.
    if input.attrs.iter().any(|attribute| attribute.path().is_ident("template")) {
        return TokenStream::new();
    }
    let mut errors = Errors::default();
    let item = Item::read(input, &mut errors);
    let impls =
        enclose(item.runtime.as_ref(), &implement(&item, &bounds::for_context(&item), false));
    let errors = errors.into_tokens();
    quote!(#errors #impls)
}

/// The impls for `item`. Only lookup at run time needs the bounds that `generics` adds.
pub(crate) fn implement(item: &Item, generics: &Generics, is_template: bool) -> TokenStream {
    if item.is_newtype && !is_template {
        let (typed, reflect) = (typed::newtype(item), reflect::newtype(item, generics));
        return quote!(#typed #reflect);
    }
    let (typed, reflect) = (typed::record(item), reflect::record(item, generics, is_template));
    quote!(#typed #reflect)
}

/// Keeps generated names out of the user's module, and gives them the runtime as `__pomade`.
pub(crate) fn enclose(runtime: Option<&syn::Path>, impls: &TokenStream) -> TokenStream {
    let runtime = runtime.map_or_else(|| quote!(::pomade), |path| quote!(#path));
    quote! {
        // Lints on types would blame the user's own, which these impls repeat behind references.
        #[allow(clippy::ref_option_ref, clippy::borrowed_box, clippy::type_complexity)]
        const _: () = {
            use #runtime::__private as __pomade;
            use __pomade::methods::*;
            #impls
        };
    }
}

/// The number that stands for `name` in types. The runtime's `key` computes the same.
pub(crate) fn key(name: &str) -> u64 {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    name.bytes().fold(0xcbf2_9ce4_8422_2325, mix)
}
