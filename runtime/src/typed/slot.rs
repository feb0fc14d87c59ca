//! A value together with all that the probes found out about it.

use core::marker::PhantomData;

use super::kind;
use super::peel::{Missing, Place};
use crate::dynamic::{Direct, Erasure, Reflect, Through};

/// A value of type `V`, whose core `T` is of this `Kind`, and which `E` erases.
pub struct Slot<'a, V, T: ?Sized, Kind, E = ()> {
    value: Option<&'a V>,
    /// What names are looked for in.
    pub frame: Frame<'a, T, Kind>,
    erasure: E,
}

/// A core of this `Kind`.
pub struct Frame<'a, T: ?Sized, Kind> {
    pub(super) core: Option<&'a T>,
    kind: PhantomData<Kind>,
}

impl<T: ?Sized, Kind> Copy for Frame<'_, T, Kind> {}

impl<T: ?Sized, Kind> Clone for Frame<'_, T, Kind> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, V, T: ?Sized, Kind, E> Slot<'a, V, T, Kind, E> {
    #[inline(always)]
    pub(super) const fn new(value: Option<&'a V>, core: Option<&'a T>, erasure: E) -> Self {
        Self { value, frame: Frame { core, kind: PhantomData }, erasure }
    }

    #[inline(always)]
    pub(crate) fn core(&self) -> &Option<&'a T> {
        &self.frame.core
    }

    /// Makes the value usable where types are unknown.
    #[inline(always)]
    pub fn erased_by<By>(self, erasure: By) -> Slot<'a, V, T, Kind, By> {
        Slot::new(self.value, self.frame.core, erasure)
    }
}

impl Slot<'static, Missing, Missing, kind::Absent, Direct> {
    /// Stands for what does not exist.
    pub const MISSING: Self = Self::new(None, None, Direct);
}

impl<V, T: ?Sized, Kind, E: Copy> Copy for Slot<'_, V, T, Kind, E> {}

impl<V, T: ?Sized, Kind, E: Copy> Clone for Slot<'_, V, T, Kind, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V, T: ?Sized, Kind, E> Place for Slot<'_, V, T, Kind, E> {
    type Value = V;

    #[inline(always)]
    fn value(&self) -> Option<&V> {
        self.value
    }
}

impl<V, T: ?Sized, Kind, E: Erasure<V>> Reflect for Slot<'_, V, T, Kind, E> {
    crate::__reflect_methods!(|slot| &slot.value, Through(Through(slot.erasure)));
}
