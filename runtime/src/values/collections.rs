//! Lists and maps of any crate, known by the traits that they share.

use alloc::boxed::Box;
use core::any::type_name;
use core::fmt::{self, Write};
use core::marker::PhantomData;

use super::kind::{Erased, hold};
use super::rules::length;
use super::{Dictionary, DynValue, Entries, Kind, Shape, Through, Value};

/// The ways to go through a collection.
pub(crate) mod way {
    use core::marker::PhantomData;

    /// A reference to it iterates.
    pub struct ByReference;
    /// A reference to it iterates, and it has variants too: it is a `Result`.
    pub struct WithVariants;
    /// A clone of it iterates.
    pub struct ByCloning;
    /// It is a standard map with string keys.
    pub struct ByText;
    /// A reference to it iterates over pairs, whose keys are of the kind `K`.
    pub struct ByScanning<K>(PhantomData<K>);
}

/// A way to go through the list `L`.
#[allow(missing_docs, reason = "the names say it")]
pub trait Iterates<'a, L: ?Sized> {
    type Items: Iterator;
    fn items(list: &'a L) -> Self::Items;
}

macro_rules! iterates {
    ($($way:ident: $iterable:ty, if [$($bounds:tt)*] |$list:ident| $source:expr;)*) => {$(
        impl<'a, L: $($bounds)*> Iterates<'a, L> for way::$way
        where
            $iterable: IntoIterator,
        {
            type Items = <$iterable as IntoIterator>::IntoIter;

            #[inline]
            fn items($list: &'a L) -> Self::Items {
                $source.into_iter()
            }
        }
    )*};
}

iterates! {
    ByReference: &'a L, if [?Sized + 'a] |list| list;
    WithVariants: &'a L, if [?Sized + 'a] |list| list;
    ByCloning: L, if [Clone] |list| list.clone();
}

/// A way to go through the map `M`, and to search it.
#[allow(missing_docs, reason = "the names say it")]
pub trait Keys<'a, M: ?Sized> {
    type Key;
    type Value;
    type Pairs: Iterator<Item = (Self::Key, Self::Value)>;
    fn pairs(map: &'a M) -> Self::Pairs;
    fn value(map: &'a M, name: &str) -> Option<Self::Value>;
}

impl<'a, M: Dictionary + 'a> Keys<'a, M> for way::ByText {
    type Key = &'a str;
    type Value = &'a M::Value;
    type Pairs = M::Pairs<'a>;

    #[inline]
    fn pairs(map: &'a M) -> Self::Pairs {
        map.pairs()
    }

    #[inline]
    fn value(map: &'a M, name: &str) -> Option<&'a M::Value> {
        map.value(name)
    }
}

impl<'a, M: ?Sized + 'a, Key: ?Sized + 'a, V: ?Sized + 'a, K> Keys<'a, M> for way::ByScanning<K>
where
    &'a M: IntoIterator<Item = (&'a Key, &'a V)>,
    K: Kind<Key>,
{
    type Key = &'a Key;
    type Value = &'a V;
    type Pairs = <&'a M as IntoIterator>::IntoIter;

    #[inline]
    fn pairs(map: &'a M) -> Self::Pairs {
        map.into_iter()
    }

    fn value(map: &'a M, name: &str) -> Option<&'a V> {
        let number = name.parse::<i128>().ok().filter(|number| prints_as(number, name));
        let is_named = |key: &Key| match K::printed(key) {
            Shape::Text(text) | Shape::Enum(Some(text)) => text == name,
            Shape::Unsigned(key) => Some(key.into()) == number,
            Shape::Signed(key) => Some(key.into()) == number,
            _ => prints_as(&Erased::<_, Through<Key, K>>::new(key) as &dyn Value, name),
        };
        map.into_iter().find(|(key, _)| is_named(key)).map(|(_, value)| value)
    }
}

/// Whether `value` prints as `text`. It stops at the first difference, and allocates nothing.
pub(crate) fn prints_as(value: &(impl fmt::Display + ?Sized), text: &str) -> bool {
    struct Rest<'t>(&'t str);

    impl Write for Rest<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0 = self.0.strip_prefix(piece).ok_or(fmt::Error)?;
            Ok(())
        }
    }

    let mut rest = Rest(text);
    write!(rest, "{value}").is_ok() && rest.0.is_empty()
}

/// The kind of a list that is gone through in this `Way`, and whose items are of kind `K`.
pub struct Iterable<K, Way = way::ByReference>(PhantomData<(K, Way)>);

type ItemOf<'a, L, Way> = <<Way as Iterates<'a, L>>::Items as Iterator>::Item;

fn keep<'a, T: 'a, K: Kind<T> + 'a>(item: T) -> DynValue<'a> {
    Erased::<T, K>::boxed(item, type_name::<T>())
}

macro_rules! iterables {
    ($($way:ident if [$($bounds:tt)*];)*) => {$(
        impl<L: ?Sized, K> Kind<L> for Iterable<K, way::$way>
        where
            $($bounds)*
        {
            methods! { L:
                shape(list) => Shape::List(length(way::$way::items(list)));
                item(list, index) => way::$way::items(list).nth(index).map(keep::<ItemOf<L, way::$way>, K>);
                entries(list) => {
                    Some(Box::new(way::$way::items(list).map(|item| (None, keep::<_, K>(item)))))
                };
            }
        }
    )*};
}

iterables! {
    ByReference if [for<'a> &'a L: IntoIterator, for<'a> K: Kind<<&'a L as IntoIterator>::Item>];
    ByCloning if [L: IntoIterator + Clone, K: Kind<L::Item>];
}

/// The kind of any map but those with [`way::ByText`]. Its keys are of kind `A`, its values of `B`.
pub struct PairsOf<Key: ?Sized, V: ?Sized, B, A>(
    PhantomData<(A, B)>,
    PhantomData<Key>,
    PhantomData<V>,
);

impl<M: ?Sized, Key: ?Sized, V: ?Sized, A: Kind<Key>, B: Kind<V>> Kind<M> for PairsOf<Key, V, B, A>
where
    for<'a> &'a M: IntoIterator<Item = (&'a Key, &'a V)>,
{
    methods! { M:
        shape(map) => Shape::Pairs(length(map.into_iter()));
        field(map, name) => way::ByScanning::<A>::value(map, name).map(hold::<_, B>);
        entries(map) => {
            let entry = |(key, value)| (Some(hold::<_, A>(key)), hold::<_, B>(value));
            Some(Box::new(map.into_iter().map(entry)))
        };
        is_open(_) => true;
    }
}
