//! The names of the built-in helpers, and how many arguments each takes.

use std::ops::RangeInclusive;

macro_rules! builtins {
    ($($(#[$doc:meta])* $variant:ident: $name:literal $arguments:literal, $arity:expr;)*) => {
        /// The helpers that every template has.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Builtin {
            $($(#[$doc])* $variant,)*
        }

        impl Builtin {
            /// Each of them.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in a template.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// An example of a call.
            pub fn usage(self) -> &'static str {
                match self {
                    $(Self::$variant => concat!($name, " ", $arguments),)*
                }
            }

            pub(crate) fn arity(self) -> RangeInclusive<usize> {
                match self {
                    $(Self::$variant => $arity,)*
                }
            }
        }
    };
}

builtins! {
    /// `a == b`
    Eq: "eq" "a b", 2..=2;
    /// `a != b`
    Ne: "ne" "a b", 2..=2;
    /// `a > b`
    Gt: "gt" "a b", 2..=2;
    /// `a >= b`
    Gte: "gte" "a b", 2..=2;
    /// `a < b`
    Lt: "lt" "a b", 2..=2;
    /// `a <= b`
    Lte: "lte" "a b", 2..=2;
    /// Whether all are truthy.
    And: "and" "a b", 2..=usize::MAX;
    /// Whether any is truthy.
    Or: "or" "a b", 2..=usize::MAX;
    /// Whether the value is falsy.
    Not: "not" "a", 1..=1;
    /// The size of a list, a map or a string.
    Len: "len" "x", 1..=1;
    /// The member of the first value that the second names.
    Lookup: "lookup" "x key", 2..=2;
    /// The value as JSON.
    Json: "json" "x", 1..=1;
    /// The text in upper case.
    Upper: "upper" "x", 1..=1;
    /// The text in lower case.
    Lower: "lower" "x", 1..=1;
    /// The text with a capital first letter.
    Capitalize: "capitalize" "x", 1..=1;
    /// The text without whitespace around it.
    Trim: "trim" "x", 1..=1;
    /// So many characters of the text.
    Truncate: "truncate" "x n", 2..=2;
    /// The text, percent-encoded.
    UrlEncode: "urlencode" "x", 1..=1;
    /// The first value if it is truthy, and else the second.
    Default: "default" "a b", 2..=2;
    /// The second value if the first is 1, and else the third.
    Plural: "plural" "n 'item' 'items'", 3..=3;
    /// The first value by the second, which is a literal [`Spec`](crate::format::Spec).
    Format: "format" "x '.2'", 2..=2;
    /// `a + b`
    Add: "add" "a b", 2..=2;
    /// `a - b`
    Sub: "sub" "a b", 2..=2;
    /// `a..b`
    Range: "range" "a b", 2..=2;
}
