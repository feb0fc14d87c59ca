//! Keeps values from giving a URL a scheme that runs code.

use super::{Output, Piece, Run};
use crate::error::Result;
use crate::escape::Table;

/// What is written in place of a refused value. It is a relative URL wherever it stands.
const REFUSED: &str = "#unsafe-url";
const SAFE_SCHEMES: [&str; 4] = ["http", "https", "mailto", "tel"];

/// What the values in the current URL have written, kept in `Output::url`.
const NOTHING: u8 = 0;
const PART_OF_A_SCHEME: u8 = 1;
const PAST_THE_SCHEME: u8 = 2;

/// Notes that a URL starts.
pub struct UrlStart;

impl Piece for UrlStart {
    #[inline]
    fn room(&self) -> usize {
        0
    }

    #[inline]
    fn write(self, run: &mut Run<'_, '_>) -> Result {
        run.set_url(NOTHING);
        Ok(())
    }
}

/// Writes a value that may be in a URL's scheme.
pub(super) fn write(
    value: &str,
    after_text: bool,
    table: &'static Table,
    out: &mut Output<'_>,
) -> Result {
    let passed = filter(value, after_text, out);
    out.escaped(passed, table)
}

/// `value`, or a stand-in if the URL may then have a scheme that is not safe.
///
/// `after_text` says that the template's own text may have begun a scheme.
#[inline]
fn filter<'v>(value: &'v str, after_text: bool, out: &mut Output<'_>) -> &'v str {
    if out.url == PAST_THE_SCHEME {
        return value;
    }
    // Browsers skip spaces and control characters before a URL.
    let trimmed = value.trim_start_matches(|letter| letter <= ' ');
    let Some(end) = trimmed.bytes().position(|byte| matches!(byte, b':' | b'/' | b'?' | b'#'))
    else {
        if !trimmed.is_empty() {
            out.url = PART_OF_A_SCHEME;
        }
        return value;
    };
    let (scheme, rest) = trimmed.split_at(end);
    let is_first = out.url == NOTHING && !after_text;
    let is_safe = || SAFE_SCHEMES.iter().any(|safe| scheme.eq_ignore_ascii_case(safe));
    out.url = PAST_THE_SCHEME;
    if !rest.starts_with(':') || is_first && is_safe() { value } else { REFUSED }
}
