//! Finds a helper's signature, which the macro cannot see.

#![allow(clippy::unused_self, reason = "generated code cannot name the type, so it calls methods")]

use core::marker::PhantomData;

use crate::values::rank::{Rank0, Rank1};
use crate::values::{No, Passed, Verdict, Yes};

/// A function that takes the [`List`](super::list::List) `P`.
pub trait Function<P, R>: Copy {
    fn invoke(self, arguments: P) -> R;
}

macro_rules! list {
    () => { () };
    ($head:ident $($tail:ident)*) => { ($head, list!($($tail)*)) };
}

macro_rules! arities {
    ($($parameter:ident)*) => {
        // `(Fun,):` asks that the type be well-formed, which for a generic function takes its own
        // bounds. So a probe can pass over an argument that would break them.
        #[allow(non_snake_case)]
        impl<Fun: Fn($($parameter),*) -> R, $($parameter,)* R> Function<list!($($parameter)*), R> for &Fun
        where
            (Fun,):,
        {
            #[inline]
            fn invoke(self, list!($($parameter)*): list!($($parameter)*)) -> R {
                self($($parameter),*)
            }
        }

        arities!(@shorter $($parameter)*);
    };
    (@shorter) => {};
    (@shorter $first:ident $($rest:ident)*) => { arities!($($rest)*); };
}

// A receiver, eight arguments and a body.
arities!(A B C D E F G H I J);

/// What a name stands for if no module of helpers has it.
#[derive(Clone, Copy)]
pub struct NoFunction;

/// A function, with its parameters and its result in its type.
pub struct Signature<F, P, R>(pub(super) F, PhantomData<fn(P) -> R>);

impl<F: Copy, P, R> Copy for Signature<F, P, R> {}

impl<F: Copy, P, R> Clone for Signature<F, P, R> {
    fn clone(&self) -> Self {
        *self
    }
}

/// Starts the probe that [`Inspect::__signature`] ends.
#[inline]
pub fn function<F>(function: &F) -> Rank1<&F> {
    Rank1::new(function)
}

/// Finds a function's signature.
pub trait Inspect<Found> {
    /// The signature. Anything but a function has [`NoFunction`] for its parameters.
    fn __signature(&self) -> Found;
}

impl<F: Function<P, R>, P, R> Inspect<Signature<F, P, R>> for Rank1<F> {
    #[inline]
    fn __signature(&self) -> Signature<F, P, R> {
        Signature(*self.question(), PhantomData)
    }
}

impl<F: Copy> Inspect<Signature<F, NoFunction, ()>> for Rank0<F> {
    #[inline]
    fn __signature(&self) -> Signature<F, NoFunction, ()> {
        Signature(*self.question(), PhantomData)
    }
}

macro_rules! existence {
    ($([$($generics:tt)*] $parameters:ty: $answer:ident, $found:ty, $absent:ty, |$verdict:pat_param| -> $excused:ty { $excuse:expr };)*) => {$(
        impl<F, R, $($generics)*> Signature<F, $parameters, R> {
            /// Whether there is such a function.
            #[inline]
            pub fn exists(&self) -> $answer {
                $answer
            }

            /// The same as a verdict.
            #[inline]
            pub fn found(&self) -> $found {
                Verdict::NEW
            }

            /// Its opposite.
            #[inline]
            pub fn absent(&self) -> $absent {
                Verdict::NEW
            }

            /// A verdict on the function, which passes if there is none.
            #[inline]
            pub fn if_found<V>(&self, $verdict: V) -> $excused {
                $excuse
            }
        }
    )*};
}

existence! {
    [] (): Yes, Passed, Verdict<()>, |verdict| -> V { verdict };
    [Head, Tail] (Head, Tail): Yes, Passed, Verdict<()>, |verdict| -> V { verdict };
    [] NoFunction: No, Verdict<()>, Passed, |_| -> Passed { Verdict::NEW };
}

/// A method, what it is called on, and how that becomes its first argument.
pub struct Bound<'a, F, T: ?Sized, Receiver>(F, &'a T, fn(&'a T) -> Receiver);

impl<F: Copy, T: ?Sized, Receiver> Copy for Bound<'_, F, T, Receiver> {}

impl<F: Copy, T: ?Sized, Receiver> Clone for Bound<'_, F, T, Receiver> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Function<(Receiver, P), R>, T: ?Sized, Receiver, P, R> Function<P, R>
    for Bound<'_, F, T, Receiver>
{
    #[inline]
    fn invoke(self, arguments: P) -> R {
        self.0.invoke((self.2(self.1), arguments))
    }
}

/// A function in the form in which it is called.
pub trait Callee: Copy {
    /// The type that errors show.
    type Shown;
}

impl<F> Callee for &F {
    type Shown = F;
}

impl<F: Callee, T: ?Sized, Receiver> Callee for Bound<'_, F, T, Receiver> {
    type Shown = F::Shown;
}

/// The first parameter of a method of `T`.
#[diagnostic::on_unimplemented(
    message = "a template cannot call this function as a method of `{T}`",
    label = "it has to take `&self`, or `self` if the type is `Copy`"
)]
pub trait Receives<'a, T: ?Sized> {
    fn receive(owner: &'a T) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized> Receives<'a, T> for &'a T {
    #[inline]
    fn receive(owner: &'a T) -> Self {
        owner
    }
}

#[diagnostic::do_not_recommend]
impl<T: Copy> Receives<'_, T> for T {
    #[inline]
    fn receive(owner: &T) -> T {
        *owner
    }
}

impl<F, Receiver, P, R> Signature<F, (Receiver, P), R> {
    /// The signature of the method once it has its `owner`.
    #[inline]
    pub fn bind<'a, T: ?Sized>(self, owner: &'a T) -> Signature<Bound<'a, F, T, Receiver>, P, R>
    where
        Receiver: Receives<'a, T>,
    {
        Signature(Bound(self.0, owner, Receiver::receive), PhantomData)
    }
}
