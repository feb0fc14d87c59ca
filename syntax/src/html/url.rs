//! How far an attribute has got through a URL.

use super::hazard;
use crate::plan::{Entities, Escape, UrlPart};

/// Schemes that run or render what follows them.
const ACTIVE: [&str; 3] = ["javascript", "vbscript", "data"];
const PICTURES: [&str; 5] = ["png", "gif", "jpeg", "webp", "avif"];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Url {
    /// All so far could be the start of a scheme.
    Scheme {
        /// The literal text, while that may yet be one of `ACTIVE`.
        letters: Option<&'static str>,
        /// Whether an escaped value is part of it.
        has_value: bool,
    },
    Path,
    Query,
    /// After one of `ACTIVE`, or after an entity that may hide one.
    Active,
    /// Just after a literal `:` that ends a scheme with a value in it, which is a mistake.
    Forged,
}

impl Url {
    pub(super) const START: Self = Self::Scheme { letters: Some(""), has_value: false };

    pub(super) fn is_undecided(&self) -> bool {
        matches!(self, Self::Scheme { .. })
    }

    /// The state after `letter`, with which `rest` starts.
    pub(super) fn after(self, letter: char, rest: &str) -> Self {
        let Self::Scheme { letters, has_value } = self else {
            return match (self, letter) {
                (Self::Path, '?' | '#') => Self::Query,
                (Self::Forged, _) => Self::Path,
                (url, _) => url,
            };
        };
        let hides = rest == "&"
            || ["&#", "&colon", "&Tab", "&NewLine"].iter().any(|entity| rest.starts_with(entity));
        let is_picture = || {
            let kind = rest.strip_prefix(":image/").unwrap_or_default();
            // The type has to end here, or a value could add `+xml` to it.
            let kind = kind.split_once([';', ',']).unwrap_or_default().0;
            letters == Some("data") && PICTURES.contains(&kind)
        };
        match letter {
            // Browsers drop these, the spaces only at the start.
            '\t' | '\n' | '\r' => self,
            ..=' ' if letters == Some("") => self,
            '&' | ':' if has_value && (hides || letter == ':') => Self::Forged,
            '&' if hides => Self::Active,
            ':' if letters.is_some_and(|scheme| ACTIVE.contains(&scheme)) && !is_picture() => {
                Self::Active
            }
            '?' | '#' | '&' => Self::Query,
            'a'..='z' | 'A'..='Z' | '0'..='9' | '+' | '-' | '.' => {
                let longer = letters.and_then(|start| {
                    let spelled = format!("{start}{}", letter.to_ascii_lowercase());
                    ACTIVE.iter().find(|scheme| scheme.starts_with(&spelled))?.get(..spelled.len())
                });
                Self::Scheme { letters: longer, has_value }
            }
            _ => Self::Path,
        }
    }

    pub(super) fn after_value(self, is_raw: bool) -> Self {
        match self {
            // The runtime does not watch a raw value, so later ones must allow for any text.
            Self::Scheme { letters: Some(""), has_value } if is_raw => {
                Self::Scheme { letters: None, has_value }
            }
            Self::Scheme { letters, has_value } => {
                Self::Scheme { letters, has_value: has_value || !is_raw }
            }
            url => url,
        }
    }

    pub(super) fn escape(&self, entities: Entities) -> Escape {
        match self {
            Self::Scheme { letters: Some(""), .. } => Escape::Url(entities, UrlPart::AfterValues),
            Self::Scheme { .. } => Escape::Url(entities, UrlPart::AfterText),
            Self::Path | Self::Forged => Escape::Attribute(entities),
            Self::Query => Escape::Query,
            Self::Active => Escape::Restricted(hazard::ACTIVE_URL),
        }
    }
}
