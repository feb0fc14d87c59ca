//! A shortcut past the probes for the commonest types, on which build times depend.
//!
//! An inherent method takes the place of a probe's wherever its bounds hold. These give the same
//! answers as the probes, but need only one bound, whose result rustc caches.

use core::cell::Cell;

use super::kind::Own;
use super::rank::Rank7;
use super::{DynValue, Ignored, Place, Typed, Unwrap, Value, class};

/// A type that has both `Known` and `Value`, in any standard wrappers.
pub trait Plain: Value {
    /// The type inside the wrappers.
    type Core: ?Sized;
    /// Its class.
    type Class;
    /// The value inside, unless a wrapper is empty.
    fn core(&self) -> Option<&Self::Core>;
}

impl<V: Plain + ?Sized> Unwrap<V> for Own {
    type Core = V::Core;
    type Class<C> = V::Class;
    type Printed = V::Core;
    type Definition = ();
    type Referenced = Self;

    #[inline]
    fn core<'a>(value: &'a V) -> Option<&'a V::Core>
    where
        Self: 'a,
    {
        value.core()
    }

    #[inline]
    fn to_print<'a>(value: &'a V) -> Option<&'a V::Core>
    where
        Self: 'a,
    {
        value.core()
    }
}

#[allow(missing_docs, reason = "each is the method of a probe with the same name")]
impl<'a, T: Plain + ?Sized> Rank7<Option<&'a T>> {
    #[inline]
    pub fn __peel(self) -> Place<&'a T, Own> {
        Place::new(*self.question())
    }

    #[inline]
    pub fn __get(self, _scope: &dyn Ignored, _name: &str) -> Place<&'a T, Own> {
        Place::new(*self.question())
    }
}

#[allow(missing_docs, reason = "as above")]
impl<'a, T: Plain + ?Sized> Rank7<Cell<Option<&'a T>>> {
    #[inline]
    pub fn __peel(self) -> Place<&'a T, Own> {
        Place::new(self.into_question().into_inner())
    }
}

#[allow(missing_docs, reason = "as above")]
impl<'a, T: Plain + ?Sized> Place<&'a T, Own> {
    #[inline]
    pub fn __class(&self) -> Typed<'_, &'a T, T::Core, T::Class, Own> {
        match self.value() {
            Some(value) => Typed::new(Some(value), T::core(value)),
            None => Typed::new(None, None),
        }
    }

    #[inline]
    pub fn __classify<L>(&self, _: L) -> Typed<'_, &'a T, T::Core, T::Class, Own> {
        self.__class()
    }
}

#[allow(missing_docs, reason = "as above")]
impl<'v> Rank7<Cell<Option<DynValue<'v>>>> {
    // By reference, so that a type that an earlier error left unknown is not ambiguous between this
    // and the `__peel` above.
    #[inline]
    pub fn __peel(&self) -> Place<DynValue<'v>, Own> {
        Place::new(self.question().take())
    }
}

#[allow(missing_docs, reason = "as above")]
impl<'v> Place<DynValue<'v>, Own> {
    #[inline]
    pub fn __class(&self) -> Typed<'_, DynValue<'v>, DynValue<'v>, class::Dynamic, Own> {
        Typed::new(self.value(), self.value())
    }

    #[inline]
    pub fn __classify<L>(
        &self,
        _: L,
    ) -> Typed<'_, DynValue<'v>, DynValue<'v>, class::Dynamic, Own> {
        self.__class()
    }
}

#[allow(missing_docs, reason = "as above")]
impl<V: ?Sized, T: ?Sized, C> Typed<'_, V, T, C, Own> {
    #[inline]
    #[must_use]
    pub fn __comparisons(self) -> Self {
        self
    }

    #[inline]
    #[must_use]
    pub fn __abilities(self) -> Self {
        self
    }
}
