//! Enough of CSS's lexer to tell strings, URLs and comments from all else.

use super::code::Embedding;
use super::hazard;
use super::url::{Url, Usage};
use crate::plan::{Entities, Escape, UrlPlace};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Style {
    #[default]
    Code,
    /// In a word, after this many letters of `url` if it may yet be that.
    Word(Option<usize>),
    Slash,
    /// After a `\`, in a string with this quote or else in code.
    Backslash(Option<char>),
    /// The flag says that a `*` came last.
    Comment(bool),
    String(char),
    /// In `url(`, and in these quotes.
    Url(Option<char>, Url),
    Lost,
}

impl Style {
    #[allow(clippy::match_same_arms, reason = "the arms are in order of precedence")]
    pub(super) fn after(self, letter: char) -> Self {
        let start = Url::new(Usage::Style);
        match (self, letter) {
            (Self::Lost, _) => Self::Lost,
            (Self::Slash, '*') => Self::Comment(false),
            (Self::Comment(true), '/') => Self::Code,
            (Self::Comment(_), _) => Self::Comment(letter == '*'),
            (Self::Backslash(Some(_)), '\r') => self,
            (Self::Backslash(quote), _) => quote.map_or(Self::Word(None), Self::String),
            (Self::String(quote) | Self::Url(Some(quote), _), _) if letter == quote => Self::Code,
            (Self::String(_) | Self::Url(Some(_), _), '\n' | '\r' | '\x0c') => Self::Lost,
            (Self::String(quote), '\\') => Self::Backslash(Some(quote)),
            (Self::String(_), _) => self,
            (Self::Url(None, _), ')') => Self::Code,
            (Self::Url(None, url), '"' | '\'') if url == start => Self::Url(Some(letter), url),
            (Self::Url(None, _), '"' | '\'') | (Self::Url(..), '\\') => Self::Lost,
            (Self::Url(quote, url), _) => Self::Url(quote, url.after(letter, "")),
            (Self::Word(Some(3)), '(') => Self::Url(None, start),
            (_, '"' | '\'') => Self::String(letter),
            (_, '/') => Self::Slash,
            (_, '\\') => Self::Backslash(None),
            _ if letter.is_alphanumeric() || letter == '-' || letter == '_' => {
                let seen = if let Self::Word(seen) = self { seen } else { Some(0) };
                let goes_on =
                    |seen: &usize| "url"[*seen..].starts_with(letter.to_ascii_lowercase());
                Self::Word(seen.filter(goes_on).map(|seen| seen + 1))
            }
            _ => Self::Code,
        }
    }

    pub(super) fn escape(self, embedding: Embedding, entities: Entities) -> Escape {
        match self {
            Self::Code | Self::Word(_) | Self::Slash => Escape::Css,
            Self::String(_) => Escape::CssString,
            Self::Url(..) if embedding.decodes_entities() => {
                Escape::Url(entities, UrlPlace::StyleAttribute)
            }
            Self::Url(..) => Escape::Url(entities, UrlPlace::StyleSheet),
            Self::Backslash(_) | Self::Comment(_) | Self::Lost => {
                Escape::Restricted(hazard::STYLE_TOKEN)
            }
        }
    }

    pub(super) fn after_value(self) -> Self {
        match self {
            Self::Code | Self::Word(_) | Self::Slash => Self::Code,
            // What follows is escaped only if the value is empty.
            Self::Backslash(_) => Self::Lost,
            _ => self,
        }
    }
}
