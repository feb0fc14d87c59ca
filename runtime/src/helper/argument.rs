//! Fits a value to the type of a helper's parameter.

use alloc::string::String;
use core::any::Any;
use core::marker::PhantomData;
use core::ops::Deref;

use super::from_shape::{FromShape, Numeric, downcast, misfit};
use crate::dynamic::Reflect;
use crate::error::Flow;
use crate::typed::check::Subject;
use crate::typed::{Missing, Place, Slot, kind};
use crate::typed::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Rank7, Ranked};

/// The argument is a number written in the tag, which fits any numeric type that can hold it.
pub struct Number;
/// The argument is anything else.
pub struct Data;

/// A parameter of a function that is not going to be called.
pub struct Anything;

/// A value, and the parameter that it is for.
pub struct Offer<'a, V, T: ?Sized, Source, P> {
    value: Option<&'a V>,
    #[allow(
        clippy::ref_option_ref,
        reason = "`T` may be unsized, so it is its `Option` that erases"
    )]
    core: &'a Option<&'a T>,
    at: &'static str,
    types: PhantomData<(Source, P)>,
}

/// Starts the probe that [`Adapt::adapt`] ends.
#[inline(always)]
pub fn argument<'a, V, T: ?Sized, Kind, Written, P>(
    slot: &'a Slot<'a, V, T, Kind>,
    _: Written,
    _parameter: PhantomData<P>,
    at: &'static str,
) -> Rank7<Offer<'a, V, T, (Written, Kind), P>> {
    Ranked::rank(Offer { value: slot.value(), core: slot.core(), at, types: PhantomData })
}

/// The verdict on a value that fits. On any other it is the parameter's type, for the message.
pub struct Fits;

/// A verdict that is no mistake.
pub trait Fitting {}

impl Fitting for Fits {}

/// The value to pass as a `P`, or `None` if there is nothing to call the helper with.
pub struct Argument<T: ?Sized, P, Verdict>(
    pub Flow<Option<P>>,
    PhantomData<Verdict>,
    PhantomData<T>,
);

impl<T: ?Sized, P, Verdict> Subject for Argument<T, P, Verdict> {
    type Core = T;
    type Verdict = Verdict;
}

/// Picks the most direct way to pass a value.
pub trait Adapt<Adapted, Way> {
    /// The argument.
    fn adapt(&self) -> Adapted;
}

macro_rules! ways {
    ($($rank:ident<$($extra:ident),*>($value:ty => $parameter:ty, $verdict:ty, $way:ty) where [$($bounds:tt)*] |$offer:pat_param| $argument:expr;)*) => {$(
        impl<'a, T: ?Sized, Source, $($extra),*> Adapt<Argument<T, $parameter, $verdict>, $way>
            for $rank<Offer<'a, $value, T, Source, $parameter>>
        where
            $($bounds)*
        {
            #[inline(always)]
            fn adapt(&self) -> Argument<T, $parameter, $verdict> {
                let $offer = self.question();
                Argument($argument, PhantomData, PhantomData)
            }
        }
    )*};
}

// The first two also decide what a generic parameter is.
ways! {
    Rank7<V>(V => V, Fits, ()) where [V: Copy] |offer| Ok(offer.value.copied());
    Rank6<V>(V => &'a V, Fits, ()) where [] |offer| Ok(offer.value);
    Rank5<V, P, Way>(V => Option<P>, Fits, Way) where [T: Converts<'a, P, Way, true>]
        |offer| Ok(Some(offer.core.and_then(T::convert)));
    Rank4<P>(&'a P => P, Fits, ()) where [P: Clone] |offer| Ok(offer.value.map(|&value| value.clone()));
    Rank3<V, P, Way>(V => P, Fits, Way) where [T: Converts<'a, P, Way, false>]
        |offer| Ok(offer.core.and_then(T::convert));
    Rank2<V, P>(V => P, Fits, ()) where [T: Reflect, Source: Loose<P>, P: FromShape<'a>]
        |offer| P::from_value(offer.core, offer.at);
    Rank1<V, P>(V => P, Fits, ()) where [T: Reflect, Source: Loose<Anything>, P: Any + Clone]
        |offer| downcast::<P>(offer.core, offer.at).map(Option::<&P>::cloned);
    Rank0<V, P>(V => P, P, ()) where [] |offer| Err(misfit::<P>(offer.at));
}

/// A source whose fit to a `P` is only known at run time.
pub trait Loose<P> {}

impl<P> Loose<P> for (Data, kind::Dynamic) {}
impl<P> Loose<P> for (Data, kind::Absent) {}
impl<P: Numeric, Kind> Loose<P> for (Number, Kind) {}

/// A core that can be passed as a `P`, or as an `Option` of one. `Way` keeps the impls apart.
pub trait Converts<'a, P, Way, const OPTIONAL: bool> {
    fn convert(&'a self) -> Option<P>;
}

macro_rules! conversions {
    ($($way:ident: [$($generics:tt)*] $core:ty => $parameter:ty, |$value:pat_param| $converted:expr;)*) => {$(
        pub struct $way;

        impl<'a, const OPTIONAL: bool, $($generics)*> Converts<'a, $parameter, $way, OPTIONAL> for $core {
            #[inline(always)]
            fn convert(&'a self) -> Option<$parameter> {
                let $value = self;
                $converted
            }
        }
    )*};
}

conversions! {
    Borrowed: [T: ?Sized] T => &'a T, |value| Some(value);
    Dereferenced: [T: Deref] T => &'a T::Target, |value| Some(&**value);
    Sliced: [T, const N: usize] [T; N] => &'a [T], |array| Some(&array[..]);
    Converted: [T: Clone, P: From<T>] T => P, |value| Some(value.clone().into());
    Copied: [] str => String, |text| Some(text.into());
    Ignored: [T: ?Sized] T => Anything, |_| Some(Anything);
}

/// The way of `null`, and of a name that `strict = false` lets pass.
pub struct Nothing;

impl<P> Converts<'_, P, Nothing, true> for () {
    fn convert(&self) -> Option<P> {
        None
    }
}

impl<P> Converts<'_, P, Nothing, true> for Missing {
    fn convert(&self) -> Option<P> {
        None
    }
}
