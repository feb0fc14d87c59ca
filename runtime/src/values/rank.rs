//! Preference among impls.
//!
//! A method call takes the first type in its receiver's chain of `Deref`s that has the method. So
//! a probe that starts at `Rank2` uses the impl for `Rank2` if its bounds hold, else the one for
//! `Rank1`, else the one for `Rank0`.

use core::ops::Deref;

/// Declares each rank around the one before. `$nest` is the way from that one to the question.
macro_rules! ranks {
    ($question:ident, $lower:ty, ($($nest:tt)*), $rank:ident $($higher:ident)*) => {
        /// The input `Q` of a probe, which tries the impl for this rank first.
        #[derive(Clone, Copy)]
        pub struct $rank<Q>($lower);

        #[allow(dead_code, reason = "no probe starts at some of the ranks")]
        impl<Q> $rank<Q> {
            #[inline]
            pub(crate) const fn new($question: Q) -> Self {
                $rank($($nest)*)
            }

            #[inline]
            pub(crate) fn question(&self) -> &Q {
                let $rank($($nest)*) = self;
                $question
            }

            #[inline]
            pub(crate) fn into_question(self) -> Q {
                let $rank($($nest)*) = self;
                $question
            }
        }

        ranks!(@next $question, $rank, ($rank($($nest)*)), $($higher)*);
    };
    (@next $question:ident, $lower:ident, $nest:tt,) => {};
    (@next $question:ident, $lower:ident, $nest:tt, $rank:ident $($higher:ident)*) => {
        impl<Q> Deref for $rank<Q> {
            type Target = $lower<Q>;

            #[inline]
            fn deref(&self) -> &$lower<Q> {
                &self.0
            }
        }

        ranks!($question, $lower<Q>, $nest, $rank $($higher)*);
    };
}

ranks! {
    question, Q, (question),
    Rank0 Rank1 Rank2 Rank3 Rank4 Rank5 Rank6 Rank7 Rank8 Rank9 Rank10 Rank11 Rank12
    Rank13 Rank14 Rank15 Rank16 Rank17 Rank18 Rank19 Rank20 Rank21 Rank22 Rank23
    Rank24 Rank25 Rank26 Rank27 Rank28 Rank29 Rank30 Rank31 Rank32 Rank33 Rank34
    Rank35 Rank36 Rank37 Rank38
}
