//! Searches the tokens of a type, and makes copies of them that are fit for generated code.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Generics, Type};

/// Puts each token through `change`, a group after its contents.
fn rewrite(tokens: TokenStream, change: &impl Fn(TokenTree) -> TokenStream) -> TokenStream {
    let each = tokens.into_iter().map(|token| match token {
        TokenTree::Group(group) => {
            let mut copy = Group::new(group.delimiter(), rewrite(group.stream(), change));
            copy.set_span(group.span());
            change(copy.into())
        }
        _ => change(token),
    });
    each.collect()
}

fn any_token(tokens: TokenStream, test: &impl Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match &token {
        TokenTree::Group(group) => any_token(group.stream(), test),
        _ => test(&token),
    })
}

pub(crate) fn mentions_word(tokens: TokenStream, word: &str) -> bool {
    any_token(tokens, &|token| matches!(token, TokenTree::Ident(ident) if ident == word))
}

/// Marks `tokens` as the derive's own, which lints leave alone. Errors still point at them.
pub(crate) fn without_lints(tokens: TokenStream) -> TokenStream {
    rewrite(tokens, &|mut token| {
        // `$crate` is resolved by its span, so it must keep that.
        if !matches!(&token, TokenTree::Ident(ident) if ident == "$crate") {
            token.set_span(token.span().resolved_at(Span::call_site()));
        }
        token.into()
    })
}

/// Makes rustc report mistakes in the derive's own `tokens` at `ty`.
pub(crate) fn located_at(ty: &Type, tokens: TokenStream) -> TokenStream {
    let span = ty.span();
    rewrite(tokens, &|mut token| {
        token.set_span(token.span().located_at(span));
        token.into()
    })
}

/// Replaces `Self` by `own_type`, since `Self` is wrong outside the type's own impls.
pub(crate) fn replace_self(tokens: TokenStream, own_type: &TokenStream) -> TokenStream {
    if !mentions_word(tokens.clone(), "Self") {
        return tokens;
    }
    let own_type = Group::new(Delimiter::None, own_type.clone());
    rewrite(tokens, &|token| match token {
        TokenTree::Ident(ident) if ident == "Self" => own_type.to_token_stream(),
        _ => token.into(),
    })
}

/// Turns the lifetimes that a method's return type elides into that of `&self`.
pub(crate) fn name_lifetimes(ty: TokenStream) -> TokenStream {
    let is = |token: Option<&TokenTree>, mark| matches!(token, Some(TokenTree::Punct(p)) if p.as_char() == mark);
    let tokens: Vec<_> = ty.into_iter().collect();
    let named = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), name_lifetimes(group.stream())).into_token_stream()
        }
        TokenTree::Ident(ident) if ident == "_" && is(tokens[..at].last(), '\'') => quote!(__a),
        _ if is(Some(token), '&') && !is(tokens.get(at + 1), '\'') => quote!(&'__a),
        _ => token.into_token_stream(),
    });
    named.collect()
}

pub(crate) fn mentions_parameter(ty: &TokenStream, generics: &Generics) -> bool {
    generics.type_params().any(|parameter| mentions_word(ty.clone(), &parameter.ident.to_string()))
}

/// Whether a field's type is surely `'static`. A macro in it could hide a lifetime.
pub(crate) fn borrows_nothing(ty: &TokenStream, generics: &Generics) -> bool {
    let may_be_lifetime = |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if "'!".contains(mark.as_char()));
    generics.params.is_empty()
        || !any_token(ty.clone(), &may_be_lifetime) && !mentions_parameter(ty, generics)
}
