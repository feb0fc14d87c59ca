//! Fits a value to the type of a helper's parameter.

use alloc::string::String;
use core::any::Any;
use core::marker::PhantomData;
use core::num::{Saturating, Wrapping};
use core::ops::Deref;

use super::from_shape::{FromShape, Numeric, downcast, misfit};
use crate::error::Result;
use crate::scopes::Missing;
use crate::values::{Passed, Typed, Unwrap, Value, Verdict, class, rank};

/// The argument is a number written in the tag, which fits any numeric type that can hold it.
pub struct Number;
/// The argument is anything else.
pub struct Data;

/// The argument is given to a compiled template's helper by an edit, and has `Stored` forms.
pub struct Reloaded;

/// A parameter of a function that is not going to be called.
pub struct Anything;

/// A value, and the parameter that it is for. `U` is what it prints, and `T` is its core.
pub struct Offer<'a, V: ?Sized, U: ?Sized, T: ?Sized, Source, P> {
    value: Option<&'a V>,
    printed: Option<&'a U>,
    #[allow(
        clippy::ref_option_ref,
        reason = "`T` may be unsized, so it is its `Option` that erases"
    )]
    pub(super) core: &'a Option<&'a T>,
    pub(super) at: &'static str,
    types: PhantomData<(Source, P)>,
}

/// Starts the probe that [`Fit::__fit`] ends.
#[inline]
#[allow(clippy::type_complexity, reason = "generated code never names it")]
pub fn argument<'a, V: ?Sized, T: ?Sized, C, K: Unwrap<V>, Written, P>(
    given: &'a Typed<'a, V, T, C, K>,
    _: Written,
    _parameter: PhantomData<P>,
    at: &'static str,
) -> rank::Rank14<Offer<'a, V, K::Printed, T, (Written, C), P>> {
    let (value, printed) = (given.value, given.value.and_then(K::to_print));
    rank::Rank14::new(Offer { value, printed, core: &given.core, at, types: PhantomData })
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
        impl<'a, U: ?Sized, T: ?Sized, Source, $($generics)*> Fit<Argument<$parameter, $fits>, $way>
            for rank::$rank<Offer<'a, $value, U, T, Source, $parameter>>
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

#[allow(unused_imports, reason = "only reloading has more ways")]
pub(super) use ways;

// The first three also decide what a generic parameter is.
ways! {
    Rank14[P](Option<P> => Option<P>, Passed, ()) where [P: Copy]
        |offer| Ok(Some(offer.value.copied().flatten()));
    Rank13[V](V => V, Passed, ()) where [V: Copy] |offer| Ok(offer.value.copied());
    Rank12[V: ?Sized](V => &'a V, Passed, ()) where [] |offer| Ok(offer.value);
    Rank11[V: ?Sized, P, Way](V => Option<P>, Passed, Way) where [U: Converts<'a, P, Way, true>]
        |offer| Ok(Some(offer.printed.and_then(U::convert)));
    Rank10[V: ?Sized, P, Way](V => Option<P>, Passed, Way) where [T: Converts<'a, P, Way, true>]
        |offer| Ok(Some(offer.core.and_then(T::convert)));
    Rank9[P](&'a P => P, Passed, ()) where [P: Clone] |offer| Ok(offer.value.map(|&value| value.clone()));
    Rank8[V: ?Sized, P, Way](V => P, Passed, Way) where [U: Converts<'a, P, Way, false>]
        |offer| Ok(offer.printed.and_then(U::convert));
    Rank7[V: ?Sized, P, Way](V => P, Passed, Way) where [T: Converts<'a, P, Way, false>]
        |offer| Ok(offer.core.and_then(T::convert));
    // The ranks in between are for reloading.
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
impl<P> AtRunTime<P> for (Reloaded, class::Dynamic) {}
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
    Wrapped: [T: Copy] Wrapping<T> => T, |number| Some(number.0);
    Saturated: [T: Copy] Saturating<T> => T, |number| Some(number.0);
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
