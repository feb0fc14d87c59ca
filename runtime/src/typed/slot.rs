//! A value together with all that the probes found out about it.

use core::marker::PhantomData;

use super::kind;
use super::peel::{Missing, Place};
use crate::dynamic::{Direct, Erasure, Reflect, Through};

/// A value of type `V`, whose core `T` is of this `Kind`, and which `E` erases.
pub struct Slot<'a, V, T: ?Sized, Kind, E = ()> {
    value: Option<&'a V>,
    pub(super) core: Option<&'a T>,
    erasure: E,
    kind: PhantomData<Kind>,
}

impl<'a, V, T: ?Sized, Kind, E> Slot<'a, V, T, Kind, E> {
    #[inline(always)]
    pub(super) fn new(value: Option<&'a V>, core: Option<&'a T>, erasure: E) -> Self {
        Self { value, core, erasure, kind: PhantomData }
    }

    /// Makes the value usable where types are unknown.
    #[inline(always)]
    pub fn erased_by<By>(self, erasure: By) -> Slot<'a, V, T, Kind, By> {
        Slot::new(self.value, self.core, erasure)
    }
}

impl Slot<'static, Missing, Missing, kind::Absent, Direct> {
    /// Stands for what does not exist.
    pub const MISSING: Self = Self { value: None, core: None, erasure: Direct, kind: PhantomData };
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
