//! Matches a tag's `N` arguments and `K` hash arguments to a function's parameters, and calls it.
//!
//! The interpreter's `signature` module has the same rules for functions whose types are erased.

#![allow(
    clippy::unused_self,
    clippy::unnecessary_wraps,
    reason = "generated code calls each alike"
)]

use alloc::vec::Vec;
use core::fmt::Display;
use core::marker::PhantomData;

use super::argument::{Anything, InBounds, Invariant};
use super::block::{Body, Markup, Pending};
use super::function::{Callee, Function, Signature};
use super::list::{Ends, List, Omit, Spread, StandIns, Times};
use crate::error::Result;
use crate::output::Output;
use crate::output::escaper::Escaper;
use crate::scopes::Missing;
use crate::values::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Rank7};
use crate::values::{Known, Passed, Verdict};

/// A function that is called in the way `How`. `Given` are the parameters that the tag supplies.
pub struct Helper<F, Given, How, Matches = Passed, IsPlain = Passed> {
    function: F,
    how: How,
    given: Invariant<(Given, How)>,
    /// Whether the function takes as many arguments as the tag has.
    pub matches: Matches,
    /// Whether it is an ordinary helper, and not a block helper.
    pub is_plain: IsPlain,
}

/// The tag's value is the function's result.
pub struct Direct<Given, P, R>(fn(Given) -> P, PhantomData<R>);
/// The function takes the section's rendered body as well.
pub struct Wrapping<Given, P: Ends, R>(fn(Given) -> P::Front, PhantomData<R>);
/// The last parameter is a slice of `E`, which takes the remaining arguments.
pub struct Variadic<Given, P: Ends, E, R>(fn(Given, &mut Vec<E>) -> P::Front, PhantomData<R>);
/// The function takes some other number of arguments.
pub struct Mismatched;

impl<F: Function<P, R>, G, P, R> InBounds for (F, Direct<G, P, R>) {}
impl<F: Function<P, R>, G, P: Ends, R> InBounds for (F, Wrapping<G, P, R>) {}
impl<F: Function<P, R>, G, P: Ends, E, R> InBounds for (F, Variadic<G, P, E, R>) {}
impl<F> InBounds for (F, Mismatched) {}

impl<F, Given: List, How, Matches, IsPlain> Helper<F, Given, How, Matches, IsPlain> {
    /// A marker for the type of each parameter.
    #[inline]
    pub fn parameters(&self) -> Given::Markers<(F, How)> {
        Given::markers()
    }
}

impl<F: Function<P, R>, Given, P, R> Helper<F, Given, Direct<Given, P, R>> {
    /// Calls the function, unless an argument is missing.
    #[inline]
    pub fn call(&self, arguments: Option<Given>) -> Option<R> {
        Some(self.function.invoke(self.how.0(arguments?)))
    }

    /// Calls the function for a section's value.
    #[inline]
    pub fn open(
        &self,
        arguments: Option<Given>,
        _: impl Escaper,
        _: &mut Output<'_>,
    ) -> (Option<R>, Pending<()>) {
        (self.call(arguments), Pending(None))
    }

    /// Is never called, since nothing is pending.
    pub fn close(&self, (): (), _: &str, _: impl Escaper, _: &mut Output<'_>, _: &str) -> Result {
        Ok(())
    }
}

impl<F: Function<P, R>, Given, P: Ends, R: Markup, IsPlain>
    Helper<F, Given, Wrapping<Given, P, R>, Passed, IsPlain>
{
    /// Starts to capture the body, and gives a value that renders it once.
    pub fn open(
        &self,
        given: Option<Given>,
        escaper: impl Escaper,
        out: &mut Output<'_>,
    ) -> (Option<bool>, Pending<Given>) {
        (Some(given.is_some()), Pending(given.map(|given| (given, escaper.start_body(out)))))
    }

    /// Calls the function, and writes its result.
    #[inline]
    pub fn close<'b>(
        &self,
        given: Given,
        body: &'b str,
        escaper: impl Escaper,
        out: &mut Output<'_>,
        at: &str,
    ) -> Result
    where
        P::Last: Body<'b>,
    {
        self.function.invoke(P::join(self.how.0(given), Body::of(body))).write(escaper, out, at)
    }
}

impl<'s, F: Function<P, R>, Given, P: Ends<Last = &'s [E]>, E: 's, R>
    Helper<F, Given, Variadic<Given, P, E, R>>
{
    /// Calls the function, which borrows its last arguments from `rest`.
    #[inline]
    pub fn spread(&self, arguments: Option<Given>, rest: &'s mut Vec<E>) -> Option<R> {
        let front = self.how.0(arguments?, rest);
        Some(self.function.invoke(P::join(front, rest)))
    }
}

#[allow(missing_docs, reason = "each stands in for the method of that name, and gives no value")]
impl<F, Given, Matches> Helper<F, Given, Mismatched, Matches> {
    pub fn call(&self, _: Option<Given>) -> Option<Missing> {
        None
    }

    pub fn open(
        &self,
        _: Option<Given>,
        _: impl Escaper,
        _: &mut Output<'_>,
    ) -> (Option<Missing>, Pending<()>) {
        (None, Pending(None))
    }

    pub fn close(&self, (): (), _: &str, _: impl Escaper, _: &mut Output<'_>, _: &str) -> Result {
        Ok(())
    }

