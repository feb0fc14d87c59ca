//! The standard lists and maps, each described once.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::marker::PhantomData;

use super::kind::{Layered, OwnSized, hold};
use super::layers::Deep;
use super::parts::Leaves;
use super::rules::length;
use super::{DynValue, Entries, Kind, Layers, Marks, Shape, Through, Unwrap, Value, class, way};

/// A standard list.
pub trait Sequence {
    /// The type of its items.
    type Item;
    /// Whether reaching any item takes constant time.
    const INDEXED: bool;
    /// Its items.
    fn items(&self) -> impl Iterator<Item = &Self::Item>;
}

/// A map with string keys.
pub trait Dictionary {
    /// The type of its values.
    type Value;
    /// What [`Self::pairs`] returns.
    type Pairs<'a>: Iterator<Item = (&'a str, &'a Self::Value)>
    where
        Self: 'a;
    /// The value under `key`.
    fn value(&self, key: &str) -> Option<&Self::Value>;
    /// Its keys and values, in its own order.
    fn pairs(&self) -> Self::Pairs<'_>;
}

/// A map's own iterator, with its keys as `&str`.
pub struct TextKeys<I>(pub(super) I);

impl<'a, K: Borrow<str> + 'a, V, I: Iterator<Item = (&'a K, V)>> Iterator for TextKeys<I> {
    type Item = (&'a str, V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(key, value)| (key.borrow(), value))
    }
}

/// The kind of a standard list.
pub struct ListOf<K>(PhantomData<K>);

impl<L: Sequence + ?Sized, K: Kind<L::Item>> Kind<L> for ListOf<K> {
    methods! { L:
        shape(list) => Shape::List(length(list.items()));
        item(list, index) => list.items().nth(index).map(hold::<_, K>);
        entries(list) => {
            let entry = |item| (None, hold::<_, K>(item));
            (!L::INDEXED).then(|| Box::new(list.items().map(entry)) as _)
        };
    }
}

/// The kind of a standard map with string keys.
pub struct MapOf<K>(PhantomData<K>);

impl<M: Dictionary, K: Kind<M::Value>> Kind<M> for MapOf<K> {
    methods! { M:
        shape(_) => Shape::Map;
        field(map, name) => map.value(name).map(hold::<_, K>);
        entries(map) => {
            let entry = |(key, value)| (Some(DynValue::text(key)), hold::<_, K>(value));
            Some(Box::new(map.pairs().map(entry)))
        };
        is_open(_) => true;
    }
}

layered!([] ListOf[][], K::IsOptional, K::Definition);
layered!([] MapOf[][], K::IsOptional, K::Definition);
is_core!([K: Layered<Definition: Marks>] ListOf<K>:
    class::List<<K::Definition as Marks>::Way<way::ByReference>>, K::Definition);
is_core!([K: Layered<Definition: Marks>] MapOf<K>:
    class::Map<<K::Definition as Marks>::Way<way::ByText>>, K::Definition);

macro_rules! lists {
    ($($type:ty, [$($generics:tt)*], indexed: $indexed:literal;)*) => {$(
        known!([T, $($generics)*] $type => List);

        impl<T, $($generics)*> Sequence for $type {
            type Item = T;
            const INDEXED: bool = $indexed;

            #[inline]
            fn items(&self) -> impl Iterator<Item = &T> {
                self.iter()
            }
        }

        impl<T: Layers<D::Inside, K>, D: Deep, K, $($generics)*> Layers<D, ListOf<K>> for $type {}
        impl<T: Leaves<K>, K, $($generics)*> Leaves<ListOf<K>> for $type {}

        impl<T: Value, $($generics)*> Value for $type {
            value_by_kind!(ListOf<OwnSized>, |list| list);
        }
    )*};
}

lists! {
    [T], [], indexed: true;
    [T; N], [const N: usize], indexed: true;
    Vec<T>, [], indexed: true;
    VecDeque<T>, [], indexed: true;
    LinkedList<T>, [], indexed: false;
    BTreeSet<T>, [], indexed: false;
}
#[cfg(feature = "std")]
lists!(std::collections::HashSet<T, S>, [S], indexed: false;);

macro_rules! maps {
    ($type:ty, [$($generics:tt)*]) => {
        known!([V, $($generics)*] $type => Map);

        impl<V, $($generics)*> Dictionary for $type {
            type Value = V;
            type Pairs<'a> = TextKeys<<&'a Self as IntoIterator>::IntoIter> where Self: 'a;

            #[inline]
            fn value(&self, key: &str) -> Option<&V> {
                self.get(key)
            }

            fn pairs(&self) -> Self::Pairs<'_> {
                TextKeys(self.iter())
            }
        }

        impl<V: Value, $($generics)*> Value for $type {
            value_by_kind!(MapOf<OwnSized>, |map| map);
        }

        impl<V: Layers<D::Inside, N>, D: Deep, N, $($generics)*> Layers<D, MapOf<N>> for $type {}
        impl<V: Leaves<N>, N, $($generics)*> Leaves<MapOf<N>> for $type {}
    };
}

maps!(BTreeMap<K, V>, [K: Borrow<str> + Ord]);
#[cfg(feature = "std")]
maps!(
    std::collections::HashMap<K, V, S>,
    [K: Borrow<str> + Eq + core::hash::Hash, S: core::hash::BuildHasher]
);
