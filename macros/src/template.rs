//! `derive(Template)`.

use pomade_syntax::link::{Input, Linked, link};
use pomade_syntax::mustache::DELIMITERS;
use pomade_syntax::options::{Escaping, inner_extension};
use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use crate::attr::{Origin, TemplateAttributes};
use crate::errors::Errors;
use crate::files::Tracked;
use crate::item::Item;
use crate::{blocks, bounds, context, emit, reload, web};

pub(crate) fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let attributes = TemplateAttributes::read(input, &mut errors);
    let item = Item::read(input, &mut errors);
    let files = Tracked::new(attributes.root.as_deref());

    // After a mistake the impls still exist, so that their callers add no errors.
    let mut generics = item.generics.clone();
    let mut code = emit::Code::empty();
    if let Some(origin) = attributes.origin.as_ref().filter(|_| errors.is_empty()) {
        let Linked { sources, plan } = read(origin, &item, &attributes, &files);
        let emitted = plan.and_then(|plan| {
            generics = bounds::for_template(&item, &plan);
            emit::emit(&plan, &sources, &item, &attributes, origin.span())
        });
        match emitted {
            Ok(emitted) => {
                code = emitted;
                code.items.extend(reload::settings(&item, &attributes, &files));
                reload::watch(&mut code, &item, &attributes, &files);
            }
            Err(mistakes) => {
                for mistake in mistakes {
                    errors.at(origin.span(), mistake.render(&sources));
                }
            }
        }
    }

    let emit::Code { items, body, blocks, waiting } = code;
    let (ident, about) = (item.ident, about(&attributes));
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    let context = context::implement(&item, &generics, true);
    let blocks = blocks::implement(input, &generics, &attributes.blocks, &blocks);
    let web = web::implement(input, &generics, attributes.stream, waiting);
    let (dependencies, errors) = (files.dependencies(), errors.into_tokens());
    let impls = quote! {
        #dependencies
        #context
        #items
        #blocks
        #web

        #[automatically_derived]
        impl #impl_generics __pomade::Template for #ident #type_generics #where_clause {
            fn __write(&self, out: &mut __pomade::Output<'_>) -> __pomade::Flow {
                #body
            }

            #[inline]
            fn __hint(&self) -> __pomade::Hint {
                __pomade::size_hint!()
            }

            #[inline]
            fn __about(&self) -> __pomade::About {
                #about
            }
        }

        #[automatically_derived]
        impl #impl_generics ::core::fmt::Display for #ident #type_generics #where_clause {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __pomade::display(self, f)
            }
        }
    };
    let impls = context::enclose(attributes.runtime.as_ref().or(item.runtime.as_ref()), &impls);
    quote!(#errors #impls)
}

fn read(origin: &Origin, item: &Item, attributes: &TemplateAttributes, files: &Tracked) -> Linked {
    match origin {
        Origin::Path(path) => link(Input::File(&path.value()), &attributes.options, files),
        Origin::Source(source) => {
            let (path, text) = (&source_name(item), &source.value());
            let extension = attributes.options.syntax.extension();
            link(
                Input::Text { path, text, delimiters: DELIMITERS, extension },
                &attributes.options,
                files,
            )
        }
    }
}

/// What messages call a template that is not a file.
pub(crate) fn source_name(item: &Item) -> String {
    format!("<source of {}>", item.ident)
}

fn about(attributes: &TemplateAttributes) -> TokenStream {
    let escaping = attributes.options.escaping;
    let format = match escaping {
        Escaping::Html | Escaping::Contextual => quote!(Html),
        Escaping::Json => quote!(Json),
        Escaping::Custom => quote!(Custom),
        Escaping::None => quote!(Text),
    };
    let extension = inner_extension(&attributes.file().unwrap_or_default());
    let content_type = pomade_syntax::options::content_type(&extension, escaping);
    quote!(__pomade::About { format: __pomade::Format::#format, content_type: #content_type })
}
