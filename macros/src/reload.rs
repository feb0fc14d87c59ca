//! What the features that parse at run time need to know about a compiled template.

use pomade_syntax::options::{Escaping, Syntax};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::attr::{Origin, TemplateAttributes};
use crate::emit::Code;
use crate::files::Tracked;
use crate::item::Item;
use crate::template::source_name;

/// The constant `__SETTINGS`. A program that never reads it does not contain it.
pub(crate) fn settings(
    item: &Item,
    attributes: &TemplateAttributes,
    files: &Tracked,
    sections: &[TokenStream],
) -> TokenStream {
    fn name_of<T: PartialEq>(value: &T, names: &[(&'static str, T)]) -> &'static str {
        names.iter().find(|(_, named)| named == value).map_or("", |(name, _)| name)
    }
    if !cfg!(any(feature = "interpreter", feature = "reload")) {
        return TokenStream::new();
    }
    let options = &attributes.options;
    let (path, source) = match &attributes.origin {
        Some(Origin::Source(source)) => (source_name(item), Some(source.value())),
        _ => (attributes.file().unwrap_or_default(), None),
    };
    let (source, fragment) = (optional(source), optional(options.fragment.as_ref()));
    let escaper = optional(attributes.escaper.as_ref().map(|_| quote!(__escape)));
    let (syntax, escape) =
        (name_of(&options.syntax, &Syntax::NAMES), name_of(&options.escaping, &Escaping::NAMES));
    let helpers = options.helpers.iter().map(|helper| {
        let (name, keywords) = (&helper.name, &helper.keywords);
        quote!((#name, &[#(#keywords),*]))
    });
    let files = files.looked_for().into_iter().map(|(name, path)| {
        let bytes = optional(path.map(|path| quote!(::core::include_bytes!(#path))));
        quote!((#name, #bytes))
    });
    let (strict, partials, separator) = (!options.lenient, &options.partials, &options.separator);
    let (preserve_whitespace, encoding) = (options.preserve_whitespace, options.encoding.label());
    quote! {
        const __SETTINGS: &__pomade::Settings = &__pomade::Settings {
            path: #path,
            source: #source,
            syntax: #syntax,
            escape: #escape,
            escaper: #escaper,
            strict: #strict,
            partials: &[#(#partials),*],
            fragment: #fragment,
            helpers: &[#(#helpers),*],
            separator: #separator,
            preserve_whitespace: #preserve_whitespace,
            encoding: #encoding,
            files: &[#(#files),*],
            sections: &[#(#sections),*],
        };
    }
}

fn optional(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__pomade::None), |value| quote!(__pomade::Some(#value)))
}

/// Makes each of the template's functions hand over to the interpreter once a file is edited.
pub(crate) fn watch(
    code: &mut Code,
    item: &Item,
    attributes: &TemplateAttributes,
    files: &Tracked,
) {
    if !cfg!(feature = "reload") || files.looked_for().is_empty() {
        return;
    }
    let (root, shown) = (files.folder.root.display().to_string(), &files.folder.shown);
    code.items.extend(quote! {
        __pomade::if_reload! {{
            const __WATCHED: &__pomade::Watched = &__pomade::Watched { settings: __SETTINGS, root: #root, shown: #shown };
        }}
    });
    let helpers: Vec<_> = attributes.helpers.iter().map(erased_helper).collect();
    let data = if item.is_newtype { quote!(&self.0) } else { quote!(self) };
    let precede = |body: &mut TokenStream, block: Option<String>| {
        let block = optional(block);
        *body = quote! {
            __pomade::if_reload! {{
                if __WATCHED.is_edited() {
                    let __data = __pomade::field(#data).__peel();
                    let __data = &__data.__classify(__pomade::Borrows).__abilities();
                    return __WATCHED.render(__data, #block, &[#(#helpers),*], __out);
                }
            }}
            #body
        };
    };
    match &mut code.waiting {
        Some(body) => {
            *body = quote!(__pomade::if_reload! {{ __WATCHED.require_unedited()?; }} #body);
        }
        None => precede(&mut code.body, None),
    }
    for (body, name) in code.blocks.iter_mut().zip(&attributes.blocks) {
        precede(body, Some(name.value()));
    }
}

/// A closure that calls `function` with values of unknown types.
fn erased_helper(function: &syn::Path) -> TokenStream {
    let [parameters, values] = ["__parameter", "__value"]
        .map(|stem| (0..8_usize).map(|at| format_ident!("{stem}{at}")).collect::<Vec<_>>());
    quote!(|__call| {
        let ((#(#parameters,)*), __function, __arity) = __pomade::padded(#function);
        let __pomade::Some([#(#values),*]) = &__call.values(__arity) else { return __pomade::Ok(()) };
        let __at = __pomade::Invocation::AT;
        #(
            let __pomade::Some(#values) = __pomade::argument(#values, __pomade::Data, #parameters, __at).__fit().value? else {
                return (__call.then)(&());
            };
        )*
        let __result = __pomade::outcome(__pomade::Some(__function((#(#values,)*)))).__settle(__at)?;
        let __result = __pomade::owned(__result).__peel();
        (__call.then)(&__result.__classify(__pomade::Borrows).__abilities())
    })
}
