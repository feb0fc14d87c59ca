//! Values in CSV, by RFC 4180.
//!
//! Any part of a field can make all of it need quotes, so each is held back until the template's own
//! text ends it.

use alloc::boxed::Box;
use alloc::string::String;

use super::{Escaper, Format};
use crate::error::Result;
use crate::output::{Capture, Output, Run};

/// What a spreadsheet takes for the start of a formula.
const FORMULA: [char; 10] = ['=', '+', '-', '@', '\t', '\r', '＝', '＋', '－', '＠'];

/// For a value, or for the template's own text.
#[derive(Clone, Copy)]
pub struct Csv {
    delimiter: char,
    is_value: bool,
}

/// The field that is being written.
#[derive(Default)]
pub(crate) struct Field {
    /// All of it so far. In the template's quotes it is escaped, and outside them it is not.
    text: String,
    quotes: Quotes,
    /// The delimiter, once the field has a value in it.
    delimiter: Option<char>,
    /// Whether the template starts it with a sign, as it may a number or a formula of its own.
    has_own_sign: bool,
    follows_another: bool,
    /// Whether this is the body of a block helper, which is to be plain text.
    is_plain: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Quotes {
    #[default]
    None,
    Open,
    /// Another quote would open them again.
    Closed,
}

impl Field {
    fn is_empty(&self) -> bool {
        self.text.len() == usize::from(self.quotes == Quotes::Open)
    }

    fn push_value(&mut self, value: &str, delimiter: char) {
        self.delimiter = Some(delimiter);
        if self.quotes == Quotes::Open && !self.is_plain {
            return self.text.extend(doubling_quotes(value));
        } else if self.quotes == Quotes::Closed && !value.is_empty() {
            self.quotes = Quotes::None;
        }
        self.text.push_str(value);
    }

    fn push_own(&mut self, text: &str, delimiter: char, out: &mut Output<'_>) -> Result {
        if self.is_plain {
            let is_quoted = self.quotes == Quotes::Open;
            self.text.push_str(&text.replace("\"\"", if is_quoted { "\"" } else { "\"\"" }));
            return Ok(());
        }
        for letter in text.chars() {
            // A byte-order mark is no part of the first field.
            if letter == '\u{FEFF}' && self.text.is_empty() {
                out.text("\u{FEFF}")?;
                continue;
            }
            self.has_own_sign |= self.is_empty() && matches!(letter, '=' | '+');
            self.quotes = match (self.quotes, letter) {
                (Quotes::Open, '"') => Quotes::Closed,
                (Quotes::Open, _) | (Quotes::Closed, '"') => Quotes::Open,
                (Quotes::None, '"') if self.text.is_empty() => Quotes::Open,
                _ if letter == delimiter || letter == '\n' || letter == '\r' => {
                    self.end(letter == delimiter, out)?;
                    out.text(letter.encode_utf8(&mut [0; 4]))?;
                    continue;
                }
                _ => Quotes::None,
            };
            self.text.push(letter);
        }
        Ok(())
    }

    /// Writes the field, and starts the next.
    fn end(&mut self, precedes_another: bool, out: &mut Output<'_>) -> Result {
        match self.delimiter.filter(|_| !self.is_plain) {
            None => out.text(&self.text)?,
            Some(_) if self.quotes != Quotes::None => {
                let rest = &self.text[1..];
                let guard = self.guard(rest.strip_suffix('"').unwrap_or(rest));
                ["\"", guard, rest].into_iter().try_for_each(|part| out.text(part))?;
            }
            Some(delimiter) => {
                // Readers skip an empty line.
                let would_vanish =
                    self.text.is_empty() && !self.follows_another && !precedes_another;
                let separator = if delimiter == ';' { ',' } else { delimiter };
                let is_special = self.text.contains([delimiter, separator, '"', '\n', '\r']);
                let quote = if is_special || would_vanish { "\"" } else { "" };
                let inside = doubling_quotes(&self.text);
                let mut parts =
                    [quote, self.guard(&self.text)].into_iter().chain(inside).chain([quote]);
                parts.try_for_each(|part| out.text(part))?;
            }
        }
        self.text.clear();
        let text = core::mem::take(&mut self.text);
        *self = Self { text, follows_another: precedes_another, ..Self::default() };
        Ok(())
    }

    /// What goes before `content`, so that a spreadsheet keeps it as text.
    fn guard(&self, content: &str) -> &'static str {
        let is_number = || content.parse::<f64>().is_ok_and(f64::is_finite);
        let is_meant = match content.chars().next() {
            Some('=') => self.has_own_sign,
            Some('+') => self.has_own_sign && is_number(),
            first => first == Some('-') && is_number(),
        };
        if content.starts_with(FORMULA) && !is_meant { "'" } else { "" }
    }
}

fn doubling_quotes(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive('"').flat_map(|part| [part, if part.ends_with('"') { "\"" } else { "" }])
}

/// Writes the field that is held back, if there is one.
#[cold]
pub(crate) fn finish(out: &mut Output<'_>) -> Result {
    out.field.take().map_or(Ok(()), |mut field| field.end(false, out))
}

impl Csv {
    /// For data.
    #[inline]
    pub fn value(delimiter: char) -> Self {
        Self { delimiter, is_value: true }
    }

    /// For the template's own text, and for tags that ask for no escaping.
    #[inline]
    pub fn literal(delimiter: char) -> Self {
        Self { delimiter, is_value: false }
    }

    fn write(self, text: &str, out: &mut Output<'_>) -> Result {
        let mut field = out.field.take().unwrap_or_default();
        if self.is_value {
            field.push_value(text, self.delimiter);
        } else {
            field.push_own(text, self.delimiter, out)?;
        }
        out.field = Some(field);
        Ok(())
    }

    /// For text that is CSV already. Its own quotes only count at the start of a field.
    fn for_rows(self, out: &Output<'_>) -> Self {
        let is_inside = out.field.as_ref().is_some_and(|it| it.is_plain || !it.text.is_empty());
        Self { is_value: is_inside, ..self }
    }
}

impl Escaper for Csv {
    const ESCAPES_NUMBERS: bool = true;

    fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.detour(|out| self.write(text, out))
    }

    fn trusted(self, html: &str, at: &str, run: &mut Run<'_, '_>) -> Result {
        self.text(html, at, run)
    }

    fn null(self, at: &str, run: &mut Run<'_, '_>) -> Result {
        self.text("", at, run)
    }

    fn rendered(self, text: &str, format: Format, at: &str, run: &mut Run<'_, '_>) -> Result {
        match (format, self.delimiter) {
            (Format::Tsv, '\t') | (Format::Csv, ',' | ';') if self.is_value => {
                run.detour(|out| self.for_rows(out).write(text, out))
            }
            _ => self.text(text, at, run),
        }
    }

    fn start_body(self, out: &mut Output<'_>) -> Capture {
        let is_plain = self.is_value || self.for_rows(out).is_value;
        let quotes = out.field.as_ref().map_or(Quotes::None, |field| field.quotes);
        let capture = out.start_capture();
        out.field = is_plain.then(|| Box::new(Field { quotes, is_plain, ..Field::default() }));
        capture
    }

    fn result(self, text: &str, _: &str, out: &mut Output<'_>) -> Result {
        if self.is_value { self } else { self.for_rows(out) }.write(text, out)
    }
}
