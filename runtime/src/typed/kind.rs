//! The rows of the language's table of values, as types.

use alloc::string::String;
use core::fmt::Display;

use super::peel::{Known, Missing, Peeled, Unwrap};
use super::rank::{Rank2, Rank3, Rank4, Rank5, Rank6, Rank7};
use super::slot::Slot;
use crate::Trusted;
use crate::dynamic::{Held, Reflect, Shape};

/// A boolean.
pub struct Flag;
/// A string or a number.
pub struct Scalar;
/// Any other `Display` type.
pub struct Leaf;
/// A struct or an enum that derives `Context`.
pub struct Record;
/// A record with flattened fields.
pub struct Merged;
/// A record that is made for one section, and borrows from the data.
pub struct View;
/// One variant of an enum.
pub struct Case;
/// A list.
pub struct List;
/// A map with string keys.
pub struct Map;
/// Whatever it turns out to be at run time.
pub struct Dynamic;
/// A name that does not exist.
pub struct Absent;
/// A type parameter that is only known to have `Display`, and so may have names.
pub struct Unbound;
/// None of the above.
pub struct Opaque;

/// A type whose kind Pomade knows.
pub trait Typed {
    /// One of the types in this module.
    type Kind;
    /// A type whose own name lists this one's names, for errors.
    type Names;
}

macro_rules! scalars {
    ($($type:ty),*) => {$(known!([] $type => Scalar);)*};
}

scalars!((), char, str, String, f32, f64);
scalars!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
known!([] bool => Flag);
known!([] Missing => Absent);
known!(['a] Held<'a> => Dynamic);
known!(['a] dyn Reflect + 'a => Dynamic);
known!([T: AsRef<str>] Trusted<T> => Scalar);

impl Reflect for Missing {
    fn shape(&self) -> Shape<'_> {
        Shape::Null
    }
}

/// Tells type parameters from other types.
///
/// A bound `T: Parameter` hides the blanket impl, so `Is` is known to be `()` for all but `T`.
pub trait Parameter {
    /// Always `()`.
    type Is;
}

impl<T: ?Sized> Parameter for T {
    type Is = ();
}

/// Finds the kind of a core.
pub trait Classify<'a, V, T: ?Sized, Kind> {
    /// The value, with its kind in its type.
    fn kind(&self) -> Slot<'a, V, T, Kind>;
}

macro_rules! kinds {
    ($($rank:ident: $kind:ty where [$($bounds:tt)*];)*) => {$(
        impl<'a, V, T: ?Sized> Classify<'a, V, T, $kind> for $rank<Peeled<'a, V, T>>
        where
            $($bounds)*
        {
            #[inline(always)]
            fn kind(&self) -> Slot<'a, V, T, $kind> {
                Slot::new(self.question().value, self.question().core, ())
            }
        }
    )*};
}

kinds! {
    Rank7: T::Kind where [T: Typed];
    Rank6: Dynamic where [T: Reflect];
    Rank5: List where [&'a T: IntoIterator];
    Rank4: Leaf where [T: Display + Parameter<Is = ()>];
    Rank3: Unbound where [T: Display];
    Rank2: Opaque where [];
}
