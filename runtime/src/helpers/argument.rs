//! Fits a value to the type of a helper's parameter.

use alloc::string::String;
use core::any::Any;
use core::fmt::Display;
use core::marker::PhantomData;
use core::num::{Saturating, Wrapping};
use core::ops::Deref;

use super::from_shape::{FromShape, Integer, Numeric, downcast, misfit};
use super::generic::{Erased, TypeWithinItsBounds, Watch};
#[cfg(feature = "serde_json")]
use super::json::JsonParameter;
use crate::error::Result;
use crate::scopes::Missing;
use crate::values::{DynValue, Passed, Shape, Typed, Unwrap, Value, Verdict, class, rank};

/// The argument is a number written in the tag, which fits any numeric type that can hold it.
pub struct Number;
/// The argument is `null`, or a hash argument that the tag leaves out.
pub struct Null;
/// The argument is anything else.
pub struct Data;

/// The argument comes from a reloaded template, and has `Stored` forms.
pub struct Reloaded;

/// A stand-in parameter that takes any argument, and is never passed to a function.
pub struct Anything;

/// Marks a parameter of type `P`, of the function `F`. It is invariant, so that a generic `P` stays
/// the very type that is in `F`.
pub struct Parameter<P, F>(Invariant<(P, F)>);

pub(super) type Invariant<T> = PhantomData<fn(T) -> T>;

impl<P, F> Parameter<P, F> {
    pub(super) const NEW: Self = Self(PhantomData);
}

impl<P, F> Copy for Parameter<P, F> {}

impl<P, F> Clone for Parameter<P, F> {
    fn clone(&self) -> Self {
        *self
    }
}

/// A function whose own bounds hold for the types that its parameters have so far.
pub trait InBounds {}

/// Stands for a function whose types are settled.
impl InBounds for () {}

/// A value `G`, and the parameter that it is for. `U` is what it prints, and `T` is its core.
pub struct Offer<'a, G, V: ?Sized, U: ?Sized, T: ?Sized, Source, P, F> {
    given: &'a G,
    watch: &'a Watch,
    value: Option<&'a V>,
    printed: Option<&'a U>,
    #[allow(
        clippy::ref_option_ref,
        reason = "`T` may be unsized, so it is its `Option` that erases"
    )]
    pub(super) core: &'a Option<&'a T>,
    pub(super) at: &'static str,
    types: PhantomData<(Source, Parameter<P, F>)>,
}

/// Starts the probe that [`Fit::__fit`] ends.
#[inline]
#[allow(clippy::type_complexity, reason = "generated code never names it")]
pub fn argument<'a, V: ?Sized, T: ?Sized, C, K: Unwrap<V>, Written, P, F>(
    given: &'a Typed<'a, V, T, C, K>,
    _: Written,
    _: Parameter<P, F>,
    watch: &'a Watch,
    at: &'static str,
) -> rank::Rank24<Offer<'a, Typed<'a, V, T, C, K>, V, K::Printed, T, (Written, C), P, F>> {
    let (value, printed) = (given.value, given.value.and_then(K::to_print));
    rank::Rank24::new(Offer {
        given,
        watch,
        value,
        printed,
        core: &given.core,
        at,
        types: PhantomData,
    })
}

/// A value, fitted to a parameter.
pub struct Argument<P, Fits> {
    /// What to pass, or `None` if there is nothing to call the helper with.
    pub value: Result<Option<P>>,
    /// Whether it fits. If not, this has the types of the value and of the parameter.
    pub fits: Fits,
}

/// Picks the most direct way to pass a value.
pub trait Fit<'a, Fitted, Way, Spare> {
    /// The argument, which may borrow a value that is made for it and kept in `spare`.
    fn __fit(&self, spare: &'a mut Option<Spare>) -> Fitted;
}

macro_rules! ways {
    ($($rank:ident[$($generics:tt)*]($value:ty => $parameter:ty, $fits:ty, $way:ty) where [$($bounds:tt)*] |$offer:pat_param| $argument:expr;)*) => {$(
        impl<'a, G, U: ?Sized, T: ?Sized, Source, F, $($generics)*> Fit<'a, Argument<$parameter, $fits>, $way, ()>
            for rank::$rank<Offer<'a, G, $value, U, T, Source, $parameter, F>>
        where
            $($bounds)*
        {
            #[inline]
            fn __fit(&self, _: &mut Option<()>) -> Argument<$parameter, $fits> {
                let $offer = self.question();
                Argument { value: $argument, fits: Verdict::NEW }
            }
        }
    )*};
}

#[allow(unused_imports, reason = "only reloading has more ways")]
pub(super) use ways;

/// The ways to pass an erased value to a generic parameter, under a `Watch`.
macro_rules! watched {
    ($($rank:ident: $parameter:ty, |$value:ident| $argument:expr;)*) => {$(
        impl<'a, 'v: 'a, G: Value, V: ?Sized, U: Erased + ?Sized, T: ?Sized, C, F: InBounds>
            Fit<'a, Argument<$parameter, Passed>, (), DynValue<'v>>
            for rank::$rank<Offer<'v, G, V, U, T, (Data, C), $parameter, F>>
        {
            fn __fit(&self, spare: &'a mut Option<DynValue<'v>>) -> Argument<$parameter, Passed> {
                let Offer { given, watch, value, .. } = *self.question();
                let $value: Option<&DynValue> = value.map(|_| &*spare.insert(watch.over(given)));
                Argument { value: Ok($argument), fits: Verdict::NEW }
            }
        }
    )*};
}

