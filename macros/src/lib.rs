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
mod names;
mod reload;
mod source;
mod template;
mod types;
mod web;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Compiles a template for a struct or an enum. Implies `Context`, and implements `Display`.
///
/// | `#[template(...)]` | meaning |
/// |---|---|
/// | `path = "x.mustache"`, `source = "..."` | The template |
/// | `root = "dir"`, `root = ["a", "$OUT_DIR"]` | Where templates are, from the crate's manifest. Default `templates` |
/// | `syntax = "mustache"`, `"handlebars"`, `"splice"` | Default by extension |
/// | `escape = "html"`, `"contextual"`, `"json"`, `"xml"`, `"csv"`, `"tsv"`, `"none"`, or a function | Default by extension |
/// | `schemes = ["myapp"]` | More URL schemes that contextual escaping lets through |
/// | `strict = false` | What is missing renders as nothing, instead of being an error |
/// | `missing = "error"` | Printing a name that no map, JSON or serde value has is an `Err` |
/// | `partials = ["a", "b"]` | What a dynamic partial may name |
/// | `fragment = "block"` | Render one block of the template |
/// | `blocks = ["main"]` | Add `as_main()`, which renders that top-level block alone |
/// | `helpers(money, date = fmt::date, views::*, self.t, one_of(..))` | Functions, modules of them and methods that the template may call |
/// | `separator = ","` | What goes between the items of a list |
/// | `whitespace = "preserve"` | Keep the lines of standalone tags |
/// | `whitespace = "collapse"` | Make each run of whitespace in HTML text one newline or one space |
/// | `encoding = "windows-1252"` | For files that are not Unicode |
/// | `stream` | Add `into_stream()`, and let sections run over `Streamed` fields |
/// | `content_type = "text/calendar"` | The media type. Default by extension |
/// | `response = false` | No `IntoResponse` or `Responder`, so that the type can have its own |
/// | `bound = "T: Trait"` | Replaces the bounds that are inferred for type parameters |
/// | `crate = path` | For a renamed or re-exported `pomade` |
#[proc_macro_derive(Template, attributes(template, context))]
pub fn derive_template(input: TokenStream) -> TokenStream {
    template::derive(&parse_macro_input!(input as DeriveInput)).into()
}

/// Lets templates read the fields of a struct, or the variants of an enum.
///
/// | `#[context(...)]` | on | meaning |
/// |---|---|---|
/// | `rename = "name"` | a field, a variant | Its name in templates |
/// | `rename_all = "camelCase"` | a type, a variant | The case of the names inside it |
/// | `skip` | a field, a variant | Hide it |
/// | `flatten` | a struct's field | Expose its names in place of its own |
/// | `with = View` | a field, a method | Read it through that definition, inside any options, pointers, lists and maps |
/// | `serde` | a field, a method | Read it by its serialized names. Needs the feature `serde` |
/// | `remote = other::Type` | a type | Make this a definition of another crate's type |
/// | `dynamic` | a type | Take its names from its impl of `Fields` |
/// | `display`, `transparent` | a newtype | Print by its own `Display`, or as the inner value |
/// | `methods(total -> u32, name = label -> &str)` | a type | Expose methods as names |
/// | `bound = "T: Trait"` | a type | Replaces the bounds that are inferred for type parameters |
/// | `crate = path` | a type | For a renamed or re-exported `pomade` |
#[proc_macro_derive(Context, attributes(context))]
pub fn derive_context(input: TokenStream) -> TokenStream {
    context::derive(&parse_macro_input!(input as DeriveInput)).into()
}
