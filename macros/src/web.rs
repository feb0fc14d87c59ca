//! What lets a handler return a template: responses, and `into_stream`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use crate::attr::TemplateAttributes;
use crate::generics::Header;

/// There is an `async_body` only if the template runs over a stream.
pub(crate) fn implement(
    input: &DeriveInput,
    header: &Header,
    attributes: &TemplateAttributes,
    async_body: Option<TokenStream>,
) -> TokenStream {
    let parameters = input.generics.type_params().map(|parameter| &parameter.ident);
    let sendable =
        header.with(quote!(#(#parameters: ::core::marker::Send + ::core::marker::Sync,)*));
    let responses = if attributes.has_own_response {
        TokenStream::new()
    } else if async_body.is_some() {
        responses(&sendable.with(quote!(Self: 'static,)), &quote!(Streamed(__page.into_stream())))
    } else {
        responses(header, &quote!(of(&__page)))
    };
    if !attributes.stream {
        return responses;
    }

    let (visibility, Header { ty, parameters, predicates, .. }) = (&input.vis, sendable);
    let whole = || quote!(__buffer.write(|__out| __pomade::Render::__write(self, __out)));
    let body = async_body.unwrap_or_else(whole);
    quote! { __pomade::if_stream! {{
        #responses

        impl<#parameters> #ty where #predicates {
            /// Renders this page as a stream of chunks of text.
            #visibility fn into_stream<'__s>(self) -> __pomade::Chunks<'__s>
            where
                Self: '__s,
            {
                __pomade::chunks(__pomade::Template::__content_type(&self), |mut __buffer| async move {
                    self.__stream(&mut __buffer).await
                })
            }

            async fn __stream(&self, __buffer: &mut __pomade::Buffer) -> __pomade::Result {
                #body
            }
        }
    } else {
        ::core::compile_error!("`stream` needs Pomade's feature `stream`");
    }}}
}

fn responses(
    Header { ty, parameters, predicates, .. }: &Header,
    page: &TokenStream,
) -> TokenStream {
    quote! {
        __pomade::responses!([#parameters] [#ty] [#predicates] |__page| __pomade::web::Page::#page);
    }
}
