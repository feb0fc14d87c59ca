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
mod helper;
mod output;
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
pub use pomade_macros::{Context, Template};
#[cfg(feature = "stream")]
pub use stream::{Chunks, Streamed};
pub use template::Template;
