//! Finds a helper's signature, which the macro cannot see, and calls it.

#![allow(clippy::unused_self, reason = "generated code cannot name the type, so it calls methods")]

use alloc::borrow::Cow;
use alloc::string::String;
use core::marker::PhantomData;

use super::outcome::failed;
use crate::error::{Cause, Result};
use crate::output::{Capture, Output};
use crate::scopes::Missing;
use crate::values::rank::{Rank0, Rank1, Rank2};
use crate::values::{Judge, No, Trusted, VerdictOn, Yes};

/// A function that takes the `N` parameters `P`.
pub trait Function<const N: usize, P, R> {
    fn invoke(&self, arguments: P) -> R;
}

/// A function that takes the `N` parameters `P`, and then a `Body`.
pub trait Wraps<const N: usize, P, Body, R> {
    fn invoke(&self, arguments: P, body: Body) -> R;
}

/// A tuple of parameters.
pub trait Parameters {
    /// A marker for each.
    type Each: Default;
}

/// Stands for a number of arguments.
pub struct Count<const N: usize>;

/// Gives as many parameters as a tag has arguments, when the function has not.
pub trait StandIns {
    type Parameters;
}

macro_rules! arities {
    ($($count:literal: $($parameter:ident)*;)*) => {$(
        #[allow(non_snake_case)]
        impl<Fun: Fn($($parameter),*) -> R, $($parameter,)* R> Function<$count, ($($parameter,)*), R> for Fun {
            #[inline]
            fn invoke(&self, ($($parameter,)*): ($($parameter,)*)) -> R {
                self($($parameter),*)
            }
        }

        #[allow(non_snake_case)]
        impl<Fun: Fn($($parameter,)* Body) -> R, $($parameter,)* Body: Text, R: Markup>
            Wraps<$count, ($($parameter,)*), Body, R> for Fun
        {
            fn invoke(&self, ($($parameter,)*): ($($parameter,)*), body: Body) -> R {
                self($($parameter,)* body)
            }
        }

        impl<$($parameter),*> Parameters for ($($parameter,)*) {
            type Each = ($(PhantomData<$parameter>,)*);
        }

        impl StandIns for Count<$count> {
            type Parameters = ($(arities!(@anything $parameter),)*);
        }
    )*};
    (@anything $parameter:ident) => { super::argument::Anything };
}

arities! {
    0: ;
    1: A;
    2: A B;
    3: A B C;
    4: A B C D;
    5: A B C D E;
    6: A B C D E F;
    7: A B C D E F G;
    8: A B C D E F G H;
}

/// What a block helper may take its body as. Any other last parameter is a forgotten argument.
pub trait Text {}

impl Text for &str {}
impl Text for String {}
impl Text for Cow<'_, str> {}

/// What a block helper may return. Requiring text tells it from a forgotten argument.
pub trait Markup {
    fn write(self, out: &mut Output<'_>, at: &str) -> Result;
}

macro_rules! markup {
    ($($type:ty),*) => {$(
        impl Markup for $type {
            fn write(self, out: &mut Output<'_>, _: &str) -> Result {
                out.text(&self)
            }
        }
    )*};
}

markup!(String, &str, Cow<'_, str>);

impl<T: AsRef<str>> Markup for Trusted<T> {
    fn write(self, out: &mut Output<'_>, _: &str) -> Result {
        out.text(self.0.as_ref())
    }
}

impl<T: Markup, E: Into<Cause>> Markup for Result<T, E> {
    fn write(self, out: &mut Output<'_>, at: &str) -> Result {
        self.map_err(|error| failed(at, error))?.write(out, at)
    }
}

/// The function takes the tag's arguments.
pub struct Direct<R>(PhantomData<R>);
/// The function takes the section's rendered body as well.
pub struct Wrapping<Body, R>(PhantomData<(Body, R)>);
/// The function takes some other number of arguments.
pub struct Mismatched;

/// How a tag calls a function.
pub trait Calling {
    /// Whether the function takes as many arguments as it is given.
    type Matches;
    /// Whether it is no block helper.
    type IsPlain;
}

impl<R> Calling for Direct<R> {
    type Matches = Yes;
    type IsPlain = Yes;
}

impl<Body, R> Calling for Wrapping<Body, R> {
    type Matches = Yes;
    type IsPlain = No;
}

impl Calling for Mismatched {
    type Matches = No;
    type IsPlain = Yes;
}

/// A function, and how a tag with `N` arguments calls it.
pub struct Helper<'f, F, const N: usize, P, How>(&'f F, PhantomData<(P, How)>);

impl<F, const N: usize, P: Parameters, How: Calling> Helper<'_, F, N, P, How> {
    /// See [`Calling::Matches`].
    #[inline]
    pub fn matches(&self) -> VerdictOn<F, How::Matches>
    where
        How::Matches: Judge<F>,
    {
        How::Matches::VERDICT
    }

    /// See [`Calling::IsPlain`].
    #[inline]
    pub fn is_plain(&self) -> VerdictOn<F, How::IsPlain>
    where
        How::IsPlain: Judge<F>,
    {
        How::IsPlain::VERDICT
    }

