//! The front half of [Pomade](https://docs.rs/pomade): everything that knows no Rust types.
//!
//! ```text
//! file -> decode -> parse (one parser a dialect) -> AST -> link -> plan
//! ```
//!
//! Items hidden from these docs serve Pomade's other crates, and may change in any release.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod advice;
#[doc(hidden)]
pub mod ast;
mod builtin;
mod csv;
#[doc(hidden)]
pub mod decode;
#[doc(hidden)]
pub mod diagnostic;
mod escape;
mod excerpt;
#[doc(hidden)]
pub mod format;
pub mod handlebars;
mod html;
#[doc(hidden)]
pub mod kind;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod link;
#[doc(hidden)]
pub mod loader;
#[doc(hidden)]
pub mod mustache;
#[doc(hidden)]
pub mod options;
#[doc(hidden)]
pub mod plan;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod splice;
