//! The methods through which a page renders the blocks listed in `blocks`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{LitStr, Visibility};

use crate::errors::Errors;
use crate::generics::Header;
use crate::names::sanitize;

pub(crate) fn implement(
    header: &Header,
    visibility: &Visibility,
    names: &[LitStr],
    bodies: &[TokenStream],
    errors: &mut Errors,
) -> TokenStream {
    let Header { ty, parameters, predicates, .. } = header;
    let stems: Vec<_> = names.iter().map(|name| sanitize(&name.value())).collect();
    let in_ascii = |stem: &str| stem.replace(|letter: char| !letter.is_ascii(), "_");
    let (empty, mut impls) = (quote!(__pomade::Ok(())), TokenStream::new());
    for (index, (name, stem)) in names.iter().zip(&stems).enumerate() {
        if stems[..index].contains(stem) {
            errors.at(name.span(), format!("two blocks would have the method `as_{stem}`"));
            continue;
        }
        let body = bodies.get(index).unwrap_or(&empty);
        let methods = quote! {
            fn write(&self, __out: &mut __pomade::Output<'_>) -> __pomade::Result {
                #body
            }

            fn hint() -> __pomade::Hint {
                __pomade::size_hint!()
            }
        };
        impls.extend(header.implement(&quote!(HasBlock<#index>), &methods));

        // A name outside ASCII also has a method with `_` for those letters, unless that is
        // ambiguous.
        let is_unique = stems.iter().filter(|other| in_ascii(other) == in_ascii(stem)).count() == 1;
        let alias = (is_unique && !stem.is_ascii()).then(|| in_ascii(stem));
        let doc = format!("The block `{}` of this page, as a template of its own.", name.value());
        let methods = std::iter::once(stem).chain(&alias).map(|stem| format_ident!("as_{stem}"));
        impls.extend(quote! {
            impl<#parameters> #ty where #predicates {#(
                #[doc = #doc]
                #[must_use]
                #visibility fn #methods(&self) -> __pomade::Block<'_, Self, #index> {
                    __pomade::Block(self)
                }
            )*}
        });
    }
    impls
}
