//! What a value is asked for, once its type is erased.

use core::any::{Any, TypeId};
use core::fmt::Display;

use super::abilities::Ability;
use super::comparisons::Comparison;
#[cfg(feature = "serde")]
use super::{Cache, DynValue};
use super::{Render, Value};
use crate::output::escaper::Safety;

/// What a value is asked to lend. A trait object goes to a closure, since an unsized value can only
/// make one from a temporary reference.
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
    /// How it compares with another value, by its own traits.
    Compare(&'r mut Comparison<'v>),
    /// What it has under a name, with a place to keep the fields that it has to serialize.
    #[cfg(feature = "serde")]
    Field(&'r str, &'v Cache, &'r mut Option<DynValue<'v>>),
    /// The forms of it that a reloaded helper's argument keeps.
    #[cfg(all(feature = "reload", debug_assertions))]
    Stored(&'r mut Option<&'v Stored<'v>>),
    /// Whether it is known to be text of this sort.
    Is(Safety),
    /// To record a failure to format it and report that later, so that `format!` need not panic.
    ReportFailure,
}

/// Other forms of an erased argument, kept so that a helper's parameter can borrow them.
#[cfg(all(feature = "reload", debug_assertions))]
pub struct Stored<'v> {
    /// Whether conversions are ruled out, such as of an integer to a float or a string to a `char`.
    pub(crate) is_exact: bool,
    pub(crate) text: Option<&'v str>,
    pub(crate) erased: super::DynValue<'v>,
    pub(crate) converted: &'v core::cell::OnceCell<alloc::boxed::Box<dyn Any>>,
}

impl<'v> Request<'v, '_> {
    /// Offers a value by its type.
    #[inline]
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

    /// Offers a way to print the value.
    #[inline]
    pub(crate) fn display(&mut self, shown: &dyn Display) -> bool {
        let Self::Display(take) = self else { return false };
        take(shown);
        true
    }

    /// Offers a template.
    pub fn template(&mut self, template: &dyn Render) -> bool {
        let Self::Template(take) = self else { return false };
        take(template);
        true
    }

    /// Offers what `find` has under a name.
    #[cfg(feature = "serde")]
    pub fn field(
        &mut self,
        find: impl FnOnce(&str, Option<&'v Cache>) -> Option<DynValue<'v>>,
    ) -> bool {
        let Self::Field(name, cache, found) = self else { return false };
        **found = find(name, Some(cache));
        true
    }

    /// Whether this is for printing, which a newtype leaves to what it holds.
    #[inline]
    pub fn is_for_printing(&self) -> bool {
        matches!(self, Self::Display(_) | Self::Template(_))
    }

    /// Whether this would show what a wrapper holds, which its own `Display` may be there to hide.
    #[inline]
    pub fn is_for_showing(&self) -> bool {
        #[cfg(feature = "serde_json")]
        if let Self::Serialize(_) = self {
            return true;
        }
        self.is_for_printing()
    }

    /// Says that the value's `Serialize` is out of reach. Serializing its shape instead could show
    /// what its serde attributes hide.
    pub fn hidden_serialize(&mut self) -> bool {
        #[cfg(feature = "serde_json")]
        if let Self::Serialize(take) = self {
            take(None);
            return true;
        }
        false
    }
}

/// The value, if it is a `T` or wraps one.
pub(crate) fn by_type<T: Any>(value: &dyn Value) -> Option<&T> {
    let mut found = None;
    value.lend(&mut Request::Type(TypeId::of::<T>(), &mut found));
    found?.downcast_ref()
}
