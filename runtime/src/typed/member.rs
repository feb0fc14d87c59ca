//! Finds a name after a dot.

use core::marker::PhantomData;

use super::kind;
use super::lookup::{Closed, Field, Key, Reach};
use super::peel::Missing;
use super::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Ranked};
use super::record::EntriesOf;
use super::slot::Slot;
use crate::dynamic::{self, Dictionary, Held, Reflect};

/// The sorts of name, which the macro tells apart by their spelling.
pub mod name {
    /// `length` or `size`.
    pub struct Length;
    /// A number.
    pub struct Index(pub usize);
    /// `@entries`.
    pub struct Entries;
    /// Any other.
    pub struct Plain;
}

/// A core, and a name to look for in it.
pub struct Dot<'a, const KEY: u64, T: ?Sized, Kind, Sort> {
    core: &'a Option<&'a T>,
    name: &'static str,
    sort: Sort,
    kind: PhantomData<Kind>,
}

impl<V, T: ?Sized, Kind, E> Slot<'_, V, T, Kind, E> {
    /// Starts the probe that [`Member::member`] ends.
    #[inline(always)]
    pub fn dot<const KEY: u64, Sort>(
        &self,
        _: Key<KEY>,
        name: &'static str,
        sort: Sort,
    ) -> Rank4<Dot<'_, KEY, T, Kind, Sort>> {
        Ranked::rank(Dot { core: &self.frame.core, name, sort, kind: PhantomData })
    }
}

/// Reads a name after a dot.
pub trait Member<Place, Via> {
    /// The place of the name.
    fn member(&self) -> Place;
}

macro_rules! members {
    ($($rank:ident<$($extra:ident),*>: $place:ty, $via:ty = |$dot:ident| $value:expr, where [$($bounds:tt)*];)*) => {$(
        impl<'a, const KEY: u64, T: ?Sized, Kind, Sort, $($extra),*> Member<$place, $via>
            for $rank<Dot<'a, KEY, T, Kind, Sort>>
        where
            $($bounds)*
        {
            #[inline(always)]
            fn member(&self) -> $place {
                let $dot = self.question();
                $value
            }
        }
    )*};
}

members! {
    Rank4<Out>: Option<Out>, () = |dot| dot.core.map(T::get), where [T: Field<'a, KEY, Out>];
    Rank3<Out, Via>: Option<Out>, Via = |dot| dot.core.map(T::reach),
        where [T: Reach<'a, KEY, Out, Via>];
    Rank2<>: Missing, () = |_dot| Missing, where [T: Closed<KEY>];
    Rank1<>: Option<Kind::Out>, () = |dot| Kind::read(dot.core, dot.name, &dot.sort),
        where [Kind: Provides<'a, T, Sort>];
    Rank0<>: Missing, () = |_dot| Missing, where [];
}

/// A kind that has names of this `Sort` without declaring them.
pub trait Provides<'a, T: ?Sized, Sort> {
    type Out;
    fn read(core: &'a Option<&'a T>, name: &str, sort: &Sort) -> Option<Self::Out>;
}

macro_rules! provides {
    ($($kind:ident<$($extra:ident)?> $sort:ty => $out:ty, |$core:ident, $name:pat_param, $of:pat_param| $value:expr, where [$($bounds:tt)*];)*) => {$(
        impl<'a, T: ?Sized + 'a, $($extra)?> Provides<'a, T, $sort> for kind::$kind
        where
            $($bounds)*
        {
            type Out = $out;

            #[inline]
            fn read($core: &'a Option<&'a T>, $name: &str, $of: &$sort) -> Option<$out> {
                $value
            }
        }
    )*};
}

provides! {
    List<> name::Length => usize, |core, _, _| Some(super::length((*core)?.into_iter())),
        where [&'a T: IntoIterator];
    List<> name::Index => <&'a T as IntoIterator>::Item, |core, _, index| (*core)?.into_iter().nth(index.0),
        where [&'a T: IntoIterator];
    Scalar<> name::Length => usize, |core, _, _| Some((*core)?.as_ref().encode_utf16().count()),
        where [T: AsRef<str>];
    Map<> name::Entries => EntriesOf<'a, T>, |core, _, _| core.map(EntriesOf),
        where [T: Dictionary + Sized];
    Map<> name::Plain => &'a T::Value, |core, name, _| (*core)?.value(name), where [T: Dictionary];
    Map<> name::Length => &'a T::Value, |core, name, _| (*core)?.value(name), where [T: Dictionary];
    Map<> name::Index => &'a T::Value, |core, name, _| (*core)?.value(name), where [T: Dictionary];
    Dynamic<S> S => Held<'a>, |core, name, _| dynamic::member(core, name), where [T: Reflect];
    Merged<S> S => Held<'a>, |core, name, _| dynamic::member(core, name), where [T: Reflect];
    // These three are reported elsewhere, and must not be reported again.
    Absent<S> S => Held<'a>, |_core, _, _| None, where [];
    Unbound<S> S => Held<'a>, |_core, _, _| None, where [];
    Opaque<S> S => Held<'a>, |_core, _, _| None, where [];
}