    /// The function.
    pub fn function(&self) -> &F {
        self.0
    }

    /// A marker for the type of each parameter.
    #[inline]
    pub fn parameters(&self) -> P::Each {
        Default::default()
    }
}

/// A block helper's arguments, waiting for its body.
pub struct Pending<P>(Option<(P, Capture)>);

impl<F: Function<N, P, R>, const N: usize, P, R> Helper<'_, F, N, P, Direct<R>> {
    /// Calls the function, unless an argument is missing.
    #[inline]
    pub fn call(&self, arguments: Option<P>) -> Option<R> {
        arguments.map(|arguments| self.0.invoke(arguments))
    }

    /// Calls the function for a section's value.
    #[inline]
    pub fn open(&self, arguments: Option<P>, _: &mut Output<'_>) -> (Option<R>, Pending<()>) {
        (self.call(arguments), Pending(None))
    }
}

impl<F, const N: usize, P> Helper<'_, F, N, P, Mismatched> {
    /// Gives a value that does not exist.
    pub fn call(&self, _: Option<P>) -> Option<Missing> {
        None
    }

    /// Gives a section a value that does not exist.
    pub fn open(&self, _: Option<P>, _: &mut Output<'_>) -> (Option<Missing>, Pending<()>) {
        (None, Pending(None))
    }
}

impl<F, const N: usize, P, Body, R> Helper<'_, F, N, P, Wrapping<Body, R>> {
    /// Starts to capture the body, and gives a value that renders it once.
    pub fn open(&self, arguments: Option<P>, out: &mut Output<'_>) -> (Option<bool>, Pending<P>) {
        (Some(arguments.is_some()), Pending(arguments.map(|given| (given, out.start_capture()))))
    }
}

impl<P> Pending<P> {
    /// The arguments and the rendered body, if there is a block helper to call.
    #[inline]
    pub fn finish(self, out: &mut Output<'_>) -> Option<(P, String)> {
        self.0.map(|(arguments, capture)| (arguments, out.finish_capture(capture)))
    }
}

/// How a section on a helper ends.
pub trait Closes<'b, F, const N: usize, P, Given> {
    fn close(function: &F, given: Given, body: &'b str, out: &mut Output<'_>, at: &str) -> Result;
}

/// A way to call that is no block helper's.
pub trait Plain {}

impl<R> Plain for Direct<R> {}
impl Plain for Mismatched {}

impl<F, const N: usize, P, How: Plain> Closes<'_, F, N, P, ()> for How {
    fn close(_: &F, (): (), _: &str, _: &mut Output<'_>, _: &str) -> Result {
        Ok(())
    }
}

impl<'b, F: Wraps<N, P, Body, R>, const N: usize, P, Body: From<&'b str>, R: Markup>
    Closes<'b, F, N, P, P> for Wrapping<Body, R>
{
    fn close(function: &F, given: P, body: &'b str, out: &mut Output<'_>, at: &str) -> Result {
        function.invoke(given, body.into()).write(out, at)
    }
}

impl<F, const N: usize, P, How> Helper<'_, F, N, P, How> {
    /// Calls a block helper, and writes its result unescaped: the body in it is escaped already.
    #[inline]
    pub fn close<'b, Given>(
        &self,
        given: Given,
        body: &'b str,
        out: &mut Output<'_>,
        at: &str,
    ) -> Result
    where
        How: Closes<'b, F, N, P, Given>,
    {
        How::close(self.0, given, body, out, at)
    }
}

/// Starts the probe that [`Resolve::__resolve`] ends.
#[inline]
pub fn helper<const N: usize, F>(function: &F) -> Rank1<(&F, Count<N>)> {
    Rank1::new((function, Count))
}

/// As [`helper`], for a section, where the function may also take the body.
#[inline]
pub fn block_helper<const N: usize, F>(function: &F) -> Rank2<(&F, Count<N>)> {
    Rank2::new((function, Count))
}

/// Finds how a function can be called.
pub trait Resolve<Resolved> {
    /// The function, with its signature in its type.
    fn __resolve(&self) -> Resolved;
}

macro_rules! ways {
    ($($rank:ident<$($extra:ident),*>: $parameters:ty, $how:ty where [$($bounds:tt)*];)*) => {$(
        impl<'f, F, const N: usize, $($extra),*> Resolve<Helper<'f, F, N, $parameters, $how>>
            for $rank<(&'f F, Count<N>)>
        where
            $($bounds)*
        {
            #[inline]
            fn __resolve(&self) -> Helper<'f, F, N, $parameters, $how> {
                Helper(self.question().0, PhantomData)
            }
        }
    )*};
}

ways! {
    Rank2<P, Body, R>: P, Wrapping<Body, R> where [F: Wraps<N, P, Body, R>];
    Rank1<P, R>: P, Direct<R> where [F: Function<N, P, R>];
    Rank0<>: <Count<N> as StandIns>::Parameters, Mismatched where [Count<N>: StandIns];
}
