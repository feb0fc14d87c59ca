//! What the features that parse at run time need to know about a compiled template.

use pomade_syntax::loader::Folder;
use pomade_syntax::options::{Escaping, Syntax};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::attr::{Origin, TemplateAttributes};
use crate::emit::{self, Code, MOST_ARGUMENTS};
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
    let missing_is_error = attributes.missing_is_error;
    let (preserve_whitespace, encoding) = (options.preserve_whitespace, options.encoding.label());
    quote! {
        const __SETTINGS: &__pomade::Settings = &__pomade::Settings {
            path: #path,
            source: #source,
            syntax: #syntax,
            escape: #escape,
            escaper: #escaper,
            strict: #strict,
            missing_is_error: #missing_is_error,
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
    let roots = files.roots.folders.iter().map(|Folder { root, shown }| {
        let root = root.display().to_string();
        quote!((#root, #shown))
    });
    code.items.extend(quote! {
        __pomade::if_reload! {{
            const __WATCHED: &__pomade::Watched = &__pomade::Watched { settings: __SETTINGS, roots: &[#(#roots),*] };
        }}
    });
    // The compiled code comes first, since it settles the types of the forms.
    let compiled = if let Some(body) = &mut code.waiting {
        *body = quote!(__pomade::if_reload! {{ __WATCHED.require_unedited()?; }} #body);
        TokenStream::new()
    } else {
        let body = std::mem::replace(&mut code.body, hand_over(None));
        quote!(if __pomade::if_reload! { { __block.is_none() && !__WATCHED.is_edited() } else { true } } {
            return { #body };
        })
    };
    let forms = code.forms.iter().map(|Form { ident, helper, .. }| {
        let function = &attributes.helpers[*helper];
        quote!(let #ident = #function;)
    });
    let helpers = attributes.helpers.iter().enumerate().map(|(index, function)| {
        let forms = code.forms.iter().filter(|form| form.helper == index);
        let mut calls: Vec<_> = forms.map(|form| erased_helper(function, Some(form))).collect();
        if calls.is_empty() {
            calls.push(erased_helper(function, None));
        }
        quote!(&[#(#calls),*])
    });
    let data = if item.is_newtype { emit::newtype_data(item) } else { quote!(self) };
    code.watch = quote! {
        #[inline]
        fn __watch(&self, __block: __pomade::Option<&'static __pomade::str>, __out: &mut __pomade::Output<'_>) -> __pomade::Result {
            __pomade::if_reload! {{ #(#forms)* }}
            #compiled
            __pomade::if_reload! {{
                let __data = #data;
                let __data = __pomade::field(__data).__peel();
                let __data = &__data.__classify(__pomade::Borrows).__abilities();
                __WATCHED.render(__data, __block, &[#(#helpers),*], __out)
            } else {
                __pomade::Ok(())
            }}
        }
    };
    for (body, name) in code.blocks.iter_mut().zip(&attributes.blocks) {
        let call = hand_over(Some(name.value()));
        *body = quote!(__pomade::if_reload! {{ if __WATCHED.is_edited() { return #call; } }} #body);
    }
}

fn hand_over(block: Option<String>) -> TokenStream {
    let block = optional(block);
    quote!(__pomade::Render::__watch(self, #block, __out))
}

/// A helper as one tag calls it. If it is generic, only such a call can say with which types.
pub(crate) struct Form {
    /// A variable that holds the function, with those types.
    pub(crate) ident: Ident,
    pub(crate) helper: usize,
    /// How many parameters it may have.
    pub(crate) most: usize,
}

impl Form {
    /// Dead code that gives the function at `reference` the types of this form.
    ///
    /// The call is in both arms so that no statement follows it, of which rustc would warn.
    pub(crate) fn unify(&self, reference: &TokenStream) -> TokenStream {
        let ident = &self.ident;
        quote!(if false {
            if true { __pomade::never(); } else { __pomade::never(); }
            __pomade::same(&#ident, #reference);
        })
    }
}

/// A closure that calls `function` with erased values. With no `form`, a generic one takes those.
fn erased_helper(function: &syn::Path, form: Option<&Form>) -> TokenStream {
    let most = form.map_or(MOST_ARGUMENTS, |form| form.most.min(MOST_ARGUMENTS));
    let [parameters, values] = ["__parameter", "__value"]
        .map(|stem| (0..most).map(|at| format_ident!("{stem}{at}")).collect::<Vec<_>>());
    let padding = (most..MOST_ARGUMENTS).map(|_| quote!(__pomade::Anything));
    let (unify, keeps_null) = (form.map(|form| form.unify(&quote!(&__function))), form.is_some());
    quote!(__pomade::ErasedHelper::new(move |__call| {
        let __function = #function;
        #unify
        let ((#(#parameters,)* ..), __function, __arity) = __pomade::padded(__function);
        let __pomade::Some([#(#values,)* ..]) = &__call.values(__arity, #keeps_null) else { return __pomade::Ok(()) };
        let __at = __pomade::Invocation::AT;
        #(
            let __pomade::Some(#values) = __pomade::argument(#values, __pomade::Reloaded, #parameters, __at).__fit().value? else {
                return (__call.then)(&());
            };
        )*
        __call.has_fitted = true;
        let __result = __pomade::outcome(__pomade::Some(__function((#(#values,)* #(#padding,)*)))).__settle(__at)?;
        let __result = __pomade::owned(__pomade::result(__result).__gather()).__peel();
        (__call.then)(&__result.__classify(__pomade::Borrows).__comparisons().__abilities())
    }))
}
