//! Names and values resolved by the type checker, at no cost at run time.
//!
//! A derive cannot see other types, so generated code asks the compiler through *probes*: method
//! calls that have several impls, of which the best that applies is chosen (see `rank`).
//!
//! ```text
//! lookup: which section has this name?        -> a place, which holds a value or nothing
//! peel:   what is under its wrappers?         -> its core
//! kind:   what sort of value is the core?     -> a slot, for sections and further lookups
//! print:  how is the core written?            -> a piece of output
//! ```
//!
//! Every probe has an answer for every type. Mistakes are caught apart, by the traits in `check`,
//! so that each gives one error, worded by the macro.

#![allow(
    clippy::ref_option_ref,
    reason = "a core may be unsized, so it is its `Option` that erases"
)]

/// Declares that `$type` is a core of this kind.
macro_rules! known {
    ([$($generics:tt)*] $type:ty => $kind:ty) => {
        known!([$($generics)*] $type => $kind, ());
    };
    ([$($generics:tt)*] $type:ty => $kind:ty, $names:ty) => {
        impl<$($generics)*> Typed for $type {
            type Kind = $kind;
            type Names = $names;
        }

        impl<$($generics)*> Unwrap<Self, Known> for $type {
            #[inline(always)]
            fn core(&self) -> Option<&Self> {
                Some(self)
            }
        }
    };
}

/// Declares that `$type` prints as whatever it holds at run time.
macro_rules! print_by_shape {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $crate::typed::Print for $type {
            #[inline]
            fn lambda(&self) -> Option<&dyn $crate::expand::Expand> {
                $crate::dynamic::Reflect::shape(self).lambda()
            }

            #[inline]
            fn print(
                &self,
                tag: &$crate::tag::Tag<'_>,
                run: &mut $crate::output::Run<'_, '_>,
            ) -> $crate::error::Flow {
                run.apart(|out| out.run($crate::typed::Printer::dynamic(self, tag)))
            }
        }
    };
}

mod answer;
pub mod check;
mod each;
pub mod kind;
mod lookup;
mod member;
mod peel;
mod print;
mod rank;
mod record;
mod recursion;
mod section;
mod slot;

pub use answer::{Answer, No, Yes};
pub use kind::{Classify, Parameter, Typed};
pub use lookup::{
    Ask, Closed, Field, Flattened, Handle, Key, Miss, Pointer, Reach, Search, Step, key,
};
pub use member::{Member, name};
pub use peel::{Known, Missing, Peel, Place, Under, Unwrap, peel};
pub use print::{Prepare, Print, Printer};
pub use rank::*;
pub use record::{
    Entry, Named, Payload, PayloadField, PayloadNames, Payloads, Shows, Variant, shows,
};
pub use recursion::{Attempt, ErasedRoutine, Passed, Routine, stays};
pub(crate) use section::length;
pub use section::with_last;
pub use slot::Slot;
