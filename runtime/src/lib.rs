#![doc = include_str!("overview.md")]
#![no_std]
#![allow(clippy::inline_always, reason = "a page is fast only as one function; see the benchmark")]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod typed;
#[macro_use]
mod gates;

mod block;
mod context;
mod dynamic;
mod error;
mod escape;
mod expand;
mod helper;
#[cfg(feature = "interpreter")]
pub mod interpreter;
#[cfg(all(feature = "reload", debug_assertions, not(feature = "interpreter")))]
mod interpreter;
mod output;
mod settings;
#[cfg(feature = "stream")]
mod stream;
mod tag;
mod template;
mod url;
#[cfg(any(feature = "axum", feature = "actix-web"))]
mod web;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use context::{Context, Trusted};
pub use error::Error;
#[cfg(feature = "interpreter")]
pub use interpreter::lambda::Lambda;
pub use pomade_macros::{Context, Template};
#[cfg(feature = "stream")]
pub use stream::{Chunks, Streamed};
pub use template::Template;
