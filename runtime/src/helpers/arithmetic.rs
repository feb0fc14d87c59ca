//! The built-in helpers that count.

use alloc::format;
use core::ops::Range;

use super::number::Number;
use crate::error::{Error, Result};
use crate::values::{DynValue, Shape, Value, rules};

/// The number that `value` is, unless it is null.
#[inline]
fn number(value: &dyn Value, at: &str) -> Result<Option<Number>> {
    let shape = rules::inner_shape(value);
    match (shape, Number::of(shape)) {
        (Shape::Null, _) => Ok(None),
        (Shape::Huge(_), Some(Number::Large(_) | Number::Float(_)) | None) => Err(too_large(at)),
        (_, Some(number)) => Ok(Some(number)),
        (_, None) => rules::readable(shape, at).and_then(|_| Err(needs("a number", at))),
    }
}

#[cold]
fn needs(what: &str, at: &str) -> Error {
    Error::at(at, format_args!("needs {what}"))
}

#[cold]
fn too_large(at: &str) -> Error {
    Error::at(at, "has a number that is too large")
}

#[inline]
fn whole<T: TryFrom<i128>>(value: &dyn Value, what: &str, at: &str) -> Result<Option<T>> {
    match number(value, at)? {
        None => Ok(None),
        Some(Number::Whole(whole)) if let Ok(fitted) = whole.try_into() => Ok(Some(fitted)),
        Some(_) => Err(needs(what, at)),
    }
}

/// A number of things.
#[inline]
pub(super) fn count(value: &dyn Value, at: &str) -> Result<Option<usize>> {
    whole(value, "a whole number that is not negative", at)
}

/// Whether `plural` gives its first word.
#[inline]
pub fn is_one(value: &dyn Value, at: &str) -> Result<bool> {
    Ok(matches!(number(value, at)?, Some(Number::Whole(1) | Number::Float(1.0))))
}

/// The integers from `start` up to but not including `end`.
#[inline]
pub fn range(start: &dyn Value, end: &dyn Value, at: &str) -> Result<Option<Integers>> {
    const WHAT: &str = "whole numbers that fit in an `i64`";
    Ok(whole(start, WHAT, at)?.zip(whole(end, WHAT, at)?).map(|(start, end)| Integers(start..end)))
}

/// A range that `json` writes as a list, and not as serde writes a `Range`.
#[derive(Clone)]
pub struct Integers(Range<i64>);

impl Iterator for Integers {
    type Item = i64;

    #[inline]
    fn next(&mut self) -> Option<i64> {
        self.0.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }

    fn nth(&mut self, skipped: usize) -> Option<i64> {
        self.0.nth(skipped)
    }
}

/// A whole number that was computed from JSON. Like JSON's own, it may be formatted as a float.
struct FromJson(i64);

impl Value for FromJson {
    fn shape(&self) -> Shape<'_> {
        Shape::Signed(self.0)
    }

    fn is_open(&self) -> bool {
        true
    }
}

/// `a + b`, or `a - b` if `subtracts`. It is a whole number if both are.
#[inline]
pub fn sum(a: &dyn Value, b: &dyn Value, subtracts: bool, at: &str) -> Result<DynValue<'static>> {
    let is_from_json = a.is_open() || b.is_open();
    let operate = if subtracts { i128::checked_sub } else { i128::checked_add };
    Ok(DynValue::Plain(match number(a, at)?.zip(number(b, at)?) {
        None => Shape::Null,
        Some((Number::Whole(a), Number::Whole(b))) => {
            let sum = operate(a, b).ok_or_else(|| too_large(at))?;
            let Ok(small) = sum.try_into() else { return Ok(DynValue::owned(sum)) };
            if is_from_json {
                return Ok(DynValue::owned(FromJson(small)));
            }
            Shape::Signed(small)
        }
        Some((a, b)) => Shape::F64(in_decimal(a, b, operate).unwrap_or_else(|| {
            if subtracts { a.float() - b.float() } else { a.float() + b.float() }
        })),
    }))
}

/// Works on the digits that the numbers print as, so that 0.1 and 0.2 make 0.3.
fn in_decimal(a: Number, b: Number, operate: fn(i128, i128) -> Option<i128>) -> Option<f64> {
    let [(a, a_power), (b, b_power)] = [digits(a)?, digits(b)?];
    let power = a_power.min(b_power);
    let scaled =
        |digits: i128, own: i32| digits.checked_mul(10_i128.checked_pow(own.abs_diff(power))?);
    format!("{}e{power}", operate(scaled(a, a_power)?, scaled(b, b_power)?)?).parse().ok()
}

/// A number's digits, and the power of ten that they are multiplied by.
fn digits(number: Number) -> Option<(i128, i32)> {
    if let Number::Whole(whole) = number {
        return Some((whole, 0));
    }
    let text = format!("{:e}", number.float());
    let (digits, power) = text.split_once('e')?;
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let power = power.parse::<i32>().ok()? - i32::try_from(decimals).ok()?;
    Some((digits.replace('.', "").parse().ok()?, power))
}
