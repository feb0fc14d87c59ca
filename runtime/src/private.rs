//! What generated code needs. None of it is public API, and any release may change it.

#[cfg(feature = "std")]
pub use std::thread_local;

pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{Err, Ok};

pub use crate::__responses as responses;
pub use crate::block::{Block, HasBlock};
pub use crate::dynamic::*;
pub use crate::error::Flow;
pub use crate::escape::{HTML, HTML_DECIMAL, HTML_EXTENDED, JSON, QUERY, SCRIPT, Table};
pub use crate::expand::{OrLambda, Usage};
pub use crate::helper::*;
#[cfg(all(feature = "reload", debug_assertions))]
pub use crate::interpreter::reload::{ErasedHelper, Invocation, Watched, item_types, with_type};
pub use crate::output::*;
pub use crate::settings::{Escaper, Settings};
#[cfg(feature = "stream")]
pub use crate::stream::{Buffer, Chunks, chunks, listed, needs_streaming, unhidden};
pub use crate::tag::{Escape, Format, Tag};
pub use crate::template::{About, display, part};
pub use crate::typed::*;
pub use crate::url::start_url;
pub use crate::{__reflect_methods as reflect_methods, __size_hint as size_hint};
pub use crate::{Context, Template};
pub use {
    __if_actix as if_actix, __if_axum as if_axum, __if_reload as if_reload,
    __if_stream as if_stream,
};

/// The traits whose methods generated code calls, without their names.
pub mod methods {
    pub use crate::dynamic::Erase as _;
    #[cfg(feature = "serde_json")]
    pub use crate::helper::ToJson as _;
    pub use crate::helper::{Adapt as _, Resolve as _, Settle as _};
    #[cfg(all(feature = "reload", debug_assertions))]
    pub use crate::interpreter::reload::ItemTypes as _;
    pub use crate::typed::{Answer as _, Attempt as _, Classify as _};
    pub use crate::typed::{Member as _, Peel as _, Prepare as _, Shows as _, Step as _};
}

/// The web frameworks that are turned on.
#[cfg(any(feature = "axum", feature = "actix-web"))]
pub mod web {
    pub use crate::web::*;
}
