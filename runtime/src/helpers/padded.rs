//! Pads a helper's parameters to `N`, so that the macro can call it without knowing their number.

use alloc::vec::Vec;
use core::any::type_name;

use super::argument::{Anything, Parameter};
use super::function::{Function, NoFunction, Signature};
use super::list::{Ends, List};

/// Parameters that are filled up to `N` with [`Anything`].
pub trait Pad<N> {
    type Padded: List;
    fn unpad(padded: Self::Padded) -> Self;
    /// The names of the types of the real ones.
    fn names() -> Vec<&'static str>;
}

impl Pad<()> for () {
    type Padded = ();

    fn unpad((): ()) {}

    fn names() -> Vec<&'static str> {
        Vec::new()
    }
}

impl<N> Pad<(N,)> for ()
where
    (): Pad<N>,
{
    type Padded = (Anything, <() as Pad<N>>::Padded);

    fn unpad(_: Self::Padded) {}

    fn names() -> Vec<&'static str> {
        Vec::new()
    }
}

impl<Head, Tail: Pad<N>, N> Pad<(N,)> for (Head, Tail) {
    type Padded = (Head, Tail::Padded);

    fn unpad((head, tail): Self::Padded) -> Self {
        (head, Tail::unpad(tail))
    }

    fn names() -> Vec<&'static str> {
        [type_name::<Head>()].into_iter().chain(Tail::names()).collect()
    }
}

/// The names of the types of a function's parameters and result, if there is such a function.
pub(crate) type Names = Option<(Vec<&'static str>, &'static str)>;

type Markers<P, N> = <<P as Pad<N>>::Padded as List>::Markers<()>;

macro_rules! padded {
    ($([$($generics:tt)*] $list:ty;)*) => {$(
        impl<F: Function<$list, R>, R, $($generics)*> Signature<F, $list, R> {
            /// A marker for each of `N` parameters, the function as one of `N`, and its types.
            pub fn padded<N>(self) -> (Markers<$list, N>, impl Fn(<$list as Pad<N>>::Padded) -> R + Copy, Names)
            where
                $list: Pad<N>,
            {
                let call = move |padded| self.0.invoke(Pad::unpad(padded));
                (<<$list as Pad<N>>::Padded>::markers(), call, Some((<$list as Pad<N>>::names(), type_name::<R>())))
            }
        }
    )*};
}

padded! {
    [] ();
    [Head, Tail] (Head, Tail);
}

impl<F> Signature<F, NoFunction, ()> {
    /// Stands in for `padded` where there is no such function.
    #[allow(
        clippy::unused_self,
        clippy::type_complexity,
        reason = "it is called as the others are"
    )]
    pub fn padded<N>(self) -> (Markers<(), N>, impl Fn(<() as Pad<N>>::Padded) + Copy, Names)
    where
        (): Pad<N>,
    {
        (<() as Pad<N>>::Padded::markers(), |_| (), None)
    }
}

impl<'s, F: Function<P, R>, P: Ends<Last = &'s [E]>, E: 's, R> Signature<F, P, R> {
    /// The same for a function whose last parameter is a slice, with a marker for its items.
    #[allow(clippy::type_complexity, reason = "generated code never names it")]
    pub fn padded_variadic<N>(
        self,
    ) -> (
        (Parameter<E, ()>, Markers<P::Front, N>),
        impl Fn(<P::Front as Pad<N>>::Padded, &'s [E]) -> R + Copy,
        Names,
    )
    where
        P::Front: Pad<N>,
    {
        let call = move |padded, rest| self.0.invoke(P::join(Pad::unpad(padded), rest));
        let names = [P::Front::names(), [type_name::<E>()].into()].concat();
        let markers = (Parameter::NEW, <P::Front as Pad<N>>::Padded::markers());
        (markers, call, Some((names, type_name::<R>())))
    }
}
