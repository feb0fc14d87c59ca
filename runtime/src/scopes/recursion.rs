//! Recursive partials.
//!
//! A recursive partial is compiled three times. The first level is expanded in place, where all
//! its names are checked. Deeper levels run a [`Routine`], whose parameter types are inferred from
//! the first call. A call whose types differ from those runs an [`ErasedRoutine`].

use core::marker::PhantomData;

use super::Scope;
use super::name::Name;
use crate::error::Result;
use crate::output::Output;
use crate::values::rank::{Rank0, Rank1};
use crate::values::{Kind, Marks, Typed, Unwrap, Value, class};

/// The types of arguments, at any lifetime: a call may pass what lives only as long as the caller.
pub trait Signature<'a, Implied = &'a Self> {
    type Arguments: Copy;
}

/// An argument that keeps its type, and its definition `D`.
pub struct ByType<T: ?Sized, D>(PhantomData<D>, PhantomData<T>);

/// An argument that is erased.
pub struct ByShape;

impl Signature<'_> for () {
    type Arguments = ();
}

impl<'a, T: ?Sized, D: Marks<Value<&'a T>: Copy>> Signature<'a> for ByType<T, D> {
    type Arguments = Option<D::Value<&'a T>>;
}

impl<'a> Signature<'a> for ByShape {
    type Arguments = Option<&'a dyn Value>;
}

impl<'a, First: Signature<'a>, Rest: Signature<'a>> Signature<'a> for (First, Rest) {
    type Arguments = (First::Arguments, Rest::Arguments);
}

/// How a value of this class is passed.
pub trait Passes<'a, V: ?Sized, T: ?Sized, K>: Sized {
    type Signature;
    type Argument;
    fn pass(value: &'a Typed<'a, V, T, Self, K>) -> Self::Argument;
}

macro_rules! passes {
    ($($class:ident $(<$($generic:ident),*>)?),* => $signature:ty, $argument:ty, |$value:ident| $passed:expr) => {$(
        impl<'a, V: ?Sized, T: ?Sized, K $($(, $generic)*)?> Passes<'a, V, T, K>
            for class::$class $(<$($generic),*>)?
        where
            K: Kind<V> + Unwrap<V, Definition: Marks, Printed: 'a> + 'a,
        {
            type Signature = $signature;
            type Argument = $argument;

            #[inline]
            fn pass($value: &'a Typed<'a, V, T, Self, K>) -> $argument {
                $passed
            }
        }
    )*};
}

passes!(Flag, Text, Scalar, Leaf, Record, Remote<D>, List<W>, Map<W>, Pairs<W>, Associated, Unbound, Opaque
    => ByType<K::Printed, K::Definition>, Option<<K::Definition as Marks>::Value<&'a K::Printed>>,
    |value| value.value.and_then(K::to_print).map(K::Definition::mark));
// These types borrow from one level of the recursion, so they cannot be those of every level.
passes!(Temporary, Case<L, C>, Dynamic, Absent, Maybe
    => ByShape, Option<&'a dyn Value>, |value| Some(value));

/// The arguments of one call, with their signature `S`.
#[derive(Clone, Copy)]
pub struct Arguments<S, Values>(Values, PhantomData<S>);

impl Arguments<(), ()> {
    /// No arguments.
    pub const NONE: Self = Self((), PhantomData);
}

impl<S, Values> Arguments<S, Values> {
    /// Puts one more in front.
    #[inline]
    #[allow(clippy::type_complexity, reason = "it is one pair for each of two lists")]
    pub fn after<'a, V: ?Sized, T: ?Sized, C: Passes<'a, V, T, K>, K>(
        self,
        value: &'a Typed<'a, V, T, C, K>,
    ) -> Arguments<(C::Signature, S), (C::Argument, Values)> {
        Arguments((C::pass(value), self.0), PhantomData)
    }
}

type Body<'r, S> = dyn for<'a> Fn(
        &Routine<'_, S>,
        <S as Signature<'a>>::Arguments,
        &&dyn Scope,
        &mut Output<'_>,
    ) -> Result
    + 'r;

/// A recursive partial that takes arguments of the signature `S`.
pub struct Routine<'r, S: for<'a> Signature<'a>>(&'r Body<'r, S>);

impl<S: for<'a> Signature<'a>> Routine<'_, S> {
    /// Makes the first call. Its arguments settle `S` before `body` is checked.
    #[inline]
    pub fn start<'p>(
        Arguments(arguments, _): Arguments<S, <S as Signature<'p>>::Arguments>,
        scope: &dyn Scope,
        out: &mut Output<'_>,
        body: impl for<'a> Fn(
            &Routine<'_, S>,
            <S as Signature<'a>>::Arguments,
            &&dyn Scope,
            &mut Output<'_>,
        ) -> Result,
    ) -> Result {
        out.nested(|out| body(&Routine(&body), arguments, &scope, out))
    }

    /// Starts the probe that [`Attempt::__attempt`] ends.
    #[inline]
    pub fn given<P>(&self, passed: P) -> Rank1<(&Self, P)> {
        Rank1::new((self, passed))
    }
}

/// Calls a routine if the arguments fit it.
pub trait Attempt {
    /// The result of the call, or `None` if it cannot be made or `allowed` is false.
    fn __attempt(&self, allowed: bool, scope: &dyn Scope, out: &mut Output<'_>) -> Option<Result>;
}

/// Ties a signature to its arguments without naming their lifetime.
pub trait Fits<'a, S: Signature<'a> + 'a> {
    fn arguments(&self) -> S::Arguments;
}

impl<'a, S: Signature<'a, Arguments = A> + 'a, A: Copy> Fits<'a, S> for Arguments<S, A> {
    #[inline]
    fn arguments(&self) -> A {
        self.0
    }
}

impl<'a, S: for<'b> Signature<'b>, P: Fits<'a, S>> Attempt for Rank1<(&'a Routine<'_, S>, P)> {
    #[inline]
    fn __attempt(&self, allowed: bool, scope: &dyn Scope, out: &mut Output<'_>) -> Option<Result> {
        let (routine, passed) = self.question();
        allowed.then(|| out.nested(|out| routine.0(routine, passed.arguments(), &scope, out)))
    }
}

impl<Call> Attempt for Rank0<Call> {
    #[inline]
    fn __attempt(&self, _: bool, _: &dyn Scope, _: &mut Output<'_>) -> Option<Result> {
        None
    }
}

/// Whether a [`Routine`] would still find a name in the right place after one more call.
///
/// It looks in its argument, and then where the name was `outside` the recursion. That is wrong
/// only if the `argument` lacks the name, and a section `between` the calls may have it.
#[inline]
pub fn resolves_alike<O: Name, B: Name, A: Name>(_outside: O, _between: B, _argument: A) -> bool {
    O::IS_UNKNOWN || A::MAY_EXIST || !B::MAY_EXIST
}

type ErasedBody<'r> =
    dyn Fn(&ErasedRoutine<'_>, &[&dyn Value], &&dyn Scope, &mut Output<'_>) -> Result + 'r;

/// A recursive partial that looks up every name at run time.
pub struct ErasedRoutine<'r>(pub &'r ErasedBody<'r>);

impl ErasedRoutine<'_> {
    /// Runs it.
    pub fn __call(
        &self,
        arguments: &[&dyn Value],
        scope: &dyn Scope,
        out: &mut Output<'_>,
    ) -> Result {
        out.nested(|out| self.0(self, arguments, &scope, out))
    }
}
