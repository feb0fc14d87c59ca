//! Preference among impls.
//!
//! A method call takes the first type in its receiver's chain of `Deref`s that has the method. So
//! a probe that starts at `Rank2` uses the impl for `Rank2` if its bounds hold, else the one for
//! `Rank1`, else the one for `Rank0`.

use core::ops::Deref;

/// Wraps a question so that it is put at this rank first.
pub trait Ranked<Q> {
    /// Wraps `question`.
    fn rank(question: Q) -> Self;
}

/// The last resort.
pub struct Rank0<Q>(pub Q);

impl<Q> Ranked<Q> for Rank0<Q> {
    #[inline(always)]
    fn rank(question: Q) -> Self {
        Self(question)
    }
}

impl<Q> Rank0<Q> {
    #[inline(always)]
    pub(crate) fn question(&self) -> &Q {
        &self.0
    }
}

macro_rules! ranks {
    ($($rank:ident > $lower:ident),*) => {$(
        #[doc = concat!("Preferred to [`", stringify!($lower), "`].")]
        pub struct $rank<Q>($lower<Q>);

        impl<Q> Ranked<Q> for $rank<Q> {
            #[inline(always)]
            fn rank(question: Q) -> Self {
                Self($lower::rank(question))
            }
        }

        impl<Q> Deref for $rank<Q> {
            type Target = $lower<Q>;

            #[inline(always)]
            fn deref(&self) -> &$lower<Q> {
                &self.0
            }
        }
    )*};
}

ranks! {
    Rank1 > Rank0, Rank2 > Rank1, Rank3 > Rank2, Rank4 > Rank3,
    Rank5 > Rank4, Rank6 > Rank5, Rank7 > Rank6
}
