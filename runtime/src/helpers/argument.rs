//! Fits a value to the type of a helper's parameter.

use alloc::string::String;
use core::any::Any;
use core::marker::PhantomData;
use core::ops::Deref;

use super::from_shape::{FromShape, Numeric, downcast, misfit};
use crate::error::Result;
use crate::scopes::Missing;
use crate::values::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Rank7, Rank8};
use crate::values::{Passed, Typed, Value, Verdict, class};

/// The argument is a number written in the tag, which fits any numeric type that can hold it.
pub struct Number;
/// The argument is anything else.
pub struct Data;

/// A parameter of a function that is not going to be called.
pub struct Anything;

/// A value, and the parameter that it is for.
pub struct Offer<'a, V: ?Sized, T: ?Sized, Source, P> {
    value: Option<&'a V>,
    #[allow(
        clippy::ref_option_ref,
        reason = "`T` may be unsized, so it is its `Option` that erases"
    )]
    core: &'a Option<&'a T>,
    at: &'static str,
    types: PhantomData<(Source, P)>,
}

/// Starts the probe that [`Fit::__fit`] ends.
#[inline]
pub fn argument<'a, V: ?Sized, T: ?Sized, C, K, Written, P>(
    given: &'a Typed<'a, V, T, C, K>,
    _: Written,
    _parameter: PhantomData<P>,
    at: &'static str,
) -> Rank8<Offer<'a, V, T, (Written, C), P>> {
    Rank8::new(Offer { value: given.value, core: &given.core, at, types: PhantomData })
}

/// A value, fitted to a parameter.
pub struct Argument<P, Fits> {
    /// What to pass, or `None` if there is nothing to call the helper with.
    pub value: Result<Option<P>>,
    /// Whether it fits. If not, this has the types of the value and of the parameter.
    pub fits: Fits,
}

/// Picks the most direct way to pass a value.
pub trait Fit<Fitted, Way> {
    /// The argument.
    fn __fit(&self) -> Fitted;
}

macro_rules! ways {
    ($($rank:ident[$($generics:tt)*]($value:ty => $parameter:ty, $fits:ty, $way:ty) where [$($bounds:tt)*] |$offer:pat_param| $argument:expr;)*) => {$(
        impl<'a, T: ?Sized, Source, $($generics)*> Fit<Argument<$parameter, $fits>, $way>
            for $rank<Offer<'a, $value, T, Source, $parameter>>
        where
            $($bounds)*
        {
            #[inline]
            fn __fit(&self) -> Argument<$parameter, $fits> {
                let $offer = self.question();
                Argument { value: $argument, fits: Verdict::NEW }
            }
        }
    )*};
}

// The first three also decide what a generic parameter is.
ways! {
    Rank8[P](Option<P> => Option<P>, Passed, ()) where [P: Copy]
        |offer| Ok(Some(offer.value.copied().flatten()));
    Rank7[V](V => V, Passed, ()) where [V: Copy] |offer| Ok(offer.value.copied());
    Rank6[V: ?Sized](V => &'a V, Passed, ()) where [] |offer| Ok(offer.value);
    Rank5[V: ?Sized, P, Way](V => Option<P>, Passed, Way) where [T: Converts<'a, P, Way, true>]
        |offer| Ok(Some(offer.core.and_then(T::convert)));
    Rank4[P](&'a P => P, Passed, ()) where [P: Clone] |offer| Ok(offer.value.map(|&value| value.clone()));
    Rank3[V: ?Sized, P, Way](V => P, Passed, Way) where [T: Converts<'a, P, Way, false>]
        |offer| Ok(offer.core.and_then(T::convert));
    Rank2[V: ?Sized, P](V => P, Passed, ()) where [T: Value, Source: AtRunTime<P>, P: FromShape<'a>]
        |offer| P::from_value(offer.core, offer.at);
    Rank1[V: ?Sized, P](V => P, Passed, ()) where [T: Value, Source: AtRunTime<Anything>, P: Any + Clone]
        |offer| downcast::<P>(offer.core, offer.at).map(Option::<&P>::cloned);
    Rank0[V: ?Sized, P](V => P, Verdict<T, P>, ()) where [] |offer| Err(misfit::<P>(offer.at));
}

/// A source whose fit to a `P` is only known at run time.
pub trait AtRunTime<P> {}

impl<P> AtRunTime<P> for (Data, class::Dynamic) {}
impl<P> AtRunTime<P> for (Data, class::Absent) {}
impl<P: Numeric, C> AtRunTime<P> for (Number, C) {}

/// A core that can be passed as a `P`, or as an `Option` of one. `Way` keeps the impls apart.
pub trait Converts<'a, P, Way, const OPTIONAL: bool> {
    fn convert(&'a self) -> Option<P>;
}

macro_rules! conversions {
    ($($way:ident: [$($generics:tt)*] $core:ty => $parameter:ty, |$value:pat_param| $converted:expr;)*) => {$(
        pub struct $way;

        impl<'a, const OPTIONAL: bool, $($generics)*> Converts<'a, $parameter, $way, OPTIONAL> for $core {
            #[inline]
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
