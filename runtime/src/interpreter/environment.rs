//! What a node can see: the enclosing sections, the slots and the routines.

use pomade_syntax::plan::{Routine, Slot};

use crate::values::{Chain, Shape, Value};

/// One entry of a list on the stack, innermost first.
pub(super) struct Link<'a, T>(pub(super) T, pub(super) Option<&'a Link<'a, T>>);

impl<T> Link<'_, T> {
    pub(super) fn iter(&self) -> impl Iterator<Item = &T> {
        core::iter::successors(Some(self), |link| link.1).map(|link| &link.0)
    }
}

/// What a node can see.
#[derive(Clone, Copy)]
pub(super) struct Environment<'a> {
    pub(super) chain: &'a Chain<'a>,
    pub(super) slots: &'a Link<'a, (Slot, Datum<'a>)>,
    pub(super) routines: Option<&'a Link<'a, &'a Routine>>,
}

impl<'a> Environment<'a> {
    #[inline]
    pub(super) fn slot(&self, slot: Slot) -> Datum<'a> {
        self.slots
            .iter()
            .find(|(filled, _)| *filled == slot)
            .map_or(Datum::MISSING, |(_, datum)| Datum { is_lacking: false, ..*datum })
    }
}

/// A value, or the lack of a name.
#[derive(Clone, Copy)]
pub(super) struct Datum<'a> {
    pub(super) value: Option<&'a dyn Value>,
    /// Whether it came out of a map or JSON.
    pub(super) is_in_open: bool,
    /// Whether it is null only because a map or JSON lacks its name.
    pub(super) is_lacking: bool,
}

impl<'a> Datum<'a> {
    pub(super) const MISSING: Self = Self { value: None, is_in_open: false, is_lacking: false };
    pub(super) const NULL: Self = Self { value: Some(&()), is_in_open: true, is_lacking: false };

    #[inline]
    pub(super) fn of(value: &'a dyn Value, is_in_open: bool) -> Self {
        Self { value: Some(value), is_in_open, is_lacking: false }
    }

    pub(super) fn null(is_lacking: bool) -> Self {
        Self { is_lacking, ..Self::NULL }
    }

    /// Whether a name that it lacks is no mistake.
    pub(super) fn is_open_ended(self) -> bool {
        self.is_in_open || self.value.is_some_and(is_open)
    }

    pub(super) fn value(self) -> &'a dyn Value {
        self.value.unwrap_or(&())
    }

    pub(super) fn or_null(self) -> Self {
        if self.value.is_some() { self } else { Self::NULL }
    }
}

/// Whether any name may be asked of `value`. A null no longer shows which type it stands for.
pub(super) fn is_open(value: &dyn Value) -> bool {
    value.is_open() || matches!(value.shape(), Shape::Null)
}
