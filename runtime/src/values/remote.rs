//! Other crates' types, read through a definition that has `#[context(remote = ...)]`.
//!
//! The derive implements the usual traits for the other crate's type, with the definition as their
//! first parameter. A value stays what it is, and only its kind and class name the definition.

use alloc::boxed::Box;
use core::iter::Map;
use core::marker::PhantomData;

use super::collections::{Iterable, PairsOf};
use super::kind::{End, Layered};
use super::layers::Deep;
use super::rank::Rank7;
use super::{Depth, DynValue, Entries, Ignored, Iterates, Keys, Kind, Layers, Marker, No, Place};
use super::{Request, Shape, Source, Through, Unwrap, Wrapper, class, way, with_flattened};

/// A type that has `#[context(remote = ...)]`. As a `Depth`, it is as many standard layers as it
/// takes to reach the type that it defines.
pub trait Definition {
    /// Uses all that the definition declares, which would otherwise be dead code.
    #[must_use]
    fn rebuild(self) -> Self
    where
        Self: Sized,
    {
        self
    }
}

impl<D: Definition> Depth for D {
    type Inside = D;
}

impl<D: Definition> Deep for D {
    type Inside = D;
}

/// [`Value`](super::Value), as the definition `D` has it.
#[allow(missing_docs, reason = "each is the method of `Value` with the same name")]
#[rustfmt::skip]
pub trait DefinedValue<D> {
    fn shape(&self) -> Shape<'_>;
    fn field(&self, name: &str) -> Option<DynValue<'_>>;
    fn own_names(&self) -> Option<&'static [&'static str]>;
    fn is_open(&self) -> bool { false }
    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool;

    fn entries(&self) -> Option<Entries<'_>> {
        with_flattened(self.own_names()?, Box::new(|name| self.field(name)), [])
    }
}

/// The end of the layers at a type that `D` defines. That leaves nothing for the probes to find.
pub struct Remote<D>(Marker<D>);

impl<T: DefinedValue<D> + ?Sized, D> Kind<T> for Remote<D> {
    methods! { T:
        shape(value) => value.shape();
        field(value, name) => value.field(name);
        entries(value) => value.entries();
        is_open(value) => value.is_open();
        lend(value, request) => value.lend(request);
    }
}

impl<D> Layered for Remote<D> {
    type Innermost = ();
    type WithEnd<N> = Self;
    type Kind = Self;
    type WithKind<N> = Self;
    type WithAbilities<N> = Self;
    type IsOptional = No;
    type Definition = D;
}

is_core!([D] Remote<D>: class::Remote<D>, D);

/// The definition `D`, inside a list that is not a standard one.
pub struct InList<D>(Marker<D>);

impl<D: Definition> Definition for InList<D> {}

impl<L: ?Sized, T: Layers<D, K>, D, K> Layers<InList<D>, Iterable<Through<T, K>>> for L where
    for<'a> &'a L: IntoIterator<Item = &'a T>
{
}

layered!([] Iterable[][], K::IsOptional, InList<K::Definition>);
is_core!([K: Layered] Iterable<K>:
    class::List<Marking<way::ByReference, K::Definition>>, InList<K::Definition>);

/// The definition `D`, inside a map that is not a standard one with string keys.
pub struct InMap<D>(Marker<D>);

impl<D: Definition> Definition for InMap<D> {}

// `D` settles the kind of the values, so only the key is left to classify.
impl<M: ?Sized, Key: ?Sized, V, D, K> Layers<InMap<D>, PairsOf<Key, V, K, End<Key>>> for M
where
    for<'a> &'a M: IntoIterator<Item = (&'a Key, &'a V)>,
    V: Layers<D, K>,
{
}

layered!([Key: ?Sized, V, B: Layered] PairsOf[Key, V, B,][], No, InMap<B::Definition>);
is_core!([Key: ?Sized, V, B: Layered, A] PairsOf<Key, V, B, A>:
    class::Pairs<Marking<way::ByScanning<A>, B::Definition>>, InMap<B::Definition>);

