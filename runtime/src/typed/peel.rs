//! Looks through `Option`, pointers and newtypes to the core of a value.

use core::marker::PhantomData;

use super::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Rank7, Ranked};
use crate::dynamic::Wrapper;

/// The result of an expression.
pub trait Place {
    /// The type of the value, as the data declares it.
    type Value;
    /// The value, unless the way to it led through nothing.
    fn value(&self) -> Option<&Self::Value>;
}

impl<T> Place for Option<T> {
    type Value = T;

    #[inline(always)]
    fn value(&self) -> Option<&T> {
        self.as_ref()
    }
}

/// The place of a name that the compiler knows not to exist.
#[derive(Clone, Copy)]
pub struct Missing;

impl Place for Missing {
    type Value = Self;

    #[inline(always)]
    fn value(&self) -> Option<&Self> {
        None
    }
}

/// As many wrappers as it takes to reach a type that Pomade knows.
pub struct Known;

/// One wrapper more than `Depth`.
pub struct Under<Depth>(PhantomData<Depth>);

/// Has a `Core` under `Depth` wrappers.
///
/// `Core` is not an associated type, so that a public newtype may hold a private type.
pub trait Unwrap<Core: ?Sized, Depth> {
    /// The core, unless a wrapper is empty.
    fn core(&self) -> Option<&Core>;
}

impl<T: ?Sized> Unwrap<T, ()> for T {
    #[inline(always)]
    fn core(&self) -> Option<&T> {
        Some(self)
    }
}

impl<W: Wrapper<Inner: Unwrap<Core, Known>>, Core: ?Sized> Unwrap<Core, Known> for W {
    #[inline(always)]
    fn core(&self) -> Option<&Core> {
        self.inner()?.core()
    }
}

impl<W: Wrapper<Inner: Unwrap<Core, Depth>>, Core: ?Sized, Depth> Unwrap<Core, Under<Depth>> for W {
    #[inline(always)]
    fn core(&self) -> Option<&Core> {
        self.inner()?.core()
    }
}

/// A value and its core.
pub struct Peeled<'a, V, T: ?Sized> {
    pub(super) value: Option<&'a V>,
    pub(super) core: Option<&'a T>,
}

/// Starts the probe that [`Peel::peeled`] ends.
#[inline(always)]
pub fn peel<P: Place>(place: &P) -> Rank7<Option<&P::Value>> {
    Ranked::rank(place.value())
}

/// Removes every wrapper. Around a foreign type, the most that fit are tried first.
pub trait Peel<'a, V, T: ?Sized> {
    /// The core, ready for the next probe.
    fn peeled(&self) -> Rank7<Peeled<'a, V, T>>;
}

macro_rules! depths {
    ($($rank:ident: $depth:ty;)*) => {$(
        impl<'a, V: Unwrap<T, $depth>, T: ?Sized + 'a> Peel<'a, V, T> for $rank<Option<&'a V>> {
            #[inline(always)]
            fn peeled(&self) -> Rank7<Peeled<'a, V, T>> {
                let value = *self.question();
                Ranked::rank(Peeled { value, core: value.and_then(V::core) })
            }
        }
    )*};
}

type Three = Under<Under<Under<()>>>;

depths! {
    Rank7: Known;
    Rank6: Under<Under<Under<Three>>>;
    Rank5: Under<Under<Three>>;
    Rank4: Under<Three>;
    Rank3: Three;
    Rank2: Under<Under<()>>;
    Rank1: Under<()>;
    Rank0: ();
}
