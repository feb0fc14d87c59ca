//! What a generic parameter is given when its argument is erased, or does not fit.

use alloc::string::String;
use core::cell::Cell;
use core::fmt;

use super::text::BuiltinText;
use crate::error::{Error, Result};
use crate::values::kind::Own;
use crate::values::{DynValue, Request, Shape, Value, rules};

/// A type whose values are classified only at run time.
pub trait Erased {}

impl Erased for DynValue<'_> {}
impl Erased for dyn Value + '_ {}
impl Erased for BuiltinText {}

/// Records that an erased argument could not be used as a helper's bounds promise. Returning an
/// error there would make the helper's `format!` panic.
pub struct Watch {
    has_failed: Cell<bool>,
    has_ended: Cell<bool>,
}

impl Watch {
    /// One with no failure recorded.
    #[inline]
    #[allow(clippy::new_without_default, reason = "only generated code makes one")]
    pub fn new() -> Self {
        Self { has_failed: Cell::new(false), has_ended: Cell::new(false) }
    }

    /// The same value, but a failure to format it is recorded here.
    pub(crate) fn over<'a>(&'a self, value: &'a dyn Value) -> DynValue<'a> {
        DynValue::owned(Watched(value, self))
    }

    /// Fails if a failure was recorded. After this, formatting an argument returns its error.
    #[inline]
    pub fn end(&self, at: &str) -> Result {
        self.has_ended.set(true);
        if self.has_failed() { Err(unfit(at)) } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.has_failed.get()
    }
}

#[cold]
fn unfit(at: &str) -> Error {
    Error::at(at, "has an argument that does not meet the bounds of its parameter")
}

struct Watched<'a>(&'a dyn Value, &'a Watch);

impl Value for Watched<'_> {
    value_by_kind!(@all_but_lend Own, |watched| watched.0);

    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
        let Request::ReportFailure = request else { return self.0.lend(request) };
        self.1.has_failed.set(true);
        !self.1.has_ended.get()
    }
}

impl AsRef<str> for dyn Value + '_ {
    fn as_ref(&self) -> &str {
        if let Shape::Text(text) = rules::inner_shape(self) {
            return text;
        }
        self.lend(&mut Request::ReportFailure);
        ""
    }
}

impl AsRef<str> for DynValue<'_> {
    fn as_ref(&self) -> &str {
        (self as &dyn Value).as_ref()
    }
}

impl From<&dyn Value> for String {
    fn from(value: &dyn Value) -> Self {
        value.as_ref().into()
    }
}

impl From<&DynValue<'_>> for String {
    fn from(value: &DynValue<'_>) -> Self {
        value.as_ref().into()
    }
}

/// What a generic parameter becomes when its argument does not fit. It has the usual bounds, so
/// that the function adds no error of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TypeWithinItsBounds {}

impl fmt::Display for TypeWithinItsBounds {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

impl<T: ?Sized> AsRef<T> for TypeWithinItsBounds {
    fn as_ref(&self) -> &T {
        match *self {}
    }
}

macro_rules! converts {
    ($($type:ty),*) => {$(
        impl From<&TypeWithinItsBounds> for $type {
            fn from(never: &TypeWithinItsBounds) -> Self {
                match *never {}
            }
        }
    )*};
}

converts!(
    String, bool, char, f32, f64, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
);

impl IntoIterator for &TypeWithinItsBounds {
    type Item = Self;
    type IntoIter = core::iter::Empty<Self>;

    fn into_iter(self) -> Self::IntoIter {
        core::iter::empty()
    }
}
