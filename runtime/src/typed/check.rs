//! The conditions whose failure is a compile error.
//!
//! The macro declares a trait for each tag, with the tag's excerpt in its error message, and
//! implements it for whatever meets one of these conditions.

use core::marker::PhantomData;

use super::print::{
    ByDisplay, ByName, ByReflection, InPlace, Natively, Printer, Restricted, Unprintable,
};
use super::slot::Slot;
use super::{Typed, kind};
pub use crate::helper::argument::Fitting;
pub use crate::helper::call::{Arity, Plain};

/// A place whose name exists.
pub trait Found {}

impl<T> Found for Option<T> {}
impl<V, T: ?Sized, Kind: Present, E> Found for Slot<'_, V, T, Kind, E> {}

/// A kind other than that of a missing name.
pub trait Present {}

/// A kind that a template can test, and look for names in.
pub trait Usable {}

/// A kind that may name a partial.
pub trait Nameable {}

/// A kind that the compiler knows.
pub trait Fixed {}

/// A way to print.
pub trait Printable {}

macro_rules! all {
    ($trait:ident for $($type:ty),*) => {$(impl $trait for $type {})*};
}

all!(Present for kind::Flag, kind::Scalar, kind::Leaf, kind::Record, kind::Merged, kind::View);
all!(Present for kind::Case, kind::List, kind::Map, kind::Dynamic, kind::Unbound, kind::Opaque);
all!(Usable for kind::Flag, kind::Scalar, kind::Leaf, kind::Record, kind::Merged, kind::View);
all!(Usable for kind::Case, kind::List, kind::Map, kind::Dynamic, kind::Absent);
all!(Nameable for kind::Scalar, kind::Leaf, kind::Record, kind::Dynamic, kind::Absent, kind::Unbound);
all!(Fixed for kind::Flag, kind::Scalar, kind::Leaf, kind::Record, kind::Merged, kind::View);
all!(Fixed for kind::Case, kind::List, kind::Map, kind::Absent, kind::Unbound, kind::Opaque);
all!(Printable for Natively, InPlace, ByDisplay, ByName, ByReflection);

/// Something that a message can describe as the user's own type and a verdict on it.
pub trait Subject {
    /// The user's type.
    type Core: ?Sized;
    /// What a probe made of it.
    type Verdict;
}

impl<V, T: ?Sized, Kind, E> Subject for Slot<'_, V, T, Kind, E> {
    type Core = T;
    type Verdict = Kind;
}

impl<T: ?Sized, How> Subject for Printer<'_, T, How> {
    type Core = T;
    type Verdict = How;
}

/// A kind whose names an error can list.
pub trait Lists<T: ?Sized> {
    /// The type that the error names.
    type Owner: ?Sized;
    /// A type whose own name is the list.
    type Names;
}

macro_rules! lists {
    ($($kind:ident),* => $names:ty, $bounds:tt) => {$(lists!(@one $kind $names, $bounds);)*};
    (@one $kind:ident $names:ty, [$($bound:tt)*]) => {
        impl<T: ?Sized + $($bound)*> Lists<T> for kind::$kind {
            type Owner = T;
            type Names = $names;
        }
    };
}

lists!(Record, Merged => T::Names, [Typed]);
// rustc would print a type of this hidden module with its whole path.
lists!(Flag, Scalar, Leaf, Case, List, Map, Dynamic, Absent, Unbound, Opaque => (), []);

/// A record that errors call by the name of the user's type behind it.
pub trait Views {
    /// That type.
    type Of;
}

impl<T: Typed + Views> Lists<T> for kind::View {
    type Owner = T::Of;
    type Names = T::Names;
}

/// A type in which a name was looked for, and its names.
pub struct Searched<T: ?Sized, Names>(PhantomData<Names>, PhantomData<T>);

impl<V, T: ?Sized, Kind: Lists<T>, E> Slot<'_, V, T, Kind, E> {
    /// What an error says about this section.
    #[inline(always)]
    pub fn searched(&self) -> Searched<Kind::Owner, Kind::Names> {
        Searched(PhantomData, PhantomData)
    }
}

impl<T: ?Sized, How> Subject for Restricted<T, How> {
    type Core = T;
    type Verdict = Self;
}

/// A value that may go where text may not. What is only known at run time is checked then.
pub trait Harmless {}

impl<T: ?Sized> Harmless for Restricted<T, ByReflection> {}
impl<T: ?Sized> Harmless for Restricted<T, Unprintable> {}
impl<T: Inert + ?Sized> Harmless for Restricted<T, Natively> {}

/// A type that is not text, or not known to be.
pub trait Inert {}

all!(Inert for u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool);
all!(Inert for (), super::Missing, crate::dynamic::Held<'_>, dyn crate::dynamic::Reflect + '_);
#[cfg(feature = "serde_json")]
all!(Inert for serde_json::Value, serde_json::Number);
impl<T> Inert for crate::Trusted<T> {}
