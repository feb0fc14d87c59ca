//! The probes through which a compiled comparison finds its operands' own traits, and its mistakes.

use core::cmp::Ordering;
use core::marker::PhantomData;

use super::compare::{Answer, relate};
use super::from_shape::Numeric;
use crate::error::Result;
use crate::scopes::Missing;
use crate::values::class::{self, Class};
use crate::values::comparisons::{ByEq, ByOrd, Compares, Relation, Subject};
use crate::values::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank8};
use crate::values::{Ability, Borrows, DynValue, Entries, Judge, Kind, Marker, Named, No, Passed};
use crate::values::{Request, Shape, Typed, Unwrap, Value, Verdict, VerdictOn, Yes};

/// One side of a comparison, whose printed type has the ability `A`.
pub struct Operand<'a, V: ?Sized, T: ?Sized, C, K, A = (), Converts = No>(
    &'a Typed<'a, V, T, C, K>,
    Marker<(A, Converts)>,
);

/// Starts the probe that `__comparisons` ends.
#[inline]
pub fn operand<'a, V: ?Sized, T: ?Sized, C, K>(
    value: &'a Typed<'a, V, T, C, K>,
) -> Rank8<Operand<'a, V, T, C, K>> {
    Rank8::new(literal(value))
}

/// A literal, which needs no probe.
#[inline]
pub fn literal<'a, V: ?Sized, T: ?Sized, C, K>(
    value: &'a Typed<'a, V, T, C, K>,
) -> Operand<'a, V, T, C, K> {
    Operand(value, PhantomData)
}

impl<'a, V: ?Sized, T: ?Sized, C, K: Unwrap<V>> Subject for Operand<'a, V, T, C, K> {
    type Type = K::Printed;
    type Lifetime = Borrows;
    type With<A: Ability<K::Printed>, Converts> = Operand<'a, V, T, C, K, A, Converts>;

    #[inline]
    fn with<A: Ability<K::Printed>, Converts>(&self) -> Self::With<A, Converts> {
        Operand(self.0, PhantomData)
    }
}

impl<V: ?Sized, T: ?Sized, C, K, A, Converts> Value for Operand<'_, V, T, C, K, A, Converts>
where
    K: Kind<V> + Unwrap<V>,
    A: Ability<K::Printed>,
{
    #[inline]
    fn shape(&self) -> Shape<'_> {
        self.0.shape()
    }

    #[inline]
    fn printed(&self) -> Shape<'_> {
        self.0.printed()
    }

    fn field(&self, name: &str) -> Option<DynValue<'_>> {
        self.0.field(name)
    }

    fn item(&self, index: usize) -> Option<DynValue<'_>> {
        self.0.item(index)
    }

    fn entries(&self) -> Option<Entries<'_>> {
        self.0.entries()
    }

    #[inline]
    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
        self.0.lend(request)
            || self.0.value.and_then(K::to_print).is_some_and(|value| A::lend(value, request))
    }
}

/// What the probes ask of an operand.
#[allow(missing_docs, reason = "each is the part of `Typed` with the same name")]
pub trait Side: Value {
    type Whole: ?Sized;
    type Core: ?Sized;
    type Printed: ?Sized;
    type Class;
    /// What it can be ordered with, when the two types have no `PartialOrd` between them.
    type Sort;
    fn whole(&self) -> Option<&Self::Whole>;
    fn inner(&self) -> Option<&Self::Printed>;
}

impl<V: ?Sized, T: ?Sized, C: Sorted, K, A, Converts> Side for Operand<'_, V, T, C, K, A, Converts>
where
    K: Kind<V> + Unwrap<V>,
    A: Ability<K::Printed>,
{
    type Whole = V;
    type Core = T;
    type Printed = K::Printed;
    type Class = C;
    type Sort = C::Sort<Converts>;

    #[inline]
    fn whole(&self) -> Option<&V> {
        self.0.value
    }

    #[inline]
    fn inner(&self) -> Option<&K::Printed> {
        K::to_print(self.0.value?)
    }
}

