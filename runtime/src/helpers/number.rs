//! A value of any numeric type, as the helpers that compare and count see it.

use alloc::string::ToString;
use core::cmp::Ordering;

use crate::values::Shape;

#[derive(Clone, Copy)]
pub(super) enum Number {
    Whole(i128),
    /// A whole number above every `i128`.
    Large(u128),
    Float(f64),
}

impl Number {
    /// The number that a value of this shape is, if it is one.
    #[inline]
    pub(super) fn of(shape: Shape<'_>) -> Option<Self> {
        match shape {
            Shape::Unsigned(whole) => Some(Self::Whole(whole.into())),
            Shape::Signed(whole) => Some(Self::Whole(whole.into())),
            Shape::F64(float) => Some(Self::Float(float)),
            Shape::Huge(_) | Shape::F32(_) => Self::as_printed(shape),
            _ => None,
        }
    }

    /// Going by its digits, an `f32` that prints as 0.1 equals the literal 0.1.
    fn as_printed(shape: Shape<'_>) -> Option<Self> {
        match shape {
            Shape::Huge(whole) => Self::parse(&whole.to_string()),
            Shape::F32(float) => float.to_string().parse().ok().map(Self::Float),
            _ => None,
        }
    }

    pub(super) fn parse(text: &str) -> Option<Self> {
        let whole = text.parse().map(Self::Whole).or_else(|_| text.parse().map(Self::Large));
        whole.or_else(|_| text.parse().map(Self::Float)).ok()
    }

    #[inline]
    #[allow(clippy::cast_precision_loss, reason = "the other operand is no more precise")]
    pub(super) fn float(self) -> f64 {
        match self {
            Self::Whole(whole) => whole as f64,
            Self::Large(large) => large as f64,
            Self::Float(float) => float,
        }
    }

    #[inline]
    pub(super) fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Whole(a), Self::Whole(b)) => Some(a.cmp(&b)),
            (Self::Large(a), Self::Large(b)) => Some(a.cmp(&b)),
            (Self::Whole(_), Self::Large(_)) => Some(Ordering::Less),
            (Self::Large(_), Self::Whole(_)) => Some(Ordering::Greater),
            _ => self.float().partial_cmp(&other.float()),
        }
    }
}
