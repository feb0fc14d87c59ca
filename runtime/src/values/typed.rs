//! A value that has been classified, with the answer in its type.

use core::marker::PhantomData;

use super::class::{self, Class};
use super::kind::Own;
use super::wrappers::Optional;
use super::{Judge, Kind, Place, Through, Unwrap, Value, VerdictOn};

/// A value of type `V` and of kind `K`. Its core `T`, inside any wrappers, is of class `C`.
pub struct Typed<'a, V: ?Sized, T: ?Sized, C, K> {
    pub(crate) value: Option<&'a V>,
    pub(crate) core: Option<&'a T>,
    types: PhantomData<fn() -> (C, K)>,
}

impl<V: ?Sized, T: ?Sized, C, K> Copy for Typed<'_, V, T, C, K> {}

impl<V: ?Sized, T: ?Sized, C, K> Clone for Typed<'_, V, T, C, K> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<V: ?Sized, T: ?Sized, C, K: Kind<V>> Value for Typed<'_, V, T, C, K> {
    value_by_kind!(Through<&V, Through<V, K>, Optional>, |typed| &typed.value);
}

/// A value whose type is known only at run time.
pub type Dynamic<'a> = Typed<'a, dyn Value + 'a, dyn Value + 'a, class::Dynamic, Own>;

impl<'a> Dynamic<'a> {
    /// Takes `value`, with no need of a probe.
    #[inline]
    pub const fn dynamic(value: Option<&'a dyn Value>) -> Self {
        Self::new(value, value)
    }
}

macro_rules! verdicts {
    ($($method:ident: $answer:ident,)*) => {$(
        #[doc = concat!("See [`Class::", stringify!($answer), "`].")]
        #[inline]
        pub fn $method(&self) -> VerdictOn<T, C::$answer> where C: Class<$answer: Judge<T>> {
            <C::$answer>::VERDICT
        }
    )*};
}

impl<'a, V: ?Sized, T: ?Sized, C, K> Typed<'a, V, T, C, K> {
    #[inline]
    pub(crate) const fn new(value: Option<&'a V>, core: Option<&'a T>) -> Self {
        Self { value, core, types: PhantomData }
    }

    /// The core, unless the value is missing or a wrapper is empty.
    #[inline]
    pub fn core(&self) -> Option<&'a T> {
        self.core
    }

    /// Whether there is a value, even a null.
    #[inline]
    pub fn exists(&self) -> bool {
        self.value.is_some()
    }

    /// The value as a place again, to be printed.
    #[inline]
    pub fn place(&self) -> Place<&'a V, K::Referenced>
    where
        K: Unwrap<V>,
    {
        Place::new(self.value)
    }

    verdicts! {
        present: Present,
        testable: Testable,
        usable: Usable,
        certain: Certain,
        names_partial: NamesPartial,
        may_count: MayCount,
        may_run_once: MayRunOnce,
        is_fixed: IsFixed,
    }
}
