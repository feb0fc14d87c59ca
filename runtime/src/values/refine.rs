//! Gives the parts of a field their full kinds, where the derive can see their types in the source.
//!
//! A grade (see `parts`) reaches one level into a map, and none into a long tuple. So
//! `derive(Context)` probes each part too, and the answers replace the grades if the types agree.

use alloc::boxed::Box;
use core::marker::PhantomData;

use super::collections::{Iterable, PairsOf};
use super::eraser::Eraser;
use super::kind::{Layered, Opaque, hold};
use super::parts::Both;
use super::rank::{Rank0, Rank1};
use super::{DynValue, Entries, Kind, Shape, Through, way};

/// The eraser of a part of type `T` and of kind `K`.
type Part<T, K, L> = Eraser<Through<T, K>, L>;

/// The kind of a `T`, which the erasers `Parts` can improve.
pub trait Refines<T: ?Sized, Parts> {
    type Refined;
}

impl<M: ?Sized, Key: ?Sized, V: ?Sized, OldA, OldB, A, B, L1, L2>
    Refines<M, (Part<Key, A, L1>, Part<V, B, L2>)> for PairsOf<Key, V, OldB, OldA>
{
    type Refined = PairsOf<Key, V, B, A>;
}

impl<T, U, OldA, OldB, A, B, L1, L2> Refines<Result<T, U>, (Part<T, A, L1>, Part<U, B, L2>)>
    for Both<OldA, OldB>
{
    type Refined = Both<A, B>;
}

impl<T, U, OldA, OldB, A, B, L1, L2> Refines<(T, U), (Part<T, A, L1>, Part<U, B, L2>)>
    for Both<OldA, OldB>
{
    type Refined = Both<A, B>;
}

impl<List: ?Sized, T, Old, K, L> Refines<List, (Part<T, K, L>,)> for Iterable<Old, way::ByReference>
where
    for<'a> &'a List: IntoIterator<Item = &'a T>,
{
    type Refined = Iterable<Through<T, K>>;
}

/// The kind of a tuple whose members are of the kinds `K`.
pub struct TupleOf<K>(PhantomData<K>);

macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$(($type:ident $kind:ident $lifetime:ident $index:tt))*] $next:tt $($rest:tt)*) => {
        tuples!(@impl $(($type $kind $lifetime $index))* $next);
        tuples!([$(($type $kind $lifetime $index))* $next] $($rest)*);
    };
    (@impl $(($type:ident $kind:ident $lifetime:ident $index:tt))*) => {
        impl<$($type, $kind, $lifetime),*> Refines<($($type,)*), ($(Part<$type, $kind, $lifetime>,)*)> for Opaque {
            type Refined = TupleOf<($($kind,)*)>;
        }

        impl<$($type, $kind: Kind<$type>),*> Kind<($($type,)*)> for TupleOf<($($kind,)*)> {
            methods! { ($($type,)*):
                shape(_) => Shape::Tuple;
                field(tuple, name) => match name {
                    $(stringify!($index) => Some(hold::<_, $kind>(&tuple.$index)),)*
                    _ => None,
                };
                entries(tuple) => {
                    let entry = |name| Some((Some(DynValue::text(name)), Self::field(tuple, name)?));
                    Some(Box::new([$(stringify!($index)),*].into_iter().filter_map(entry)))
                };
            }
        }
    };
}

tuples!([] (A KA LA 0) (B KB LB 1) (C KC LC 2) (D KD LD 3) (E KE LE 4) (F KF LF 5) (G KG LG 6) (H KH LH 7));

/// Starts the probe that [`Refine::__refine`] ends.
#[inline]
pub fn with_parts<Whole, Parts>(whole: Whole, parts: Parts) -> Rank1<(Whole, Parts)> {
    Rank1::new((whole, parts))
}

/// Improves an eraser by those of its parts, if they fit.
pub trait Refine {
    /// The improved eraser, or else the original.
    type Eraser;
    /// Returns that eraser.
    fn __refine(&self) -> Self::Eraser;
}

impl<K: Layered, L, Parts> Refine for Rank1<(Eraser<K, L>, Parts)>
where
    K::Kind: Refines<K::Innermost, Parts>,
{
    type Eraser = Eraser<K::WithKind<<K::Kind as Refines<K::Innermost, Parts>>::Refined>, L>;

    #[inline]
    fn __refine(&self) -> Self::Eraser {
        Eraser::NEW
    }
}

impl<Whole: Copy, Parts> Refine for Rank0<(Whole, Parts)> {
    type Eraser = Whole;

    #[inline]
    fn __refine(&self) -> Whole {
        self.question().0
    }
}
