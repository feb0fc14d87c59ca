//! Templates that are loaded at run time.
//!
//! They share their parsers, rules and escapers with compiled templates, and render the same text.
//! Needs the feature `interpreter`. The [manual](crate::manual::interpreter) has more.
//!
//! ```
//! use pomade::interpreter::Loader;
//!
//! #[derive(pomade::Context)]
//! struct Greeting {
//!     name: String,
//! }
//!
//! let template = Loader::new().parse("Hello, {{name}}!")?;
//! assert_eq!(template.render(&Greeting { name: "<you>".into() })?, "Hello, &lt;you&gt;!");
//! # Ok::<(), pomade::Error>(())
//! ```

// With `reload` alone, this module is private and only part of it is used.
#![cfg_attr(not(feature = "interpreter"), allow(dead_code, unreachable_pub, unused_imports))]

mod budget;
mod builtin;
mod call;
mod choices;
mod environment;
mod evaluate;
mod files;
mod format;
mod helper;
pub(crate) mod lambda;
mod load;
mod loader;
mod loop_state;
mod machine;
#[cfg(all(feature = "reload", debug_assertions))]
pub(crate) mod reload;
mod section;
mod signature;
mod template;
mod write;

pub use choices::{Escape, Syntax};
pub use helper::{Helper, VariadicHelper};
pub use loader::Loader;
pub use template::Template;
