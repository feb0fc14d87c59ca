//! Errors and warnings that only the type checker can decide on.
//!
//! Each is a trait of its own, which the runtime's macro `checks` declares from its message. It is
//! applied to a *verdict*: a value whose type says whether the check has passed.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// What rustc replaces in a message by the type that a check is about.
pub(crate) const SUBJECT: &str = "\0Self\0";
/// What rustc replaces by the verdict's other type, such as the one that was expected.
pub(crate) const DETAIL: &str = "\0Detail\0";

#[derive(Default)]
pub(crate) struct Checks {
    errors: TokenStream,
    bounds: TokenStream,
    warnings: TokenStream,
    count: usize,
}

/// `message` as a format string for rustc: braces are doubled, and placeholders get theirs.
///
/// A null can only be part of a placeholder, since messages show control characters as symbols.
fn format_string(message: &str) -> String {
    // Matching on bytes stays quick in a build that is not optimised.
    let (mut escaped, mut rest, mut is_inside) = (Vec::new(), message.as_bytes(), false);
    while let [byte, tail @ ..] = rest {
        match *byte {
            0 => {
                escaped.push(if is_inside { b'}' } else { b'{' });
                is_inside = !is_inside;
            }
            brace @ (b'{' | b'}') => escaped.extend([brace; 2]),
            other => escaped.push(other),
        }
        rest = tail;
    }
    String::from_utf8_lossy(&escaped).into_owned()
}

impl Checks {
    fn name(&mut self, stem: &str, span: Span) -> Ident {
        self.count += 1;
        Ident::new(&format!("{stem}{}", self.count), span)
    }

    /// Declares a trait whose function `check` fails with `message`, unless a verdict has passed.
    pub(crate) fn error(&mut self, stem: &str, message: &str, span: Span) -> Ident {
        let (name, message) = (self.name(stem, span), format_string(message));
        self.errors.extend(quote!(#name #message));
        name
    }

    /// A bound that is the same as `Context`, but fails with `message`.
    pub(crate) fn bound(&mut self, message: &str, span: Span) -> TokenStream {
        let (name, message) = (self.name("ContextForTag", span), format_string(message));
        self.bounds.extend(quote!(#name #message));
        quote_spanned!(span=> __checks::#name)
    }

    /// A statement that warns with `message` unless `verdict` has passed.
    ///
    /// `span` must be the user's own, since rustc keeps quiet about what a derive writes.
    pub(crate) fn warning(
        &mut self,
        verdict: &TokenStream,
        message: &str,
        span: Span,
    ) -> TokenStream {
        let (name, warn) = (self.name("Warning", Span::call_site()), Ident::new("warn", span));
        self.warnings.extend(quote!(#name #message));
        quote!({ use __checks::#name as _; #verdict.#warn(); })
    }

    pub(crate) fn into_items(self) -> TokenStream {
        let Self { errors, bounds, warnings, count } = self;
        if count == 0 {
            return TokenStream::new();
        }
        quote!(__pomade::checks! { errors { #errors } bounds { #bounds } warnings { #warnings } })
    }
}
