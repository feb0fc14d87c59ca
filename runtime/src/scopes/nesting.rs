//! The probe that finds a template of another format inside XML or CSV, which escape it as text.

use super::printer::{AsTemplate, Printer};
use crate::values::{Passed, Verdict};

/// A template that has the escaper `E`. Only those of XML and CSV say so.
pub trait EscapedBy<E> {}

impl<T: EscapedBy<E> + ?Sized, E, P> Printer<'_, T, AsTemplate, E, P> {
    /// The answer for a template with the same escaper.
    pub fn __nests(&self) -> Passed {
        Verdict::NEW
    }
}

/// Finds whether a value is a template whose output would be escaped.
pub trait Nests<Answer> {
    /// The answer for any other value.
    fn __nests(&self) -> Answer;
}

impl<T: ?Sized, E, P> Nests<Verdict<T>> for Printer<'_, T, AsTemplate, E, P> {
    fn __nests(&self) -> Verdict<T> {
        Verdict::NEW
    }
}

impl<T: ?Sized, How, E, P> Nests<Passed> for &Printer<'_, T, How, E, P> {
    fn __nests(&self) -> Passed {
        Verdict::NEW
    }
}
