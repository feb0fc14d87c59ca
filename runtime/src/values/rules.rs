//! Truthiness, the names after a dot, and items.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::kind::Own;
use super::print::to_text;
use super::{DynValue, Entries, Entry, Keyed, Kind, Shape, Value};
use crate::error::{Error, Result};

/// Which values count as true. Null, `false` and empty lists never do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    /// Zero, NaN and the empty string are false too.
    Usual,
    /// NaN and the empty string are false too, but zero is true.
    WithZero,
    /// All other values are true.
    Present,
}

impl Truth {
    /// Whether a value of this shape is true. An opaque one must have been refused already.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn holds(self, shape: Shape<'_>) -> bool {
        let number = |zero: bool, nan: bool| match self {
            Self::Usual => !zero && !nan,
            Self::WithZero => !nan,
            Self::Present => true,
        };
        match shape {
            Shape::Null => false,
            Shape::Bool(value) => value,
            Shape::Unsigned(value) => number(value == 0, false),
            Shape::Signed(value) => number(value == 0, false),
            Shape::F32(value) => number(value == 0.0, value.is_nan()),
            Shape::F64(value) => number(value == 0.0, value.is_nan()),
            Shape::Text(text) | Shape::Trusted(text) => self == Self::Present || !text.is_empty(),
            Shape::List(length) | Shape::Pairs(length) => length > 0,
            _ => true,
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_true(shape: Shape<'_>, truth: Truth, at: &str) -> Result<bool> {
    match shape {
        Shape::Opaque(_) | Shape::Failed(_) => Err(unreadable(shape, at)),
        _ => Ok(truth.holds(shape)),
    }
}

/// The shape, unless nothing can be read from a value that has it.
#[inline]
pub(crate) fn readable<'a>(shape: Shape<'a>, at: &str) -> Result<Shape<'a>> {
    match shape {
        Shape::Opaque(_) | Shape::Present(_) | Shape::Failed(_) => Err(unreadable(shape, at)),
        _ => Ok(shape),
    }
}

#[cold]
fn unreadable(shape: Shape<'_>, at: &str) -> Error {
    match shape {
        Shape::Opaque(name) | Shape::Present(name) => Error::at(
            at,
            format_args!(
                "reaches `{name}` at run time, but its type has neither `Context` nor `Display`"
            ),
        ),
        Shape::Failed(message) => Error::at(at, format_args!("cannot be serialized: {message}")),
        _ => Error::at(at, "cannot be read"),
    }
}

/// The shape of a value, or of what it holds if it is a variant.
#[inline]
pub(crate) fn inner_shape(value: &dyn Value) -> Shape<'_> {
    match value.shape() {
        Shape::Variant => value.printed(),
        shape => shape,
    }
}

/// Whether a member that `owner` does not have counts as missing, and not as null. It never does
/// for a null or a typed list, and does for a struct only if the template is `strict`.
pub(crate) fn counts_as_missing(owner: &dyn Value, strict: bool) -> bool {
    match inner_shape(owner) {
        Shape::Null => false,
        Shape::List(_) => owner.is_open(),
        _ => strict || owner.is_open(),
    }
}

#[cold]
pub(crate) fn unlisted(at: &str) -> Error {
    Error::at(at, "is a variant that its `remote` definition does not list")
}

/// The rule of `missing = "error"`: what a tag prints has to exist.
#[inline]
pub fn require(exists: bool, at: &str) -> Result {
    if exists { Ok(()) } else { Err(missing(at)) }
}

#[cold]
fn missing(at: &str) -> Error {
    Error::at(at, "is missing from the data")
}

/// Which of a dynamic partial's `names` the value is, as a string or as the variant of an enum.
pub fn choose(value: &dyn Value, names: &[&str], lenient: bool, at: &str) -> Result<Option<usize>> {
    if let Shape::Null = value.shape() {
        let error = || Error::at(at, "names no partial: it is null");
        return if lenient { Ok(None) } else { Err(error()) };
    }
    let name = as_name(value, at)?;
    match names.iter().position(|listed| *listed == name) {
        None if !lenient => Err(Error::at(
            at,
            format_args!("names the partial `{name}`, which is not in `partials`"),
        )),
        chosen => Ok(chosen),
    }
}

/// The value as a name: a string, the name of a variant, or else how it prints.
pub(crate) fn as_name<'a>(value: &'a dyn Value, at: &str) -> Result<Cow<'a, str>> {
    match value.printed() {
        Shape::Text(name) | Shape::Enum(Some(name)) => Ok(name.into()),
        _ => to_text(value, true, at).map(Cow::from),
    }
}

