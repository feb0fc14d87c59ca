//! The escapers, one type each, so that a tag compiles to the code of its own and no other.

pub(crate) mod csv;
mod custom;
mod decode;
mod mark;
mod name;
mod restricted;
mod script;
mod style;
mod tables;
mod url;
mod xml;

use alloc::string::String;
use core::fmt::{Display, Write};

pub use csv::Csv;
use custom::Identity;
pub use custom::{Custom, Identify};
pub use mark::{Mark, Progress};
pub use name::AttributeName;
pub use restricted::{Restricted, Unquoted};
pub use script::{Code, ScriptString};
pub use style::{Css, CssString};
use tables::Entities;
pub use tables::{Attribute, Basic, Decimal, Extended, Html, Json, Query, Raw};
pub use url::Url;
pub use xml::{Xml, XmlName};

use super::{Capture, Gathered, Output, Run};
use crate::error::Result;

/// What a template's output is already escaped as.
#[derive(Clone, Copy)]
pub enum Format {
    /// HTML.
    Html,
    /// JSON.
    Json,
    /// XML.
    Xml,
    /// CSV.
    Csv,
    /// The same with tabs.
    Tsv,
    /// Whatever this function of the user's makes.
    Custom(Identity),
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
    /// Whether numbers and booleans may have to go through `number`.
    const ESCAPES_NUMBERS: bool = false;
    /// Whether text that is percent-encoded is written as it is.
    const KEEPS_ENCODED: bool = false;
    /// Whether a network address is, with its dots, colons and brackets.
    const KEEPS_ADDRESSES: bool = false;
    /// The text that `text` would spoil or refuse, and that goes to `passed` instead.
    const PASSES: Option<Safety> = None;

    /// Writes text.
    fn text(self, text: &str, at: &str, run: &mut Run<'_, '_>) -> Result;

    /// Writes what `value` displays. Unless this is overridden, `text` sees all of it at once.
    fn display(self, value: &dyn Display, at: &str, out: &mut Output<'_>) -> Result {
        let whole = gathered(value)?;
        out.run_with(|run| self.text(whole.as_str(), at, run))
    }

    /// Writes a number or a boolean, if `ESCAPES_NUMBERS`.
    #[inline]
    fn number(self, number: &dyn Display, at: &str, out: &mut Output<'_>) -> Result {
        self.display(number, at, out)
    }

    /// Whether one that is finite and has no sign is spared that.
    #[inline]
    fn keeps_plain_numbers(self) -> bool {
        false
    }

    /// Writes the text that `PASSES`.
    #[inline]
    fn passed(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.text(text)
    }

    /// Writes HTML that the user vouches for.
    #[inline]
    fn trusted(self, html: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.text(html)
    }

    /// Writes a null.
    #[inline]
    fn null(self, _: &str, _: &mut Run<'_, '_>) -> Result {
        Ok(())
    }

    /// Whether a template whose output is of this format can be written in place.
    fn accepts(self, _: Format) -> bool {
        false
    }

    /// Writes the output of any other template.
    fn rendered(self, text: &str, _: Format, at: &str, run: &mut Run<'_, '_>) -> Result {
        self.text(text, at, run)
    }

    /// Starts to hold back the body of a block helper.
    #[inline]
    fn start_body(self, out: &mut Output<'_>) -> Capture {
        out.start_capture()
    }

    /// That body as the helper is to see it.
    #[inline]
    fn unescaped(self, body: String) -> String {
        body
    }

    /// Writes what the helper returns.
    #[inline]
    fn result(self, text: &str, at: &str, out: &mut Output<'_>) -> Result {
        out.run_with(|run| self.text(text, at, run))
    }
}

fn gathered(value: &dyn Display) -> Result<Gathered> {
    let mut whole = Gathered::default();
    write!(whole, "{value}")?;
    Ok(whole)
}

/// Writes `text` by `write`, but for each letter that `special` gives something else to write.
fn replacing<'r>(
    text: &str,
    out: &mut Output<'_>,
    write: impl Fn(&mut Output<'_>, &str) -> Result,
    special: impl Fn(usize, char) -> Option<&'r str>,
) -> Result {
    let mut done = 0;
    for (at, letter) in text.char_indices() {
        if let Some(replacement) = special(at, letter) {
            write(out, &text[done..at])?;
            out.text(replacement)?;
            done = at + letter.len_utf8();
        }
    }
    write(out, &text[done..])
}
