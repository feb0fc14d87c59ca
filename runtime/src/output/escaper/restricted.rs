//! The places where no escaping makes text safe.

use core::fmt::Display;

use super::{Escaper, Safety, gathered};
use crate::error::{Error, Result};
use crate::output::{Output, Run};

/// Refuses text. It has the place, for the error.
#[derive(Clone, Copy)]
pub struct Restricted(pub &'static str);

impl Escaper for Restricted {
    const PASSES: Option<Safety> = Some(Safety::Digits);

    #[cold]
    fn text(self, _: &str, at: &str, _: &mut Run<'_, '_>) -> Result {
        Err(Error::at(at, format_args!("is text, which cannot go {}", self.0)))
    }
}

/// For an attribute's value that has no quotes. If that were empty, the next attribute would take
/// its place, so it is written as `""`.
#[derive(Clone, Copy)]
pub struct Unquoted {
    /// What becomes of text, unless it passes as it is.
    refusal: Option<Restricted>,
    is_first: bool,
    is_last: bool,
}

impl Unquoted {
    /// For a tag that asks for escaping.
    #[inline]
    pub fn restricted(place: &'static str, is_first: bool, is_last: bool) -> Self {
        Self { refusal: Some(Restricted(place)), is_first, is_last }
    }

    /// For one that does not.
    #[inline]
    pub fn raw(is_first: bool, is_last: bool) -> Self {
        Self { refusal: None, is_first, is_last }
    }

    fn write(self, text: &str, out: &mut Output<'_>) -> Result {
        // No URL is followed in such an attribute, so its byte says whether there is a value yet.
        let has_value = !text.trim_ascii().is_empty() || !self.is_first && out.url != 0;
        out.url = has_value.into();
        match has_value {
            true => out.text(text),
            false if self.is_last => out.text("\"\""),
            false => Ok(()),
        }
    }
}

impl Escaper for Unquoted {
    const ESCAPES_NUMBERS: bool = true;
    const PASSES: Option<Safety> = Some(Safety::Digits);

    fn text(self, text: &str, at: &str, run: &mut Run<'_, '_>) -> Result {
        match self.refusal {
            Some(refusal) => refusal.text(text, at, run),
            None => self.passed(text, at, run),
        }
    }

    fn number(self, number: &dyn Display, _: &str, out: &mut Output<'_>) -> Result {
        self.write(gathered(number)?.as_str(), out)
    }

    fn passed(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.detour(|out| self.write(text, out))
    }

    fn trusted(self, html: &str, at: &str, run: &mut Run<'_, '_>) -> Result {
        self.passed(html, at, run)
    }

    fn null(self, at: &str, run: &mut Run<'_, '_>) -> Result {
        self.passed("", at, run)
    }
}
