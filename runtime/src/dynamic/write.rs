//! Writes a value by its shape.

use alloc::format;
use core::fmt;

use super::walk::opaque;
use super::{Held, Reflect, Shape};
use crate::Error;
use crate::error::Flow;
use crate::output::{Output, Run};
use crate::tag::{Escape, Tag};
use crate::typed::{Print, Printer};

#[inline]
pub(crate) fn write(value: &dyn Reflect, tag: &Tag<'_>, run: &mut Run<'_, '_>) -> Flow {
    match value.shape() {
        Shape::Null => tag.null(run),
        Shape::Bool(value) => value.print(tag, run),
        Shape::Unsigned(value) => value.print(tag, run),
        Shape::Signed(value) => value.print(tag, run),
        Shape::Huge(value) => {
            tag.harmless(value, run, |run| run.apart(|out| out.display(value, None)))
        }
        Shape::F32(value) => value.print(tag, run),
        Shape::F64(value) => value.print(tag, run),
        Shape::Char(value) => value.print(tag, run),
        Shape::Text(text) | Shape::Enum(text, None) => tag.text(text, run),
        Shape::Trusted(html) => tag.trusted(html, run),
        shape => run.apart(|out| write_composite(value, shape, tag, out)),
    }
}

fn write_composite(
    value: &dyn Reflect,
    shape: Shape<'_>,
    tag: &Tag<'_>,
    out: &mut Output<'_>,
) -> Flow {
    let write = |value: &dyn Reflect, out: &mut Output<'_>| out.run(Printer::dynamic(value, tag));
    let what = match shape {
        Shape::Shown(value) | Shape::Record(Some(value)) | Shape::Enum(_, Some(value)) => {
            return tag.display(value, out);
        }
        Shape::Template(template) => return tag.template(template, out),
        Shape::Variant => return write(&value.item(0), out),
        Shape::Opaque(name) => return Err(opaque(name, tag.at)),
        Shape::List(_) if tag.javascript => {
            return super::each(value, shape, tag.at)?.enumerate().try_for_each(
                |(index, (_, item))| {
                    write(&if index == 0 { "" } else { "," }, out)?;
                    out.nested(|out| write(&item, out))
                },
            );
        }
        Shape::Map if tag.javascript => return write(&"[object Object]", out),
        Shape::List(_) => "a list",
        Shape::Map => "a map",
        Shape::Lambda(_) => "a lambda, which only a Mustache tag can call",
        _ => "a struct with no `Display`",
    };
    Err(Error::new(format!("{} cannot be printed: it is {what}", tag.at)))
}

/// Lets a helper that is generic over `Display` take a value found at run time.
impl fmt::Display for dyn Reflect + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tag = Tag { escape: Escape::Raw, javascript: false, at: "" };
        match self.shape() {
            Shape::Unsigned(value) => fmt::Display::fmt(&value, f),
            Shape::Signed(value) => fmt::Display::fmt(&value, f),
            Shape::F32(value) => fmt::Display::fmt(&value, f),
            Shape::F64(value) => fmt::Display::fmt(&value, f),
            Shape::Bool(value) => fmt::Display::fmt(&value, f),
            Shape::Char(value) => fmt::Display::fmt(&value, f),
            Shape::Text(text) | Shape::Trusted(text) | Shape::Enum(text, None) => f.pad(text),
            Shape::Huge(value)
            | Shape::Shown(value)
            | Shape::Record(Some(value))
            | Shape::Enum(_, Some(value)) => value.fmt(f),
            _ => crate::output::forward(f, |out| out.run(Printer::dynamic(self, &tag)))
                .or_else(|_| self.defer_failure().then_some(()).ok_or(fmt::Error)),
        }
    }
}

impl fmt::Debug for dyn Reflect + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.shape() {
            Shape::Text(text) => fmt::Debug::fmt(text, f),
            Shape::Bool(value) => fmt::Debug::fmt(&value, f),
            Shape::Char(value) => fmt::Debug::fmt(&value, f),
            Shape::Unsigned(value) => fmt::Debug::fmt(&value, f),
            Shape::Signed(value) => fmt::Debug::fmt(&value, f),
            Shape::F32(value) => fmt::Debug::fmt(&value, f),
            Shape::F64(value) => fmt::Debug::fmt(&value, f),
            // Any other type's own `Debug` is out of reach.
            _ if self.defer_failure() => Ok(()),
            _ => fmt::Display::fmt(self, f),
        }
    }
}

impl fmt::Display for Held<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self as &dyn Reflect, f)
    }
}
