//! Notices `serde_json::Value` where the feature `serde_json` is off, by the traits that it has.

use core::fmt::Display;
use core::ops::Index;

use super::abilities::HasKind;
use super::kind::Layered;
use super::rank::{Rank7, Rank9};

/// A type that is probably `serde_json::Value`, to judge by its traits.
pub trait JsonValue {}

impl<T: Display + PartialEq<bool> + PartialEq<str> + Index<usize, Output = T>> JsonValue for T {}

impl<Q: HasKind<Kind: Layered<Innermost: JsonValue>>, L: Copy> Rank9<(Q, L)> {
    /// Takes the place of the probe that a derive runs on each field, in order to warn.
    #[deprecated(note = "a template reads a `serde_json::Value` as mere text, so even its \
        `false` and `null` are true\n = help: turn on Pomade's feature `serde_json`\n \
        = help: or, if no template reads this field, give it `#[context(skip)]`")]
    pub fn __comparisons(&self) -> Rank7<(Q::With<()>, L)> {
        let (typed, lifetime) = self.question();
        Rank7::new((typed.with(), *lifetime))
    }
}
