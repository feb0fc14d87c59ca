//! How `derive(Context)` puts the probes to the type of a field, to offer it at run time.

use core::marker::PhantomData;

use super::class;
use super::kind::{End, Erased, MapOf, Own, OwnSized, OwnStatic, Through};
use super::rank::{Rank7, Rank8, Rank9};
use super::{Borrows, DynValue, Entries, Kind, Peel, Place, Request, Shape, Static, Typed, Value};

/// Starts the probes for a field of type `T`.
#[inline(always)]
pub const fn kind_of<'a, T: ?Sized>() -> Rank9<Option<&'a T>> {
    Rank9::new(None)
}

/// The same for a generic type, whose own impl may not know all that it can do with these arguments.
#[inline(always)]
pub const fn generic_kind_of<'a, T: ?Sized>() -> Rank8<Option<&'a T>> {
    Rank8::new(None)
}

/// Starts the last probe for a type that derives `Context`.
#[inline(always)]
pub const fn abilities_of<'a, T: ?Sized, L>(lifetime: L) -> Rank7<(Reference<'a, T>, L)> {
    Rank7::new((Typed::new(None, None), lifetime))
}

type Reference<'a, T> = Typed<'a, &'a T, T, class::Record, Through<T, End<T>>>;

// A type that speaks for itself is not looked into: it may be a newtype around a private type.
impl<'a, T: Value> Peel<Eraser<&'a T, ()>> for Rank9<Option<&'a T>> {
    #[inline(always)]
    fn __peel(&self) -> Eraser<&'a T, ()> {
        Eraser::NEW
    }
}

impl<'a, T: Value + ?Sized> Peel<Place<&'a T, Through<T, End<T>>>> for Rank8<Option<&'a T>> {
    #[inline(always)]
    fn __peel(&self) -> Place<&'a T, Through<T, End<T>>> {
        Place::new(None)
    }
}

/// Picks the kind of a sized [`Value`].
pub trait Lifetime {
    type Kind;
}

impl Lifetime for Static {
    type Kind = OwnStatic;
}

impl Lifetime for Borrows {
    type Kind = OwnSized;
}

/// The kind `K` of the reference `V`, as a value.
pub struct Eraser<V, K>(PhantomData<fn() -> (V, K)>);

impl<V, K> Eraser<V, K> {
    pub(super) const NEW: Self = Self(PhantomData);

    /// Ends the shortcut for a sized [`Value`].
    #[inline(always)]
    #[must_use]
    pub fn __eraser(self) -> Self {
        self
    }
}

impl<V, K> Copy for Eraser<V, K> {}

impl<V, K> Clone for Eraser<V, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, T> Eraser<&'a T, ()> {
    /// Skips the probe for the class, which a sized [`Value`] does not need.
    #[inline(always)]
    pub fn __classify<L: Lifetime>(self, _: L) -> Eraser<&'a T, Through<T, L::Kind>> {
        Eraser::NEW
    }
}

#[allow(missing_docs, reason = "each is the method of `Kind` with the same name")]
impl<'a, T: ?Sized, K: Kind<T> + 'a> Eraser<&'a T, Through<T, K>> {
    #[inline]
    pub fn hold(self, value: &'a T, name: &'static str) -> Option<DynValue<'a>> {
        Some(K::hold(value, name))
    }

    /// Erases a value that was made on request.
    pub fn keep<'v>(self, value: T, name: &'static str) -> Option<DynValue<'v>>
    where
        T: Sized + 'v,
        K: 'v,
    {
        Some(Erased::<T, K>::boxed(value, name))
    }

    #[inline]
    pub fn shape(self, value: &'a T) -> Shape<'a> {
        K::shape(value)
    }

    #[inline]
    pub fn field(self, value: &'a T, name: &str) -> Option<DynValue<'a>> {
        K::field(value, name)
    }

    #[inline]
    pub fn item(self, value: &'a T, index: usize) -> Option<DynValue<'a>> {
        K::item(value, index)
    }

    pub fn entries(self, value: &'a T) -> Option<Entries<'a>> {
        K::entries(value)
    }

    pub fn is_open(self, value: &T) -> bool {
        K::is_open(value)
    }

    pub fn lend(self, value: &'a T, request: &mut Request<'a, '_>) -> bool {
        K::lend(value, request)
    }
}

/// Requires that a field of this kind can be flattened.
pub fn flattenable<T: ?Sized, K: Flattens<T>>(_: Eraser<&T, Through<T, K>>) {}

/// A kind under which a `T` may have names.
#[diagnostic::on_unimplemented(
    message = "cannot flatten `{T}`, because a template cannot look inside it",
    label = "add `#[derive(Context)]` to this type"
)]
pub trait Flattens<T: ?Sized> {}

impl<T: ?Sized> Flattens<T> for OwnSized {}
impl<T: ?Sized> Flattens<T> for OwnStatic {}
impl<T: ?Sized, U: ?Sized, A> Flattens<T> for End<U, Own, A> {}
impl<T: ?Sized, K> Flattens<T> for MapOf<K> {}
impl<T: ?Sized, U: ?Sized, K: Flattens<T>> Flattens<T> for Through<U, K> {}
