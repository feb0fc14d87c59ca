//! What a value needs in each state, and the state that it leaves.

use super::attribute::{Attribute, Name};
use super::code::Code;
use super::element::Language;
use super::hazard;
use super::lookahead::{Lookahead, VALUE};
use super::raw_text::RawText;
use super::state::{State, Token};
use super::url::Taint;
use crate::plan::{Edges, Entities, Escape, GivenName, UrlPlace, XmlPlace};

/// What a tag writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ValueKind {
    Escaped,
    /// The result of the helper `json`, to be escaped.
    Json,
    /// Something that is trusted to leave the state alone.
    Raw,
}

impl State {
    fn code(&self) -> Option<&Code> {
        match &self.token {
            Token::Value(_, _, Attribute::Code(code)) => Some(code),
            Token::RawText(raw) => raw.code.as_ref(),
            _ => None,
        }
    }

    /// Settles what depended on the next character, now that a value comes instead.
    pub(super) fn before_value(mut self) -> Self {
        if let Token::Value(_, _, Attribute::Code(code))
        | Token::RawText(RawText { code: Some(code), .. }) = &mut self.token
        {
            code.before_value();
        }
        self
    }

    /// Whether even a number or a boolean would change how the rest is parsed.
    pub(super) fn refuses_numbers(&self) -> bool {
        use Token::{Comment, Declaration, EndTagOpen, TagOpen};
        matches!(self.token, TagOpen | EndTagOpen | Declaration(1) | Comment(1..))
    }

    /// The attribute's name that a value here is part of, if the runtime can judge that.
    pub(super) fn given_name(&self, ahead: Lookahead) -> Option<GivenName> {
        let (tag, prefix) = match &self.token {
            Token::BeforeName(tag) | Token::AfterName(tag, _) | Token::Slash(tag) => (*tag, ""),
            Token::Name(tag, Name::Literal(prefix)) => (*tag, prefix.as_str()),
            _ => return None,
        };
        let in_name = |letter: &char| !letter.is_ascii_whitespace() && !"/>=".contains(*letter);
        // Any other value in the name is a number, and those make no difference.
        let suffix = ahead.letters().take_while(in_name).filter(|&it| it != VALUE).collect();
        let mut later = ahead.letters().skip_while(in_name);
        let has_value = later.find(|letter| !letter.is_ascii_whitespace()) == Some('=');
        let is_ordinary = self.elements.language == Language::Html
            && !tag.animates()
            && !tag.refreshes()
            && matches!(Attribute::named(prefix, tag), Attribute::Plain | Attribute::Url(_));
        is_ordinary.then(|| GivenName { prefix: prefix.to_owned(), suffix, has_value })
    }

    /// How to escape a value that is no part of a [`GivenName`].
    pub(super) fn escape(&self, kind: ValueKind, entities: Entities, ahead: Lookahead) -> Escape {
        match (kind, self.elements.language) {
            (ValueKind::Raw, Language::Html) => {
                self.edges(ahead).map_or(Escape::Raw, |edges| Escape::Unquoted(None, edges))
            }
            (ValueKind::Raw, _) => Escape::Raw,
            (ValueKind::Json, _) if self.code().is_some_and(Code::takes_json) => match self.token {
                Token::RawText(_) => Escape::Raw,
                _ => Escape::Attribute(entities),
            },
            (_, Language::Html) => self.in_html(entities, ahead),
            (_, Language::Xml) => xml(entities, self.xml_place(ahead), ahead),
            (_, Language::Document) => match (self.in_html(entities, ahead), &self.token) {
                (Escape::Html(_), _) => xml(entities, XmlPlace::Markup, ahead),
                (Escape::Attribute(_), _) | (_, Token::Cdata(_)) => {
                    xml(entities, self.xml_place(ahead), ahead)
                }
                (escape, _) => escape,
            },
        }
    }

