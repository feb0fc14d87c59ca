//! Choices that are made at compile time where the types allow, and else at run time.

use crate::values::{Dynamic, No, Value, Yes};

/// [`Yes`], [`No`], or a `bool` where only run time can tell.
pub trait Answer: Copy {
    /// The answer that the compiler knows, or else the one that run time found.
    fn or_else(found: bool) -> Self;
    /// Whether the answer is yes.
    fn holds(self) -> bool;
}

macro_rules! answers {
    ($($answer:ty: |$found:pat_param| $new:expr, |$this:pat_param| $holds:expr;)*) => {$(
        impl Answer for $answer {
            #[inline]
            fn or_else($found: bool) -> Self {
                $new
            }

            #[inline]
            fn holds(self) -> bool {
                let $this = self;
                $holds
            }
        }
    )*};
}

answers! {
    Yes: |_| Yes, |Yes| true;
    No: |_| No, |No| false;
    bool: |found| found, |answer| answer;
}

/// An answer that can choose between an `A` and a `B`.
pub trait Select<'a, A, B> {
    type Chosen;
    fn select(self, yes: &'a A, no: &'a B) -> Self::Chosen;
}

impl<A: Copy, B> Select<'_, A, B> for Yes {
    type Chosen = A;

    #[inline]
    fn select(self, yes: &A, _: &B) -> A {
        *yes
    }
}

impl<A, B: Copy> Select<'_, A, B> for No {
    type Chosen = B;

    #[inline]
    fn select(self, _: &A, no: &B) -> B {
        *no
    }
}

impl<'a, A: Value, B: Value> Select<'a, A, B> for bool {
    type Chosen = Dynamic<'a>;

    #[inline]
    fn select(self, yes: &'a A, no: &'a B) -> Dynamic<'a> {
        Dynamic::dynamic(Some(if self { yes } else { no }))
    }
}

/// `yes` or `no`. A choice that is made at run time is erased.
#[inline]
pub fn select<'a, A, B, S: Select<'a, A, B>>(answer: S, yes: &'a A, no: &'a B) -> S::Chosen {
    answer.select(yes, no)
}