/// How many items there are, in constant time where the iterator knows.
#[inline]
pub(crate) fn length(items: impl Iterator) -> usize {
    match items.size_hint() {
        (least, Some(most)) if least == most => least,
        // An endless range, which could not be counted.
        (usize::MAX, _) => usize::MAX,
        _ => items.count(),
    }
}

/// The `length` of a string, which counts as JavaScript does.
pub(crate) fn text_length(text: &str) -> usize {
    text.encode_utf16().count()
}

/// What `name` means after a dot.
#[inline]
pub(crate) fn member<'a, T: Value + ?Sized>(value: &'a T, name: &str) -> Option<DynValue<'a>> {
    member_by::<T, Own>(value, name)
}

/// The same, for a value of kind `K`.
#[inline]
pub(crate) fn member_by<'a, T: ?Sized, K: Kind<T> + 'a>(
    value: &'a T,
    name: &str,
) -> Option<DynValue<'a>> {
    K::field(value, name).or_else(|| built_in_member::<T, K>(value, name))
}

fn built_in_member<'a, T: ?Sized, K: Kind<T> + 'a>(
    value: &'a T,
    name: &str,
) -> Option<DynValue<'a>> {
    match (K::shape(value), name) {
        (Shape::List(length) | Shape::Pairs(length), "length" | "size") => {
            Some(DynValue::count(length))
        }
        (Shape::Text(text), "length" | "size") => Some(DynValue::count(text_length(text))),
        (Shape::List(_), _) => K::item(value, index(name)?),
        (_, "@entries") => {
            let entry = |(key, value): (Option<_>, _)| Some(Entry { key: key?, value });
            Some(DynValue::owned(K::entries(value)?.map(entry).collect::<Option<Vec<_>>>()?))
        }
        _ => None,
    }
}

/// Only the plain spelling of a number is an index: not `+1`, nor `01`.
fn index(name: &str) -> Option<usize> {
    name.parse().ok().filter(|_| name == "0" || !name.starts_with(['0', '+']))
}

/// The items of a section, each with its key if it has one.
pub(crate) enum Items<'a> {
    /// At most one.
    Once(Option<DynValue<'a>>),
    /// Those of a list with fast indexing, which needs no allocation.
    Indexed(&'a dyn Value, Range<usize>),
    /// Those of anything else.
    Boxed(Entries<'a>),
}

impl<'a> Iterator for Items<'a> {
    type Item = Keyed<'a>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Once(item) => Some((None, item.take()?)),
            Self::Indexed(list, indices) => Some((None, Value::item(*list, indices.next()?)?)),
            Self::Boxed(entries) => entries.next(),
        }
    }
}

/// The items of a list, or else the value itself if it is true.
#[inline]
pub(crate) fn open<'a>(value: &'a dyn Value, truth: Truth, at: &str) -> Result<Items<'a>> {
    open_as(value, &value.shape(), truth, at)
}

/// The same for a value that is known to have this `shape`.
#[inline]
pub(crate) fn open_as<'a>(
    value: &'a dyn Value,
    shape: &Shape<'_>,
    truth: Truth,
    at: &str,
) -> Result<Items<'a>> {
    Ok(match *shape {
        Shape::List(length) => {
            value.entries().map_or(Items::Indexed(value, 0..length), Items::Boxed)
        }
        Shape::Pairs(_) => pairs(value),
        Shape::Variant => Items::Once(value.item(0)),
        shape => Items::Once(is_true(shape, truth, at)?.then_some(DynValue::Borrowed(value))),
    })
}

fn pairs(map: &dyn Value) -> Items<'_> {
    let entries = map.entries().into_iter().flatten();
    Items::Boxed(Box::new(entries.map(|pair| (None, DynValue::owned(pair)))))
}

/// The items of a list, or the entries of a map or a struct.
pub(crate) fn each<'a>(value: &'a dyn Value, at: &str) -> Result<Items<'a>> {
    Ok(match (value.entries(), readable(value.shape(), at)?) {
        (Some(entries), _) => Items::Boxed(entries),
        (None, Shape::List(length)) => Items::Indexed(value, 0..length),
        (None, _) => Items::Once(None),
    })
}

/// Fails once a section whose HTML only makes sense once has begun more than one item.
#[inline]
pub(crate) fn require_first(count: usize, at: &str) -> Result {
    if count > 1 {
        return Err(Error::at(
            at,
            "has a second item, which would start in another place in the HTML than the first",
        ));
    }
    Ok(())
}
