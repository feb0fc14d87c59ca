//! The second probe: the one place that decides what sort of value a type is.

use core::fmt::Display;
use core::marker::PhantomData;

use super::class::{self, Class};
use super::kind::{Iterable, Layered, Leaf, Opaque, Own, Pair, Through};
use super::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Rank7};
use super::rank::{Rank8, Rank9, Rank10, Rank11, Rank12};
use super::{Judge, Kind, Known, Peeled, Place, Unwrap, Value, VerdictOn};

/// A value of type `V` and of kind `K`, whose core `T` is of class `C`.
pub struct Typed<'a, V: ?Sized, T: ?Sized, C, K> {
    pub(crate) value: Option<&'a V>,
    pub(crate) core: Option<&'a T>,
    types: PhantomData<fn() -> (C, K)>,
}

impl<V: ?Sized, T: ?Sized, C, K> Copy for Typed<'_, V, T, C, K> {}

impl<V: ?Sized, T: ?Sized, C, K> Clone for Typed<'_, V, T, C, K> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<V: ?Sized, T: ?Sized, C, K: Kind<V>> Value for Typed<'_, V, T, C, K> {
    value_by_kind!(Through<&V, Through<V, K>>, |typed| &typed.value);
}

/// A value whose type is known only at run time.
pub type Dynamic<'a> = Typed<'a, dyn Value + 'a, dyn Value + 'a, class::Dynamic, Own>;

impl<'a> Dynamic<'a> {
    /// Takes `value`, with no need of a probe.
    #[inline]
    pub const fn dynamic(value: Option<&'a dyn Value>) -> Self {
        Self::new(value, value)
    }
}

macro_rules! verdicts {
    ($($method:ident: $answer:ident,)*) => {$(
        #[doc = concat!("See [`Class::", stringify!($answer), "`].")]
        #[inline]
        pub fn $method(&self) -> VerdictOn<T, C::$answer> where C: Class<$answer: Judge<T>> {
            <C::$answer>::VERDICT
        }
    )*};
}

impl<'a, V: ?Sized, T: ?Sized, C, K> Typed<'a, V, T, C, K> {
    #[inline]
    pub(crate) const fn new(value: Option<&'a V>, core: Option<&'a T>) -> Self {
        Self { value, core, types: PhantomData }
    }

    /// The core, unless the way to it led through nothing.
    #[inline]
    pub fn core(&self) -> Option<&'a T> {
        self.core
    }

    /// The value as a place again, to be printed.
    #[inline]
    pub fn place(&self) -> Place<&'a V, K::Referenced>
    where
        K: Unwrap<V>,
    {
        Place::new(self.value)
    }

    verdicts! {
        present: Present,
        usable: Usable,
        certain: Certain,
        names_partial: NamesPartial,
        is_fixed: IsFixed,
    }
}

macro_rules! markers {
    ($($(#[$doc:meta])* $marker:ident,)*) => {$(
        $(#[$doc])*
        ///
        /// A bound with this trait hides the blanket impl, so `Is` is `()` for all types but those.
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

/// Finds the class and the kind of a value.
pub trait Classify<'a> {
    /// A [`Typed`].
    type Typed;

    /// The value, with those in its type.
    fn __class(&'a self) -> Self::Typed;

    /// The same, as the start of the probe for abilities. `lifetime` is `Static` or `Borrows`.
    #[inline]
    fn __classify<L>(&'a self, lifetime: L) -> Rank7<(Self::Typed, L)> {
        Rank7::new((self.__class(), lifetime))
    }
}

/// Lets a bound reach the halves of a pair.
pub trait IsPair {
    type First;
    type Second;
}

impl<A, B> IsPair for (A, B) {
    type First = A;
    type Second = B;
}

macro_rules! rows {
    ($($rank:ident: $class:ty, $kind:ty, if [$($bounds:tt)*];)*) => {$(
        impl<'a, V: 'a, K: Layered + Unwrap<V> + 'a> Classify<'a> for $rank<Peeled<V, K>>
        where
            $($bounds)*
        {
            type Typed = Typed<'a, V, K::Core, K::Class<$class>, K::WithKind<$kind>>;

            #[inline]
            fn __class(&'a self) -> Self::Typed {
                match &self.question().0 {
                    Some(value) => Typed::new(Some(value), K::core(value)),
                    None => Typed::new(None, None),
                }
            }
        }
    )*};
}

rows! {
    Rank12: <K::Innermost as Known>::Class, Own, if [K::Innermost: Known + Value];
    Rank11: class::Record, Pair<Own, Leaf>, if [K::Innermost: IsPair<First: Value, Second: Display>];
    Rank10: class::Record, Pair<Leaf, Own>, if [K::Innermost: IsPair<First: Display, Second: Value>];
    Rank9: class::Record, Pair<Leaf, Leaf>, if [K::Innermost: IsPair<First: Display, Second: Display>];
    Rank8: <K::Innermost as Known>::Class, Opaque, if [K::Innermost: Known];
    Rank7: class::Dynamic, Own, if [K::Innermost: Value];
    Rank6: class::List, Iterable<Own>, if [for<'i> &'i K::Innermost: IntoIterator<Item: Value>];
    Rank5: class::List, Iterable<Leaf>, if [for<'i> &'i K::Innermost: IntoIterator<Item: Display>];
    Rank4: class::List, Iterable<Opaque>, if [for<'i> &'i K::Innermost: IntoIterator];
    Rank3: class::Leaf, Leaf, if [K::Innermost: Display + Parameter<Is = ()> + Projection<Is = ()>];
    Rank2: class::Associated, Leaf, if [K::Innermost: Display + Parameter<Is = ()>];
    Rank1: class::Unbound, Leaf, if [K::Innermost: Display];
    Rank0: class::Opaque, Opaque, if [];
}
