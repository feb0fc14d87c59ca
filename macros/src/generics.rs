//! The parameters and bounds that every impl for the user's type starts with.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam};

use crate::types::{replace_self, without_lints};

#[derive(Clone)]
pub(crate) struct Header {
    /// The type with its arguments.
    pub(crate) ty: TokenStream,
    /// What it is read through: `()`, or the type that the derive is on if `ty` is its `remote`.
    pub(crate) definition: TokenStream,
    /// In this and the next two, every element ends with a comma, so that more can follow.
    pub(crate) parameters: TokenStream,
    pub(crate) arguments: TokenStream,
    pub(crate) predicates: TokenStream,
}

impl Header {
    pub(crate) fn of(input: &DeriveInput) -> Self {
        let (mut parameters, mut arguments) = (TokenStream::new(), TokenStream::new());
        for mut parameter in input.generics.params.iter().cloned() {
            let name = match &mut parameter {
                GenericParam::Lifetime(it) => it.lifetime.to_token_stream(),
                GenericParam::Type(it) => {
                    it.default = None;
                    it.ident.to_token_stream()
                }
                GenericParam::Const(it) => {
                    it.default = None;
                    it.ident.to_token_stream()
                }
            };
            parameters.extend(quote!(#parameter,));
            arguments.extend(quote!(#name,));
        }
        let predicates = input.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let ident = &input.ident;
        let ty = without_lints(if arguments.is_empty() {
            quote!(#ident)
        } else {
            quote!(#ident<#arguments>)
        });
        let [parameters, arguments, predicates] = [parameters, arguments, quote!(#(#predicates,)*)]
            .map(|tokens| without_lints(replace_self(tokens, &ty)));
        Self { ty, definition: quote!(()), parameters, arguments, predicates }
    }

    /// The header for the `remote` type at `path`. As in serde, that may leave out its arguments.
    pub(crate) fn remote(self, path: &syn::Path) -> Self {
        let arguments = &self.arguments;
        let is_bare = path.segments.last().is_some_and(|last| last.arguments.is_none());
        let ty = if is_bare && !arguments.is_empty() {
            quote!(#path<#arguments>)
        } else {
            quote!(#path)
        };
        Self { ty: without_lints(ty), definition: self.ty, ..self }
    }

    /// A copy with more `predicates`.
    pub(crate) fn with(&self, predicates: TokenStream) -> Self {
        let mut header = self.clone();
        header.predicates.extend(predicates);
        header
    }

    /// An impl of one of the runtime's traits.
    pub(crate) fn implement(&self, name: &TokenStream, body: &TokenStream) -> TokenStream {
        let Self { ty, parameters, predicates, .. } = self;
        quote! {
            #[automatically_derived]
            impl<#parameters> __pomade::#name for #ty where #predicates { #body }
        }
    }
}
