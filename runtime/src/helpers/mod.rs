//! Calls to the user's functions and to the built-in ones.

mod argument;
pub mod builtin;
mod call;
mod from_shape;
#[cfg(feature = "serde_json")]
mod json;
mod outcome;
mod padded;

pub use argument::{Data, Fit, Number, argument};
pub use call::{Resolve, block_helper, helper};
pub use from_shape::FromShape;
#[cfg(feature = "serde_json")]
#[allow(unused_imports, reason = "only the interpreter uses it")]
pub(crate) use json::json_by_shape;
#[cfg(feature = "serde_json")]
pub use json::{ToJson, json};
pub use outcome::{Settle, failed, outcome};
pub use padded::padded;
