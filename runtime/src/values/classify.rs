//! The second probe: the one place that decides what sort of value a type is.

use core::fmt::Display;
use core::ops::Deref;

use super::collections::Iterable;
use super::kind::{End, Layered, Leaf, Opaque, Own, Present};
use super::parts::{Full, Halves, Leaves, Passes, Printable, Textual, Unknown};
use super::rank::{self, Rank9};
use super::wrappers::{AsPath, ByDeref, Pointer};
use super::{Borrows, Known, Layers, Peeled, Through, Typed, UntilKnown, Unwrap, Value, Wrapper};
use super::{Yes, class, way};

macro_rules! markers {
    ($($(#[$doc:meta])* $marker:ident,)*) => {$(
        $(#[$doc])*
        ///
        /// The derive puts this bound on those types. That hides the blanket impl, so `Is` is known
        /// to be `()` only for the others.
        pub trait $marker {
            /// Always `()`.
            type Is;
        }

        impl<T: ?Sized> $marker for T {
            type Is = ();
        }
    )*};
}

markers! {
    /// Tells type parameters from other types.
    Parameter,
    /// Tells the associated types of parameters from other types.
    Projection,
}

/// Finds the class and the kind of a value. `Via` is whatever else the compiler has to infer.
pub trait Classify<'a, Via> {
    /// A `Typed`, where `L` is `Static` or `Borrows`.
    type Typed<L>
    where
        Self: 'a;

    /// The value, with its class and its kind in its type.
    fn __typed<L>(&'a self) -> Self::Typed<L>;

    /// The same, where no more probes follow.
    #[inline]
    fn __class(&'a self) -> Self::Typed<Borrows> {
        self.__typed()
    }

    /// The same, as the start of the probes for abilities.
    #[inline]
    fn __classify<L>(&'a self, lifetime: L) -> Rank9<(Self::Typed<L>, L)> {
        Rank9::new((self.__typed(), lifetime))
    }
}

/// An innermost type that fits the row of this `Rank`.
pub trait Row<Rank, Via> {
    type Class;
    /// What takes the place of the [`End`] of the layers.
    type End<L>;
}

/// The kind `K`, with its innermost type classified by the row of this `Rank`.
type Ended<K, Rank, Via, L> =
    <K as Layered>::WithEnd<<<K as Layered>::Innermost as Row<Rank, Via>>::End<L>>;

/// Declares rows, of which the highest rank that fits wins. In a row, `T` is the innermost type,
/// `K` the layers, and `L` either `Static` or `Borrows`.
macro_rules! rows {
    ($($rank:ident<$($via:ident),*>: $class:ty, $end:ty, if [$($bounds:tt)*];)*) => {$(
        impl<T: ?Sized, K, $($via),*> Row<rank::$rank<K>, ($($via,)*)> for T
        where
            $($bounds)*
        {
            type Class = $class;
            type End<L> = $end;
        }

        impl<'a, V: 'a, K: 'a, Via, Kind> Classify<'a, (Via, Kind)> for rank::$rank<Peeled<V, K>>
        where
            K: Layered<WithEnd<<<K as Layered>::Innermost as Row<rank::$rank<K>, Via>>::End<Borrows>> = Kind>,
            K::Innermost: Row<rank::$rank<K>, Via>,
            Kind: Unwrap<V> + 'a,
        {
            type Typed<L> = Typed<
                'a,
                V,
                Kind::Core,
                Kind::Class<<K::Innermost as Row<rank::$rank<K>, Via>>::Class>,
                Ended<K, rank::$rank<K>, Via, L>,
            >;

            #[inline]
            fn __typed<L>(&'a self) -> Self::Typed<L> {
                match &self.question().0 {
                    Some(value) => Typed::new(Some(value), Kind::core(value)),
                    None => Typed::new(None, None),
                }
            }
        }
    )*};
}

/// The kind of a part that passes this `Grade`.
type Graded<T, Grade, Via, L> = <T as Passes<Grade, Via>>::Kind<L>;

/// The innermost kind for a pointer `T`, whose target has the layers `N` around a `Value`.
type ToKnown<T, N> = To<T, <N as Layered>::WithEnd<End<<N as Layered>::Innermost, Own>>>;
type To<T, N> = Pointer<T, Through<<T as Deref>::Target, N, ByDeref>>;

/// Pairs, results and maps.
macro_rules! halves {
    ($bounds:tt $($rank:ident: $first:ty, $second:ty;)*) => {$(halves!(@one $bounds $rank $first, $second);)*};
    (@one [$($bounds:tt)*] $rank:ident $first:ty, $second:ty) => {rows! {
        $rank<H, A, B>:
            T::Class<Graded<T::First, $first, A, Borrows>>,
            End<T, T::Kind<Graded<T::First, $first, A, L>, Graded<T::Second, $second, B, L>>>,
            if [T: Halves<H, First: Passes<$first, A>, Second: Passes<$second, B>> $($bounds)*];
    }};
}

rows! {
    Rank38<>: T::Class, End<T, Own>, if [T: Known + Value];
    Rank37<>: class::Dynamic, End<T, Own>, if [T: Value];
}

// `Display` types are common, so they come next: each row that is tried costs build time.
rows! {
    Rank36<>: T::Class, End<T, Opaque>, if [T: Display + Known];
    // A path iterates over its parts, but it is no list.
    Rank35<>: class::Text, Pointer<T, Through<str, Own, AsPath>>, if [T: Display + Wrapper<AsPath, str>];
}
halves! { [+ Display]
    Rank34: Full, Full;
    Rank33: Full, Printable;
}
rows! {
    Rank32<>: class::List, End<T, Iterable<Own>>, if [T: Display, for<'i> &'i T: IntoIterator<Item: Value>];
    Rank31<>: class::List, End<T, Iterable<Leaf>>, if [T: Display, for<'i> &'i T: IntoIterator<Item: Display>];
    Rank30<>: class::List, End<T, Iterable<Opaque>>, if [T: Display, for<'i> &'i T: IntoIterator];
    // A string or a guard prints only if its target does. Any other `Display` makes a leaf.
    Rank29<N>: <N::Innermost as Known>::Class, ToKnown<T, N>,
        if [T: Display + Deref<Target: Display + Layers<UntilKnown, N>>, N: Layered<Innermost: Known>];
    Rank28<>: class::Leaf, End<T, Leaf>, if [T: Display + Parameter<Is = ()> + Projection<Is = ()>];
    Rank27<>: class::Associated, End<T, Leaf>, if [T: Display + Parameter<Is = ()>];
    Rank26<>: class::Unbound, End<T, Leaf>, if [T: Display];
}

halves! { []
    Rank25: Full, Full;
    Rank24: Full, Textual;
    Rank23: Full, Printable;
    Rank22: Full, Unknown;
    Rank21: Printable, Full;
    Rank20: Printable, Textual;
    Rank19: Printable, Printable;
    Rank18: Printable, Unknown;
    Rank17: Unknown, Full;
    Rank16: Unknown, Textual;
    Rank15: Unknown, Printable;
    Rank14: Unknown, Unknown;
}

rows! {
    Rank13<>: T::Class, End<T, Opaque>, if [T: Known];

    Rank12<>: class::List, End<T, Iterable<Own>>, if [for<'i> &'i T: IntoIterator<Item: Value>];
    Rank11<U, A>: class::List, End<T, Iterable<Through<U, U::Kind<L>>>>,
        if [for<'i> &'i T: IntoIterator<Item = &'i U>, U: Passes<Textual, A>];
    Rank10<U, A>: class::List, End<T, Iterable<Through<U, U::Kind<L>>>>,
        if [for<'i> &'i T: IntoIterator<Item = &'i U>, U: Passes<Printable, A>];
    Rank9<>: class::List, End<T, Iterable<Leaf>>, if [for<'i> &'i T: IntoIterator<Item: Display>];
    Rank8<>: class::List, End<T, Iterable<Opaque>>, if [for<'i> &'i T: IntoIterator];
}

/// Ranges and iterators.
macro_rules! cloned {
    ($($rank:ident: $grade:ty;)*) => {rows! {$(
        $rank<A>:
            class::List<way::ByCloning>,
            End<T, Iterable<Graded<T::Item, $grade, A, L>, way::ByCloning>>,
            if [T: Clone + IntoIterator<Item: Passes<$grade, A>>];
    )*}};
}

cloned! {
    Rank7: Full;
    Rank6: Textual;
    Rank5: Printable;
    Rank4: Unknown;
}

rows! {
    Rank3<N>: <N::Innermost as Known>::Class, ToKnown<T, N>,
        if [T: Deref<Target: Layers<UntilKnown, N>>, N: Layered<Innermost: Known>];
    Rank2<N>: class::Leaf, To<T, N>, if [T: Deref<Target: Leaves<N>>];

    Rank1<>: class::Maybe, End<T, Present>, if [K: Layered<IsOptional = Yes>];
    Rank0<>: class::Opaque, End<T, Opaque>, if [];
}
