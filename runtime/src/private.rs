//! What generated code needs. None of it is public API, and any release may change it.

#[cfg(feature = "std")]
pub use std::thread_local;

pub use alloc::boxed::Box;
pub use alloc::vec::Vec;
pub use core::cmp::Ordering;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, usize};
pub use core::result::Result::{Err, Ok};

pub use crate::error::Result;
#[cfg(feature = "serde_json")]
pub use crate::helpers::json;
pub use crate::helpers::{
    Data, NoFunction, Null, Number, Reloaded, Watch, argument, builtin, compare, either, function,
    literal, operand, outcome, result, word,
};
#[cfg(all(feature = "reload", debug_assertions))]
pub use crate::interpreter::reload::{Form, Invocation, Watched, never, same};
pub use crate::output::escaper::{
    Attribute, AttributeName, Basic, Code, Css, CssString, Csv, Custom, Decimal, Escaper, Extended,
    Format, Html, Identify, Json, Mark, Progress, Query, Raw, Restricted, ScriptString, Unquoted,
    Url, Xml, XmlName,
};
pub use crate::output::{Hint, Output, Run, Times};
pub use crate::scopes::{
    Answer, Arguments, ErasedRoutine, EscapedBy, Field, Listing, Method, Missing, Ref, RootScope,
    Routine, Scope, Unknown, View, field, method, no_field, owned, require_member, require_name,
    resolves_alike, root, select, sort,
};
#[cfg(feature = "stream")]
pub use crate::stream::{Buffer, Chunks, chunks, needs_streaming};
pub use crate::template::{Block, HasBlock, Template, display, part};
pub use crate::values::{
    Borrows, Context, Defined, DefinedValue, Definition, Depth, DynValue, Dynamic, Entries, FAILED,
    Has, Hold, InList, InMap, Known, Layers, Named, No, Parameter, Payload, Payloads, Plain, Print,
    Projection, RawSection, Remote, Render, Request, Settings, Shape, Static, Tag, Through, Truth,
    Under, Value, Variant, Verdict, Wrapper, Yes, choose, class, defined_as, entries_by_hand,
    field_by_hand, flattenable, holder_of, kind_of, require, with_flattened, with_parts,
};
#[cfg(feature = "serde")]
pub use crate::values::{Cached, Serialize, by_serde, flattened, serialized};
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
    pub use crate::helpers::{Either as _, Inspect as _, NamesVariant as _, Settle as _};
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
    pub use crate::web::Page;
    #[cfg(feature = "actix-web")]
    pub use crate::web::actix;
    #[cfg(feature = "axum")]
    pub use crate::web::axum;
}
