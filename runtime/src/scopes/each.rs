//! Items with their keys, from lists, maps and structs.

use core::iter;

use super::Loop;
use super::section::{Optional, items_of};
use crate::error::Result;
use crate::values::rules::{self, Items};
use crate::values::{Dictionary, DynValue, Kind, Shape, Typed, class};

/// How a class behaves in Handlebars' `{{#each}}`.
pub trait Enumerates<'a, V: ?Sized, T: ?Sized, K>: Sized {
    type Entries: Iterator;
    fn each(value: &'a Typed<'a, V, T, Self, K>, at: &str) -> Result<Self::Entries>;
}

impl<'a, V: ?Sized, T: ?Sized + 'a, K> Enumerates<'a, V, T, K> for class::List
where
    &'a T: IntoIterator,
{
    type Entries = iter::Enumerate<Optional<<&'a T as IntoIterator>::IntoIter>>;

    #[inline]
    fn each(list: &'a Typed<'a, V, T, Self, K>, _: &str) -> Result<Self::Entries> {
        Ok(items_of(list.core).enumerate())
    }
}

impl<'a, V: ?Sized, T: Dictionary + 'a, K> Enumerates<'a, V, T, K> for class::Map {
    type Entries = Optional<T::Pairs<'a>>;

    #[inline]
    fn each(map: &'a Typed<'a, V, T, Self, K>, _: &str) -> Result<Self::Entries> {
        Ok(Optional(map.core.map(T::pairs)))
    }
}

/// The keys and items of a value, found at run time. An item of a list has its index for a key.
pub struct DynEntries<'a>(iter::Enumerate<Items<'a>>);

impl<'a> Iterator for DynEntries<'a> {
    type Item = (DynValue<'a>, DynValue<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (index, (name, item)) = self.0.next()?;
        Some((name.map_or(DynValue::count(index), |name| DynValue::Plain(Shape::Text(name))), item))
    }
}

macro_rules! at_run_time {
    ($($class:ident $(<$($generic:ident),*>)?),*) => {$(
        impl<'a, V: ?Sized, T: ?Sized, K: Kind<V> $($(, $generic)*)?> Enumerates<'a, V, T, K>
            for class::$class $(<$($generic),*>)?
        {
            type Entries = DynEntries<'a>;

            fn each(value: &'a Typed<'a, V, T, Self, K>, at: &str) -> Result<DynEntries<'a>> {
                Ok(DynEntries(rules::each(value, at)?.enumerate()))
            }
        }
    )*};
}

at_run_time!(Flag, Text, Scalar, Leaf, Associated, Record, Temporary, Case<L, C>);
at_run_time!(Dynamic, Absent, Unbound, Opaque);

impl<'a, V: ?Sized, T: ?Sized, C: Enumerates<'a, V, T, K>, K> Typed<'a, V, T, C, K> {
    /// The keys and items of a list, a map or a struct.
    #[inline]
    pub fn each(&'a self, at: &str) -> Result<Loop<C::Entries>> {
        Loop::over(C::each(self, at))
    }
}
