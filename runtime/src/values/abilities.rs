//! The third probe, which keeps a type's own `Display`, `Serialize` and `Any` once it is erased.

use core::any::{Any, TypeId};
use core::fmt::Display;
use core::marker::PhantomData;

#[cfg(feature = "serde_json")]
use serde::Serialize;

use super::eraser::Eraser;
use super::kind::Layered;
use super::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Rank7};
use super::{Render, Typed};

/// What a value is asked to lend. All but its type are lent to a closure, since it may be unsized.
pub enum Request<'v, 'r> {
    /// Its `Display`.
    Display(&'r mut dyn FnMut(&dyn Display)),
    /// Itself as a template.
    Template(&'r mut dyn FnMut(&dyn Render)),
    /// Its `Serialize`, or `None` if it seems to have one that is out of reach.
    #[cfg(feature = "serde_json")]
    Serialize(&'r mut dyn FnMut(Option<&dyn erased_serde::Serialize>)),
    /// Itself, if it is of this type.
    Type(TypeId, &'r mut Option<&'v dyn Any>),
    /// Its promise to report that it could not be formatted, so that `format!` need not panic.
    ReportFailure,
}

impl<'v> Request<'v, '_> {
    /// Offers a value by its type.
    pub(crate) fn any(&mut self, value: &'v dyn Any) -> bool {
        match self {
            Self::Type(id, found) if *id == value.type_id() => **found = Some(value),
            _ => return false,
        }
        true
    }

    /// Offers what a value has of these abilities.
    #[inline]
    pub fn offer<T: ?Sized, A: Ability<T>>(&mut self, value: &'v T, _: A) -> bool {
        A::lend(value, self)
    }

    /// Offers a template.
    pub fn template(&mut self, template: &dyn Render) -> bool {
        let Self::Template(take) = self else { return false };
        take(template);
        true
    }

    /// Whether this is for printing, which a newtype leaves to what it holds.
    pub fn is_for_printing(&self) -> bool {
        matches!(self, Self::Display(_) | Self::Template(_))
    }

    /// Says that the value has serde's attributes, so its shape may show what they hide.
    pub fn hidden_serialize(&mut self) -> bool {
        #[cfg(feature = "serde_json")]
        if let Self::Serialize(take) = self {
            take(None);
            return true;
        }
        false
    }
}

/// Something that a `T` can lend.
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

impl<T: ?Sized, A: Ability<T>, B: Ability<T>, C: Ability<T>> Ability<T> for (A, B, C) {
    const PRINTS: bool = A::PRINTS || B::PRINTS || C::PRINTS;

    fn lend<'v>(value: &'v T, request: &mut Request<'v, '_>) -> bool {
        A::lend(value, request) || B::lend(value, request) || C::lend(value, request)
    }
}

/// Lends `Display`.
pub struct Displays;

impl<T: Display + ?Sized> Ability<T> for Displays {
    const PRINTS: bool = true;

    fn lend(value: &T, request: &mut Request<'_, '_>) -> bool {
        let Request::Display(take) = request else { return false };
        take(&value);
        true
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
    /// See [`Static`]. Only a type with no parameters may ask, since a probe cannot see lifetimes.
    pub const __STATIC: Static = Static;
}

impl<T: Display + ?Sized> Has<T> {
    /// See [`Displays`].
    pub const __DISPLAY: Displays = Displays;
}

#[cfg(feature = "serde_json")]
impl<T: Serialize + ?Sized> Has<T> {
    /// See [`Serializes`].
    pub const __SERIALIZE: Serializes = Serializes;
}

/// The constants of [`Has`], where their bounds do not hold.
#[allow(missing_docs, reason = "each is the inherent constant with the same name")]
pub trait Lacks {
    const __STATIC: () = ();
    const __DISPLAY: () = ();
    const __SERIALIZE: () = ();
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
    /// A [`Typed`] whose kind has them.
    type Typed;
    /// That kind.
    type Kind;
    /// [`Static`] or [`Borrows`].
    type Lifetime;

    /// The value.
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
