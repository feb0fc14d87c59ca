//! Values whose types are known only at run time: maps, JSON and type parameters.

mod containers;
mod erase;
#[cfg(feature = "serde_json")]
mod json;
mod reflect;
mod walk;
mod write;

pub use containers::{Dictionary, Wrapper};
#[cfg(all(feature = "reload", debug_assertions))]
pub(crate) use erase::Sequence;
pub(crate) use erase::{Direct, Through};
pub use erase::{Erase, Erasure, erasure, flattenable};
pub use reflect::{Entries, Held, Reflect, Shape, fields};
pub use walk::{Items, Scope, Truth, choose};
pub(crate) use walk::{each, is_true, member, opaque, open, spell};
pub(crate) use write::write;
