//! The abilities that keep a type's own `PartialEq` and `PartialOrd` usable once it is erased.

use alloc::string::String;
use core::any::Any;
use core::cmp::Ordering;
use core::fmt::Write;
use core::marker::PhantomData;
use core::str::FromStr;

use super::abilities::{Ability, HasKind};
use super::kind::Layered;
use super::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Rank7, Rank8};
use super::request::by_type;
use super::{Borrows, Has, Named, No, Request, Shape, Static, Value, Yes};

/// What is asked about two values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    /// Whether they are equal. The answer is `Equal` or `None`.
    Equality,
    /// Which is the greater.
    Order,
}

/// The question that [`Request::Compare`] puts to a value, and its answer.
pub struct Comparison<'v> {
    pub(crate) other: &'v dyn Value,
    pub(crate) relation: Relation,
    /// Whether `other` is to be converted to the value's type, and not downcast to it.
    pub(crate) converts: bool,
    pub(crate) answer: Option<Ordering>,
}

/// The trait through which a `T` is compared with a `U`.
pub trait Compares<T: ?Sized, U: ?Sized = T> {
    const RELATION: Relation;
    fn compare(value: &T, other: &U) -> Option<Ordering>;
}

/// By `PartialEq`.
pub struct ByEq;

impl<T: PartialEq<U> + ?Sized, U: ?Sized> Compares<T, U> for ByEq {
    const RELATION: Relation = Relation::Equality;

    #[inline]
    fn compare(value: &T, other: &U) -> Option<Ordering> {
        (value == other).then_some(Ordering::Equal)
    }
}

/// By `PartialOrd`.
pub struct ByOrd;

impl<T: PartialOrd<U> + ?Sized, U: ?Sized> Compares<T, U> for ByOrd {
    const RELATION: Relation = Relation::Order;

    #[inline]
    fn compare(value: &T, other: &U) -> Option<Ordering> {
        value.partial_cmp(other)
    }
}

/// The ability to be compared `By` a trait with what comes from `Source`.
pub struct Against<By, Source>(PhantomData<(By, Source)>);

/// A way to get a `T` from the other operand.
pub trait Operand<T: ?Sized> {
    /// Whether it converts the operand, and does not just downcast it.
    const CONVERTS: bool = true;
    fn lend<R>(other: &dyn Value, then: impl FnOnce(&T) -> R) -> Option<R>;
}

impl<T: ?Sized, By: Compares<T>, Source: Operand<T>> Ability<T> for Against<By, Source> {
    fn lend<'v>(value: &'v T, request: &mut Request<'v, '_>) -> bool {
        let Request::Compare(asked) = request else { return false };
        (asked.relation, asked.converts) == (By::RELATION, Source::CONVERTS)
            && Source::lend(asked.other, |other| asked.answer = By::compare(value, other)).is_some()
    }
}

impl<T: Any> Operand<T> for Static {
    const CONVERTS: bool = false;

    fn lend<R>(other: &dyn Value, then: impl FnOnce(&T) -> R) -> Option<R> {
        by_type(other).map(then)
    }
}

// A type that may borrow is not `Any`, so nothing can be downcast to it.
impl<T: ?Sized> Operand<T> for Borrows {
    fn lend<R>(_: &dyn Value, _: impl FnOnce(&T) -> R) -> Option<R> {
        None
    }
}

/// Parses what the other value prints.
pub struct Parsed;

impl<T: FromStr> Operand<T> for Parsed {
    fn lend<R>(other: &dyn Value, then: impl FnOnce(&T) -> R) -> Option<R> {
        use Shape::{Char, F32, F64, Huge, Leaf, Signed, Text, Unsigned};
        let parsed = match other.shape() {
            Text(text) => text.parse(),
            Unsigned(_) | Signed(_) | Huge(_) | F32(_) | F64(_) | Char(_) | Leaf => {
                // `to_string` would panic if its `Display` failed.
                let mut text = String::new();
                write!(text, "{other}").ok()?;
                text.parse()
            }
            _ => return None,
        };
        Some(then(&parsed.ok()?))
    }
}

/// Converts an integer that fits an `N`.
pub struct Integer<N>(PhantomData<N>);

