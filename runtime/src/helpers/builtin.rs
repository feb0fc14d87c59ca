//! The helpers that every template has. Compiled code and the interpreter both call these.

use alloc::borrow::Cow;

pub use super::arithmetic::{Integers, is_one, range, sum};
pub use super::format::format;
pub use super::text::{Change, Changed, changed};
use crate::error::{Error, Result};
use crate::values::{DynValue, Keys, Kind, Shape, Truth, Typed, Value, class, rules};

type Arguments<'s, 'a> = &'s [&'a dyn Value];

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
    match rules::readable(rules::inner_shape(arguments[0]), at)? {
        Shape::Null => Ok(0),
        Shape::List(length) | Shape::Pairs(length) => Ok(length),
        Shape::Text(text) | Shape::Trusted(text) => Ok(text.len()),
        _ => (arguments[0].entries().map(Iterator::count))
            .ok_or_else(|| Error::at(at, "needs a list, a map or a string")),
    }
}

/// The member of `value` that `key` names, or `None` if that is missing.
pub fn lookup<'a>(value: &'a dyn Value, key: &dyn Value, at: &str) -> Result<Option<DynValue<'a>>> {
    let shape = value.shape();
    // Handlebars gives back a falsy value as it is, though an empty list still has a length.
    if !is_true(value, at)? && !matches!(shape, Shape::List(_) | Shape::Pairs(_)) {
        return Ok(Some(DynValue::Borrowed(value)));
    }
    let null = DynValue::Plain(Shape::Null);
    let Some(name) = key_name(key, at)? else { return Ok(Some(null)) };
    let member =
        if let Shape::Pairs(_) = shape { value.field(&name) } else { rules::member(value, &name) };
    Ok(member.or((!rules::counts_as_missing(value, true)).then_some(null)))
}

fn key_name<'a>(key: &'a dyn Value, at: &str) -> Result<Option<Cow<'a, str>>> {
    (!matches!(key.shape(), Shape::Null)).then(|| rules::as_name(key, at)).transpose()
}

/// `lookup` in compiled code.
pub trait Lookup: Value + Sized {
    /// The member, whose type is known only at run time.
    #[inline]
    fn __lookup(&self, key: &dyn Value, at: &str) -> Result<Option<DynValue<'_>>> {
        lookup(self, key, at)
    }
}

impl<V: ?Sized, T: ?Sized, C, K: Kind<V>> Lookup for Typed<'_, V, T, C, K> {}

impl<'a, V: ?Sized, T: ?Sized, Way: Keys<'a, T>, K> Typed<'a, V, T, class::Pairs<Way>, K> {
    /// Takes the place of [`Lookup::__lookup`]. The value keeps its type, which may be another map.
    #[expect(clippy::option_option, reason = "the outer one is that of every helper's result")]
    pub fn __lookup(&self, key: &dyn Value, at: &str) -> Result<Option<Option<Way::Value>>> {
        Ok(match self.core.zip(key_name(key, at)?) {
            Some((map, name)) => Way::value(map, &name).map(Some),
            None => Some(None),
        })
    }
}

/// Whether the value is truthy.
#[inline]
pub fn is_true(value: &dyn Value, at: &str) -> Result<bool> {
    rules::is_true(value.shape(), Truth::Usual, at)
}
