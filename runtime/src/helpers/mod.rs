//! Calls to the user's functions and to the built-in ones.

mod argument;
mod arithmetic;
mod block;
pub mod builtin;
mod call;
pub(crate) mod compare;
mod either;
pub(crate) mod format;
pub(crate) mod from_shape;
mod function;
mod generic;
#[cfg(feature = "serde_json")]
pub(crate) mod json;
mod list;
mod number;
mod operands;
mod outcome;
#[cfg(all(feature = "reload", debug_assertions))]
pub(crate) mod padded;
#[cfg(all(feature = "reload", debug_assertions))]
mod reloaded;
mod text;

pub use argument::{Data, Fit, Null, Number, Reloaded, argument};
pub use call::{Resolve, ResolveVariadic, Unambiguous};
pub use either::{Either, either};
pub use function::{Inspect, NoFunction, function};
pub use generic::Watch;
#[cfg(feature = "serde_json")]
pub use json::{ToJson, json};
pub use operands::{Equate, NamesVariant, Order, compare, literal, operand, word};
pub use outcome::{Gather, Settle, outcome, result};
