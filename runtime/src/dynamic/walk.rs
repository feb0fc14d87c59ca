//! Truthiness, lookup and iteration at run time.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::{Entries, Held, Reflect, Shape};
use crate::Error;
use crate::error::Flow;
use crate::output;
use crate::tag::{Escape, Tag};
use crate::typed::{Entry, Printer};

/// Which values count as true. Null, `false` and empty lists never do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    /// Neither do zero, NaN and the empty string.
    Usual,
    /// Neither do NaN and the empty string.
    WithZero,
    /// All others do.
    Present,
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_true(shape: Shape<'_>, truth: Truth, at: &str) -> Flow<bool> {
    let number = |zero: bool, nan: bool| match truth {
        Truth::Usual => !zero && !nan,
        Truth::WithZero => !nan,
        Truth::Present => true,
    };
    Ok(match shape {
        Shape::Null => false,
        Shape::Bool(value) => value,
        Shape::Unsigned(value) => number(value == 0, false),
        Shape::Signed(value) => number(value == 0, false),
        Shape::F32(value) => number(value == 0.0, value.is_nan()),
        Shape::F64(value) => number(value == 0.0, value.is_nan()),
        Shape::Text(text) | Shape::Trusted(text) => truth == Truth::Present || !text.is_empty(),
        Shape::List(length) => length > 0,
        Shape::Opaque(name) => return Err(opaque(name, at)),
        _ => true,
    })
}

#[cold]
pub(crate) fn opaque(name: &str, at: &str) -> Error {
    Error::new(format!(
        "{at} reaches `{name}` at run time, but its type has neither `Context` nor `Display`"
    ))
}

/// Which of a dynamic partial's `names` the value is, as a string or as the variant of an enum.
pub fn choose(value: &dyn Reflect, names: &[&str], lenient: bool, at: &str) -> Flow<Option<usize>> {
    if let Shape::Null = value.shape() {
        let error = || Error::new(format!("{at} names no partial: it is null"));
        return if lenient { Ok(None) } else { Err(error()) };
    }
    let name = spell(value, at)?;
    match names.iter().position(|listed| *listed == name) {
        None if !lenient => {
            Err(Error::new(format!("{at} names the partial `{name}`, which is not in `partials`")))
        }
        chosen => Ok(chosen),
    }
}

/// The value as a name: a string, the name of a variant, or else how it prints.
pub(crate) fn spell<'a>(value: &'a dyn Reflect, at: &str) -> Flow<Cow<'a, str>> {
    if let Shape::Text(name) | Shape::Enum(name, _) = value.shape() {
        return Ok(name.into());
    }
    let (tag, mut text) = (Tag { escape: Escape::Raw, javascript: true, at }, String::new());
    output::append(&mut text, |out| out.run(Printer::dynamic(value, &tag)))?;
    Ok(text.into())
}

/// The values of the enclosing sections, innermost first.
#[derive(Clone, Copy)]
pub struct Scope<'a>(pub &'a dyn Reflect, pub Option<&'a Scope<'a>>);

impl<'a> Scope<'a> {
    /// The values, innermost first.
    pub fn values(&self) -> impl Iterator<Item = &'a dyn Reflect> {
        core::iter::successors(Some(self), |scope| scope.1).map(|scope| scope.0)
    }

    /// What the innermost value that has `name` has under it.
    #[inline]
    pub fn find(&self, name: &str) -> Option<Held<'a>> {
        let mut scope = self;
        loop {
            match scope.0.field(name) {
                // Rebuilt, since copying it whole would wait for the stores that have just made it.
                Some(Held::Borrowed(value)) => return Some(Held::Borrowed(value)),
                None => scope = scope.1?,
                found => return found,
            }
        }
    }
}

/// What `name` means after a dot.
#[inline]
pub(crate) fn member<'a>(value: &'a dyn Reflect, name: &str) -> Option<Held<'a>> {
    value.field(name).or_else(|| built_in_member(value, name))
}

fn built_in_member<'a>(value: &'a dyn Reflect, name: &str) -> Option<Held<'a>> {
    match (value.shape(), name) {
        (Shape::List(length), "length" | "size") => Some(Held::count(length)),
        (Shape::List(_), _) => value.item(index(name)?),
        (Shape::Text(text), "length") => Some(Held::count(text.encode_utf16().count())),
        (_, "@entries") => {
            let entry = |(key, value): (Option<_>, _)| Some(Entry { key: key?, value });
            Some(Held::owned(value.entries()?.map(entry).collect::<Option<Vec<_>>>()?))
        }
        _ => None,
    }
}

/// Only the plain spelling of a number is an index: not `+1`, nor `01`.
fn index(name: &str) -> Option<usize> {
    name.parse().ok().filter(|_| name == "0" || !name.starts_with(['0', '+']))
}

/// The items of a section, each with its name if it has one.
pub enum Items<'a> {
    /// At most one.
    Once(Option<Held<'a>>),
    /// Those of a list with fast indexing, which needs no allocation.
    Indexed(&'a dyn Reflect, Range<usize>),
    /// Those of anything else.
    Boxed(Entries<'a>),
}

impl<'a> Iterator for Items<'a> {
    type Item = (Option<&'a str>, Held<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Once(item) => Some((None, item.take()?)),
            Self::Indexed(list, indices) => Some((None, Reflect::item(*list, indices.next()?)?)),
            Self::Boxed(entries) => entries.next(),
        }
    }
}

/// The items of a list, or else the value itself if it is true.
#[inline]
pub(crate) fn open<'a>(
    value: &'a dyn Reflect,
    shape: Shape<'_>,
    truth: Truth,
    at: &str,
) -> Flow<Items<'a>> {
    Ok(match shape {
        Shape::List(_) => return each(value, shape, at),
        Shape::Variant => Items::Once(value.item(0)),
        _ => Items::Once(is_true(shape, truth, at)?.then_some(Held::Borrowed(value))),
    })
}

/// The items of a list, or the entries of a map or a struct.
pub(crate) fn each<'a>(value: &'a dyn Reflect, shape: Shape<'_>, at: &str) -> Flow<Items<'a>> {
    Ok(match (value.entries(), shape) {
        (Some(entries), _) => Items::Boxed(entries),
        (None, Shape::List(length)) => Items::Indexed(value, 0..length),
        (None, Shape::Opaque(name)) => return Err(opaque(name, at)),
        (None, _) => Items::Once(None),
    })
}
