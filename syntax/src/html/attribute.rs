//! What an attribute's value is, going by its name.

use super::hazard;
use super::url::Url;
use crate::plan::{Entities, Escape};

const URLS: &str = "action archive background cite classid codebase data formaction href icon \
                    longdesc manifest ping poster profile usemap xmlns";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Attribute {
    Plain,
    Url(Url),
    /// A `srcset`, where each comma starts another URL.
    Urls(Url),
    Handler,
    Style,
    Document,
    /// One whose name is not all in one piece of text, or that can set any other.
    Unknown,
}

/// An attribute's name so far.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Name {
    Spelled(String),
    /// What it is if no more letters follow.
    Sealed(Attribute),
}

impl Default for Name {
    fn default() -> Self {
        Self::Spelled(String::new())
    }
}

impl Name {
    pub(super) const UNKNOWN: Self = Self::Sealed(Attribute::Unknown);

    pub(super) fn extend(self, letter: char) -> Self {
        let Self::Spelled(mut name) = self else { return Self::UNKNOWN };
        name.push(letter.to_ascii_lowercase());
        Self::Spelled(name)
    }

    pub(super) fn sealed(self) -> Self {
        // Whether it animates is not known here, and that is the stricter reading.
        Self::Sealed(self.attribute(true))
    }

    /// `animates` says that the element is SVG's `animate` or `set`, which can set an `href`.
    pub(super) fn attribute(self, animates: bool) -> Attribute {
        let name = match self {
            Self::Spelled(name) => name,
            Self::Sealed(attribute) => return attribute,
        };
        let custom = name.strip_prefix("data-");
        let whole = custom.unwrap_or(&name);
        let local = whole.rsplit(':').next().unwrap_or(whole);
        // htmx, Alpine and Vue run these as scripts.
        let scripted =
            ["hx-on", "x-on:", "v-on:", "@"].iter().any(|start| whole.starts_with(start));
        match local {
            _ if scripted || custom.is_none() && name.starts_with("on") => Attribute::Handler,
            "style" if custom.is_none() => Attribute::Style,
            "srcdoc" => Attribute::Document,
            "to" | "from" | "by" | "values" if animates => Attribute::Unknown,
            _ if local.ends_with("srcset") => Attribute::Urls(Url::START),
            _ if URLS
                .split_whitespace()
                .any(|url| url == local && (custom.is_none() || url == "href"))
                || local
                    .split('-')
                    .any(|word| ["src", "uri", "url"].iter().any(|end| word.ends_with(end))) =>
            {
                Attribute::Url(Url::START)
            }
            _ => Attribute::Plain,
        }
    }
}

impl Attribute {
    pub(super) fn after(self, letter: char, rest: &str) -> Self {
        match self {
            Self::Url(url) => Self::Url(url.after(letter, rest)),
            Self::Urls(_) if letter == ',' => Self::Urls(Url::START),
            Self::Urls(url) => Self::Urls(url.after(letter, rest)),
            other => other,
        }
    }

    pub(super) fn after_value(self, is_raw: bool) -> Self {
        match self {
            Self::Url(url) => Self::Url(url.after_value(is_raw)),
            Self::Urls(url) => Self::Urls(url.after_value(is_raw)),
            other => other,
        }
    }

    /// How to escape a value inside this attribute's quotes.
    pub(super) fn escape(&self, entities: Entities) -> Escape {
        match self {
            Self::Plain => Escape::Attribute(entities),
            Self::Url(url) | Self::Urls(url) => url.escape(entities),
            Self::Handler => Escape::Restricted(hazard::HANDLER),
            Self::Style => Escape::Restricted(hazard::STYLE),
            Self::Document => Escape::Restricted(hazard::DOCUMENT),
            Self::Unknown => Escape::Restricted(hazard::UNKNOWN_ATTRIBUTE),
        }
    }
}
