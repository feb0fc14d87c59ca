//! How a tag writes each sort of value. Compiled code and the interpreter share these rules.

use alloc::string::String;
use core::fmt::{self, Display};

use super::rules::{each, readable, unlisted};
use super::scalars::as_digits;
use super::{DynValue, Request, Shape, Trusted, Value};
use crate::error::{Error, Result};
use crate::escape::has_newline;
use crate::output::escaper::{Escaper, Format, Raw};
use crate::output::{self, Output, Run};

/// A type that prints by rules of its own, or faster than by `Display`.
pub trait Print {
    /// `Yes` if it may be written where no escaping could make arbitrary text safe, and else `No`.
    type Harmless;

    /// Writes the value as `tag` asks.
    fn print<E: Escaper>(&self, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result;

    /// Whether it surely writes no newline.
    fn is_one_line(&self) -> bool {
        false
    }
}

impl Shape<'_> {
    /// See [`Print::is_one_line`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_one_line(self) -> bool {
        use Shape::{Bool, Char, F32, F64, Null, Signed, Text, Unsigned};
        match self {
            Text(text) => !has_newline(text.as_bytes()),
            Char(letter) => letter != '\n',
            _ => matches!(self, Null | Bool(_) | Unsigned(_) | Signed(_) | F32(_) | F64(_)),
        }
    }
}

/// The part of a template that printing it as a value needs.
pub trait Render {
    /// Writes it.
    fn __write(&self, out: &mut Output<'_>) -> Result;

    /// With the feature `reload`, writes it or one of its blocks as its files now are.
    fn __watch(&self, _block: Option<&'static str>, out: &mut Output<'_>) -> Result {
        self.__write(out)
    }

    /// How its values are escaped.
    fn __format(&self) -> Format;
}

/// A tag that writes a value.
#[derive(Clone, Copy)]
pub struct Tag<'a, E> {
    /// How to escape.
    pub escaper: E,
    /// Whether values are written as JavaScript writes them.
    pub javascript: bool,
    /// The tag and its place, for errors.
    pub at: &'a str,
}

impl<E: Escaper> Tag<'_, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn text(self, text: &str, run: &mut Run<'_, '_>) -> Result {
        self.escaper.text(text, self.at, run)
    }

    /// Writes a value by its `Display`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn display(self, value: &dyn Display, run: &mut Run<'_, '_>) -> Result {
        run.detour(|out| self.escaper.display(value, self.at, out))
    }

    /// Renders in place a template that is escaped as this one is, and escapes any other.
    pub(crate) fn template(self, inner: &(impl Render + ?Sized), out: &mut Output<'_>) -> Result {
        let write = |out: &mut Output<'_>| out.nested(|out| inner.__write(out));
        let format = inner.__format();
        if self.escaper.accepts(format) {
            return write(out);
        }
        let text = out.capture(write)?;
        out.run_with(|run| self.escaper.rendered(&text, format, self.at, run))
    }

    /// Writes a value whose type is known only at run time.
    #[inline]
    pub(crate) fn value(self, value: &dyn Value, run: &mut Run<'_, '_>) -> Result {
        match value.printed() {
            Shape::Null => self.escaper.null(self.at, run),
            Shape::Bool(value) => value.print(self, run),
            Shape::Unsigned(value) => value.print(self, run),
            Shape::Signed(value) => value.print(self, run),
            Shape::Huge(value) => as_digits(value, self, run),
            Shape::F32(value) => value.print(self, run),
            Shape::F64(value) => value.print(self, run),
            Shape::Char(value) => value.print(self, run),
            Shape::Text(text) if E::PASSES.is_some_and(|it| value.lend(&mut Request::Is(it))) => {
                self.escaper.passed(text, self.at, run)
            }
            Shape::Text(text) => self.text(text, run),
            Shape::Trusted(html) => Trusted(html).print(self, run),
            _ => run.detour(|out| self.composite(value, out)),
        }
    }

    fn composite(self, value: &dyn Value, out: &mut Output<'_>) -> Result {
        let write =
            |value: &dyn Value, out: &mut Output<'_>| out.run_with(|run| self.value(value, run));
        let mut written = Ok(());
        if value.lend(&mut Request::Template(&mut |inner| written = self.template(inner, out)))
            || value.lend(&mut Request::Display(&mut |shown| {
                written = self.escaper.display(shown, self.at, out);
            }))
        {
            return written;
        }
        let what = match readable(value.printed(), self.at)? {
            Shape::Enum(name) => return write(&name.ok_or_else(|| unlisted(self.at))?, out),
            Shape::List(_) if self.javascript => {
                return each(value, self.at)?.enumerate().try_for_each(|(index, (_, item))| {
                    write(&if index == 0 { "" } else { "," }, out)?;
                    out.nested(|out| write(&item, out))
                });
            }
            Shape::Map | Shape::Pairs(_) if self.javascript => {
                return write(&"[object Object]", out);
            }
            Shape::List(_) => "a list",
            Shape::Map | Shape::Pairs(_) => "a map",
            Shape::Lambda(_) => "a lambda, which only a Mustache tag can call",
            _ => "a struct with no `Display`",
        };
        Err(Error::at(self.at, format_args!("cannot be printed: it is {what}")))
    }
}

/// What a value prints, unescaped.
pub(crate) fn to_text(value: &dyn Value, javascript: bool, at: &str) -> Result<String> {
    let (tag, mut text) = (Tag { escaper: Raw(), javascript, at }, String::new());
    output::append(&mut text, |out| out.run_with(|run| tag.value(value, run)))?;
    Ok(text)
}

/// Lets a helper that is generic over `Display` take a value found at run time.
impl Display for dyn Value + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.printed() {
            Shape::Unsigned(value) => value.fmt(f),
            Shape::Signed(value) => value.fmt(f),
            Shape::Huge(value) => value.fmt(f),
            Shape::F32(value) => value.fmt(f),
            Shape::F64(value) => value.fmt(f),
            Shape::Bool(value) => value.fmt(f),
            Shape::Char(value) => value.fmt(f),
            Shape::Text(text) | Shape::Trusted(text) => f.pad(text),
            shape => {
                let mut written = Ok(());
                if self.lend(&mut Request::Display(&mut |shown| written = shown.fmt(f))) {
                    return written;
                } else if let Shape::Enum(Some(name)) = shape {
                    return f.pad(name);
                }
                let tag = Tag { escaper: Raw(), javascript: false, at: "" };
                let written = output::forward(f, |out| out.run_with(|run| tag.value(self, run)));
                let is_handled = written.is_ok() || self.lend(&mut Request::ReportFailure);
                if is_handled { Ok(()) } else { Err(fmt::Error) }
            }
        }
    }
}

impl fmt::Debug for dyn Value + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.printed() {
            Shape::Text(text) => fmt::Debug::fmt(text, f),
            Shape::Bool(value) => fmt::Debug::fmt(&value, f),
            Shape::Char(value) => fmt::Debug::fmt(&value, f),
            Shape::Unsigned(value) => fmt::Debug::fmt(&value, f),
            Shape::Signed(value) => fmt::Debug::fmt(&value, f),
            Shape::F32(value) => fmt::Debug::fmt(&value, f),
            Shape::F64(value) => fmt::Debug::fmt(&value, f),
            // Any other type's own `Debug` is out of reach.
            _ if self.lend(&mut Request::ReportFailure) => Ok(()),
            _ => Display::fmt(self, f),
        }
    }
}

impl Display for DynValue<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self as &dyn Value, f)
    }
}
