//! The escapers that replace each byte by itself.

use alloc::string::String;
use core::fmt::Display;

use super::{Escaper, Format, Safety, decode};
use crate::error::Result;
use crate::escape::{self, Table};
use crate::output::{Output, Run};

/// A table of replacements, as a type.
pub trait Entities: Copy {
    /// The table.
    const TABLE: &'static Table;
}

macro_rules! entities {
    ($($name:ident: $table:ident;)*) => {$(
        #[doc = concat!("The replacements of `escape::", stringify!($table), "`.")]
        #[derive(Clone, Copy)]
        pub struct $name;

        impl Entities for $name {
            const TABLE: &'static Table = escape::$table;
        }
    )*};
}

entities! {
    Basic: HTML;
    Extended: HTML_EXTENDED;
    Decimal: HTML_DECIMAL;
}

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
    const KEEPS_ADDRESSES: bool = true;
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

    #[inline]
    fn result(self, text: &str, _: &str, out: &mut Output<'_>) -> Result {
        out.text(text)
    }
}

/// For HTML text.
#[derive(Clone, Copy)]
pub struct Html<T>(pub T);

impl<T: Entities> Escaper for Html<T> {
    const KEEPS_ADDRESSES: bool = true;

    by_table!(T::TABLE);

    fn accepts(self, format: Format) -> bool {
        matches!(format, Format::Html)
    }
}

/// For a part of HTML where markup is not parsed, so that a nested template is escaped too.
#[derive(Clone, Copy)]
pub struct Attribute<T>(pub T);

impl<T: Entities> Escaper for Attribute<T> {
    const KEEPS_ADDRESSES: bool = true;

    by_table!(T::TABLE);

    fn unescaped(self, body: String) -> String {
        decode::entities(body)
    }
}

/// For a part of a URL's query or fragment.
#[derive(Clone, Copy)]
pub struct Query();

impl Escaper for Query {
    const PASSES: Option<Safety> = Some(Safety::Encoded);

    by_table!(escape::QUERY);

    fn unescaped(self, body: String) -> String {
        decode::percents(&decode::entities(body))
    }
}

/// For the inside of a JSON string.
#[derive(Clone, Copy)]
pub struct Json();

impl Escaper for Json {
    const KEEPS_ADDRESSES: bool = true;

    by_table!(escape::JSON);

    #[inline]
    fn trusted(self, html: &str, at: &str, run: &mut Run<'_, '_>) -> Result {
        self.text(html, at, run)
    }

    #[inline]
    fn accepts(self, format: Format) -> bool {
        matches!(format, Format::Json)
    }
}
