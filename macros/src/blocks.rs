//! The methods through which a page renders the blocks listed in `blocks`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{DeriveInput, Generics, LitStr};

pub(crate) fn implement(
    input: &DeriveInput,
    generics: &Generics,
    names: &[LitStr],
    bodies: &[TokenStream],
) -> TokenStream {
    let DeriveInput { ident, vis, .. } = input;
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    let empty = quote!(__pomade::Ok(()));
    let impls = names.iter().enumerate().map(|(index, name)| {
        let (name, body) = (name.value(), bodies.get(index).unwrap_or(&empty));
        let method =
            format_ident!("as_{}", name.replace(|c: char| !c.is_ascii_alphanumeric(), "_"));
        let doc = format!("The block `{name}` of this page, as a template of its own.");
        quote! {
            #[automatically_derived]
            impl #impl_generics __pomade::HasBlock<#index> for #ident #type_generics #where_clause {
                fn write(&self, out: &mut __pomade::Output<'_>) -> __pomade::Flow {
                    #body
                }

                fn hint() -> __pomade::Hint {
                    __pomade::size_hint!()
                }
            }

            impl #impl_generics #ident #type_generics #where_clause {
                #[doc = #doc]
                #[must_use]
                #[allow(non_snake_case)]
                #vis fn #method(&self) -> __pomade::Block<'_, Self, #index> {
                    __pomade::Block(self)
                }
            }
        }
    });
    impls.collect()
}