/// A value on its way to the first probe, which is to read it through `D`.
pub struct Defined<V, D>(V, Marker<D>);

impl<V, D> Defined<V, D> {
    /// Marks `value`.
    #[inline]
    pub const fn new(value: V) -> Self {
        Self(value, PhantomData)
    }
}

impl<V: Copy, D> Copy for Defined<V, D> {}

impl<V: Copy, D> Clone for Defined<V, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V, D> Wrapper<(), V> for Defined<V, D> {
    #[inline]
    fn inner(&self) -> Option<&V> {
        Some(&self.0)
    }
}

impl<V: Layers<D, K>, D, K, Any: Depth> Layers<Any, Through<V, K>> for Defined<V, D> {}

/// Unwraps an outermost `Defined`, so that a helper gets the value as it was declared.
///
/// By reference, so that a type that an earlier error left unknown is not ambiguous between these
/// and the shortcuts in `plain`.
macro_rules! unmarks {
    ($([$($bound:tt)*] $source:ty),*) => {$(
        #[allow(missing_docs, reason = "each is the method of a probe with the same name")]
        impl<V: $($bound)*, D> Rank7<$source> {
            #[inline]
            pub fn __peel<K>(&self) -> Place<V, K> where V: Layers<D, K> {
                Place::new(self.question().read().map(|defined| defined.0))
            }

            #[inline]
            pub fn __get<K>(&self, _: &dyn Ignored, _: &str) -> Place<V, K> where V: Layers<D, K> {
                self.__peel()
            }
        }
    )*};
}

unmarks!([Copy] Option<Defined<V, D>>, [] core::cell::Cell<Option<Defined<V, D>>>);

/// Wraps the parts of a value in `Defined` if this is a definition, and leaves them if it is `()`.
#[allow(missing_docs, reason = "the impls say it")]
pub trait Marks {
    type Way<W>;
    type Value<V>;
    fn mark<V>(value: V) -> Self::Value<V>;
}

impl Marks for () {
    type Way<W> = W;
    type Value<V> = V;

    #[inline]
    fn mark<V>(value: V) -> V {
        value
    }
}

impl<D: Definition> Marks for D {
    type Way<W> = Marking<W, D>;
    type Value<V> = Defined<V, D>;

    #[inline]
    fn mark<V>(value: V) -> Defined<V, D> {
        Defined::new(value)
    }
}

/// Goes through a collection in the way `W`, and marks what it holds as defined by `D`.
pub struct Marking<W, D>(Marker<(W, D)>);

/// The items of a list, marked.
pub struct MarkedItems<I, D>(I, Marker<D>);

impl<I: Iterator, D> Iterator for MarkedItems<I, D> {
    type Item = Defined<I::Item, D>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(Defined::new)
    }

    #[inline]
    fn nth(&mut self, index: usize) -> Option<Self::Item> {
        self.0.nth(index).map(Defined::new)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<'a, L: ?Sized, W: Iterates<'a, L>, D> Iterates<'a, L> for Marking<W, D> {
    type Items = MarkedItems<W::Items, D>;

    #[inline]
    fn items(list: &'a L) -> Self::Items {
        MarkedItems(W::items(list), PhantomData)
    }
}

impl<'a, M: ?Sized, W: Keys<'a, M>, D> Keys<'a, M> for Marking<W, D> {
    type Key = W::Key;
    type Value = Defined<W::Value, D>;
    type Pairs = Map<W::Pairs, fn((W::Key, W::Value)) -> (W::Key, Self::Value)>;

    #[inline]
    fn pairs(map: &'a M) -> Self::Pairs {
        W::pairs(map).map(|(key, value)| (key, Defined::new(value)))
    }

    #[inline]
    fn value(map: &'a M, name: &str) -> Option<Self::Value> {
        W::value(map, name).map(Defined::new)
    }
}
