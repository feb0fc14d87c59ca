//! The built-in helpers that change text.

use alloc::borrow::Cow;
use alloc::string::ToString;
use core::fmt::{self, Display};

use super::arithmetic::count;
use crate::error::Result;
use crate::escape::QUERY;
use crate::output::escaper::{Escaper, Safety};
use crate::output::{self, Gathered, Run};
use crate::values::{No, Print, Request, Shape, Tag, Value, to_text};

/// What a helper does to its text.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the helper with the same name")]
pub enum Change {
    Upper,
    Lower,
    Capitalize,
    Trim,
    Truncate(usize),
    UrlEncode,
    /// Nothing, since it is percent-encoded already.
    Encoded,
}

impl Change {
    /// The change that keeps as many characters as `length` says, unless that is null.
    #[inline]
    pub fn truncate(length: &dyn Value, at: &str) -> Result<Option<Self>> {
        Ok(count(length, at)?.map(Self::Truncate))
    }
}

/// Text that is changed as it is written.
pub struct Changed<'a>(Cow<'a, str>, Change);

/// What `value` prints, with its `change` still to be made. A null gives `None`.
#[inline]
pub fn changed<'a>(
    value: &'a dyn Value,
    change: Option<Change>,
    javascript: bool,
    at: &str,
) -> Result<Option<Changed<'a>>> {
    let text = match value.printed() {
        Shape::Null => return Ok(None),
        Shape::Text(text) | Shape::Trusted(text) => text.into(),
        _ => to_text(value, javascript, at)?.into(),
    };
    Ok(change.map(|change| match change {
        Change::UrlEncode if value.lend(&mut Request::Is(Safety::Encoded)) => {
            Changed(text, Change::Encoded)
        }
        _ => Changed(text, change),
    }))
}

impl<'a> Changed<'a> {
    /// The result as a string, for a tag that does more than write it.
    pub fn into_text(self) -> Cow<'a, str> {
        match &self.0 {
            Cow::Borrowed(text) if let Some(part) = self.1.part_of(text) => part.into(),
            _ => self.to_string().into(),
        }
    }

    /// The same for `urlencode`, whose result remembers that it is encoded.
    pub fn into_encoded(self) -> BuiltinText {
        let mut text = Gathered::default();
        // Neither the changes nor `Gathered` ever fail.
        _ = fmt::write(&mut text, format_args!("{self}"));
        BuiltinText(text, Some(Safety::Encoded))
    }
}

impl Change {
    /// The result, if it is just a part of `text`.
    #[inline]
    fn part_of(self, text: &str) -> Option<&str> {
        match self {
            Self::Trim => Some(text.trim()),
            Self::Truncate(most) => cut(text, most).is_none().then_some(text),
            Self::Encoded => Some(text),
            _ => None,
        }
    }
}

/// The first characters of `text`, if it has more than `most`.
#[inline]
fn cut(text: &str, most: usize) -> Option<&str> {
    let (end, _) = (text.len() > most).then(|| text.char_indices().nth(most))??;
    Some(&text[..end])
}

impl Display for Changed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, mut letters) = (&*self.0, self.0.chars());
        match self.1 {
            Change::Upper => write_all(letters.flat_map(char::to_uppercase), f),
            // Only this letter's lower case depends on its place in the word.
            Change::Lower if text.contains('Σ') => f.write_str(&text.to_lowercase()),
            Change::Lower => write_all(letters.flat_map(char::to_lowercase), f),
            Change::Capitalize => {
                write_all(letters.next().into_iter().flat_map(char::to_uppercase), f)?;
                f.write_str(letters.as_str())
            }
            Change::Truncate(most) if let Some(start) = cut(text, most) => write!(f, "{start}…"),
            Change::UrlEncode => {
                let encode =
                    |out: &mut output::Output| out.run_with(|run| run.escaped(text, QUERY));
                output::forward(f, encode).map_err(|_| fmt::Error)
            }
            change => f.write_str(change.part_of(text).unwrap_or(text)),
        }
    }
}

/// Writes `letters` in batches, since each write is an indirect call.
fn write_all(letters: impl Iterator<Item = char>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (mut batch, mut length) = ([0; 64], 0);
    let mut write = |bytes: &[u8]| f.write_str(str::from_utf8(bytes).map_err(|_| fmt::Error)?);
    for letter in letters {
        if length + letter.len_utf8() > batch.len() {
            write(&batch[..core::mem::take(&mut length)])?;
        }
        length += letter.encode_utf8(&mut batch[length..]).len();
    }
    write(&batch[..length])
}

known!(['a] Changed<'a> => Scalar);

impl Value for Changed<'_> {
    fn shape(&self) -> Shape<'_> {
        Shape::Leaf
    }

    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
        request.display(self)
    }
}

impl Print for Changed<'_> {
    type Harmless = No;

    #[inline]
    fn print<E: Escaper>(&self, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result {
        match self.1 {
            Change::UrlEncode if E::KEEPS_ENCODED => run.escaped(&self.0, QUERY),
            Change::Encoded if E::KEEPS_ENCODED => run.text(&self.0),
            Change::UrlEncode | Change::Encoded if E::PASSES == Some(Safety::Encoded) => {
                let encoded = Changed(Cow::Borrowed(&self.0), self.1).into_encoded();
                tag.escaper.passed(encoded.as_ref(), tag.at, run)
            }
            change if let Some(part) = change.part_of(&self.0) => tag.text(part, run),
            _ => tag.display(self, run),
        }
    }
}

/// The result of a built-in helper, and whether it is known to be digits or percent-encoded.
pub struct BuiltinText(pub(super) Gathered, pub(super) Option<Safety>);

known!([] BuiltinText => Dynamic);

impl Value for BuiltinText {
    #[inline]
    fn shape(&self) -> Shape<'_> {
        Shape::Text(self.as_ref())
    }

    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
        matches!(request, Request::Is(safety) if Some(*safety) == self.1)
    }
}

impl AsRef<str> for BuiltinText {
    #[inline]
    fn as_ref(&self) -> &str {
        self.0.as_str()
    }
}

impl Display for BuiltinText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_ref())
    }
}
