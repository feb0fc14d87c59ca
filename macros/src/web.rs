//! What lets a handler return a template: responses, and `into_stream`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Generics, TypeParam, parse_quote};

/// `waiting` is the body of the `async` form, for a template that runs over a stream.
pub(crate) fn implement(
    input: &DeriveInput,
    generics: &Generics,
    stream: bool,
    waiting: Option<TokenStream>,
) -> TokenStream {
    let mut sendable = generics.clone();
    for TypeParam { ident, .. } in generics.type_params() {
        let bound = parse_quote!(#ident: ::core::marker::Send + ::core::marker::Sync);
        sendable.make_where_clause().predicates.push(bound);
    }
    let responses = if waiting.is_some() {
        let mut lasting = sendable.clone();
        lasting.make_where_clause().predicates.push(parse_quote!(Self: 'static));
        responses(input, &lasting, &quote!(Streamed(page.into_stream())))
    } else {
        responses(input, generics, &quote!(of(&page)))
    };
    if !stream {
        return responses;
    }

    let DeriveInput { ident, vis, .. } = input;
    let (impl_generics, type_generics, where_clause) = sendable.split_for_impl();
    let whole = || quote!(buffer.write(|out| __pomade::Template::__write(self, out)));
    let body = waiting.unwrap_or_else(whole);
    quote! { __pomade::if_stream! {{
        #responses

        impl #impl_generics #ident #type_generics #where_clause {
            /// Renders this page as a stream of chunks of text.
            #vis fn into_stream<'__s>(self) -> __pomade::Chunks<'__s>
            where
                Self: '__s,
            {
                let content_type = __pomade::Template::__about(&self).content_type;
                __pomade::chunks(content_type, |mut buffer| async move { self.__stream(&mut buffer).await })
            }

            #[allow(clippy::unused_async)]
            async fn __stream(&self, buffer: &mut __pomade::Buffer) -> __pomade::Flow {
                #body
            }
        }
    } else {
        ::core::compile_error!("`stream` needs Pomade's feature `stream`");
    }}}
}

fn responses(input: &DeriveInput, generics: &Generics, page: &TokenStream) -> TokenStream {
    let (ident, (_, type_generics, where_clause)) = (&input.ident, generics.split_for_impl());
    let mut parameters = generics.clone();
    parameters.type_params_mut().for_each(|parameter| parameter.default = None);
    parameters.const_params_mut().for_each(|parameter| parameter.default = None);
    let parameters = parameters.params;
    quote! {
        __pomade::responses!([#parameters] [#ident #type_generics] [#where_clause] |page| __pomade::web::Page::#page);
    }
}
