//! Items with their keys, from lists, maps and structs.

use core::iter;

use super::Loop;
use super::section::{Optional, items_of};
use crate::error::Result;
use crate::values::rules::{self, Items};
use crate::values::{DynValue, Iterates, Keys, Typed, Unwrap, Value, Variant, class};

/// How a class behaves in Handlebars' `{{#each}}`. `Whole` is the value that `T` is the core of.
pub trait Enumerates<'a, T: ?Sized, Whole> {
    type Entries: Iterator;
    fn each(core: Option<&'a T>, whole: &'a Whole, at: &str) -> Result<Self::Entries>;
}

impl<'a, T: ?Sized, Whole, Way: Iterates<'a, T>> Enumerates<'a, T, Whole> for class::List<Way> {
    type Entries = iter::Enumerate<Optional<Way::Items>>;

    #[inline]
    fn each(list: Option<&'a T>, _: &Whole, _: &str) -> Result<Self::Entries> {
        Ok(items_of::<T, Way>(list).enumerate())
    }
}

macro_rules! maps {
    ($($class:ident),*) => {$(
        impl<'a, T: ?Sized, Whole, Way: Keys<'a, T>> Enumerates<'a, T, Whole> for class::$class<Way> {
            type Entries = Optional<Way::Pairs>;

            #[inline]
            fn each(map: Option<&'a T>, _: &Whole, _: &str) -> Result<Self::Entries> {
                Ok(Optional(map.map(Way::pairs)))
            }
        }
    )*};
}

maps!(Map, Pairs);

impl<'a, P, K: Unwrap<P> + 'a, C, Whole> Enumerates<'a, Variant<P>, Whole> for class::Case<K, C>
where
    K::Class<C>: Enumerates<'a, K::Core, Whole>,
{
    type Entries = <K::Class<C> as Enumerates<'a, K::Core, Whole>>::Entries;

    #[inline]
    fn each(core: Option<&'a Variant<P>>, whole: &'a Whole, at: &str) -> Result<Self::Entries> {
        <K::Class<C>>::each(core.and_then(|variant| K::core(variant.0.as_ref()?)), whole, at)
    }
}

/// The keys and items of a value, found at run time. An item of a list has its index for a key.
pub struct DynEntries<'a>(iter::Enumerate<Items<'a>>);

impl<'a> Iterator for DynEntries<'a> {
    type Item = (DynValue<'a>, DynValue<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (index, (key, item)) = self.0.next()?;
        Some((key.unwrap_or(DynValue::count(index)), item))
    }
}

macro_rules! at_run_time {
    ($($class:ident $(<$generic:ident>)?),*) => {$(
        impl<'a, T: ?Sized, Whole: Value, $($generic)?> Enumerates<'a, T, Whole> for class::$class<$($generic)?> {
            type Entries = DynEntries<'a>;

            fn each(_: Option<&T>, whole: &'a Whole, at: &str) -> Result<DynEntries<'a>> {
                Ok(DynEntries(rules::each(whole, at)?.enumerate()))
            }
        }
    )*};
}

at_run_time!(Flag, Text, Scalar, Leaf, Associated, Record, Remote<D>, Temporary);
at_run_time!(Dynamic, Absent, Unbound, Maybe, Opaque);

impl<'a, V: ?Sized, T: ?Sized, C: Enumerates<'a, T, Self>, K> Typed<'a, V, T, C, K> {
    /// The keys and items of a list, a map or a struct.
    #[inline]
    pub fn each(&'a self, at: &str) -> Result<Loop<C::Entries>> {
        Loop::over(C::each(self.core, self, at))
    }
}
