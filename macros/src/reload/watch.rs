//! The code that runs an edited template in the interpreter, with the compiled one's helpers.

use pomade_syntax::loader::Folder;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::attr::TemplateAttributes;
use crate::emit::tokens::{count, list, optional};
use crate::emit::{self, Code, Form};
use crate::files::TrackedFiles;
use crate::helpers::Helpers;
use crate::item::Item;

/// Makes each of the template's functions hand over to the interpreter once a file is edited.
pub(crate) fn watch(
    code: &mut Code,
    item: &Item,
    attributes: &TemplateAttributes,
    helpers: &Helpers,
    files: &TrackedFiles,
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
    // The compiled code comes first, since the types of the forms are inferred from it.
    let compiled = if let Some(body) = &mut code.async_body {
        *body = quote!(__pomade::if_reload! {{ __WATCHED.require_unedited()?; }} #body);
        TokenStream::new()
    } else {
        let body = std::mem::replace(&mut code.body, call_watch(None));
        quote!(if __pomade::if_reload! { { __block.is_none() && !__WATCHED.is_edited() } else { true } } {
            return { #body };
        })
    };
    let forms = code.forms.iter().map(|Form { ident, helper, .. }| {
        let function = helpers.function(*helper);
        quote!(let #ident = #function;)
    });
    let helpers = helpers.names.iter().enumerate().map(|(index, name)| {
        let forms = code.forms.iter().filter(|form| form.helper == index);
        let mut calls: Vec<_> = forms.map(|form| erased(helpers, index, Some(form))).collect();
        if calls.is_empty() && (helpers.listed(index).is_some() || code.called.contains(&index)) {
            calls.push(erased(helpers, index, None));
        } else if calls.is_empty() {
            let function = helpers.function(index);
            let signature = helpers.signature(index, &quote!(&#function));
            calls.push(
                quote!(__call.uncompiled(#name, __pomade::Answer::holds(#signature.exists()))),
            );
        }
        quote!((#name, &[#(&|__call: &mut __pomade::Invocation<'_>| { #calls }),*]))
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
        let call = call_watch(Some(name.value()));
        *body = quote!(__pomade::if_reload! {{ if __WATCHED.is_edited() { return #call; } }} #body);
    }
}

fn call_watch(block: Option<String>) -> TokenStream {
    let block = optional(block);
    quote!(__pomade::Render::__watch(self, #block, __out))
}

/// The most parameters that the runtime supports in a helper.
const MAX_PARAMETERS: usize = 10;

/// Code that calls a helper with erased values. With no `form` to give it other types, a generic
/// helper takes them as they are.
fn erased(helpers: &Helpers, index: usize, form: Option<&Form>) -> TokenStream {
    let [parameters, values] = ["__parameter", "__value"]
        .map(|stem| (0..MAX_PARAMETERS).map(|at| format_ident!("{stem}{at}")).collect::<Vec<_>>());
    let (function, signature) =
        (helpers.function(index), helpers.signature(index, &quote!(__function)));
    let (unify, keeps_null) = (form.map(|form| form.unify(&quote!(__function))), form.is_some());
    let fit = |value: &Ident, parameter: &Ident| {
        quote! {
            let __pomade::Some(#value) = __pomade::argument(#value, __pomade::Reloaded, #parameter, __watch, __at).__fit(__spare).value? else {
                return (__call.then)(&());
            };
        }
    };
    let fits = values.iter().zip(&parameters).map(|(value, to)| fit(value, to));
    let (markers, mut arguments, most) = (list(&parameters), list(&values), count(MAX_PARAMETERS));
    let is_variadic = helpers.is_variadic(index);
    let (padded, rest) = if is_variadic {
        let fit = fit(&format_ident!("__value"), &format_ident!("__item"));
        arguments.extend(quote!(, &__items));
        let rest = quote! {
            let mut __items = __pomade::Vec::new();
            let mut __spares = __pomade::Vec::new();
            __spares.resize(__rest.len(), __pomade::None);
            for (__value, __spare) in ::core::iter::zip(__rest, &mut __spares) { #fit __items.push(__value); }
        };
        (quote!(((__item, #markers), __function, __names) = #signature.padded_variadic), rest)
    } else {
        (quote!((#markers, __function, __names) = #signature.padded), TokenStream::new())
    };
    quote! {
        let __function = &#function;
        #unify
        let #padded::<#most>();
        let __pomade::Some(([#(#values),*], __rest)) = &__call.values(__names, #is_variadic, #keeps_null) else { return __pomade::Ok(()) };
        let (__at, __watch) = (__pomade::Invocation::AT, &__pomade::Watch::new());
        #(let __spare = &mut __pomade::None; #fits)*
        #rest
        __call.has_fitted = true;
        let __result = __pomade::outcome(__pomade::Some(__function(#arguments))).__settle(__at)?;
        let __result = __pomade::owned(__pomade::result(__result).__gather()).__peel();
        (__call.then)(&__result.__classify(__pomade::Borrows).__comparisons().__abilities())
    }
}
