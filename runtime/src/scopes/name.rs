//! What the field of a view can be.

use core::cell::Cell;

use super::view::Searched;
use super::{Answer, Scope};
use crate::error::Result;
use crate::output::Run;
use crate::output::escaper::Escaper;
use crate::values::kind::{End, Own};
use crate::values::rank::Rank7;
use crate::values::{
    DynValue, No, Passed, Place, Print, Shape, Source, Tag, Typed, Value, Verdict, Yes, class,
    rules,
};

/// A field or a variant. It is empty if its owner is null or missing.
pub type Field<V> = Rank7<Option<V>>;

/// A reference behind an alias, which keeps lints such as `ref_option_ref` off the user's types.
pub type Ref<'a, T> = &'a T;

/// The field of a view that holds `value`.
#[inline]
pub const fn field<V>(value: V) -> Field<V> {
    Rank7::new(Some(value))
}

/// The field of a view whose owner is null or missing.
#[inline]
pub const fn no_field<V>() -> Field<V> {
    Rank7::new(None)
}

/// A computed name. The method is only called by a tag that uses the name.
pub type Method<'a, T, Out> = Rank7<Call<'a, T, Out>>;

/// A method, and what to call it on.
pub struct Call<'a, T: ?Sized, Out>(Option<&'a T>, fn(&'a T) -> Out);

/// The field of a view that `function` computes from `owner`.
#[inline]
pub const fn method<'a, T: ?Sized, Out>(
    owner: Option<&'a T>,
    function: fn(&'a T) -> Out,
) -> Method<'a, T, Out> {
    Rank7::new(Call(owner, function))
}

impl<T: ?Sized, Out> Copy for Call<'_, T, Out> {}

impl<T: ?Sized, Out> Clone for Call<'_, T, Out> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized, Out> Source for Call<'_, T, Out> {
    type Value = Out;

    #[inline]
    fn read(&self) -> Option<Out> {
        Some(self.1(self.0?))
    }
}

/// A value that was made on request, ready for the first probe.
pub(super) type Owned<V> = Rank7<Cell<Option<V>>>;

/// Starts the probes for a value that has no name.
#[inline]
pub const fn owned<V>(value: Option<V>) -> Owned<V> {
    Rank7::new(Cell::new(value))
}

/// A name that no enclosing section has. It also serves as that name's value.
#[derive(Clone, Copy)]
pub struct Missing;

/// The place of a name that is not among the `Names` of the type `T`.
pub(super) type NotFound<Names, T> = Place<Missing, End<Missing>, Verdict<Names, T>>;

impl Missing {
    /// The value of a template's variable that nothing has set.
    pub const VALUE: &'static Typed<'static, Self, Self, class::Absent, Own> =
        &Typed::new(None, None);

    /// Gives nothing, and a verdict with the names that `scope` does have.
    #[inline]
    pub fn __get<S: Searched>(self, _scope: &S, _name: &str) -> NotFound<S::Names, S::Owner> {
        Place::new(None)
    }
}

known!([] Missing => Absent);

impl Value for Missing {
    fn shape(&self) -> Shape<'_> {
        Shape::Null
    }
}

impl Print for Missing {
    type Harmless = Yes;

    fn print<E: Escaper>(&self, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result {
        tag.escaper.null(tag.at, run)
    }
}

/// A name that is looked up at run time, since a map, JSON or a type parameter encloses the tag.
#[derive(Clone, Copy)]
pub struct Unknown;

impl Unknown {
    /// Looks for the name.
    #[inline]
    pub fn __get<'a>(self, scope: &'a impl Scope, name: &str) -> Place<DynValue<'a>, Own> {
        Place::new(scope.find(name))
    }
}

/// What the compiler knows about the field of a view.
pub trait Name: Copy {
    /// Whether any section may have the name.
    const MAY_EXIST: bool;
    /// Whether that is left to run time.
    const IS_UNKNOWN: bool;
}

/// Fails if a tag that prints has left its name to run time, and found nothing.
#[inline]
pub fn require_name<N: Name>(_: N, exists: bool, at: &str) -> Result {
    rules::require(exists || !N::IS_UNKNOWN, at)
}

macro_rules! names {
    ($([$($generics:tt)*] $name:ty: $may_exist:literal, $is_unknown:literal, $is_missing:ty, $not_shadowed:ty;)*) => {$(
        impl<$($generics)*> Name for $name {
            const MAY_EXIST: bool = $may_exist;
            const IS_UNKNOWN: bool = $is_unknown;
        }

        impl<$($generics)*> $name {
            /// Whether the name is missing, given the `value` that it was read as.
            #[inline]
            pub fn is_missing<V, T: ?Sized, C, K>(self, value: &Typed<'_, V, T, C, K>) -> $is_missing {
                Answer::or_else(value.value.is_none())
            }

            /// Fails if an enclosing section has this name, and so hides a stream that has it too.
            #[inline]
            pub fn not_shadowed(self) -> $not_shadowed {
                Verdict::NEW
            }
        }
    )*};
}

names! {
    [S: Copy] Rank7<S>: true, false, No, Verdict<()>;
    [] Missing: false, false, Yes, Passed;
    [] Unknown: true, true, bool, Passed;
}
