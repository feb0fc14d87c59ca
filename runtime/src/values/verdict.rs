//! What the compiler found out, as types.

use core::marker::PhantomData;

/// `true`, as a type.
#[derive(Clone, Copy)]
pub struct Yes;

/// `false`, as a type.
#[derive(Clone, Copy)]
pub struct No;

/// The outcome of a check: `Passed`, or else two types that the error may name.
///
/// The macro declares a trait for each check, whose error has the tag's excerpt.
pub struct Verdict<Subject: ?Sized, Detail: ?Sized = No>(Marker<Subject>, Marker<Detail>);

/// The outcome of a check that has passed.
pub(crate) type Passed = Verdict<Yes, Yes>;

/// The outcome of a check that the macro already knows to fail.
pub const FAILED: Verdict<()> = Verdict::NEW;

/// [`Yes`] or [`No`], as the outcome of a check on a `T`.
pub trait Judge<T: ?Sized> {
    type Verdict;
    const VERDICT: Self::Verdict;
}

impl<T: ?Sized> Judge<T> for Yes {
    type Verdict = Passed;
    const VERDICT: Passed = Verdict::NEW;
}

impl<T: ?Sized> Judge<T> for No {
    type Verdict = Verdict<T>;
    const VERDICT: Verdict<T> = Verdict::NEW;
}

/// The outcome of a check on a `T`, to which `Answer` is the answer.
pub(crate) type VerdictOn<T, Answer> = <Answer as Judge<T>>::Verdict;

/// Mentions a type without owning one, so that it does not decide `Send` or dropping.
pub(crate) type Marker<T> = PhantomData<fn() -> *const T>;

impl<Subject: ?Sized, Detail: ?Sized> Verdict<Subject, Detail> {
    pub(crate) const NEW: Self = Self(PhantomData, PhantomData);
}

impl Passed {
    /// Does nothing. For any other outcome, the macro supplies a deprecated method of this name.
    #[inline]
    pub fn warn(self) {}
}

impl<Subject: ?Sized, Detail: ?Sized> Copy for Verdict<Subject, Detail> {}

impl<Subject: ?Sized, Detail: ?Sized> Clone for Verdict<Subject, Detail> {
    fn clone(&self) -> Self {
        *self
    }
}
