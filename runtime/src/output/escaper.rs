//! The escapers, one type each, so that a tag compiles to the code of its own and no other.

use alloc::format;
use core::fmt::{self, Display, Write};

use super::{Gathered, Output, Run, url};
use crate::error::{Error, Result};
use crate::escape::{self, Table};

/// What a template's output is already escaped as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// HTML.
    Html,
    /// JSON.
    Json,
    /// Whatever the user's function makes.
    Custom,
    /// Nothing.
    Text,
}

/// What a built-in helper's text is sure to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Safety {
    /// Percent-encoded.
    Encoded,
    /// A number.
    Digits,
}

/// How values are written at one sort of place. `at` names the tag, for errors.
pub trait Escaper: Copy {
    /// Whether numbers and booleans are escaped as text is.
    const ESCAPES_NUMBERS: bool = false;
    /// Whether trusted HTML is escaped as text is.
    const ESCAPES_TRUSTED: bool = false;
    /// Whether text that is percent-encoded is written as it is.
    const KEEPS_ENCODED: bool = false;
    /// The text that `text` would spoil or refuse, though it may be written as it is.
    const PASSES: Option<Safety> = None;

    /// Writes text.
    fn text(self, text: &str, at: &str, run: &mut Run<'_, '_>) -> Result;

    /// Writes what `value` displays. Unless this is overridden, `text` sees all of it at once.
    fn display(self, value: &dyn Display, at: &str, out: &mut Output<'_>) -> Result {
        let mut whole = Gathered::default();
        write!(whole, "{value}")?;
        out.run_with(|run| self.text(whole.as_str(), at, run))
    }

    /// Writes a null.
    #[inline]
    fn null(self, _: &mut Run<'_, '_>) -> Result {
        Ok(())
    }

    /// Whether a template whose output is of this format needs no more escaping.
    fn accepts(self, _: Format) -> bool {
        false
    }
}

/// A table of replacements, as a type.
pub trait Entities: Copy {
    /// The table.
    const TABLE: &'static Table;
    /// See [`Escaper::PASSES`].
    const PASSES: Option<Safety>;
}

macro_rules! entities {
    ($($name:ident: $table:ident, $passes:expr;)*) => {$(
        #[doc = concat!("The replacements of `escape::", stringify!($table), "`.")]
        #[derive(Clone, Copy)]
        pub struct $name;

        impl Entities for $name {
            const TABLE: &'static Table = escape::$table;
            const PASSES: Option<Safety> = $passes;
        }
    )*};
}

entities! {
    Basic: HTML, None;
    Extended: HTML_EXTENDED, None;
    Decimal: HTML_DECIMAL, None;
    Query: QUERY, Some(Safety::Encoded);
}

/// The methods of an escaper that replaces each byte by itself.
macro_rules! by_table {
    ($table:expr) => {
        const KEEPS_ENCODED: bool = true;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
            run.escaped(text, $table)
        }

        #[inline]
        fn display(self, value: &dyn Display, _: &str, out: &mut Output<'_>) -> Result {
            out.display(value, Some($table))
        }
    };
}

/// Escapes nothing.
#[derive(Clone, Copy)]
pub struct Raw();

impl Escaper for Raw {
    const KEEPS_ENCODED: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.text(text)
    }

    #[inline]
    fn display(self, value: &dyn Display, _: &str, out: &mut Output<'_>) -> Result {
        out.display(value, None)
    }

    #[inline]
    fn accepts(self, _: Format) -> bool {
        true
    }
}

/// For HTML text.
#[derive(Clone, Copy)]
pub struct Html<T>(pub T);

impl<T: Entities> Escaper for Html<T> {
    by_table!(T::TABLE);

    fn accepts(self, format: Format) -> bool {
        format == Format::Html
    }
}

/// For a part of HTML where markup is not parsed, so that a nested template is escaped too.
#[derive(Clone, Copy)]
pub struct Attribute<T>(pub T);

impl<T: Entities> Escaper for Attribute<T> {
    const PASSES: Option<Safety> = T::PASSES;

    by_table!(T::TABLE);
}

/// For the inside of a JSON string.
#[derive(Clone, Copy)]
pub struct Json();

impl Escaper for Json {
    const ESCAPES_TRUSTED: bool = true;

    by_table!(escape::JSON);

    #[inline]
    fn accepts(self, format: Format) -> bool {
        format == Format::Json
    }
}

/// For a part of a URL that may be its scheme, and whether the template's text may have begun that.
#[derive(Clone, Copy)]
pub struct Url<T>(pub T, pub bool);

impl<T: Entities> Escaper for Url<T> {
    const ESCAPES_NUMBERS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.detour(|out| url::write(text, self.1, T::TABLE, out))
    }
}

/// For the inside of a JavaScript string.
#[derive(Clone, Copy)]
pub struct ScriptString();

impl Escaper for ScriptString {
    fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        // Older engines end a line, and so the string, at these two.
        const SEPARATORS: [char; 2] = ['\u{2028}', '\u{2029}'];
        text.split_inclusive(SEPARATORS).try_for_each(|line| {
            let body = line.trim_end_matches(SEPARATORS);
            run.escaped(body, escape::SCRIPT)?;
            match &line[body.len()..] {
                "" => Ok(()),
                "\u{2028}" => run.text("\\u2028"),
                _ => run.text("\\u2029"),
            }
        })
    }
}

/// A user's escaping function.
pub(crate) type EscapeFn = fn(&str, &mut dyn Write) -> fmt::Result;

/// Escapes by the user's function.
#[derive(Clone, Copy)]
pub struct Custom(pub EscapeFn);

impl Escaper for Custom {
    const ESCAPES_NUMBERS: bool = true;
    const ESCAPES_TRUSTED: bool = true;

    #[inline]
    fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.detour(|out| out.display(&fmt::from_fn(|f| self.0(text, f)), None))
    }

    fn accepts(self, format: Format) -> bool {
        format == Format::Custom
    }
}

/// Refuses text. It has the place, for the error, and whether writing nothing there would make the
/// next attribute this one's value.
#[derive(Clone, Copy)]
pub struct Restricted(pub &'static str, pub bool);

impl Escaper for Restricted {
    const PASSES: Option<Safety> = Some(Safety::Digits);

    #[cold]
    fn text(self, _: &str, at: &str, _: &mut Run<'_, '_>) -> Result {
        Err(Error::new(format!("{at} is text, which cannot go {}", self.0)))
    }

    #[inline]
    fn null(self, run: &mut Run<'_, '_>) -> Result {
        if self.1 { run.text("\"\"") } else { Ok(()) }
    }
}
