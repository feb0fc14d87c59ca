//! The standard wrappers, lists and maps, each described once.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::borrow::Borrow;

use super::kind::{ListOf, MapOf, Own, OwnSized, Through};
use super::layers::Under;
use super::{Depth, Layers, Plain, Value};

/// A type that counts as the `T` inside it, if it has one.
///
/// `T` is not an associated type, so that a public newtype may hold a private type.
pub trait Wrapper<T: ?Sized> {
    /// The value inside.
    fn inner(&self) -> Option<&T>;
}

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
pub struct Pairs<I>(pub(super) I);

impl<'a, K: Borrow<str> + 'a, V, I: Iterator<Item = (&'a K, V)>> Iterator for Pairs<I> {
    type Item = (&'a str, V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(key, value)| (key.borrow(), value))
    }
}

macro_rules! wrappers {
    ($([$($bounds:tt)*] $type:ty, |$wrapper:ident| $inner:expr;)*) => {$(
        impl<T: $($bounds)*> Wrapper<T> for $type {
            #[inline]
            fn inner(&self) -> Option<&T> {
                let $wrapper = self;
                $inner
            }
        }

        impl<T: Layers<D::Inside, K> + $($bounds)*, D: Depth, K> Layers<D, Through<T, K>> for $type {}

        impl<T: Plain + $($bounds)*> Plain for $type {
            type Core = T::Core;
            type Class = T::Class;

            #[inline]
            fn core(&self) -> Option<&T::Core> {
                let $wrapper = self;
                match $inner {
                    Some(inner) => T::core(inner),
                    None => None,
                }
            }
        }

        impl<T: Value + $($bounds)*> Value for $type {
            value_by_kind!(Through<T, Own>, |wrapper| wrapper);
        }
    )*};
}

wrappers! {
    [Sized] Option<T>, |option| option.as_ref();
    [?Sized] &T, |pointer| Some(*pointer);
    [?Sized] &mut T, |pointer| Some(&**pointer);
    [?Sized] Box<T>, |pointer| Some(&**pointer);
    [?Sized] alloc::rc::Rc<T>, |pointer| Some(&**pointer);
    [?Sized + ToOwned] Cow<'_, T>, |pointer| Some(&**pointer);
}
#[cfg(target_has_atomic = "ptr")]
wrappers!([?Sized] alloc::sync::Arc<T>, |pointer| Some(&**pointer););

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

        impl<T: Layers<D, K>, D, K, $($generics)*> Layers<Under<D>, ListOf<K>> for $type {}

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
            type Pairs<'a> = Pairs<<&'a Self as IntoIterator>::IntoIter> where Self: 'a;

            #[inline]
            fn value(&self, key: &str) -> Option<&V> {
                self.get(key)
            }

            fn pairs(&self) -> Self::Pairs<'_> {
                Pairs(self.iter())
            }
        }

        impl<V: Value, $($generics)*> Value for $type {
            value_by_kind!(MapOf<OwnSized>, |map| map);
        }

        impl<V: Layers<D, Inner>, D, Inner, $($generics)*> Layers<Under<D>, MapOf<Inner>> for $type {}
    };
}

maps!(BTreeMap<K, V>, [K: Borrow<str> + Ord]);
#[cfg(feature = "std")]
maps!(
    std::collections::HashMap<K, V, S>,
    [K: Borrow<str> + Eq + core::hash::Hash, S: core::hash::BuildHasher]
);
