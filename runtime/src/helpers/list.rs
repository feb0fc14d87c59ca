//! A function's parameters as a type, `(A, (B, ()))`, and the ways to fill them from a tag.
//!
//! Numbers are types too: `()` is zero, and `(N,)` is one more than `N`.

use alloc::vec::Vec;

use super::argument::{Anything, Parameter};

/// A list of parameters.
pub trait List {
    type Length;
    /// A marker for each, as a parameter of the function `F`.
    type Markers<F>;
    fn markers<F>() -> Self::Markers<F>;
}

impl List for () {
    type Length = ();
    type Markers<F> = ();

    #[inline]
    fn markers<F>() {}
}

impl<Head, Tail: List> List for (Head, Tail) {
    type Length = (Tail::Length,);
    type Markers<F> = (Parameter<Head, F>, Tail::Markers<F>);

    #[inline]
    fn markers<F>() -> Self::Markers<F> {
        (Parameter::NEW, Tail::markers())
    }
}

/// A number that is at least `N`.
pub trait Minus<N> {
    type Difference;
}

impl<M> Minus<()> for M {
    type Difference = M;
}

impl<M: Minus<N>, N> Minus<(N,)> for (M,) {
    type Difference = M::Difference;
}

/// A number, as the list that has that many `E`s before `Tail`.
pub trait Times<E, Tail = ()> {
    type List;
}

impl<E, Tail> Times<E, Tail> for () {
    type List = Tail;
}

impl<E, Tail, N: Times<E, Tail>> Times<E, Tail> for (N,) {
    type List = (E, N::List);
}

/// Stand-in parameters for `N` arguments and `K` hash arguments that do not match the function.
pub(super) type StandIns<N, K> = <N as Times<Anything, <K as Times<Anything>>::List>>::List;

/// A list whose first `Gap` parameters are `Option`s.
pub trait Skip<Gap> {
    type Rest;
    fn fill(rest: Self::Rest) -> Self;
}

impl<P> Skip<()> for P {
    type Rest = P;

    #[inline]
    fn fill(rest: P) -> P {
        rest
    }
}

impl<Head, Tail: Skip<Gap>, Gap> Skip<(Gap,)> for (Option<Head>, Tail) {
    type Rest = Tail::Rest;

    #[inline]
    fn fill(rest: Tail::Rest) -> Self {
        (None, Tail::fill(rest))
    }
}

/// A list that has only `Option`s between its first `N` parameters and its last `K`.
pub trait Omit<N, K> {
    /// The list without those.
    type Given;
    fn fill(given: Self::Given) -> Self;
}

impl<P: List<Length: Minus<K, Difference = Gap>> + Skip<Gap>, K, Gap> Omit<(), K> for P {
    type Given = P::Rest;

    #[inline]
    fn fill(given: P::Rest) -> P {
        <P as Skip<Gap>>::fill(given)
    }
}

impl<Head, Tail: Omit<N, K>, N, K> Omit<(N,), K> for (Head, Tail) {
    type Given = (Head, Tail::Given);

    #[inline]
    fn fill((head, tail): Self::Given) -> Self {
        (head, Tail::fill(tail))
    }
}

/// A list that is not empty.
pub trait Ends {
    /// All but the last parameter.
    type Front;
    type Last;
    fn join(front: Self::Front, last: Self::Last) -> Self;
}

impl<Last> Ends for (Last, ()) {
    type Front = ();
    type Last = Last;

    #[inline]
    fn join((): (), last: Last) -> Self {
        (last, ())
    }
}

impl<Head, Next, Tail> Ends for (Head, (Next, Tail))
where
    (Next, Tail): Ends,
{
    type Front = (Head, <(Next, Tail) as Ends>::Front);
    type Last = <(Next, Tail) as Ends>::Last;

    #[inline]
    fn join((head, front): Self::Front, last: Self::Last) -> Self {
        (head, Ends::join(front, last))
    }
}

/// A list that takes the first of `N` arguments, and leaves the rest for a slice of `E`.
pub trait Spread<N, E>: Sized {
    /// A parameter for each of the arguments.
    type Given;
    fn split(given: Self::Given, rest: &mut Vec<E>) -> Self;
}

impl<E> Spread<(), E> for () {
    type Given = ();

    #[inline]
    fn split((): (), _: &mut Vec<E>) {}
}

impl<N, E> Spread<(N,), E> for ()
where
    (): Spread<N, E>,
{
    type Given = (E, <() as Spread<N, E>>::Given);

    #[inline]
    fn split((head, tail): Self::Given, rest: &mut Vec<E>) {
        rest.push(head);
        <() as Spread<N, E>>::split(tail, rest);
    }
}

impl<Head, Tail: Spread<(), E, Given = ()>, E> Spread<(), E> for (Option<Head>, Tail) {
    type Given = ();

    #[inline]
    fn split((): (), rest: &mut Vec<E>) -> Self {
        (None, Tail::split((), rest))
    }
}

impl<Head, Tail: Spread<N, E>, N, E> Spread<(N,), E> for (Head, Tail) {
    type Given = (Head, Tail::Given);

    #[inline]
    fn split((head, tail): Self::Given, rest: &mut Vec<E>) -> Self {
        (head, Tail::split(tail, rest))
    }
}
