//! Calls to the user's functions and to the built-in ones.

pub(crate) mod argument;
pub mod builtin;
pub(crate) mod call;
mod from_shape;
#[cfg(feature = "serde_json")]
mod json;
mod outcome;
mod padded;

pub use argument::{Adapt, Data, Number, argument};
pub use call::{Resolve, block_helper, helper};
pub use from_shape::FromShape;
#[cfg(feature = "serde_json")]
pub use json::{ToJson, json, json_by_shape};
pub use outcome::{Settle, failed, outcome};
pub use padded::padded;
