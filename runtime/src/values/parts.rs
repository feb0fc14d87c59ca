//! The kinds of the parts that the first probe does not reach, such as a map's keys and values.
//!
//! Those are not probed, so each gets the first of four *grades* that it passes.

use alloc::boxed::Box;
use core::fmt::Display;
use core::marker::PhantomData;
use core::ops::Deref;

use super::abilities::Displays;
use super::collections::PairsOf;
use super::kind::{End, Layered, Leaf, Opaque, Own, hold};
use super::wrappers::{ByDeref, Optional, Pointer};
use super::{DynValue, Entries, Entry, Kind, Shape, Through, Value, Variant, class, way};

/// It has `Value`.
pub struct Full;
/// It is another crate's string.
pub struct Textual;
/// It prints, or is an option, a list or a map of what prints.
pub struct Printable;
/// It is anything.
pub struct Unknown;

/// Passes this `Grade`. `Via` is whatever else the compiler has to infer.
pub trait Passes<Grade, Via> {
    /// Its kind, where `L` is `Static` or `Borrows`.
    type Kind<L>;
}

impl<T: Value + ?Sized> Passes<Full, ()> for T {
    type Kind<L> = Own;
}

impl<T: Display + Deref<Target = str>> Passes<Textual, ()> for T {
    type Kind<L> = Pointer<T, Through<str, Own, ByDeref>, (L, Displays)>;
}

impl<T: Leaves<K>, K: Layered> Passes<Printable, K> for T {
    type Kind<L> = End<T, K::WithAbilities<L>, L>;
}

impl<T> Passes<Unknown, ()> for T {
    type Kind<L> = End<T, Opaque, L>;
}

/// Has the layers `K`, down to a type that prints.
pub trait Leaves<K> {}

impl<T: Display> Leaves<End<T, Leaf>> for T {}
impl<T: Leaves<K>, K> Leaves<Through<T, K, Optional>> for Option<T> {}

/// A type with two parts: a map, a pair, an entry or a `Result`. `Via` keeps the impls apart.
pub trait Halves<Via> {
    type First: ?Sized;
    type Second: ?Sized;
    /// Its class, given the kind of the first half.
    type Class<A>;
    /// Its kind, given those of the halves.
    type Kind<A, B>;
}

impl<M: ?Sized, Key: ?Sized, V: ?Sized> Halves<way::ByScanning<()>> for M
where
    for<'a> &'a M: IntoIterator<Item = (&'a Key, &'a V)>,
{
    type First = Key;
    type Second = V;
    type Class<A> = class::Pairs<way::ByScanning<A>>;
    type Kind<A, B> = PairsOf<Key, V, B, A>;
}

/// The kind of a standard type with two halves, which are of the kinds `A` and `B`.
pub struct Both<A, B>(PhantomData<(A, B)>);

macro_rules! halves {
    ($($type:ty: $class:ty),*) => {$(
        impl<T, U> Halves<()> for $type {
            type First = T;
            type Second = U;
            type Class<A> = $class;
            type Kind<A, B> = Both<A, B>;
        }
    )*};
}

halves!((T, U): class::Record, Entry<T, U>: class::Temporary);
halves!(Result<T, U>: class::List<way::WithVariants>);

macro_rules! records {
    ($($type:ty: $shape:ident, $first:tt, $second:tt;)*) => {$(
        impl<T, U, A: Kind<T>, B: Kind<U>> Kind<$type> for Both<A, B> {
            methods! { $type:
                shape(_) => Shape::$shape;
                field(record, name) => match name {
                    stringify!($first) => Some(hold::<_, A>(&record.$first)),
                    stringify!($second) => Some(hold::<_, B>(&record.$second)),
                    _ => None,
                };
                entries(record) => {
                    let entry = |name| Some((Some(DynValue::text(name)), Self::field(record, name)?));
                    let names = [stringify!($first), stringify!($second)];
                    Some(Box::new(names.into_iter().filter_map(entry)))
                };
            }
        }
    )*};
}

records! {
    (T, U): Tuple, 0, 1;
    Entry<T, U>: Record, key, value;
}

impl<T, U, A: Kind<T>, B: Kind<U>> Kind<Result<T, U>> for Both<A, B> {
    methods! { Result<T, U>:
        shape(result) => Shape::List(result.is_ok().into());
        field(result, name) => Some(DynValue::owned(Variant(match name {
            "Ok" => result.as_ref().ok().map(hold::<_, A>),
            "Err" => result.as_ref().err().map(hold::<_, B>),
            _ => return None,
        })));
        item(result, index) => result.iter().nth(index).map(hold::<_, A>);
    }
}
