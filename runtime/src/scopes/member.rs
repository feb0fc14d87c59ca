//! The names after a dot that are in no view: those of lists, strings, maps and JSON.

use core::marker::PhantomData;

use super::name::{NotFound, Owned};
use super::view::Lists;
use super::{Missing, Unknown, owned};
use crate::values::rank::Rank7;
use crate::values::rules::{length, member_by, text_length};
use crate::values::{Dictionary, DynValue, EntriesOf, Kind, Place, Typed, Unwrap, Variant, class};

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
    /// The member `name` of `owner`, which its view has.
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
    ($($class:ident $sort:ty => $member:ty, |$core:ident, $of:pat_param| $value:expr, if [$($bounds:tt)*];)*) => {$(
        impl<'a, T: ?Sized + 'a> BuiltIn<'a, T, $sort> for class::$class
        where
            $($bounds)*
        {
            type Member = Owned<$member>;

            #[inline]
            fn member(core: Option<&'a T>, $of: $sort) -> Self::Member {
                owned(core.and_then(|$core| $value))
            }
        }
    )*};
}

built_in! {
    List sort::Length => usize, |list, _| Some(length(list.into_iter())), if [&'a T: IntoIterator];
    List sort::Index => <&'a T as IntoIterator>::Item, |list, index| list.into_iter().nth(index.0),
        if [&'a T: IntoIterator];
    Text sort::Length => usize, |text, _| Some(text_length(text.as_ref())), if [T: AsRef<str>];
}

macro_rules! none {
    ($($class:ident<$($any:ident)?> $sort:ty),* $(,)?) => {$(
        impl<T: ?Sized, $($any)?> BuiltIn<'_, T, $sort> for class::$class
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
}

none!(Flag<S> S, Scalar<S> S, Leaf<S> S, Associated<S> S, Record<S> S, Temporary<S> S);
none!(Text<> sort::Plain, Text<> sort::Index, Text<> sort::Entries);
none!(List<> sort::Plain, List<> sort::Entries);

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
    ($($sort:ident),*) => {lookups! {$(
        [T: Dictionary + 'a, K] class::Map, sort::$sort => &'a T::Value, |_, map, name| map?.value(name);
    )*}};
}

in_map!(Plain, Length, Index);
lookups! {
    [T: 'a, K] class::Map, sort::Entries => EntriesOf<'a, T>, |_, map, _| map.map(EntriesOf);
}

macro_rules! by_kind {
    ($($class:ident $(<$($generic:ident),*>)?),*) => {lookups! {$(
        [T: ?Sized, K: Kind<V> + 'a, S $($(, $generic)*)?] class::$class $(<$($generic),*>)?, S
            => DynValue<'a>, |value, _, name| member_by::<V, K>(value?, name);
    )*}};
}

by_kind!(Dynamic, Record, Temporary, Case<L, C>, Absent, Unbound, Opaque);
