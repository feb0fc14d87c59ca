#![doc = include_str!("overview.md")]
#![no_std]
#![allow(clippy::inline_always, reason = "a page is fast only as one function; see the benchmark")]
#![allow(clippy::unused_self, reason = "a probe is chosen by the type of its receiver")]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// Each of these uses only those before it.
mod error;
mod escape;

mod output;

#[macro_use]
mod values;

mod scopes;

mod helpers;

#[macro_use]
mod gates;
mod template;

#[cfg(feature = "interpreter")]
pub mod interpreter;
#[cfg(all(feature = "reload", debug_assertions, not(feature = "interpreter")))]
mod interpreter;
#[cfg(feature = "stream")]
mod stream;
#[cfg(any(feature = "axum", feature = "actix-web"))]
mod web;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use error::Error;
#[cfg(feature = "interpreter")]
pub use interpreter::lambda::Lambda;
pub use pomade_macros::{Context, Template};
#[cfg(feature = "stream")]
pub use stream::{Chunks, Streamed};
pub use template::Template;
#[cfg(feature = "serde")]
pub use values::Serialized;
pub use values::{ByHandField as Field, Context, Fields, Trusted};
