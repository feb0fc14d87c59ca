//! What the compiler found out, as types.

use core::marker::PhantomData;

/// A yes that the compiler knows.
#[derive(Clone, Copy)]
pub struct Yes;

/// A no that the compiler knows.
#[derive(Clone, Copy)]
pub struct No;

/// The outcome of a check on a `Subject`, which has passed if `Answer` is [`Yes`].
///
/// The macro declares a trait for each check, whose error has the tag's excerpt and may name both.
pub struct Verdict<Subject: ?Sized, Answer: ?Sized>(Marker<Subject>, Marker<Answer>);

/// Mentions a type without owning one, so that it does not decide `Send` or dropping.
pub(crate) type Marker<T> = PhantomData<fn() -> *const T>;

impl<Subject: ?Sized, Answer: ?Sized> Verdict<Subject, Answer> {
    pub(crate) const NEW: Self = Self(PhantomData, PhantomData);
}

impl<Subject: ?Sized> Verdict<Subject, Yes> {
    /// Does nothing. For any other answer, the macro supplies a deprecated method of this name.
    #[inline(always)]
    pub fn warn(self) {}
}

impl<Subject: ?Sized, Answer: ?Sized> Copy for Verdict<Subject, Answer> {}

impl<Subject: ?Sized, Answer: ?Sized> Clone for Verdict<Subject, Answer> {
    fn clone(&self) -> Self {
        *self
    }
}