impl<T: TryFrom<N>, N: TryFrom<i128>> Operand<T> for Integer<N> {
    fn lend<R>(other: &dyn Value, then: impl FnOnce(&T) -> R) -> Option<R> {
        let number = match other.shape() {
            Shape::Unsigned(number) => i128::from(number),
            Shape::Signed(number) => number.into(),
            _ => return None,
        };
        Some(then(&N::try_from(number).ok()?.try_into().ok()?))
    }
}

/// Makes the variant that a word names, as `D` names them.
pub struct Word<D>(PhantomData<D>);

impl<T: Named<D>, D> Operand<T> for Word<D> {
    fn lend<R>(other: &dyn Value, then: impl FnOnce(&T) -> R) -> Option<R> {
        let Shape::Text(word) = other.shape() else { return None };
        Some(then(&T::unit(word)?))
    }
}

impl<T: Any + PartialEq> Has<T> {
    /// It can equal a value of its own type. Use it only for a type with no parameters.
    pub const __EQUALS: Against<ByEq, Static> = Against(PhantomData);
}

impl<T: Any + PartialOrd> Has<T> {
    /// It can be ordered with a value of its own type. Use it only for a type with no parameters.
    pub const __ORDERS: Against<ByOrd, Static> = Against(PhantomData);
}

impl<T: PartialOrd + FromStr> Has<T> {
    /// It can be ordered with a string or a number.
    pub const __ORDERS_TEXT: Against<ByOrd, Parsed> = Against(PhantomData);
}

impl<T: PartialEq + FromStr> Has<T> {
    /// It can equal a string or a number.
    pub const __EQUALS_TEXT: Against<ByEq, Parsed> = Against(PhantomData);
}

impl<T: PartialOrd> Has<T> {
    /// An enum can be ordered with the name of a variant.
    pub const fn __names<D>() -> Against<ByOrd, Word<D>> {
        Against(PhantomData)
    }
}

/// What the probe gives the ability `A` to. `Converts` is [`Yes`] if that lets it be ordered with a
/// literal, and else [`No`].
pub trait Subject {
    type Type: ?Sized;
    type Lifetime;
    type With<A: Ability<Self::Type>, Converts>;
    fn with<A: Ability<Self::Type>, Converts>(&self) -> Self::With<A, Converts>;
}

impl<Q: HasKind, L: Copy> Subject for (Q, L) {
    type Type = <Q::Kind as Layered>::Innermost;
    type Lifetime = L;
    type With<A: Ability<Self::Type>, Converts> = Rank7<(Q::With<A>, L)>;

    fn with<A: Ability<Self::Type>, Converts>(&self) -> Self::With<A, Converts> {
        Rank7::new((self.0.with(), self.1))
    }
}

/// Finds how a type can be compared.
pub trait Comparisons {
    /// The subject, with that ability.
    type Able;
    /// Adds the best comparisons that the subject's type has.
    fn __comparisons(&self) -> Self::Able;
}

/// Compares `$by` these traits with its own type, and with what `$source` makes.
macro_rules! tiers {
    ($($rank:ident: [$($by:ident),*] $source:ty, $converts:ty;)*) => {$(
        impl<Q: Subject<Lifetime = L>, L> Comparisons for $rank<Q>
        where
            tiers!(@ability L, $source, $($by)*): Ability<Q::Type>,
        {
            type Able = Q::With<tiers!(@ability L, $source, $($by)*), $converts>;

            #[inline]
            fn __comparisons(&self) -> Self::Able {
                self.question().with()
            }
        }
    )*};
    (@ability $lifetime:ty, $source:ty,) => { () };
    (@ability $lifetime:ty, $source:ty, $by:ident $($rest:ident)*) => {
        (Against<$by, $lifetime>, Against<$by, $source>, tiers!(@ability $lifetime, $source, $($rest)*))
    };
}

tiers! {
    Rank8: [ByEq, ByOrd] Parsed, Yes;
    Rank7: [ByEq, ByOrd] Integer<i64>, Yes;
    Rank6: [ByEq, ByOrd] Integer<u64>, Yes;
    Rank5: [ByEq, ByOrd] Integer<i32>, Yes;
    Rank4: [ByEq, ByOrd] Integer<u32>, Yes;
    Rank3: [ByEq, ByOrd] Borrows, No;
    Rank2: [ByEq] Parsed, No;
    Rank1: [ByEq] Borrows, No;
    Rank0: [] Borrows, No;
}
