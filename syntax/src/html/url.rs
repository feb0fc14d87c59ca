//! How far the template's text has got through a URL.

use super::hazard;
use crate::plan::{Entities, Escape, Progress, UrlPlace};

/// Schemes that run or render what follows them.
const ACTIVE: [&str; 3] = ["javascript", "vbscript", "data"];
const PICTURES: [&str; 5] = ["png", "gif", "jpeg", "webp", "avif"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Url {
    pub(super) usage: Usage,
    part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Usage {
    Link,
    /// In an attribute whose name comes from data, so that it may be no URL.
    Given,
    /// In a `srcset`, where each comma starts another.
    Source,
    /// In one of htmx's attributes, where any scheme is harmless and a value may be a whole query.
    Request,
    /// In a meta refresh, where the delay counts as part of the start.
    Refresh,
    Style,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    /// All so far could be the start of a scheme. It has the literal text while that may yet be one
    /// of `ACTIVE`.
    Scheme(Option<&'static str>, Taint),
    Path,
    /// In the query of a request or a refresh, but not in a parameter's value.
    Key,
    Query,
    Descriptor,
    /// After one of `ACTIVE`, or after an entity that may hide one.
    Active,
    /// Just after a literal `:` that ends a scheme with data in it.
    Forged(Taint),
}

/// Whether escaped data is part of a scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Taint {
    No,
    /// Only run time can tell.
    Perhaps,
    Yes,
}

impl Url {
    pub(super) fn new(usage: Usage) -> Self {
        let start = Part::Scheme(Some(""), Taint::No);
        Self { usage, part: if usage == Usage::Request { Part::Path } else { start } }
    }

    /// Whether the last letter ended a scheme that has data in it.
    pub(super) fn forged(&self) -> Taint {
        if let Part::Forged(taint) = self.part { taint } else { Taint::No }
    }

    pub(super) fn progress(&self) -> Progress {
        match self.part {
            Part::Scheme(Some(""), _) => Progress::Start,
            Part::Scheme(..) => Progress::Letters,
            Part::Key | Part::Query => Progress::Query,
            _ => Progress::Path,
        }
    }

    /// The state after `letter`, with which `rest` starts.
    #[allow(clippy::match_same_arms, reason = "the arms are in order of precedence")]
    pub(super) fn after(self, letter: char, rest: &str) -> Self {
        let has_keys = matches!(self.usage, Usage::Request | Usage::Refresh);
        let part = match (self.usage, self.part, letter) {
            (Usage::Source, _, ',') => return Self::new(Usage::Source),
            (Usage::Source, ..)
                if letter.is_ascii_whitespace() && self != Self::new(self.usage) =>
            {
                Part::Descriptor
            }
            (_, Part::Key, '=') | (_, Part::Query, '?' | '#') => Part::Query,
            // Before a refresh's URL, an entity is a quote.
            (Usage::Refresh, Part::Scheme(..), '&') => self.part,
            (.., '?' | '&') if has_keys => Part::Key,
            (Usage::Refresh, Part::Scheme(_, taint), ':') => Part::Forged(taint),
            (Usage::Refresh, Part::Scheme(..), '/') => Part::Path,
            (Usage::Refresh, Part::Scheme(..), ';' | ',' | '=') => return Self::new(self.usage),
            (Usage::Refresh, Part::Scheme(..), _) => self.part,
            (_, Part::Scheme(letters, taint), _) => match in_scheme(letters, taint, letter, rest) {
                // Nothing that a style loads can run a script.
                Part::Active | Part::Forged(_) if self.usage == Usage::Style => Part::Path,
                part => part,
            },
            (_, Part::Path | Part::Forged(_), '?' | '#') if !has_keys => Part::Query,
            (_, Part::Forged(_), _) => Part::Path,
            (_, part, _) => part,
        };
        Self { part, ..self }
    }

    pub(super) fn after_value(self, taint: Taint) -> Self {
        let taint = if self.usage == Usage::Given { taint.min(Taint::Perhaps) } else { taint };
        match self.part {
            Part::Scheme(letters, earlier) => {
                Self { part: Part::Scheme(letters, earlier.max(taint)), ..self }
            }
            _ => self,
        }
    }

    /// The place of the escaper that suits any part of this URL.
    pub(super) fn place(&self) -> UrlPlace {
        match self.usage {
            Usage::Link | Usage::Given | Usage::Request => UrlPlace::Link,
            Usage::Source => UrlPlace::Source,
            Usage::Refresh => UrlPlace::Refresh,
            Usage::Style => UrlPlace::StyleAttribute,
        }
    }

    /// `is_last` says that no more of this URL, or of its descriptor, is sure to follow.
    pub(super) fn escape(&self, entities: Entities, is_last: bool) -> Escape {
        match (self.usage, self.part) {
            (_, Part::Active) => Escape::Restricted(hazard::ACTIVE_URL),
            (Usage::Given, _) => Escape::Url(entities, UrlPlace::Link),
            (_, Part::Query) => Escape::Query,
            (_, Part::Descriptor) => Escape::Url(entities, UrlPlace::Descriptor),
            (Usage::Source, Part::Scheme(Some(""), _)) if is_last => {
                Escape::Url(entities, UrlPlace::Sources)
            }
            (Usage::Source, _) | (_, Part::Scheme(..)) => Escape::Url(entities, self.place()),
            _ => Escape::Attribute(entities),
        }
    }
}

fn in_scheme(letters: Option<&'static str>, taint: Taint, letter: char, rest: &str) -> Part {
    let hides = rest == "&"
        || ["&#", "&colon", "&Tab", "&NewLine"].iter().any(|entity| rest.starts_with(entity));
    let is_active = || {
        let kind = rest.strip_prefix(":image/").unwrap_or_default();
        // The type has to end here, or a value could add `+xml` to it.
        let is_picture = letters == Some("data")
            && PICTURES.iter().any(|picture| {
                kind.strip_prefix(picture).is_some_and(|end| end.starts_with([';', ',']))
            });
        letters.is_some_and(|scheme| ACTIVE.contains(&scheme)) && !is_picture
    };
    match letter {
        // Browsers drop these, the spaces only at the start.
        '\t' | '\n' | '\r' => Part::Scheme(letters, taint),
        ..=' ' if letters == Some("") => Part::Scheme(letters, taint),
        '&' | ':' if taint == Taint::Yes && (hides || letter == ':') => Part::Forged(taint),
        '&' if hides => Part::Active,
        ':' if is_active() => Part::Active,
        ':' if taint == Taint::Perhaps => Part::Forged(taint),
        '?' | '#' | '&' => Part::Query,
        'a'..='z' | 'A'..='Z' | '0'..='9' | '+' | '-' | '.' => {
            let longer = letters.and_then(|start| {
                let longer = format!("{start}{}", letter.to_ascii_lowercase());
                ACTIVE.iter().find(|scheme| scheme.starts_with(&longer))?.get(..longer.len())
            });
            Part::Scheme(longer, taint)
        }
        _ => Part::Path,
    }
}
