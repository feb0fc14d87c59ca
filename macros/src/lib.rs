//! The derives of [Pomade](https://docs.rs/pomade). Use them through that crate.
//!
//! `attr` and `item` read what the user wrote, `context` exposes the type's names, `template`
//! links the template, and `emit` turns its plan into Rust.

#![forbid(unsafe_code)]

mod attr;
mod blocks;
mod bounds;
mod checks;
mod context;
mod emit;
mod errors;
mod files;
mod fold;
mod generics;
mod helpers;
mod item;
#[cfg(test)]
mod listings;
mod manual;
mod names;
mod reload;
mod source;
mod template;
mod types;
mod web;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

// The crate `pomade` documents both derives, since only it can run their examples.
#[allow(missing_docs)]
#[proc_macro_derive(Template, attributes(template, context))]
pub fn derive_template(input: TokenStream) -> TokenStream {
    template::derive(&parse_macro_input!(input as DeriveInput)).into()
}

#[allow(missing_docs)]
#[proc_macro_derive(Context, attributes(context))]
pub fn derive_context(input: TokenStream) -> TokenStream {
    context::derive(&parse_macro_input!(input as DeriveInput)).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn __manual_page(name: TokenStream) -> TokenStream {
    let page = manual::page(&name.to_string());
    let text = page.unwrap_or_else(|error| format!("This page cannot be read: {error}."));
    quote::quote!(#text).into()
}
