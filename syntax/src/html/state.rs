//! The states of the HTML tokenizer, as far as escaping depends on them.

use std::mem::replace;

use super::attribute::{Attribute, Name};
use super::element::{self, Elements, Language, Tag};
use super::lookahead::Lookahead;
use super::raw_text::{RawText, Step};
use super::url::Url;
use crate::plan::Progress;

/// No element with special rules has a longer name.
const LONGEST_NAME: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct State {
    pub(super) token: Token,
    pub(super) elements: Elements,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Token {
    Text,
    /// After `<`.
    TagOpen,
    /// After `</`.
    EndTagOpen,
    /// After `<!` and this many dashes.
    Declaration(u8),
    /// In a comment, after this many characters of a possible end.
    Comment(u8),
    /// In a CDATA section, after this many brackets.
    Cdata(u8),
    /// In something that ends at the next `>`, such as a doctype.
    Bogus,
    /// In this name. The flag says that it is an end tag's.
    TagName(String, bool),
    BeforeName(Tag),
    /// After a `/` in a tag.
    Slash(Tag),
    Name(Tag, Name),
    AfterName(Tag, Attribute),
    BeforeValue(Tag, Attribute),
    Value(Tag, char, Attribute),
    /// In a value with no quotes. The flag says that it may still be empty.
    Unquoted(Tag, bool),
    RawText(RawText),
    /// After markup whose effect in a browser is not modelled, so that no value is safe.
    Lost,
}

fn is_space(letter: char) -> bool {
    letter.is_ascii_whitespace()
}

impl State {
    pub(super) fn text(language: Language) -> Self {
        Self { token: Token::Text, elements: Elements::new(language) }
    }

    /// The start of a file that is parsed as the contents of this `element`.
    pub(super) fn file(element: &'static str) -> Self {
        Self { token: Token::RawText(RawText::file(element)), ..Self::text(Language::Html) }
    }

    /// Moves past the start of `ahead`'s text, and returns how many bytes that took.
    pub(super) fn advance(&mut self, ahead: Lookahead) -> usize {
        let (rest, letter) = (ahead.text, ahead.text.chars().next().unwrap_or_default());
        match &mut self.token {
            Token::Text if letter != '<' => return rest.find('<').unwrap_or(rest.len()),
            Token::Text if self.elements.are_foreign() && rest.starts_with("<![CDATA[") => {
                self.token = Token::Cdata(0);
                return "<![CDATA[".len();
            }
            Token::Value(_, quote, attribute) if letter != *quote => {
                return attribute.advance(rest, *quote);
            }
            Token::RawText(raw) => match raw.advance(rest) {
                Step::Over(length) => return length,
                Step::EndTag(name) => self.token = Token::BeforeName(Tag::new(name, true, ahead)),
                Step::Lost => self.token = Token::Lost,
            },
            _ => {}
        }
        let token = replace(&mut self.token, Token::Lost);
        self.token = self.after(token, letter, ahead);
        letter.len_utf8()
    }

    fn after(&mut self, token: Token, letter: char, ahead: Lookahead) -> Token {
        let starts_name = letter.is_ascii_alphabetic()
            || self.elements.language != Language::Html && (letter == '_' || !letter.is_ascii());
        match (token, letter) {
            (Token::Lost, _) => Token::Lost,
            (Token::Text | Token::TagOpen, '<') => Token::TagOpen,
            (Token::TagOpen, '/') => Token::EndTagOpen,
            (Token::TagOpen, '!') => Token::Declaration(0),
            (Token::TagOpen, '?') => Token::Bogus,
            (open @ (Token::TagOpen | Token::EndTagOpen), _) if starts_name => {
                Token::TagName(letter.to_ascii_lowercase().into(), open == Token::EndTagOpen)
            }
            (Token::Text | Token::TagOpen, _)
            | (
                Token::EndTagOpen
                | Token::Declaration(_)
                | Token::Bogus
                | Token::Comment(2..)
                | Token::Cdata(2),
                '>',
            ) => Token::Text,
            (Token::Declaration(0), '-') => Token::Declaration(1),
            // `<!-->` and `<!--->` are whole comments, but `<!--!>` is not.
            (Token::Declaration(_), '-') => Token::Comment(4),
            (Token::EndTagOpen | Token::Declaration(_) | Token::Bogus, _) => Token::Bogus,
            (Token::Comment(seen), _) => Token::Comment(match (seen, letter) {
                (0 | 3, '-') => 1,
                (4, '-') => 5,
                (_, '-') => 2,
                (2, '!') => 3,
                _ => 0,
            }),
            (Token::Cdata(seen), _) => {
                Token::Cdata(if letter == ']' { 2.min(seen + 1) } else { 0 })
            }
            (Token::TagName(name, is_end), _) if is_space(letter) || "/>".contains(letter) => {
                self.in_tag(Token::BeforeName(Tag::new(&name, is_end, ahead)), letter)
            }
            (Token::TagName(mut name, is_end), _) => {
                name.extend((name.len() < LONGEST_NAME).then_some(letter.to_ascii_lowercase()));
                Token::TagName(name, is_end)
            }
            (token, _) => self.in_tag(token, letter),
        }
    }

    fn in_tag(&mut self, token: Token, letter: char) -> Token {
        let tag = token.tag();
        match (token, letter) {
            (Token::Value(..), _) => Token::BeforeName(tag),
            (token, '>') => match self.elements.after(tag, matches!(token, Token::Slash(_))) {
                Some(name) => {
                    let is_foreign = self.elements.are_foreign();
                    Token::RawText(RawText::element(name, is_foreign, tag.holds_json()))
                }
                None => Token::Text,
            },
            (token @ (Token::BeforeValue(..) | Token::AfterName(..)), _) if is_space(letter) => {
                token
            }
            (Token::Name(_, name), _) if is_space(letter) || letter == '=' => {
                self.in_tag(Token::AfterName(tag, name.attribute(tag)), letter)
            }
            _ if is_space(letter) => Token::BeforeName(tag),
            (Token::BeforeValue(_, attribute), '"' | '\'') => Token::Value(tag, letter, attribute),
            (Token::BeforeValue(..) | Token::Unquoted(..), _) => Token::Unquoted(tag, false),
            (_, '/') => Token::Slash(tag),
            (Token::Name(_, name), _) => Token::Name(tag, name.extend(letter)),
            (Token::AfterName(_, attribute), '=') => Token::BeforeValue(tag, attribute),
            _ => Token::Name(tag, Name::default().extend(letter)),
        }
    }

    pub(super) fn url(&self) -> Option<&Url> {
        match &self.token {
            Token::Value(_, _, attribute) => attribute.url(),
            Token::RawText(raw) => raw.code.as_ref()?.url(),
            _ => None,
        }
    }

    /// How far a URL has got, if this is in one or in an ordinary attribute.
    pub(super) fn progress(&self) -> Option<Progress> {
        match self.token {
            Token::Value(_, _, Attribute::Plain) => Some(Progress::Plain),
            _ => self.url().map(Url::progress),
        }
    }

    /// Whether a run of whitespace shows as one space.
    pub(super) fn collapses(&self) -> bool {
        match &self.token {
            Token::Text => !self.elements.are_preformatted(),
            Token::RawText(raw) => raw.element == "title",
            _ => false,
        }
    }

    /// Forgets the letters of a name, so that a loop reaches few states.
    pub(super) fn widened(mut self) -> Self {
        self.token = match self.token {
            Token::Name(tag, name) => Token::Name(tag, name.classified(tag)),
            Token::TagName(name, _) if !element::may_become_known(&name) => Token::other_name(),
            token => token,
        };
        self
    }

    /// The construct that this is in. All branches of a section must end in the same one.
    pub(super) fn construct(&self) -> &'static str {
        match &self.token {
            Token::Text => "in text",
            Token::TagOpen | Token::EndTagOpen | Token::Declaration(_) => "after a `<`",
            Token::Comment(_) => "in a comment",
            Token::Cdata(_) => "in a CDATA section",
            Token::Bogus => "in a declaration",
            Token::TagName(..)
            | Token::BeforeName(_)
            | Token::Slash(_)
            | Token::Name(..)
            | Token::AfterName(..)
            | Token::Unquoted(..) => "in a tag",
            Token::BeforeValue(..) => "after an attribute's `=`",
            Token::Value(_, '"', _) => "in an attribute in double quotes",
            Token::Value(..) => "in an attribute in single quotes",
            Token::RawText(raw) => raw.construct(),
            Token::Lost => "in a script with `<!--` and `<script` in it",
        }
    }
}

impl Token {
    /// In the name of an element that has no special rules, whatever letters follow.
    pub(super) fn other_name() -> Self {
        Self::TagName("?".repeat(LONGEST_NAME), false)
    }

    pub(super) fn tag(&self) -> Tag {
        match *self {
            Self::BeforeName(tag)
            | Self::Slash(tag)
            | Self::Name(tag, _)
            | Self::AfterName(tag, _)
            | Self::BeforeValue(tag, _)
            | Self::Value(tag, ..)
            | Self::Unquoted(tag, _) => tag,
            _ => Tag::OTHER,
        }
    }
}
