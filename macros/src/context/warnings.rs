//! The warnings of `derive(Context)`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;

use crate::bounds;
use crate::checks::Checks;
use crate::generics::Header;
use crate::item::Item;
use crate::types::{innermost, name_of, projections};

pub(super) fn of(item: &Item, header: &Header) -> TokenStream {
    let mut checks = Checks::default();
    let mut items = TokenStream::new();
    if item.bound.is_none() && item.has_type_parameters() {
        let header = header.with(bounds::markers(item));
        items.extend(function(&header, &display_only_fields(item, &mut checks)));
    }
    if item.is_newtype && item.displays.is_none() && !item.flattened[0].source.is_serde() {
        // A generic newtype's own `Display` usually needs this bound, and is not seen without it.
        let parameters = item.generics.type_params().map(|parameter| &parameter.ident);
        let header = item.header.with(quote!(#(#parameters: ::core::fmt::Display,)*));
        items.extend(function(&header, &overlooked_display(item, &mut checks)));
    }
    items.extend(checks.into_items());
    items
}

fn function(Header { parameters, predicates, ty, .. }: &Header, body: &TokenStream) -> TokenStream {
    quote!(const _: () = { fn __warnings<#parameters>(_: &#ty) where #predicates { #body } };)
}

fn overlooked_display(item: &Item, checks: &mut Checks) -> TokenStream {
    let message = format!(
        "a template prints what `{}` holds, and not by its `Display`\n \
         = help: to print by `Display`, add `#[context(display)]`\n \
         = help: or, to go on printing what it holds, add `#[context(transparent)]`",
        item.ident
    );
    let ty = &item.header.ty;
    checks.warning(&quote!(__pomade::Has::<#ty>::__HAS_NO_DISPLAY), &message, item.ident.span())
}

/// Lookup at run time sees a generic field only through its bounds, whatever it turns out to be.
fn display_only_fields(item: &Item, checks: &mut Checks) -> TokenStream {
    let mut warnings = TokenStream::new();
    for field in item.typed_fields() {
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
            let verdict = quote!(__pomade::no_field::<&#ty>().__peel().__class().certain());
            warnings.extend(checks.warning(&verdict, &message, ty.span()));
        }
    }
    warnings
}
