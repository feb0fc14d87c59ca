//! Choices that the compiler makes where it can, and run time makes where it cannot.

use crate::dynamic::Reflect;

/// A yes that the compiler knows.
#[derive(Clone, Copy)]
pub struct Yes;

/// A no that the compiler knows.
#[derive(Clone, Copy)]
pub struct No;

/// [`Yes`], [`No`], or a `bool` where only run time can tell.
pub trait Answer: Copy {
    /// The type of a choice between these two.
    type Chosen<'a, A: 'a, B: 'a>;

    /// Whether the answer is yes.
    fn holds(self) -> bool;

    /// `yes` or `no`. A choice made at run time is erased.
    fn select<'a, A, B>(self, yes: &'a A, no: &'a B) -> Self::Chosen<'a, A, B>
    where
        A: Reflect + Copy,
        B: Reflect + Copy;
}

impl Answer for Yes {
    type Chosen<'a, A: 'a, B: 'a> = A;

    #[inline(always)]
    fn holds(self) -> bool {
        true
    }

    #[inline(always)]
    fn select<A: Copy, B>(self, yes: &A, _: &B) -> A {
        *yes
    }
}

impl Answer for No {
    type Chosen<'a, A: 'a, B: 'a> = B;

    #[inline(always)]
    fn holds(self) -> bool {
        false
    }

    #[inline(always)]
    fn select<A, B: Copy>(self, _: &A, no: &B) -> B {
        *no
    }
}

impl Answer for bool {
    type Chosen<'a, A: 'a, B: 'a> = Option<&'a dyn Reflect>;

    #[inline(always)]
    fn holds(self) -> bool {
        self
    }

    #[inline(always)]
    fn select<'a, A: Reflect, B: Reflect>(self, yes: &'a A, no: &'a B) -> Option<&'a dyn Reflect> {
        Some(if self { yes } else { no })
    }
}