    fn in_html(&self, entities: Entities, ahead: Lookahead) -> Escape {
        Escape::Restricted(match &self.token {
            Token::Text if self.elements.are_in_title() => return Escape::Attribute(entities),
            Token::Text => return Escape::Html(entities),
            Token::Value(_, quote, attribute) => return attribute.escape(entities, *quote, ahead),
            Token::RawText(raw) => match &raw.code {
                Some(code) if raw.seen.is_empty() || code.takes_json() => {
                    return code.escape(raw.embedding, entities, ahead);
                }
                _ if raw.has_tags => hazard::UNCLEAR_TITLE,
                _ if raw.seen.is_empty() => return Escape::Attribute(entities),
                _ => hazard::AFTER_ANGLE,
            },
            _ if let Some(edges) = self.edges(ahead) => {
                return Escape::Unquoted(Some(hazard::UNQUOTED), edges);
            }
            Token::BeforeValue(..) | Token::Unquoted(..) => hazard::UNQUOTED,
            Token::TagOpen | Token::EndTagOpen | Token::TagName(..) => hazard::TAG_NAME,
            Token::Declaration(_) | Token::Comment(_) | Token::Cdata(_) | Token::Bogus => {
                hazard::COMMENT
            }
            Token::BeforeName(_) | Token::Slash(_) | Token::Name(..) | Token::AfterName(..) => {
                hazard::ATTRIBUTE_NAME
            }
            Token::Lost => hazard::UNCLEAR_SCRIPT,
        })
    }

    /// Where a value stands in an attribute with no quotes, if that may still be empty.
    fn edges(&self, ahead: Lookahead) -> Option<Edges> {
        let is_first = matches!(self.token, Token::BeforeValue(..));
        let ends =
            |next: char| next.is_ascii_whitespace() || next == '>' || ahead.starts_with("/>");
        (is_first || matches!(self.token, Token::Unquoted(_, true)))
            .then(|| Edges { is_first, is_last: ahead.letters().next().is_none_or(ends) })
    }

    fn xml_place(&self, ahead: Lookahead) -> XmlPlace {
        let ends_name = |next: char| next.is_ascii_whitespace() || next == '/' || next == '>';
        match self.token {
            Token::TagOpen | Token::EndTagOpen => XmlPlace::NameStart,
            Token::BeforeName(_) if !ahead.letters().next().is_none_or(ends_name) => {
                XmlPlace::NameStart
            }
            Token::TagName(..) | Token::BeforeName(_) | Token::Name(..) => XmlPlace::Name,
            Token::Text => XmlPlace::Text,
            Token::Cdata(_) => XmlPlace::Cdata,
            Token::Comment(_) => XmlPlace::Comment,
            _ => XmlPlace::Attribute,
        }
    }

    /// The state after a value, which may be empty.
    pub(super) fn after_value(mut self, kind: ValueKind, is_given_name: bool) -> Self {
        let (tag, is_raw) = (self.token.tag(), kind == ValueKind::Raw);
        match &mut self.token {
            token if is_given_name => *token = Token::Name(tag, Name::Given),
            token @ (Token::TagOpen | Token::EndTagOpen) => *token = Token::other_name(),
            token @ (Token::BeforeName(_) | Token::AfterName(..) | Token::Slash(_)) => {
                *token = Token::Name(tag, Name::UNKNOWN);
            }
            Token::Name(_, name) if is_raw => *name = Name::UNKNOWN,
            token @ Token::BeforeValue(..) => *token = Token::Unquoted(tag, true),
            Token::Value(_, _, attribute) => {
                attribute.after_value(if is_raw { Taint::No } else { Taint::Yes });
            }
            Token::RawText(RawText { code: Some(code), .. }) => code.after_value(),
            _ => {}
        }
        self
    }

    /// The state after a section that may turn out to be a block helper's.
    pub(super) fn after_helper(mut self) -> Self {
        if let Token::Value(_, _, Attribute::Url(url)) = &mut self.token {
            *url = url.after_value(Taint::Perhaps);
        }
        self
    }

    /// How a block helper's result is escaped here, unless it cannot be.
    pub(super) fn result(&self, entities: Entities) -> Option<Escape> {
        let ahead = Lookahead { text: "", nodes: &[] };
        match self.escape(ValueKind::Escaped, entities, ahead) {
            _ if self.token == Token::Text && !self.elements.are_in_title() => Some(Escape::Raw),
            escape @ (Escape::Attribute(_)
            | Escape::Query
            | Escape::ScriptString
            | Escape::Url(_, UrlPlace::Link)
            | Escape::Xml(_, XmlPlace::Attribute, _)) => Some(escape),
            _ => None,
        }
    }
}

fn xml(entities: Entities, place: XmlPlace, ahead: Lookahead) -> Escape {
    let mut later = ahead.letters().filter(|&letter| letter != VALUE);
    let next = later.next();
    let before_angle = next == Some('>') || next == Some(']') && later.next() == Some('>');
    Escape::Xml(entities, place, before_angle)
}
