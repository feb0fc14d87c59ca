//! What a template makes of a Rust value.
//!
//! A derive cannot see other types, so generated code asks the compiler through *probes*: method
//! calls that have several impls, of which the best that applies is chosen (see `rank`). Three of
//! them classify a type, for compiled tags and for lookup at run time alike:
//!
//! ```text
//! layers:    which options, pointers, lists and maps are around it?   Option<Vec<Uuid>> -> Uuid
//! classify:  which row of the table of values is it?                  a class and a kind
//! abilities: has it `Display`, `Serialize`, `PartialOrd` or `Any`?    added to the kind
//! ```
//!
//! The *class* picks the code that a section compiles to. The *kind* answers at run time what a
//! [`Value`] would, for a type that has never heard of Pomade. Every probe has an answer for every
//! type. Mistakes are reported through a [`Verdict`], in words that the macro chooses.
//!
//! The methods of probes start with `__`, so that no trait of the user's can take their place.

/// Declares the class of a type.
macro_rules! known {
    ([$($generics:tt)*] $type:ty => $class:ident) => {
        impl<$($generics)*> $crate::values::Known for $type {
            type Class = $crate::values::class::$class;
        }

        impl<$($generics)*> $crate::values::Plain for $type
        where
            Self: $crate::values::Value,
        {
            type Core = Self;
            type Class = $crate::values::class::$class;

            #[inline]
            fn core(&self) -> Option<&Self> {
                Some(self)
            }
        }
    };
}

/// Implements the methods of `Value` by asking `$kind` about `$of`.
macro_rules! value_by_kind {
    ($kind:ty, |$this:ident| $of:expr) => {
        value_by_kind!(@all_but_lend $kind, |$this| $of);
        value_by_kind!(@lend $kind, |$this| $of);
    };
    (@all_but_lend $kind:ty, |$this:ident| $of:expr) => {
        #[inline]
        fn shape(&self) -> $crate::values::Shape<'_> {
            let $this = self;
            <$kind as $crate::values::Kind<_>>::shape($of)
        }

        #[inline]
        fn printed(&self) -> $crate::values::Shape<'_> {
            let $this = self;
            <$kind as $crate::values::Kind<_>>::printed($of)
        }

        value_by_kind!(@parts $kind, |$this| $of);
    };
    (@lend $kind:ty, |$this:ident| $of:expr) => {
        fn lend<'v>(&'v self, request: &mut $crate::values::Request<'v, '_>) -> bool {
            let $this = self;
            <$kind as $crate::values::Kind<_>>::lend($of, request)
        }
    };
    (@parts $kind:ty, |$this:ident| $of:expr) => {
        #[inline]
        fn field(&self, name: &str) -> Option<$crate::values::DynValue<'_>> {
            let $this = self;
            <$kind as $crate::values::Kind<_>>::field($of, name)
        }

        #[inline]
        fn item(&self, index: usize) -> Option<$crate::values::DynValue<'_>> {
            let $this = self;
            <$kind as $crate::values::Kind<_>>::item($of, index)
        }

        fn entries(&self) -> Option<$crate::values::Entries<'_>> {
            let $this = self;
            <$kind as $crate::values::Kind<_>>::entries($of)
        }

        fn is_open(&self) -> bool {
            let $this = self;
            <$kind as $crate::values::Kind<_>>::is_open($of)
        }
    };
}

#[macro_use]
pub(crate) mod kind;

mod abilities;
mod addresses;
mod by_hand;
pub mod class;
mod classify;
pub(crate) mod collections;
pub(crate) mod comparisons;
mod containers;
mod context;
mod eraser;
#[cfg(feature = "serde_json")]
mod json;
#[cfg(not(feature = "serde_json"))]
mod json_like;
mod lambda;
mod layers;
mod parts;
mod plain;
mod print;
pub(crate) mod rank;
mod records;
mod refine;
mod remote;
pub(crate) mod request;
pub(crate) mod rules;
mod scalars;
#[cfg(feature = "serde")]
mod serde;
mod settings;
mod typed;
mod value;
mod verdict;
mod wrappers;

#[cfg(feature = "serde")]
pub(crate) use self::serde::Cache;
#[cfg(feature = "serde")]
pub use self::serde::{Cached, Serialize, Serialized, by_serde, flattened, serialized};
pub(crate) use abilities::Ability;
pub use abilities::{Abilities, Borrows, Has, Lacks, Static};
pub use by_hand::{Field as ByHandField, Fields, entries_by_hand, field_by_hand};
pub use class::Known;
pub use classify::{Classify, Parameter, Projection};
pub(crate) use collections::{Iterates, Keys, way};
pub use comparisons::Comparisons;
pub(crate) use containers::Dictionary;
pub use context::{Context, Trusted};
pub use eraser::{Hold, defined_as, flattenable, holder_of, kind_of};
pub(crate) use kind::Kind;
pub(crate) use lambda::{Chain, Expand, Usage};
pub use layers::{Depth, Layers, Peel, Under};
pub(crate) use layers::{Ignored, Peeled, Place, Source, UntilKnown, Unwrap};
pub use plain::Plain;
pub(crate) use print::to_text;
pub use print::{Print, Render, Tag};
pub(crate) use records::{EntriesOf, Entry};
pub use records::{Named, Payload, Payloads, Variant, with_flattened};
pub use refine::{Refine, with_parts};
pub use remote::{Defined, DefinedValue, Definition, InList, InMap, Remote};
pub(crate) use remote::{Marking, Marks};
pub use request::Request;
pub use rules::{Truth, choose, require};
pub use settings::{RawSection, Settings};
pub use typed::Dynamic;
pub(crate) use typed::Typed;
pub(crate) use value::Keyed;
pub use value::{DynValue, Entries, Shape, Value};
pub(crate) use verdict::Passed;
pub use verdict::{FAILED, No, Verdict, Yes};
pub(crate) use verdict::{Judge, Marker, VerdictOn};
pub use wrappers::{Through, Wrapper};
