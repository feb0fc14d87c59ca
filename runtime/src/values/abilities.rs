//! The third probe, which keeps a type's own `Display`, `Serialize` and `Any` once it is erased.

use core::any::Any;
use core::fmt::Display;
use core::marker::PhantomData;

#[cfg(feature = "serde_json")]
use serde::Serialize;

use super::eraser::Eraser;
use super::kind::Layered;
use super::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Rank7};
use super::{Passed, Request, Typed, Verdict};

/// A trait of `T` that stays usable, through a `Request`, once `T` is erased.
pub trait Ability<T: ?Sized> {
    /// Whether it includes `Display`.
    const PRINTS: bool = false;
    /// See `Value::lend`.
    fn lend<'v>(value: &'v T, request: &mut Request<'v, '_>) -> bool;
}

impl<T: ?Sized> Ability<T> for () {
    fn lend(_: &T, _: &mut Request<'_, '_>) -> bool {
        false
    }
}

macro_rules! tuples {
    ($(($($ability:ident),*))*) => {$(
        impl<T: ?Sized, $($ability: Ability<T>),*> Ability<T> for ($($ability,)*) {
            const PRINTS: bool = $($ability::PRINTS)||*;

            fn lend<'v>(value: &'v T, request: &mut Request<'v, '_>) -> bool {
                $($ability::lend(value, request))||*
            }
        }
    )*};
}

tuples!((A, B)(A, B, C)(A, B, C, D, E, F, G));

/// Lends `Display`.
pub struct Displays;

impl<T: Display + ?Sized> Ability<T> for Displays {
    const PRINTS: bool = true;

    fn lend(value: &T, request: &mut Request<'_, '_>) -> bool {
        request.display(&value)
    }
}

/// Lends `Serialize`. No type has this ability without the feature `serde_json`.
pub struct Serializes;

#[cfg(feature = "serde_json")]
impl<T: Serialize + ?Sized> Ability<T> for Serializes {
    fn lend(value: &T, request: &mut Request<'_, '_>) -> bool {
        let Request::Serialize(take) = request else { return false };
        take(Some(&value));
        true
    }
}

/// Says that a type borrows nothing, which no probe can find out. As an ability, it lends `Any`.
#[derive(Clone, Copy)]
pub struct Static;

/// Says that a type may borrow.
#[derive(Clone, Copy)]
pub struct Borrows;

impl<T: ?Sized> Ability<T> for Borrows {
    fn lend(_: &T, _: &mut Request<'_, '_>) -> bool {
        false
    }
}

impl<T: Any> Ability<T> for Static {
    fn lend<'v>(value: &'v T, request: &mut Request<'v, '_>) -> bool {
        request.any(value)
    }
}

/// The abilities of a type that derives `Context`. Each constant is `()` if the type lacks it.
///
/// This is much quicker to compile than the probe, which has to reach through layers.
pub struct Has<T: ?Sized>(PhantomData<T>);

impl<T: Any> Has<T> {
    /// See [`Static`]. Use it only for a type with no parameters: a probe cannot see lifetimes.
    pub const __STATIC: Static = Static;
}

impl<T: Display + ?Sized> Has<T> {
    /// See [`Displays`].
    pub const __DISPLAY: Displays = Displays;
    /// Fails if the type has `Display`, to warn about a newtype that does not print by it.
    pub const __HAS_NO_DISPLAY: Verdict<()> = Verdict::NEW;
}

#[cfg(feature = "serde_json")]
impl<T: Serialize + ?Sized> Has<T> {
    /// See [`Serializes`].
    pub const __SERIALIZE: Serializes = Serializes;
}

/// The fallbacks for the constants of [`Has`], which apply where their bounds do not hold.
#[allow(missing_docs, reason = "each is the inherent constant with the same name")]
pub trait Lacks {
    const __STATIC: () = ();
    const __DISPLAY: () = ();
    const __HAS_NO_DISPLAY: Passed = Verdict::NEW;
    const __SERIALIZE: () = ();
    const __EQUALS: () = ();
    const __ORDERS: () = ();
    const __EQUALS_TEXT: () = ();
    const __ORDERS_TEXT: () = ();
    fn __names<D>() {}
}

impl<T: ?Sized> Lacks for Has<T> {}

/// A value whose kind can be given abilities.
pub trait HasKind {
    type Kind: Layered;
    type With<A>;
    fn with<A>(&self) -> Self::With<A>;
}

impl<'a, V, T: ?Sized, C, K: Layered> HasKind for Typed<'a, V, T, C, K> {
    type Kind = K;
    type With<A> = Typed<'a, V, T, C, K::WithAbilities<A>>;

    #[inline]
    fn with<A>(&self) -> Self::With<A> {
        Typed::new(self.value, self.core)
    }
}

/// Finds the abilities of a value's innermost type.
pub trait Abilities {
    /// A `Typed` whose kind has them.
    type Typed;
    /// That kind.
    type Kind;
    /// [`Static`] or [`Borrows`].
    type Lifetime;

    /// The value, with the abilities in its kind.
    fn __abilities(&self) -> Self::Typed;

    /// The kind alone, for any value of the type.
    #[inline]
    fn __eraser(&self) -> Eraser<Self::Kind, Self::Lifetime> {
        Eraser::NEW
    }
}

macro_rules! combinations {
    ($($rank:ident<$($any:ident)?> $lifetime:ty: $abilities:ty;)*) => {$(
        impl<Q: HasKind, $($any)?> Abilities for $rank<(Q, $lifetime)>
        where
            $abilities: Ability<<Q::Kind as Layered>::Innermost>,
        {
            type Typed = Q::With<$abilities>;
            type Kind = <Q::Kind as Layered>::WithAbilities<$abilities>;
            type Lifetime = $lifetime;

            #[inline]
            fn __abilities(&self) -> Self::Typed {
                self.question().0.with()
            }
        }
    )*};
}

combinations! {
    Rank7<> Static: (Static, Displays, Serializes);
    Rank6<> Static: (Static, Displays, ());
    Rank5<> Static: (Static, (), Serializes);
    Rank4<> Static: Static;
    Rank3<L> L: ((), Displays, Serializes);
    Rank2<L> L: Displays;
    Rank1<L> L: Serializes;
    Rank0<L> L: ();
}
