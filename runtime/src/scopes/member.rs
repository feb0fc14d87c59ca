//! The names after a dot that are in no view: those of lists, strings, maps and JSON.

use core::marker::PhantomData;

use super::name::{NotFound, Owned};
use super::view::Lists;
use super::{Missing, Unknown, owned};
use crate::error::Result;
use crate::values::rank::Rank7;
use crate::values::rules::{self, length, member_by, text_length};
use crate::values::{
    DynValue, EntriesOf, Iterates, Keys, Kind, Place, Shape, Typed, Unwrap, Value,
};
use crate::values::{Variant, class};

/// The sorts of name, which the macro tells apart by their spelling.
pub mod sort {
    /// `length` or `size`.
    pub struct Length;
    /// A number.
    pub struct Index(pub usize);
    /// `@entries`.
    pub struct Entries;
    /// Any other.
    pub struct Plain;
}

impl<S> Rank7<S> {
    /// The member `name` of `owner`, where the view has found it already.
    #[inline]
    #[must_use]
    pub fn of<Owner, Sort>(self, _owner: &Owner, _: Sort, _name: &str) -> Self {
        self
    }
}

impl Missing {
    /// The member `name` of an `owner` whose names are all known.
    #[inline]
    pub fn of<'a, V: ?Sized, T: ?Sized, C: BuiltIn<'a, T, Sort>, K, Sort>(
        self,
        owner: &Typed<'a, V, T, C, K>,
        sort: Sort,
        _name: &str,
    ) -> C::Member {
        C::member(owner.core, sort)
    }
}

impl Unknown {
    /// The member `name` of an `owner` that could have any name.
    #[inline]
    pub fn of<'a, V: ?Sized, T: ?Sized, C: Lookup<'a, V, T, K, Sort>, K, Sort>(
        self,
        owner: &Typed<'a, V, T, C, K>,
        _: Sort,
        name: &str,
    ) -> Owned<C::Member> {
        owned(C::member(owner.value, owner.core, name))
    }
}

/// A member that is not among the `Names` of a `T`.
pub struct NoMember<Names, T: ?Sized>(PhantomData<Names>, PhantomData<T>);

impl<Names, T: ?Sized> NoMember<Names, T> {
    /// Gives nothing, and a verdict with the names that there are.
    #[inline]
    pub fn __peel(self) -> NotFound<Names, T> {
        Place::new(None)
    }
}

/// What a class has under a name of this `Sort` that it does not declare.
pub trait BuiltIn<'a, T: ?Sized, Sort> {
    type Member;
    fn member(core: Option<&'a T>, sort: Sort) -> Self::Member;
}

macro_rules! built_in {
    ($([$($generics:tt)*] $class:ty, $sort:ty => $member:ty, |$core:ident, $of:pat_param| $value:expr;)*) => {$(
        impl<'a, $($generics)*> BuiltIn<'a, T, $sort> for $class {
            type Member = Owned<$member>;

            #[inline]
            fn member(core: Option<&'a T>, $of: $sort) -> Self::Member {
                owned(core.and_then(|$core| $value))
            }
        }
    )*};
}

built_in! {
    [T: ?Sized, Way: Iterates<'a, T>] class::List<Way>, sort::Length => usize,
        |list, _| Some(length(Way::items(list)));
    [T: ?Sized, Way: Iterates<'a, T>] class::List<Way>, sort::Index => <Way::Items as Iterator>::Item,
        |list, index| Way::items(list).nth(index.0);
    [T: Value + ?Sized] class::Text, sort::Length => usize,
        |text, _| if let Shape::Text(text) = text.shape() { Some(text_length(text)) } else { None };
}

macro_rules! none {
    ($([$($generic:ident),*] $class:ty, $sort:ty;)*) => {$(
        impl<T: ?Sized, $($generic),*> BuiltIn<'_, T, $sort> for $class
        where
            Self: Lists<T>,
        {
            type Member = NoMember<<Self as Lists<T>>::Names, <Self as Lists<T>>::Owner>;

            #[inline]
            fn member(_: Option<&T>, _: $sort) -> Self::Member {
                NoMember(PhantomData, PhantomData)
            }
        }
    )*};
    ($($class:ident $(<$generic:ident>)?),*) => {none!($([S $(, $generic)?] class::$class<$($generic)?>, S;)*);};
}

none!(Flag, Scalar, Leaf, Associated, Record, Remote<D>, Temporary);
none! {
    [] class::Text, sort::Plain;
    [] class::Text, sort::Index;
    [] class::Text, sort::Entries;
    [Way] class::List<Way>, sort::Plain;
    [Way] class::List<Way>, sort::Entries;
}

impl<'a, P, K: Unwrap<P> + 'a, C, Sort> BuiltIn<'a, Variant<P>, Sort> for class::Case<K, C>
where
    K::Class<C>: BuiltIn<'a, K::Core, Sort>,
{
    type Member = <K::Class<C> as BuiltIn<'a, K::Core, Sort>>::Member;

    #[inline]
    fn member(core: Option<&'a Variant<P>>, sort: Sort) -> Self::Member {
        <K::Class<C>>::member(core.and_then(|variant| K::core(variant.0.as_ref()?)), sort)
    }
}

/// How a class looks for a name of this `Sort` at run time.
pub trait Lookup<'a, V: ?Sized, T: ?Sized, K, Sort> {
    type Member;
    fn member(value: Option<&'a V>, core: Option<&'a T>, name: &str) -> Option<Self::Member>;
}

macro_rules! lookups {
    ($([$($generics:tt)*] $class:ty, $sort:ty => $member:ty, |$value:pat_param, $core:pat_param, $name:pat_param| $found:expr;)*) => {$(
        impl<'a, V: ?Sized, $($generics)*> Lookup<'a, V, T, K, $sort> for $class {
            type Member = $member;

            #[inline]
            fn member($value: Option<&'a V>, $core: Option<&'a T>, $name: &str) -> Option<$member> {
                $found
            }
        }
    )*};
}

// The values of a map keep their type.
macro_rules! in_map {
    ($($class:ident: $($sort:ident),*;)*) => {$(lookups! {
        $([T: ?Sized, K, Way: Keys<'a, T>] class::$class<Way>, sort::$sort => Way::Value,
            |_, map, name| Way::value(map?, name);)*
        [T: ?Sized + 'a, K, Way] class::$class<Way>, sort::Entries => EntriesOf<'a, T, Way>,
            |_, map, _| Some(EntriesOf(map?, PhantomData));
    })*};
}

in_map! {
    Map: Plain, Length, Index;
    Pairs: Plain, Index;
}

// `Pairs` is a list too, so `length` is its length unless it has a key of that name.
lookups! {
    [T: ?Sized, K: Kind<V> + 'a, Way] class::Pairs<Way>, sort::Length => DynValue<'a>,
        |value, _, name| member_by::<V, K>(value?, name);
}

macro_rules! by_kind {
    ($($class:ident $(<$($generic:ident),*>)?),*) => {lookups! {$(
        [T: ?Sized, K: Kind<V> + 'a, S $($(, $generic)*)?] class::$class $(<$($generic),*>)?, S
            => DynValue<'a>, |value, _, name| member_by::<V, K>(value?, name);
    )*}};
}

by_kind!(Dynamic, Record, Remote<D>, Temporary, Case<L, C>, Absent, Unbound, Maybe, Opaque);

/// Fails if a tag that prints has found no member, and its `owner` should have had it.
#[inline]
pub fn require_member(exists: bool, owner: &impl Value, strict: bool, at: &str) -> Result {
    rules::require(exists || !rules::counts_as_missing(owner, strict), at)
}
