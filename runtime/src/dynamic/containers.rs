//! The standard wrappers, lists and maps, each described once.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::borrow::Borrow;

use super::erase::{Direct, Displays, Holds, ListOf, MapOf, Through};
use crate::typed::{Known, Pointer, Typed, Unwrap, kind};

/// A type that counts as the value inside it, if it has one.
pub trait Wrapper {
    /// The type inside.
    type Inner: ?Sized;
    /// The value inside.
    fn inner(&self) -> Option<&Self::Inner>;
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

/// Implements `Reflect` through the erasure `$by` of the value `$of`.
#[doc(hidden)]
#[macro_export]
macro_rules! __reflect_methods {
    (|$this:ident| $of:expr, $by:expr) => {
        #[inline]
        fn shape(&self) -> $crate::__private::Shape<'_> {
            let $this = self;
            $crate::__private::Erasure::shape($by, $of)
        }

        #[inline]
        fn field(&self, name: &str) -> ::core::option::Option<$crate::__private::Held<'_>> {
            let $this = self;
            $crate::__private::Erasure::field($by, $of, name)
        }

        #[inline]
        fn item(&self, index: usize) -> ::core::option::Option<$crate::__private::Held<'_>> {
            let $this = self;
            $crate::__private::Erasure::item($by, $of, index)
        }

        fn entries(&self) -> ::core::option::Option<$crate::__private::Entries<'_>> {
            let $this = self;
            $crate::__private::Erasure::entries($by, $of)
        }

        fn is_open(&self) -> bool {
            let $this = self;
            $crate::__private::Erasure::is_open($by, $of)
        }

        fn any(&self) -> ::core::option::Option<&dyn ::core::any::Any> {
            let $this = self;
            $crate::__private::Erasure::any($by, $of)
        }
    };
}

impl<T> Wrapper for Option<T> {
    type Inner = T;

    #[inline]
    fn inner(&self) -> Option<&T> {
        self.as_ref()
    }
}

impl<T: super::Reflect> super::Reflect for Option<T> {
    __reflect_methods!(|option| option, Through(Direct));
}

impl<T: Displays<Path>, Path> Holds<Path> for Option<T> {
    type Erasure = Through<T::Erasure>;
}

macro_rules! pointers {
    ($($type:ty $(where $bound:path)?),*) => {$(
        impl<T: ?Sized $(+ $bound)?> Pointer for $type {}

        impl<T: ?Sized $(+ $bound)?> Wrapper for $type {
            type Inner = T;

            #[inline]
            fn inner(&self) -> Option<&T> {
                Some(self)
            }
        }

        impl<T: super::Reflect + ?Sized $(+ $bound)?> super::Reflect for $type {
            __reflect_methods!(|pointer| pointer, Through(Direct));
        }

        impl<T: Holds<Path> + ?Sized $(+ $bound)?, Path> Holds<Path> for $type {
            type Erasure = Through<T::Erasure>;
        }
    )*};
}

pointers!(&T, &mut T, Box<T>, alloc::rc::Rc<T>, Cow<'_, T> where ToOwned);
#[cfg(target_has_atomic = "ptr")]
pointers!(alloc::sync::Arc<T>);

macro_rules! lists {
    ($($type:ty, [$($generics:tt)*], indexed: $indexed:literal;)*) => {$(
        known!([T, $($generics)*] $type => kind::List);

        impl<T: super::Reflect, $($generics)*> super::Reflect for $type {
            __reflect_methods!(|list| list, ListOf::<_, $indexed>(Direct));
        }

        impl<T: Displays<Path>, Path, $($generics)*> Holds<Path> for $type {
            type Erasure = ListOf<T::Erasure, $indexed>;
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
        known!([V, $($generics)*] $type => kind::Map);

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

        impl<V: super::Reflect, $($generics)*> super::Reflect for $type {
            __reflect_methods!(|map| map, MapOf(Direct));
        }

        impl<V: Displays<Path>, Path, $($generics)*> Holds<Path> for $type {
            type Erasure = MapOf<V::Erasure>;
        }
    };
}

maps!(BTreeMap<K, V>, [K: Borrow<str> + Ord]);
#[cfg(feature = "std")]
maps!(
    std::collections::HashMap<K, V, S>,
    [K: Borrow<str> + Eq + core::hash::Hash, S: core::hash::BuildHasher]
);
