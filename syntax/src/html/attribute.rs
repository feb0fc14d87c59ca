//! What an attribute's value is, going by its name.
//!
//! The runtime's `escaper::name` judges a name that comes from data by the same rules.

use super::code::{Code, Embedding};
use super::element::Tag;
use super::hazard;
use super::lookahead::Lookahead;
use super::script::Script;
use super::style::Style;
use super::url::{Taint, Url, Usage};
use crate::plan::{Entities, Escape};

const URLS: &str = "action archive background cite classid codebase data formaction href icon \
                    longdesc manifest ping poster profile usemap xmlns";
const REQUESTS: [&str; 5] = ["hx-get", "hx-post", "hx-put", "hx-patch", "hx-delete"];
/// The attributes of an SVG animation, which can set any other attribute.
const ANIMATED: [&str; 4] = ["to", "from", "by", "values"];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Attribute {
    Plain,
    Url(Url),
    Code(Code),
    Document,
    /// One whose name is not all in one piece of text, or that can set any other.
    Unknown,
}

/// An attribute's name so far.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Name {
    Literal(String),
    /// Data completes it, so the runtime checks it, with the letters up to any section.
    Given,
    /// The letters are forgotten, and this is the attribute if no more follow.
    Classified(Attribute),
}

impl Default for Name {
    fn default() -> Self {
        Self::Literal(String::new())
    }
}

impl Name {
    pub(super) const UNKNOWN: Self = Self::Classified(Attribute::Unknown);

    pub(super) fn extend(self, letter: char) -> Self {
        match self {
            Self::Literal(mut name) => {
                name.push(letter.to_ascii_lowercase());
                Self::Literal(name)
            }
            Self::Given => Self::Given,
            Self::Classified(_) => Self::UNKNOWN,
        }
    }

    pub(super) fn classified(self, tag: Tag) -> Self {
        Self::Classified(self.attribute(tag))
    }

    pub(super) fn attribute(self, tag: Tag) -> Attribute {
        match self {
            Self::Literal(name) => Attribute::named(&name, tag),
            Self::Given => Attribute::Url(Url::new(Usage::Given)),
            Self::Classified(attribute) => attribute,
        }
    }
}

impl Attribute {
    pub(super) fn named(name: &str, tag: Tag) -> Self {
        let custom = name.strip_prefix("data-");
        let whole = custom.unwrap_or(name);
        let local = whole.rsplit(':').next().unwrap_or(whole);
        // htmx, Alpine and Vue run these as scripts.
        let scripted =
            ["hx-on", "x-on:", "v-on:", "@"].iter().any(|start| whole.starts_with(start));
        let url = |usage| Self::Url(Url::new(usage));
        let is_standard_url = || URLS.split(' ').any(|url| url == local);
        let ends_as_url = |word: &str| ["src", "uri", "url"].iter().any(|end| word.ends_with(end));
        match local {
            _ if scripted || custom.is_none() && name.starts_with("on") => {
                Self::Code(Code::Script(Script::new(false)))
            }
            "style" if custom.is_none() => Self::Code(Code::Style(Style::default())),
            "srcdoc" => Self::Document,
            _ if tag.animates() && ANIMATED.contains(&local) => Self::Unknown,
            _ if tag.refreshes() && name == "content" => url(Usage::Refresh),
            _ if REQUESTS.contains(&whole) => url(Usage::Request),
            _ if local.ends_with("srcset") => url(Usage::Source),
            _ if (custom.is_none() || local == "href") && is_standard_url() => url(Usage::Link),
            _ if local.split('-').any(ends_as_url) => url(Usage::Link),
            _ => Self::Plain,
        }
    }

    /// Moves past the start of `rest`, which is not `quote`, and returns how many bytes that took.
    pub(super) fn advance(&mut self, rest: &str, quote: char) -> usize {
        match (self, rest.chars().next().unwrap_or_default()) {
            (Self::Code(code), _) => code.advance(rest, Embedding::Attribute),
            (Self::Url(url), letter) => {
                *url = url.after(letter, rest);
                letter.len_utf8()
            }
            _ => rest.find(quote).unwrap_or(rest.len()),
        }
    }

    pub(super) fn url(&self) -> Option<&Url> {
        match self {
            Self::Url(url) => Some(url),
            Self::Code(code) => code.url(),
            _ => None,
        }
    }

    pub(super) fn after_value(&mut self, taint: Taint) {
        match self {
            Self::Url(url) => *url = url.after_value(taint),
            Self::Code(code) => code.after_value(),
            _ => {}
        }
    }

    /// How to escape a value inside this attribute's quotes.
    pub(super) fn escape(&self, entities: Entities, quote: char, ahead: Lookahead) -> Escape {
        match self {
            Self::Plain => Escape::Attribute(entities),
            Self::Url(url) => {
                let next = ahead.letters().find(|letter| !letter.is_ascii_whitespace());
                url.escape(entities, next.is_none_or(|next| next == quote || next == ','))
            }
            Self::Code(code) => code.escape(Embedding::Attribute, entities, ahead),
            Self::Document => Escape::Restricted(hazard::DOCUMENT),
            Self::Unknown => Escape::Restricted(hazard::UNKNOWN_ATTRIBUTE),
        }
    }
}
