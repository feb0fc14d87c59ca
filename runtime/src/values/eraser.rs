//! How `derive(Context)` probes the type of a field, so that the field can be found at run time.

use alloc::boxed::Box;
use core::any::Any;
use core::marker::PhantomData;

use super::containers::MapOf;
use super::kind::{End, Erased, Own};
use super::rank::{Rank8, Rank9};
use super::value::StaticValue;
use super::{
    Borrows, DynValue, Entries, Kind, Layers, Marker, Peel, Place, Remote, Request, Shape,
};
use super::{Source, Static, Through, Value};

/// Stands for a `T` in the probes. It poses as a `Box`, since `T` may be unsized, and the lifetime
/// of a reference would slow rustc.
pub struct TypeOf<T: ?Sized>(Marker<T>);

impl<T: ?Sized> Source for TypeOf<T> {
    type Value = Box<T>;

    fn read(&self) -> Option<Box<T>> {
        None
    }
}

/// Starts the probes for a type.
#[inline]
pub const fn kind_of<T: ?Sized>() -> Rank8<TypeOf<T>> {
    Rank8::new(TypeOf(PhantomData))
}

/// The same for a field that only needs `__hold`. A sized [`Value`] then skips the probes.
#[inline]
pub const fn holder_of<T: ?Sized>() -> Rank9<TypeOf<T>> {
    Rank9::new(TypeOf(PhantomData))
}

/// Starts the second probe for a field that is read through `D`.
#[inline]
pub fn defined_as<T: Layers<D, K> + ?Sized, D, K>() -> Place<Box<T>, Through<T, K>> {
    Place::new(None)
}

// A type that has `Value` is not looked into: it may be a newtype around a private type.
impl<T: Value + ?Sized> Peel<Place<Box<T>, Through<T, End<T>>>> for Rank8<TypeOf<T>> {
    #[inline]
    fn __peel(&self) -> Place<Box<T>, Through<T, End<T>>> {
        Place::new(None)
    }
}

/// The shortcut past the probes for a sized [`Value`]. `L` becomes `Static` or `Borrows`.
#[derive(Clone, Copy)]
pub struct Holder<L = ()>(L);

#[allow(missing_docs, reason = "each is the method of a probe with the same name")]
impl<T: Value> Rank9<TypeOf<T>> {
    #[inline]
    pub fn __peel(self) -> Holder {
        Holder(())
    }
}

#[allow(missing_docs, reason = "as above")]
impl<L> Holder<L> {
    #[inline]
    pub fn __classify<N>(self, lifetime: N) -> Holder<N> {
        Holder(lifetime)
    }

    #[inline]
    #[must_use]
    pub fn __comparisons(self) -> Self {
        self
    }

    #[inline]
    #[must_use]
    pub fn __eraser(self) -> Self {
        self
    }
}

impl Holder<Static> {
    /// Erases a value that is in the data.
    #[inline]
    pub fn __hold<'a>(self, value: &'a dyn StaticValue, _name: &str) -> DynValue<'a> {
        DynValue::Static(value)
    }
}

impl Holder<Borrows> {
    /// Erases a value that is in the data.
    #[inline]
    pub fn __hold<'a>(self, value: &'a dyn Value, _name: &str) -> DynValue<'a> {
        DynValue::Borrowed(value)
    }
}

/// Erases values of one type. `K` is the kind of a pointer to it, and `L` is `Static` or `Borrows`.
pub struct Eraser<K, L = Borrows>(Marker<(K, L)>);

impl<K, L> Eraser<K, L> {
    pub(super) const NEW: Self = Self(PhantomData);
}

impl<K, L> Copy for Eraser<K, L> {}

impl<K, L> Clone for Eraser<K, L> {
    fn clone(&self) -> Self {
        *self
    }
}

/// Erases a value that is in the data. Errors call it `name`.
pub trait Hold<'a, T: ?Sized> {
    /// The erased value.
    fn __hold(self, value: &'a T, name: &'static str) -> DynValue<'a>;
}

impl<'a, T: ?Sized, K: Kind<T> + 'a, L> Hold<'a, T> for Eraser<Through<T, K>, L> {
    #[inline]
    fn __hold(self, value: &'a T, name: &'static str) -> DynValue<'a> {
        K::hold(value, name)
    }
}

impl<'a, T: Value, L> Hold<'a, T> for Holder<L> {
    #[inline]
    fn __hold(self, value: &'a T, _: &'static str) -> DynValue<'a> {
        DynValue::Borrowed(value)
    }
}

impl<T: Any, K: Kind<T> + 'static> Eraser<Through<T, K>, Static> {
    /// Takes the place of [`Hold::__hold`], so that a helper can also downcast the whole field.
    #[inline]
    pub fn __hold<'a>(self, value: &'a T, name: &'static str) -> DynValue<'a> {
        End::<T, K, Static>::hold(value, name)
    }
}

#[allow(missing_docs, reason = "each is the method of `Kind` with the same name")]
impl<'a, T: ?Sized + 'a, K: Kind<T> + 'a, L> Eraser<Through<T, K>, L> {
    /// Erases a value that was made on request.
    pub fn keep(self, value: T, name: &'static str) -> DynValue<'a>
    where
        T: Sized,
    {
        Erased::<T, K>::boxed(value, name)
    }

    #[inline]
    pub fn shape(self, value: &'a T) -> Shape<'a> {
        K::shape(value)
    }

    #[inline]
    pub fn printed(self, value: &'a T) -> Shape<'a> {
        K::printed(value)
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
pub fn flattenable<T: ?Sized, K: Flattens<T>, L>(_: Eraser<Through<T, K>, L>) {}

/// A kind under which a `T` may have names.
#[diagnostic::on_unimplemented(
    message = "cannot flatten `{T}`, because a template cannot look inside it",
    label = "derive `Context` for this type, or add `with = ...` or `serde` to the field"
)]
pub trait Flattens<T: ?Sized> {}

impl<T: ?Sized, U: ?Sized, A> Flattens<T> for End<U, Own, A> {}
impl<T: ?Sized, K> Flattens<T> for MapOf<K> {}
impl<T: ?Sized, D> Flattens<T> for Remote<D> {}
impl<T: ?Sized, U: ?Sized, K: Flattens<T>, How, const DISPLAYS: bool> Flattens<T>
    for Through<U, K, How, DISPLAYS>
{
}
