//! Keeps values from giving a URL a scheme that runs code, or from ending it.

use alloc::string::String;
use core::fmt::Display;

use super::{Entities, Escaper, Progress, Safety, decode};
use crate::error::{Error, Result};
use crate::escape::{QUERY, Table};
use crate::output::{Output, Run};

/// What is written in place of a refused value. It is a relative URL wherever it stands.
pub(super) const REFUSED: &str = "#unsafe-url";
const SAFE_SCHEMES: [&str; 7] = ["https", "http", "mailto", "tel", "sms", "cid", "ftp"];

const START: u8 = Progress::Start as u8;
const SCHEME: u8 = Progress::Scheme as u8;
const PATH: u8 = Progress::Path as u8;
const IN_QUERY: u8 = Progress::Query as u8;
const SOURCES: u8 = Progress::Sources as u8;
const UNKNOWN: u8 = Progress::Unknown as u8;

/// For a value whose part of a URL shows only at run time.
#[derive(Clone, Copy)]
pub struct Url<'s> {
    place: Place,
    table: &'static Table,
    /// The user's own, with spaces between them.
    schemes: &'s str,
}

/// See the plan's `UrlPlace`.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Link,
    Refresh,
    Sources,
    Source,
    Descriptor,
    StyleSheet,
    StyleAttribute,
}

macro_rules! places {
    ($($name:ident: $place:ident,)*) => {
        impl<'s> Url<'s> {$(
            #[doc = concat!("For the plan's `UrlPlace::", stringify!($place), "`.")]
            #[inline]
            pub fn $name<T: Entities>(_: T, schemes: &'s str) -> Self {
                Self { place: Place::$place, table: T::TABLE, schemes }
            }
        )*}
    };
}

places! {
    link: Link,
    refresh: Refresh,
    sources: Sources,
    source: Source,
    descriptor: Descriptor,
    style_sheet: StyleSheet,
    style: StyleAttribute,
}

impl Escaper for Url<'_> {
    const ESCAPES_NUMBERS: bool = true;
    const PASSES: Option<Safety> = Some(Safety::Encoded);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(self, text: &str, at: &str, run: &mut Run<'_, '_>) -> Result {
        if self.place == Place::Link && *run.url() == START && is_usual(text) {
            *run.url() = PATH;
            return run.escaped(text, self.table);
        }
        run.detour(|out| self.write(text, at, out))
    }

    fn number(self, number: &dyn Display, at: &str, out: &mut Output<'_>) -> Result {
        if out.url >= PATH { out.display(number, None) } else { self.display(number, at, out) }
    }

    fn passed(self, text: &str, at: &str, run: &mut Run<'_, '_>) -> Result {
        if *run.url() == IN_QUERY { run.text(text) } else { self.text(text, at, run) }
    }

    fn unescaped(self, body: String) -> String {
        decode::entities(body)
    }
}

