//! What makes a type with `remote` a definition.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Data, DeriveInput, Fields};

use crate::generics::Header;
use crate::item::Item;
use crate::types::without_lints;

pub(super) fn implement(input: &DeriveInput, item: &Item) -> TokenStream {
    let whole = |path: TokenStream, fields: &Fields| {
        let members = fields.members().map(|member| without_lints(member.into_token_stream()));
        let values = (0..fields.len()).map(|at| format_ident!("__value{at}"));
        let whole = quote!(#path { #(#members: #values),* });
        quote!(#whole => #whole,)
    };
    let arms = match &input.data {
        Data::Struct(data) => whole(quote!(Self), &data.fields),
        Data::Enum(data) => (data.variants.iter())
            .map(|it| (without_lints(it.ident.to_token_stream()), &it.fields))
            .map(|(ident, fields)| whole(quote!(Self::#ident), fields))
            .collect(),
        Data::Union(_) => quote!(_ => self),
    };
    let Header { definition, .. } = &item.header;
    let own = Header { ty: definition.clone(), ..item.header.clone() };
    let rebuild = quote!(fn rebuild(self) -> Self { match self { #arms } });
    let mut impls = own.implement(&quote!(Definition), &rebuild);
    if !item.is_newtype {
        let layers = quote!(Layers<#definition, __pomade::Remote<#definition>>);
        impls.extend(item.header.implement(&layers, &TokenStream::new()));
    }
    impls
}
