//! What generated code needs. None of it is public API, and any release may change it.

#[cfg(feature = "std")]
pub use std::thread_local;

pub use alloc::vec::Vec;
pub use core::cmp::Ordering;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, usize};
pub use core::result::Result::{Err, Ok};

pub use crate::error::Result;
pub use crate::helpers::*;
#[cfg(all(feature = "reload", debug_assertions))]
pub use crate::interpreter::reload::{Form, Invocation, Watched, never, same};
pub use crate::output::escaper::{
    Attribute, AttributeName, Basic, Code, Css, CssString, Csv, Custom, Decimal, Escaper, Extended,
    Format, Html, Identify, Json, Mark, Progress, Query, Raw, Restricted, ScriptString, Unquoted,
    Url, Xml, XmlName,
};
pub use crate::output::{Hint, Output, Run, Times};
pub use crate::scopes::*;
#[cfg(feature = "stream")]
pub use crate::stream::{Buffer, Chunks, chunks, needs_streaming};
pub use crate::template::{Block, HasBlock, Template, display, part};
pub use crate::values::*;
pub use crate::{__checks as checks, __responses as responses, __size_hint as size_hint};
pub use {
    __if_actix as if_actix, __if_axum as if_axum, __if_reload as if_reload,
    __if_stream as if_stream,
};

/// The traits of the probes, without their names.
pub mod probes {
    #[cfg(feature = "serde_json")]
    pub use crate::helpers::ToJson as _;
    pub use crate::helpers::builtin::Lookup as _;
    pub use crate::helpers::{Either as _, Inspect as _, Settle as _, Spelled as _};
    pub use crate::helpers::{Equate as _, Fit as _, Gather as _, Order as _};
    pub use crate::helpers::{Resolve as _, ResolveVariadic as _, Unambiguous as _};
    pub use crate::scopes::{Attempt as _, Nests as _, NotRoot as _, Prepare as _};
    pub use crate::values::Refine as _;
    pub use crate::values::{
        Abilities as _, Classify as _, Comparisons as _, Hold as _, Lacks as _, Peel as _,
    };
}

/// The web frameworks that are turned on.
#[cfg(any(feature = "axum", feature = "actix-web"))]
pub mod web {
    pub use crate::web::*;
}
