//! Calls to the user's functions and to the built-in ones.

mod argument;
pub mod builtin;
mod call;
pub(crate) mod compare;
mod from_shape;
#[cfg(feature = "serde_json")]
mod json;
mod operands;
mod outcome;
mod padded;
#[cfg(all(feature = "reload", debug_assertions))]
mod reloaded;

pub use argument::{Anything, Data, Fit, Number, Reloaded, argument};
pub use call::{Resolve, block_helper, helper};
pub use from_shape::FromShape;
#[cfg(feature = "serde_json")]
#[allow(unused_imports, reason = "only the interpreter uses it")]
pub(crate) use json::json_by_shape;
#[cfg(feature = "serde_json")]
pub use json::{ToJson, json};
pub use operands::{Equate, Order, Spelled, compare, literal, operand, word};
pub use outcome::{Gather, Settle, failed, outcome, result};
pub use padded::padded;