watched! {
    Rank24: &'a DynValue<'a>, |value| value;
    Rank17: Option<&'a DynValue<'a>>, |value| Some(value.filter(|it| !matches!(it.shape(), Shape::Null)));
}

// These also infer a generic parameter's type. `Rank18` reports any that is still unknown.
ways! {
    Rank23[P](Option<P> => Option<P>, Passed, ()) where [P: Copy, F: InBounds]
        |offer| Ok(Some(offer.value.copied().flatten()));
    Rank22[V](V => V, Passed, ()) where [V: Copy, F: InBounds] |offer| Ok(offer.value.copied());
    Rank21[V: ?Sized](V => &'a V, Passed, ()) where [F: InBounds] |offer| Ok(offer.value);
    Rank20[V: ?Sized](V => &'a U, Passed, ()) where [F: InBounds] |offer| Ok(offer.printed);
    Rank19[V: ?Sized](V => U, Passed, ()) where [U: Clone, F: InBounds] |offer| Ok(offer.printed.cloned());
    Rank18[V: ?Sized](V => &'a TypeWithinItsBounds, Verdict<T, TypeWithinItsBounds>, ()) where []
        |offer| Err(misfit::<TypeWithinItsBounds>(offer.at));
    Rank16[V: ?Sized](V => Option<&'a U>, Passed, ()) where [Source: Something, F: InBounds]
        |offer| Ok(Some(offer.printed));
}

ways! {
    Rank15[V: ?Sized, P, Way](V => Option<P>, Passed, Way) where [U: Converts<'a, P, Way, true>]
        |offer| Ok(Some(offer.printed.and_then(U::convert)));
    Rank14[V: ?Sized, P, Way](V => Option<P>, Passed, Way) where [T: Converts<'a, P, Way, true>]
        |offer| Ok(Some(offer.core.and_then(T::convert)));
    Rank13[P](&'a P => P, Passed, ()) where [P: Clone] |offer| Ok(offer.value.map(|&value| value.clone()));
    Rank12[V: ?Sized, P, Way](V => P, Passed, Way) where [U: Converts<'a, P, Way, false>]
        |offer| Ok(offer.printed.and_then(U::convert));
    Rank11[V: ?Sized, P, Way](V => P, Passed, Way) where [T: Converts<'a, P, Way, false>]
        |offer| Ok(offer.core.and_then(T::convert));
    Rank10[V: ?Sized, P](V => P, Passed, ()) where [T: Integer + Value, P: Integer + FromShape<'a>]
        |offer| P::from_value(offer.core, offer.at);
    // The ranks in between are for `dyn Display`, for JSON and for reloading.
    Rank2[V: ?Sized, P](V => P, Passed, ()) where [T: Value, Source: AtRunTime<P>, P: FromShape<'a>]
        |offer| P::from_value(offer.core, offer.at);
    Rank1[V: ?Sized, P](V => P, Passed, ()) where [T: Value, Source: AtRunTime<Anything>, P: Any + Clone]
        |offer| downcast::<P>(offer.core, offer.at).map(Option::<&P>::cloned);
    Rank0[V: ?Sized, P](V => P, Verdict<T, P>, ()) where [] |offer| Err(misfit::<P>(offer.at));
}

impl<'a, 'v: 'a, G: Value, V: ?Sized, U: Display + ?Sized, T: ?Sized, Source: Something, F>
    Fit<'a, Argument<&'a (dyn Display + 'a), Passed>, (), DynValue<'v>>
    for rank::Rank9<Offer<'v, G, V, U, T, Source, &'a (dyn Display + 'a), F>>
{
    fn __fit(
        &self,
        spare: &'a mut Option<DynValue<'v>>,
    ) -> Argument<&'a (dyn Display + 'a), Passed> {
        let Offer { given, watch, .. } = *self.question();
        let is_null = matches!(given.shape(), Shape::Null);
        let value = (!is_null).then(|| spare.insert(watch.over(given)) as &dyn Display);
        Argument { value: Ok(value), fits: Verdict::NEW }
    }
}

#[cfg(feature = "serde_json")]
impl<
    'a,
    G: Value,
    V: ?Sized,
    U: ?Sized,
    T: Value + ?Sized,
    Written: Compiled,
    C,
    P: JsonParameter<'a>,
    F,
> Fit<'a, Argument<P, Passed>, (), serde_json::Value>
    for rank::Rank8<Offer<'a, G, V, U, T, (Written, C), P, F>>
{
    fn __fit(&self, spare: &'a mut Option<serde_json::Value>) -> Argument<P, Passed> {
        let Offer { given, at, .. } = self.question();
        let json = super::json::as_json(*given, Written::IS_NULL, spare, at);
        Argument { value: json.map(P::of), fits: Verdict::NEW }
    }
}

/// How an argument is written in a compiled template.
#[cfg(feature = "serde_json")]
pub trait Compiled {
    const IS_NULL: bool = false;
}

#[cfg(feature = "serde_json")]
const _: () = {
    impl Compiled for Number {}
    impl Compiled for Data {}
    impl Compiled for Null {
        const IS_NULL: bool = true;
    }
};

/// An argument that is not the literal `null`.
pub trait Something {}

impl<C> Something for (Data, C) {}
impl<C> Something for (Number, C) {}

/// An argument whose fit to a `P` is only known at run time.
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

/// Converts `null`, or a missing name that `strict = false` allows, to `None`.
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
