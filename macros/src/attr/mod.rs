//! Reads `#[template(...)]` and `#[context(...)]`.

mod case;
mod context;
mod helpers;
mod template;

use pomade_syntax::diagnostic::nearest;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, LitStr, Token, WherePredicate};

use crate::errors::Errors;
pub(crate) use case::Case;
pub(crate) use context::{ContextAttributes, Method, Reading};
pub(crate) use helpers::Function;
pub(crate) use template::{Origin, TemplateAttributes};

/// Calls `read` after each key of the attributes called `name`. A mistake skips only its own key.
fn each_key(
    attributes: &[Attribute],
    name: &str,
    keys: &[&str],
    errors: &mut Errors,
    mut read: impl FnMut(&Ident, ParseStream) -> syn::Result<()>,
) {
    let mut seen = Vec::new();
    let mut entry = |input: ParseStream| {
        let key = Ident::parse_any(input)?;
        let fail = |message| Err(syn::Error::new(key.span(), message));
        if !keys.iter().any(|known| key == known) {
            return fail(unknown(&format!("`{name}` key"), &key.to_string(), keys));
        } else if seen.contains(&key) {
            return fail(format!("`{key}` is given twice"));
        }
        seen.push(key.clone());
        read(&key, input)?;
        if input.is_empty() || input.peek(Token![,]) {
            Ok(())
        } else {
            Err(input.error("expected `,`"))
        }
    };
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident(name)) {
        let parsed = attribute.parse_args_with(|input: ParseStream| {
            while !input.is_empty() {
                errors.handle(entry(input));
                while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                    input.parse::<TokenTree>()?;
                }
            }
            Ok(())
        });
        errors.handle(parsed);
    }
}

fn unknown(what: &str, wrong: &str, known: &[&str]) -> String {
    let help = match nearest(wrong, known.iter().copied()) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("expected one of `{}`", known.join("`, `")),
    };
    format!("unknown {what} `{wrong}`; {help}")
}

fn value<T: Parse>(input: ParseStream) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// The one of `choices` that a string names.
fn choice<T: Copy>(what: &str, string: &LitStr, choices: &[(&str, T)]) -> syn::Result<T> {
    let text = string.value();
    choices.iter().find(|(name, _)| *name == text).map(|&(_, choice)| choice).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
        syn::Error::new(string.span(), unknown(what, &text, &names))
    })
}

/// A path, bare or in quotes as serde takes it.
fn path(input: ParseStream) -> syn::Result<syn::Path> {
    input.parse::<Token![=]>()?;
    input.parse::<Option<LitStr>>()?.map_or_else(|| input.parse(), |string| string.parse())
}

/// The predicates of a `where` clause in quotes, each with its comma.
fn bound(input: ParseStream) -> syn::Result<TokenStream> {
    let predicates = value::<LitStr>(input)?
        .parse_with(Punctuated::<WherePredicate, Token![,]>::parse_terminated)?;
    Ok(predicates.iter().map(|predicate| quote!(#predicate,)).collect())
}

/// A name for templates, in quotes if it is no identifier.
fn name(input: ParseStream) -> syn::Result<(String, Span)> {
    if let Some(string) = input.parse::<Option<LitStr>>()? {
        return Ok((string.value(), string.span()));
    }
    Ident::parse_any(input).map(|ident| (ident.unraw().to_string(), ident.span()))
}

/// Whether the next item of a list starts with `name =`.
fn is_renamed(input: ParseStream) -> bool {
    input.peek2(Token![=])
}
