//! A template's attributes and files, as a constant from which it can be linked again.

use pomade_syntax::options::{Host, Syntax};
use proc_macro2::TokenStream;
use quote::quote;

use crate::attr::{Origin, TemplateAttributes};
use crate::emit::tokens::optional;
use crate::files::TrackedFiles;
use crate::item::Item;
use crate::template::source_name;

/// The constant `__SETTINGS`. A program that never reads it does not contain it.
pub(crate) fn settings(
    item: &Item,
    attributes: &TemplateAttributes,
    host: &Host,
    files: &TrackedFiles,
    sections: &[TokenStream],
) -> TokenStream {
    if !cfg!(any(feature = "interpreter", feature = "reload")) {
        return TokenStream::new();
    }
    let options = &attributes.options;
    let (path, source) = match &attributes.origin {
        Some(Origin::Source(source)) => (source_name(item), Some(source.value())),
        _ => (attributes.file().unwrap_or_default(), None),
    };
    let (source, fragment) = (optional(source), optional(options.fragment.as_ref()));
    let escaper = optional(attributes.escaper.as_ref().map(|_| quote!(__escaper)));
    let syntax = Syntax::NAMES.iter().find(|it| it.1 == options.syntax).map(|(name, _)| name);
    let (escape, schemes) = (options.escaping.name(), &attributes.schemes);
    let keywords = options.helpers.iter().map(|helper| &helper.keywords);
    let names = optional(host.names.as_ref().map(|names| quote!(&[#(#names),*])));
    let files = files.looked_for().into_iter().map(|(name, path)| {
        let bytes = optional(path.map(|path| quote!(::core::include_bytes!(#path))));
        quote!((#name, #bytes))
    });
    let (strict, partials, separator) = (!options.lenient, &options.partials, &options.separator);
    let missing_is_error = attributes.missing_is_error;
    let whitespace = match options.preserve_whitespace {
        true => "preserve",
        false if attributes.collapses => "collapse",
        false => "",
    };
    let encoding = options.encoding.label();
    quote! {
        const __SETTINGS: &__pomade::Settings = &__pomade::Settings {
            path: #path,
            source: #source,
            syntax: #syntax,
            escape: #escape,
            escaper: #escaper,
            schemes: &[#(#schemes),*],
            strict: #strict,
            missing_is_error: #missing_is_error,
            partials: &[#(#partials),*],
            fragment: #fragment,
            keywords: &[#(&[#(#keywords),*]),*],
            names: #names,
            separator: #separator,
            whitespace: #whitespace,
            encoding: #encoding,
            files: &[#(#files),*],
            sections: &[#(#sections),*],
        };
    }
}