/// What a class can be ordered with. Its sort is `Dynamic`, `Flag` or `Scalar`, or else `Yes` or
/// `No` for whether a scalar converts to its type.
pub trait Sorted {
    type Sort<Converts>;
}

macro_rules! sorts {
    ($($($class:ident $(<$($generic:ident),*>)?),* => $sort:ty;)*) => {$($(
        impl<$($($generic),*)?> Sorted for class::$class<$($($generic),*)?> {
            type Sort<Converts> = $sort;
        }
    )*)*};
}

sorts! {
    Dynamic, Absent, Case<K, C> => class::Dynamic;
    Flag => class::Flag;
    Text, Scalar => class::Scalar;
    Leaf, Associated, Unbound, Record, Remote<D>, Temporary, Maybe, Opaque => Converts;
    List<W>, Map<W>, Pairs<W> => No;
}

/// Two sorts that run time may be able to order.
pub trait Orderable {}

impl<Other> Orderable for (class::Dynamic, Other) {}

macro_rules! orderable {
    ($($left:ty: $($right:ty),*;)*) => {$($(impl Orderable for ($left, $right) {})*)*};
}

orderable! {
    class::Scalar: class::Dynamic, class::Scalar, Yes;
    class::Flag: class::Dynamic, class::Flag;
    Yes: class::Dynamic, class::Scalar;
    No: class::Dynamic;
}

/// An enum that has `PartialOrd`, so that the name of a variant converts to it.
pub trait OrderedEnum {}

impl<V: ?Sized, T: ?Sized, C, K, A, Converts> OrderedEnum for Operand<'_, V, T, C, K, A, Converts>
where
    K: Unwrap<V>,
    K::Printed: PartialOrd + Named<K::Definition>,
{
}

/// Two operands, and how their own traits relate them.
pub struct Compared<'a, A, B, First = Passed, Second = Passed, Alike = Passed> {
    operands: (&'a A, &'a B),
    relation: Relation,
    typed: fn(&A, &B) -> Option<Answer>,
    /// Whether the first can be compared.
    pub first: First,
    /// Whether the second can.
    pub second: Second,
    /// Whether they can ever be equal.
    pub alike: Alike,
}

impl<A: Value, B: Value, First, Second, Alike> Compared<'_, A, B, First, Second, Alike> {
    /// Whether they are related, and that passes `test`.
    #[inline]
    pub fn is(&self, test: fn(Ordering) -> bool, at: &str) -> Result<bool> {
        let (a, b) = self.operands;
        Ok(relate([a, b], self.relation, || (self.typed)(a, b), at)?.is_some_and(test))
    }
}

/// Starts the probe that [`Equate::__equate`] or [`Order::__order`] ends.
#[inline]
pub fn compare<'a, A, B>(a: &'a A, b: &'a B) -> Rank5<(&'a A, &'a B)> {
    Rank5::new((a, b))
}

/// Finds how two operands are tested for equality.
pub trait Equate {
    /// The operands, with the verdicts on them.
    type Compared;
    /// Pairs the operands with the best `PartialEq` that their types have.
    fn __equate(&self) -> Self::Compared;
}

/// Finds how two operands are ordered.
pub trait Order {
    /// The operands, with the verdicts on them.
    type Compared;
    /// Pairs the operands with the best `PartialOrd` that their types have.
    fn __order(&self) -> Self::Compared;
}

type Usable<S> = VerdictOn<<S as Side>::Core, <<S as Side>::Class as Class>::Usable>;

macro_rules! ways {
    ($probe:ident::$method:ident, $relation:ident: $($rank:ident<$($verdict:ty),*> if [$($bounds:tt)*]
        $typed:expr, $first:expr, $second:expr;)*) => {$(
        impl<'a, A: Side, B: Side> $probe for $rank<(&'a A, &'a B)>
        where
            $($bounds)*
        {
            type Compared = Compared<'a, A, B, $($verdict),*>;

            #[inline]
            fn $method(&self) -> Self::Compared {
                let (operands, relation) = (*self.question(), Relation::$relation);
                Compared { operands, relation, typed: $typed, first: $first, second: $second, alike: Verdict::NEW }
            }
        }
    )*};
}

