//! `derive(Template)`.

use pomade_syntax::kind;
use pomade_syntax::link::{Input, Linked, link_for};
use pomade_syntax::mustache::DELIMITERS;
use pomade_syntax::options::{Escaping, Host};
use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;
use syn::spanned::Spanned;

use crate::attr::{Origin, TemplateAttributes};
use crate::errors::Errors;
use crate::files::TrackedFiles;
use crate::generics::Header;
use crate::helpers::{self, Helpers};
use crate::item::Item;
use crate::{blocks, context, emit, fold, reload, web};

pub(crate) fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let attributes = TemplateAttributes::read(input, &mut errors);
    let item = Item::read(input, &mut errors);
    if let Some(path) = &item.remote {
        let message = "a template cannot be `remote`; derive `Context` for the definition, and hold the value in a field that has `with`";
        errors.at(path.span(), message);
        return errors.into_tokens();
    } else if item.displays == Some(true) {
        errors.at(
            input.ident.span(),
            "`display` does not apply to a template, which prints as it renders",
        );
    }
    let files = TrackedFiles::new(&attributes.roots, &mut errors);
    let receivers = helpers::receivers(&input.data, &attributes, &mut errors);

    // After a mistake the impls still exist, so that their callers add no errors.
    let mut code = emit::Code::empty();
    if let Some(origin) = attributes.origin.as_ref().filter(|_| errors.is_empty()) {
        let host = helpers::host(&item, &attributes);
        let Linked { sources, plan } = read(origin, &item, &attributes, &host, &files);
        let mistakes = plan.map(|mut plan| {
            fold::partials(&mut plan);
            let helpers = Helpers::new(&plan, &attributes, &receivers);
            let mistakes;
            let is_watched = cfg!(feature = "reload") && !files.looked_for().is_empty();
            (code, mistakes) = emit::emit(
                &plan,
                &sources,
                &item,
                &attributes,
                &helpers,
                origin.literal().span(),
                is_watched,
            );
            code.items.extend(reload::settings(
                &item,
                &attributes,
                &host,
                &files,
                &code.raw_sections,
            ));
            if is_watched {
                reload::watch(&mut code, &item, &attributes, &helpers, &files);
            }
            mistakes
        });
        for mistake in mistakes.unwrap_or_else(|mistakes| mistakes) {
            errors.at(origin.literal().span(), mistake.render(&sources));
        }
    }

    let emit::Code { items, predicates, body, watch, blocks, async_body, .. } = code;
    let header = item.header.with(predicates);
    let mut impls = files.dependencies();
    impls.extend([
        context::implement(&item, &header, true),
        items,
        attributes.escaper.as_ref().map(custom_escaper).unwrap_or_default(),
        blocks::implement(&header, &input.vis, &attributes.blocks, &blocks, &mut errors),
        web::implement(input, &header, &attributes, async_body),
        implement(&header, &attributes, &body, &watch),
    ]);
    let mut all = errors.into_tokens();
    all.extend(context::enclose(&item, attributes.runtime.as_ref(), &impls));
    all
}

fn read(
    origin: &Origin,
    item: &Item,
    attributes: &TemplateAttributes,
    host: &Host,
    files: &TrackedFiles,
) -> Linked {
    let link = |input: Input| link_for(host, input, &attributes.options, files);
    let (text, path) = (&origin.literal().value(), &source_name(item));
    match origin {
        Origin::Path(_) => link(Input::File(text)),
        Origin::Source(_) => {
            let extension = attributes.options.syntax.extension();
            link(Input::Text { path, text, delimiters: DELIMITERS, extension })
        }
    }
}

/// What messages call a template that is not a file.
pub(crate) fn source_name(item: &Item) -> String {
    format!("<source of {}>", item.ident)
}

/// The function `__escaper`, which gives the runtime's escaper for the user's function at `path`.
fn custom_escaper(path: &syn::Path) -> TokenStream {
    quote! {
        #[inline]
        fn __escaper() -> __pomade::Custom {
            let __function = #path;
            // This fixes the writer's type, in case the function is generic over it.
            _ = |__out: &'static mut &'static mut dyn ::core::fmt::Write| __function("", __out);
            __pomade::Custom(
                |__text, mut __out| #path(__text, &mut __out),
                __pomade::Identify::of(&__function).identity(__function),
            )
        }
    }
}

fn implement(
    header: &Header,
    attributes: &TemplateAttributes,
    body: &TokenStream,
    watch: &TokenStream,
) -> TokenStream {
    let (escaping, file) = (attributes.options.escaping, attributes.file().unwrap_or_default());
    let format = match escaping {
        Escaping::Contextual if !kind::is_markup(&file) => quote!(Text),
        Escaping::Html | Escaping::Contextual => quote!(Html),
        Escaping::Json => quote!(Json),
        Escaping::Xml => quote!(Xml),
        Escaping::Csv => quote!(Csv),
        Escaping::Tsv => quote!(Tsv),
        Escaping::Custom => quote!(Custom(__escaper().1)),
        Escaping::None => quote!(Text),
    };
    let content_type =
        attributes.content_type.as_deref().unwrap_or(kind::content_type(&file, escaping));
    let escaped_by = match escaping {
        Escaping::Xml => header.implement(&quote!(EscapedBy<__pomade::Xml>), &quote!()),
        Escaping::Csv | Escaping::Tsv => {
            header.implement(&quote!(EscapedBy<__pomade::Csv>), &quote!())
        }
        _ => TokenStream::new(),
    };
    let Header { ty, parameters, predicates, .. } = header;
    quote! {
        #escaped_by

        #[automatically_derived]
        impl<#parameters> __pomade::Render for #ty where #predicates {
            fn __write(&self, __out: &mut __pomade::Output<'_>) -> __pomade::Result {
                #body
            }

            #watch

            #[inline]
            fn __format(&self) -> __pomade::Format {
                __pomade::Format::#format
            }
        }

        #[automatically_derived]
        impl<#parameters> __pomade::Template for #ty where #predicates {
            #[inline]
            fn __hint(&self) -> __pomade::Hint {
                __pomade::size_hint!()
            }

            #[inline]
            fn __content_type(&self) -> &'static __pomade::str {
                #content_type
            }
        }

        #[automatically_derived]
        impl<#parameters> ::core::fmt::Display for #ty where #predicates {
            #[inline]
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __pomade::display(&self, __formatter)
            }
        }
    }
}