impl Url<'_> {
    fn write(&self, value: &str, at: &str, out: &mut Output<'_>) -> Result {
        match (self.place, out.url) {
            (Place::Descriptor, _) => {
                self.encode(value, out, |_, it| it <= ' ' || ",:".contains(it))
            }
            (_, IN_QUERY) => out.escaped(value, QUERY),
            (_, UNKNOWN) => Err(Error::at(
                at,
                "is text, which cannot go in an attribute that could be any other",
            )),
            (Place::Sources, START) | (_, SOURCES) => self.list(value, out),
            (Place::Link, _) => {
                let passed = self.filter(value, &mut out.url);
                out.escaped(passed, self.table)
            }
            (Place::Refresh, _) => self.after_delay(value, out),
            (Place::Sources | Place::Source, _) => self.one_source(value, out),
            (Place::StyleSheet | Place::StyleAttribute, _) => {
                let passed = self.filter(value, &mut out.url);
                self.encode(passed, out, |_, it| it <= ' ' || "\"'()<>\\\x7f".contains(it))
            }
        }
    }

    /// `value`, or a stand-in if the URL may then have a scheme that is not safe.
    #[inline]
    fn filter<'v>(&self, value: &'v str, progress: &mut u8) -> &'v str {
        if *progress >= PATH {
            return value;
        }
        // Browsers skip spaces and control characters before a URL.
        let trimmed = value.trim_start_matches(|letter| letter <= ' ');
        let Some(end) = trimmed.bytes().position(|byte| matches!(byte, b':' | b'/' | b'?' | b'#'))
        else {
            if !trimmed.is_empty() {
                *progress = SCHEME;
            }
            return value;
        };
        let (scheme, rest) = trimmed.split_at(end);
        let is_first = core::mem::replace(progress, PATH) == START;
        let is_safe = || {
            let mut safe = SAFE_SCHEMES.into_iter().chain(self.schemes.split_ascii_whitespace());
            safe.any(|safe| scheme.eq_ignore_ascii_case(safe))
        };
        if !rest.starts_with(':') || is_first && is_safe() { value } else { REFUSED }
    }

    /// Writes `value`, and percent-encodes each letter that `ends` the URL at its index.
    fn encode(
        &self,
        value: &str,
        out: &mut Output<'_>,
        ends: impl Fn(usize, char) -> bool,
    ) -> Result {
        let write = |text: &str, out: &mut Output<'_>| match self.place {
            Place::StyleSheet => out.text(text),
            _ => out.escaped(text, self.table),
        };
        let mut done = 0;
        for (at, _) in value.char_indices().filter(|&(at, letter)| ends(at, letter)) {
            write(&value[done..at], out)?;
            out.escaped(&value[at..=at], QUERY)?;
            done = at + 1;
        }
        write(&value[done..], out)
    }

    /// In a `srcset`, whitespace ends a URL, and a comma does so at either end of one.
    fn one_source(&self, value: &str, out: &mut Output<'_>) -> Result {
        let passed = self.filter(value, &mut out.url);
        self.encode(passed, out, |at, it| {
            it <= ' ' || it == ',' && (at == 0 || at + 1 == passed.len())
        })
    }

    /// Writes a whole `srcset`. What is not a valid one is taken for one URL.
    fn list(&self, value: &str, out: &mut Output<'_>) -> Result {
        let is_list = candidates(value).all(|(_, url, after)| {
            let size = after.trim_matches(is_separator);
            let digits = size.strip_suffix(['w', 'x']).unwrap_or("?");
            !url.is_empty() && (size.is_empty() || digits.parse::<f32>().is_ok())
        });
        let before = core::mem::replace(&mut out.url, START);
        if is_list {
            for (before, url, after) in candidates(value) {
                for text in [before, self.filter(url, &mut { START }), after] {
                    out.escaped(text, self.table)?;
                }
            }
            out.url = if value.is_empty() { START } else { SCHEME };
        } else {
            self.one_source(value, out)?;
        }
        out.url = out.url.max(before);
        Ok(())
    }

    /// Writes a part of a meta refresh, which may have the delay and `url=` in it.
    fn after_delay(&self, value: &str, out: &mut Output<'_>) -> Result {
        let is_delay = |letter: char| letter <= ' ' || "0123456789.;,".contains(letter);
        let mut url = value.trim_start_matches(is_delay);
        url = url
            .split_at_checked(3)
            .filter(|it| it.0.eq_ignore_ascii_case("url"))
            .map_or(url, |it| it.1);
        url = url.trim_start_matches(|letter: char| letter <= ' ' || "='\"".contains(letter));
        // The `http-equiv` may come from data too, and be one whose value is no URL.
        let in_scheme = |it: char| it.is_ascii_alphanumeric() || "+-.\t\n\r".contains(it);
        if url.trim_start_matches(in_scheme).starts_with(|letter| letter != ':') {
            out.url = out.url.max(PATH);
        }
        for text in [&value[..value.len() - url.len()], self.filter(url, &mut out.url)] {
            out.escaped(text, self.table)?;
        }
        Ok(())
    }
}

/// Whether `url` starts as most do. Which of the two ways it is cannot be predicted, so that takes
/// no branch.
#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(clippy::needless_bitwise_bool, reason = "`||` would branch")]
fn is_usual(url: &str) -> bool {
    match url.as_bytes().first_chunk() {
        Some(start) => (start[0] == b'/') | (start == b"https://"),
        None => url.starts_with('/'),
    }
}

fn is_separator(letter: char) -> bool {
    letter.is_ascii_whitespace() || letter == ','
}

/// Each URL of a `srcset` as browsers find them, between the text before it and the text after it.
fn candidates(mut rest: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    core::iter::from_fn(move || {
        let start = Some(rest).filter(|it| !it.is_empty())?.trim_start_matches(is_separator);
        let url = start.split_ascii_whitespace().next().unwrap_or_default().trim_end_matches(',');
        let (before, after) = (&rest[..rest.len() - start.len()], &start[url.len()..]);
        rest = after.find(',').map_or("", |comma| after[comma..].trim_start_matches(is_separator));
        Some((before, url, &after[..after.len() - rest.len()]))
    })
}
