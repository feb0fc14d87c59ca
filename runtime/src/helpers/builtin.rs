//! The helpers that every template has. Compiled code and the interpreter both call these.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::ToString;
use core::cmp::Ordering;

use crate::error::{Error, Result};
use crate::values::{DynValue, Shape, Truth, Value, rules};

type Arguments<'s, 'a> = &'s [&'a dyn Value];

/// Deeper data than this is not followed, so that it cannot exhaust the stack.
pub(crate) const DEEPEST: usize = 128;

macro_rules! orderings {
    ($($(#[$doc:meta])* $name:ident => $test:ident,)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name(arguments: Arguments, at: &str) -> Result<bool> {
            Ok(order(arguments[0].shape(), arguments[1].shape(), at)?.is_some_and(Ordering::$test))
        }
    )*};
}

orderings! {
    /// `a > b`
    gt => is_gt,
    /// `a >= b`
    gte => is_ge,
    /// `a < b`
    lt => is_lt,
    /// `a <= b`
    lte => is_le,
}

/// `a == b`
#[inline]
pub fn eq(arguments: Arguments, at: &str) -> Result<bool> {
    equal(arguments[0], arguments[1], DEEPEST, at)
}

/// `a != b`
#[inline]
pub fn ne(arguments: Arguments, at: &str) -> Result<bool> {
    Ok(!eq(arguments, at)?)
}

/// Whether all are truthy.
#[inline]
pub fn and(arguments: Arguments, at: &str) -> Result<bool> {
    arguments.iter().try_fold(true, |all, value| Ok(all && is_true(*value, at)?))
}

/// Whether any is truthy.
#[inline]
pub fn or(arguments: Arguments, at: &str) -> Result<bool> {
    arguments.iter().try_fold(false, |any, value| Ok(any || is_true(*value, at)?))
}

/// Whether the value is falsy.
#[inline]
pub fn not(arguments: Arguments, at: &str) -> Result<bool> {
    Ok(!is_true(arguments[0], at)?)
}

/// The items of a list, the entries of a map or a struct, or the bytes of a string.
#[inline]
pub fn len(arguments: Arguments, at: &str) -> Result<usize> {
    match arguments[0].shape() {
        Shape::Null => Ok(0),
        Shape::List(length) => Ok(length),
        Shape::Text(text) | Shape::Trusted(text) => Ok(text.len()),
        _ => (arguments[0].entries().map(Iterator::count))
            .ok_or_else(|| Error::new(format!("{at} needs a list, a map or a string"))),
    }
}

/// The member of the first value that the second names.
pub fn lookup<'a>(arguments: Arguments<'_, 'a>, at: &str) -> Result<DynValue<'a>> {
    let (value, key) = (arguments[0], arguments[1]);
    if !is_true(value, at)? {
        // Handlebars gives back a falsy value as it is, though an empty list still has a length.
        if !matches!(value.shape(), Shape::List(_)) {
            return Ok(DynValue::Borrowed(value));
        }
    }
    let name = match key.shape() {
        Shape::Null => None,
        _ => Some(rules::as_name(key, at)?),
    };
    Ok(name.and_then(|name| rules::member(value, &name)).unwrap_or(DynValue::Plain(Shape::Null)))
}

#[inline]
fn is_true(value: &dyn Value, at: &str) -> Result<bool> {
    rules::is_true(value.shape(), Truth::Usual, at)
}

enum Number {
    Whole(i128),
    Float(f64),
}

#[inline]
fn number(shape: Shape<'_>) -> Option<Number> {
    Some(match shape {
        Shape::Unsigned(value) => Number::Whole(value.into()),
        Shape::Signed(value) => Number::Whole(value.into()),
        Shape::Huge(value) => return parse(&value.to_string()),
        // By its digits, so that an `f32` field that prints as 0.1 equals the literal 0.1.
        Shape::F32(value) => Number::Float(value.to_string().parse().ok()?),
        Shape::F64(value) => Number::Float(value),
        _ => return None,
    })
}

fn parse(text: &str) -> Option<Number> {
    text.parse().map(Number::Whole).or_else(|_| text.parse().map(Number::Float)).ok()
}