    pub fn spread(&self, _: Option<Given>, _: &mut Vec<Anything>) -> Option<Missing> {
        None
    }
}

/// A function, and how many arguments a tag has for it.
pub struct Tag<F, P, R, N, K>(Signature<F, P, R>, PhantomData<(N, K)>);

macro_rules! starts {
    ($($(#[$doc:meta])* $method:ident: $rank:ident;)*) => {
        impl<F, P, R> Signature<F, P, R> {$(
            $(#[$doc])*
            #[inline]
            pub fn $method<N, K>(self) -> $rank<Tag<F, P, R, N, K>> {
                $rank::new(Tag(self, PhantomData))
            }
        )*}
    };
}

starts! {
    /// Starts the probe that [`Resolve::__resolve`] ends, for a tag that opens a section.
    in_section: Rank7;
    /// The same for any other tag, if the function takes a body after its hash arguments.
    before_body: Rank3;
    /// The same if it is not expected to take one.
    inline: Rank2;
}

macro_rules! probes {
    ($($(#[$doc:meta])* $probe:ident::$method:ident;)*) => {$(
        $(#[$doc])*
        pub trait $probe<Found> {
            /// The answer.
            fn $method(&self) -> Found;
        }
    )*};
}

probes! {
    /// Finds how a function can be called.
    Resolve::__resolve;
    /// The same for one that is listed with `(..)`.
    ResolveVariadic::__resolve_variadic;
    /// Finds whether the last hash argument could be meant for either of two parameters.
    Unambiguous::__unambiguous;
}

macro_rules! ways {
    ($probe:ident::$method:ident: $($($rank:ident)*: $generics:tt $found:ty, $how:expr, if $bounds:tt;)*) => {
        $($(ways!(@one $probe $method $rank $generics $found, $how, $bounds);)*)*
    };
    (@one $probe:ident $method:ident $rank:ident [$($generics:tt)*] $found:ty, $how:expr, [$($bounds:tt)*]) => {
        impl<$($generics)* F: Callee, P, R, N, K> $probe<$found> for $rank<Tag<F, P, R, N, K>>
        where
            $($bounds)*
        {
            #[inline]
            fn $method(&self) -> $found {
                let (function, given) = (self.question().0.0, PhantomData);
                Helper { function, how: $how, given, matches: Verdict::NEW, is_plain: Verdict::NEW }
            }
        }
    };
}

type Plain<F, Given, P, R> = Helper<F, Given, Direct<Given, P, R>>;
type Refused<F, N, K> = Helper<F, StandIns<N, K>, Mismatched, Verdict<<F as Callee>::Shown>>;

/// Two numbers, of arguments and of hash arguments.
pub trait Counts<K: Times<Anything>>: Times<Anything, K::List> {}

impl<N: Times<Anything, K::List>, K: Times<Anything>> Counts<K> for N {}

ways! { Resolve::__resolve:
    Rank7: [] Plain<F, P, P, R>, Direct(|all| all, PhantomData), if [P: Omit<N, K, Given = P>];
    Rank6: ['b, G,] Helper<F, G, Wrapping<G, P, R>, Passed, Verdict<F::Shown>>, Wrapping(Omit::fill, PhantomData),
        if [P: Ends<Front: Omit<N, K, Given = G>, Last: Body<'b>>, R: Markup];
    Rank5: [G,] Plain<F, G, P, R>, Direct(P::fill, PhantomData), if [P: Omit<N, K, Given = G>, R: Known];
    // Refuses a function that is meant to take the body, and would else be called without it.
    Rank4: ['b, B,] Refused<F, N, K>, Mismatched,
        if [P: Ends<Front: Omit<N, K>, Last = Option<B>>, B: Body<'b>, R: Display, K: Times<Anything>, N: Counts<K>];
    Rank3 Rank1: ['b, B, G,] Plain<F, G, P, R>, Direct(|given| P::join(Omit::fill(given), None), PhantomData),
        if [P: Ends<Front: Omit<N, K, Given = G>, Last = Option<B>>, B: Body<'b>, R: Markup];
    Rank2: [G,] Plain<F, G, P, R>, Direct(P::fill, PhantomData), if [P: Omit<N, K, Given = G>];
    Rank0: [] Refused<F, N, K>, Mismatched, if [K: Times<Anything>, N: Counts<K>];
}

ways! { ResolveVariadic::__resolve_variadic:
    Rank1: ['s, E: 's, G,] Helper<F, G, Variadic<G, P, E, R>>, Variadic(Spread::split, PhantomData),
        if [P: Ends<Front: Spread<N, E, Given = G>, Last = &'s [E]>];
    Rank0: [] Refused<F, N, K>, Mismatched, if [K: Times<Anything>, N: Counts<K>];
}

impl<'b, F, P, R: Markup, N, K, B: Body<'b>> Unambiguous<Verdict<()>> for Rank1<Tag<F, P, R, N, K>>
where
    P: Omit<N, K> + Ends<Front: Omit<N, K>, Last = Option<B>>,
{
    fn __unambiguous(&self) -> Verdict<()> {
        Verdict::NEW
    }
}

impl<Q> Unambiguous<Passed> for Rank0<Q> {
    fn __unambiguous(&self) -> Passed {
        Verdict::NEW
    }
}