#[inline]
fn by_printed<By: Compares<A::Printed, B::Printed>, A: Side, B: Side>(
    a: &A,
    b: &B,
) -> Option<Answer> {
    Some(By::compare(a.inner()?, b.inner()?))
}

#[inline]
fn by_whole<By: Compares<A::Whole, B::Whole>, A: Side, B: Side>(a: &A, b: &B) -> Option<Answer> {
    Some(By::compare(a.whole()?, b.whole()?))
}

const NEW: Passed = Verdict::NEW;

ways! { Equate::__equate, Equality:
    Rank5<Passed, Passed, Verdict<A::Core>> if [A::Core: Numeric, B: Side<Class = class::Text>] |_, _| None, NEW, NEW;
    Rank4<Passed, Passed, Verdict<B::Core>> if [A: Side<Class = class::Text>, B::Core: Numeric] |_, _| None, NEW, NEW;
    Rank3<> if [A::Whole: PartialEq<B::Whole>] by_whole::<ByEq, A, B>, NEW, NEW;
    Rank2<> if [A::Printed: PartialEq<B::Printed>] by_printed::<ByEq, A, B>, NEW, NEW;
    Rank1<> if [(A::Sort, B::Sort): Converted] |_, _| None, NEW, NEW;
    Rank0<Usable<A>, Usable<B>> if [A::Class: Class<Usable: Judge<A::Core>>, B::Class: Class<Usable: Judge<B::Core>>]
        |_, _| None, <A::Class as Class>::Usable::VERDICT, <B::Class as Class>::Usable::VERDICT;
}

/// A scalar, and a type that it converts to.
pub trait Converted {}

impl Converted for (class::Scalar, Yes) {}
impl Converted for (Yes, class::Scalar) {}

ways! { Order::__order, Order:
    Rank5<> if [A::Whole: PartialOrd<B::Whole>] by_whole::<ByOrd, A, B>, NEW, NEW;
    Rank4<> if [A::Printed: PartialOrd<B::Printed>] by_printed::<ByOrd, A, B>, NEW, NEW;
    Rank3<> if [(A::Sort, B::Sort): Orderable] |_, _| None, NEW, NEW;
    Rank2<> if [A: OrderedEnum, B: Side<Class = class::Text>] |_, _| None, NEW, NEW;
    Rank1<> if [A: Side<Class = class::Text>, B: OrderedEnum] |_, _| None, NEW, NEW;
    Rank0<Verdict<A::Printed, B::Printed>> if [] |_, _| None, Verdict::NEW, NEW;
}

/// Starts the probe that [`NamesVariant::__names_variant`] ends. `name` is the field of `value`'s view that is
/// named by the string that `value` is compared with.
#[inline]
pub fn word<N, Q>(name: N, value: &Q) -> Rank1<(N, &Q)> {
    Rank1::new((name, value))
}

/// Finds whether a word that is compared with an enum names one of its variants.
pub trait NamesVariant {
    /// The verdict.
    type Verdict;
    /// It passes unless the value is an enum and the word is not among its names.
    fn __names_variant(&self) -> Self::Verdict;
}

impl<V: ?Sized, T: ?Sized, C, K> NamesVariant for Rank1<(Missing, &Typed<'_, V, T, C, K>)>
where
    K: Unwrap<V>,
    K::Printed: Named<K::Definition>,
{
    type Verdict = Verdict<T>;

    fn __names_variant(&self) -> Verdict<T> {
        Verdict::NEW
    }
}

impl<Q> NamesVariant for Rank0<Q> {
    type Verdict = Passed;

    fn __names_variant(&self) -> Passed {
        NEW
    }
}
