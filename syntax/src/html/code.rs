//! A script or a style, wherever in a document it is.

use super::lookahead::Lookahead;
use super::script::Script;
use super::style::Style;
use super::url::Url;
use super::{entity, hazard};
use crate::plan::{Entities, Escape};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Code {
    Script(Script),
    Style(Style),
}

/// What holds the code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Embedding {
    /// An element of HTML.
    Element,
    /// An element of SVG or XHTML.
    Foreign,
    /// A CDATA section in one of those.
    Cdata,
    Attribute,
    File,
}

impl Embedding {
    pub(super) fn decodes_entities(self) -> bool {
        matches!(self, Self::Foreign | Self::Attribute)
    }
}

impl Code {
    /// Moves past the first letter of `rest`, and returns how many bytes that took.
    pub(super) fn advance(&mut self, rest: &str, embedding: Embedding) -> usize {
        let first = match rest.chars().next() {
            Some('&') if embedding.decodes_entities() => entity::first_letter(rest),
            letter => letter.map(|letter| (letter, letter.len_utf8())),
        };
        match (&mut *self, first) {
            (Self::Script(script), Some((letter, _))) => script.advance(letter),
            (Self::Style(style), Some((letter, _))) => *style = style.after(letter),
            (_, None) => self.lose(),
        }
        first.map_or(1, |(_, length)| length)
    }

    pub(super) fn lose(&mut self) {
        match self {
            Self::Script(script) => script.lose(),
            Self::Style(style) => *style = Style::Lost,
        }
    }

    pub(super) fn is_lost(&self) -> bool {
        match self {
            Self::Script(script) => script.is_lost(),
            Self::Style(style) => *style == Style::Lost,
        }
    }

    /// Whether JSON is a value here.
    pub(super) fn takes_json(&self) -> bool {
        matches!(self, Self::Script(script) if script.is_in_code())
    }

    pub(super) fn url(&self) -> Option<&Url> {
        if let Self::Style(Style::Url(_, url)) = self { Some(url) } else { None }
    }

    pub(super) fn before_value(&mut self) {
        if let Self::Script(script) = self {
            script.before_value();
        }
    }

    pub(super) fn escape(
        &self,
        embedding: Embedding,
        entities: Entities,
        ahead: Lookahead,
    ) -> Escape {
        match self {
            _ if self.is_lost()
                && embedding == Embedding::Element
                && matches!(self, Self::Script(_)) =>
            {
                Escape::Restricted(hazard::UNCLEAR_SCRIPT)
            }
            _ if self.is_lost() => Escape::Restricted(hazard::UNCLEAR_CODE),
            Self::Script(script) => script.escape(ahead),
            Self::Style(style) => style.escape(embedding, entities),
        }
    }

    pub(super) fn after_value(&mut self) {
        match self {
            Self::Script(script) => script.after_value(),
            Self::Style(style) => *style = style.after_value(),
        }
    }
}