#[inline]
#[allow(clippy::cast_precision_loss, reason = "the other side is no more precise")]
fn compare(a: &Number, b: &Number) -> Option<Ordering> {
    let float = |number: &Number| match *number {
        Number::Whole(whole) => whole as f64,
        Number::Float(float) => float,
    };
    match (a, b) {
        (Number::Whole(a), Number::Whole(b)) => Some(a.cmp(b)),
        _ => float(a).partial_cmp(&float(b)),
    }
}

#[inline]
fn text(shape: Shape<'_>) -> Option<Cow<'_, str>> {
    match shape {
        Shape::Text(text) | Shape::Trusted(text) => Some(text.into()),
        Shape::Char(letter) => Some(letter.to_string().into()),
        _ => None,
    }
}

/// `None` for nulls and NaN. A type that is only known by how it prints has no order.
#[inline]
fn order(a: Shape<'_>, b: Shape<'_>, at: &str) -> Result<Option<Ordering>> {
    if let (Some(a), Some(b)) = (text(a), text(b)) {
        return Ok(Some(a.cmp(&b)));
    }
    let numeric = |shape| number(shape).or_else(|| parse(&text(shape)?));
    match (a, b, numeric(a).zip(numeric(b))) {
        (_, _, Some((a, b))) => Ok(compare(&a, &b)),
        (Shape::Bool(a), Shape::Bool(b), _) => Ok(Some(a.cmp(&b))),
        (Shape::Null, ..) | (_, Shape::Null, _) => Ok(None),
        _ => Err(Error::new(format!("{at} can only order two numbers, strings or booleans"))),
    }
}

fn equal(a: &dyn Value, b: &dyn Value, depth: usize, at: &str) -> Result<bool> {
    let (left, right) = (a.shape(), b.shape());
    if let Some((a, b)) = number(left).zip(number(right)) {
        return Ok(compare(&a, &b).is_some_and(Ordering::is_eq));
    }
    match (left, right) {
        (Shape::Opaque(name), _) | (_, Shape::Opaque(name)) => Err(rules::opaque(name, at)),
        (Shape::Null, Shape::Null) => Ok(true),
        (Shape::Bool(a), Shape::Bool(b)) => Ok(a == b),
        // A decimal type, say, is equal to the number that it prints as.
        (Shape::Leaf, other) if number(other).is_some() => {
            let numbers = parse(&rules::as_name(a, at)?).zip(number(other));
            Ok(numbers.and_then(|(a, b)| compare(&a, &b)).is_some_and(Ordering::is_eq))
        }
        (other, Shape::Leaf) if number(other).is_some() => equal(b, a, depth, at),
        (Shape::Enum(left), Shape::Enum(right)) if left != right => Ok(false),
        (Shape::List(_), Shape::List(_))
        | (Shape::Enum(_), Shape::Enum(_))
        | (
            Shape::Map | Shape::Record | Shape::Tuple | Shape::Template,
            Shape::Map | Shape::Record | Shape::Tuple | Shape::Template,
        )
        | (Shape::Variant, Shape::Variant) => equal_inside(a, b, depth, at),
        _ => Ok(word(a, at)?.zip(word(b, at)?).is_some_and(|(a, b)| a == b)),
    }
}

/// The value as text, if it can equal a string.
fn word<'a>(value: &'a dyn Value, at: &str) -> Result<Option<Cow<'a, str>>> {
    match value.shape() {
        Shape::Enum(_) | Shape::Leaf => rules::as_name(value, at).map(Some),
        shape => Ok(text(shape)),
    }
}

fn equal_inside(a: &dyn Value, b: &dyn Value, depth: usize, at: &str) -> Result<bool> {
    let Some(depth) = depth.checked_sub(1) else {
        return Err(Error::new(format!("{at} compares data nested more than {DEEPEST} deep")));
    };
    if let Shape::Variant = a.shape() {
        return equal(&a.item(0), &b.item(0), depth, at);
    }
    let mut others = rules::each(b, at)?;
    for (name, item) in rules::each(a, at)? {
        let in_order = others.next().map(|(_, other)| other);
        match name.map_or(in_order, |name| b.field(name)) {
            Some(other) if equal(&item, &other, depth, at)? => {}
            _ => return Ok(false),
        }
    }
    Ok(others.next().is_none())
}
