//! `derive(Context)`: exposes a type's names to the type checker, and to lookup at run time.

mod value;
mod view;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::DeriveInput;
use syn::spanned::Spanned;

use crate::bounds;
use crate::checks::Checks;
use crate::errors::Errors;
use crate::generics::Header;
use crate::item::Item;
use crate::types::{innermost, name_of, projections};

pub(crate) fn derive(input: &DeriveInput) -> TokenStream {
    // `derive(Template)` implies this one, and people list both.
    if input.attrs.iter().any(|attribute| attribute.path().is_ident("template")) {
        return TokenStream::new();
    }
    let mut errors = Errors::default();
    let item = Item::read(input, &mut errors);
    let header = item.header.with(item.bound.clone().unwrap_or_else(|| bounds::for_context(&item)));
    let mut impls = implement(&item, &header, false);
    if item.bound.is_none() {
        impls.extend(warn_of_uncertain_fields(&item, &header));
    }
    let (errors, impls) = (errors.into_tokens(), enclose(&item, None, &impls));
    quote!(#errors #impls)
}

/// The impls for `item`. Only lookup at run time needs the bounds that `header` adds.
pub(crate) fn implement(item: &Item, header: &Header, is_template: bool) -> TokenStream {
    let (mut view, value) = if item.is_newtype && !is_template {
        (view::newtype(item), value::newtype(item, header))
    } else {
        (view::record(item, header, is_template), value::record(item, header, is_template))
    };
    view.extend(value);
    view
}

/// Keeps generated names out of the user's module, and gives them the runtime as `__pomade`.
pub(crate) fn enclose(
    item: &Item,
    runtime: Option<&syn::Path>,
    impls: &TokenStream,
) -> TokenStream {
    let runtime = runtime.or(item.runtime.as_ref());
    let runtime = runtime.map_or_else(|| quote!(::pomade), ToTokens::to_token_stream);
    let allow = item.allows_warnings.then(|| quote!(#[allow(deprecated)]));
    quote! {
        #allow
        const _: () = {
            use #runtime::__private as __pomade;
            use __pomade::probes::*;
            #impls
        };
    }
}

/// Lookup at run time sees a generic field only through its bounds, whatever it turns out to be.
fn warn_of_uncertain_fields(item: &Item, header: &Header) -> TokenStream {
    if item.generics.type_params().next().is_none() {
        return TokenStream::new();
    }
    let (mut checks, mut warnings) = (Checks::default(), Vec::new());
    for field in item.all_fields() {
        for ty in innermost(field.ty) {
            let is_parameter = item.generics.type_params().any(|it| name_of(ty) == Some(&it.ident));
            if !is_parameter
                && projections(ty, item.generics).first().is_none_or(|it| !std::ptr::eq(*it, ty))
            {
                continue;
            }
            let name = ty.to_token_stream().to_string().replace(" :: ", "::");
            let message = format!(
                "a template that reaches `{}` at run time cannot know whether it is true, or what \
                 names it has\n = note: `{name}` has only `Display`, so even `false` and zero are true\n \
                 = help: add the bound `{name}: Context`\n \
                 = help: or, if it is only ever printed, say so by `#[context(bound = \"\")]`",
                field.name
            );
            let verdict = quote!(__pomade::Field::<&#ty>::NONE.__peel().__class().certain());
            warnings.push(checks.warning(&verdict, &message, ty.span()));
        }
    }
    let (checks, Header { parameters, predicates, ty, .. }) =
        (checks.into_items(), header.with(bounds::markers(item)));
    quote! {
        #checks
        fn __warnings<#parameters>(_: &#ty) where #predicates { #(#warnings)* }
    }
}
