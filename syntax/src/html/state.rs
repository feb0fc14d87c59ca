//! The states of the HTML tokenizer, as far as escaping depends on them.

use super::attribute::{Attribute, Name};
use super::hazard;
use super::script::Script;
use super::url::Url;
use crate::plan::{Entities, Escape};

/// Elements whose contents are not markup, and those whose attributes are special.
const RAW_TEXT: [&str; 9] =
    ["script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes", "plaintext"];
const ANIMATIONS: [&str; 2] = ["animate", "set"];

/// An element's name in lower case, while it may yet be one of those above.
type Element = Option<&'static str>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum State {
    Text,
    /// After `<`.
    TagOpen,
    /// After `</`.
    EndTagOpen,
    /// After `<!` and this many dashes.
    Declaration(u8),
    /// In a comment, after this many characters of a possible end.
    Comment(u8),
    /// In something that ends at the next `>`, such as a doctype.
    Bogus,
    TagName(Element),
    BeforeName(Element),
    Name(Element, Name),
    AfterName(Element, Attribute),
    BeforeValue(Element, Attribute),
    Value(Element, Option<char>, Attribute),
    /// In an element of `RAW_TEXT`, after this much of something that starts with `<`.
    RawText(&'static str, String, Script),
    /// Browsers do something here that this does not follow.
    Lost,
}

fn is_space(letter: char) -> bool {
    letter.is_ascii_whitespace()
}

fn extend(name: Element, letter: char) -> Element {
    let name = name?;
    let next = letter.to_ascii_lowercase();
    let mut known = RAW_TEXT.into_iter().chain(ANIMATIONS);
    known
        .find(|known| known.strip_prefix(name).is_some_and(|rest| rest.starts_with(next)))?
        .get(..=name.len())
}

impl State {
    /// The state after `letter`, with which `rest` starts.
    pub(super) fn after(self, letter: char, rest: &str) -> Self {
        match (self, letter) {
            (Self::Lost, _) => Self::Lost,
            (Self::Text | Self::TagOpen, '<') => Self::TagOpen,
            (Self::TagOpen, '/') => Self::EndTagOpen,
            (Self::TagOpen, '!') => Self::Declaration(0),
            (Self::TagOpen, '?') => Self::Bogus,
            (Self::TagOpen, 'a'..='z' | 'A'..='Z') => Self::TagName(extend(Some(""), letter)),
            (Self::EndTagOpen, 'a'..='z' | 'A'..='Z') => Self::TagName(None),
            (Self::Text | Self::TagOpen, _)
            | (Self::EndTagOpen | Self::Declaration(_) | Self::Bogus | Self::Comment(2..), '>') => {
                Self::Text
            }
            (Self::Declaration(0), '-') => Self::Declaration(1),
            // `<!-->` and `<!--->` are whole comments, but `<!--!>` is not.
            (Self::Declaration(_), '-') => Self::Comment(4),
            (Self::EndTagOpen | Self::Declaration(_) | Self::Bogus, _) => Self::Bogus,
            (Self::Comment(seen), _) => Self::Comment(match (seen, letter) {
                (0 | 3, '-') => 1,
                (4, '-') => 5,
                (_, '-') => 2,
                (2, '!') => 3,
                _ => 0,
            }),
            (Self::RawText(element, seen, script), _) => {
                Self::in_raw_text(element, seen, script, letter)
            }
            (state, _) => state.in_tag(letter, rest),
        }
    }

    fn in_tag(self, letter: char, rest: &str) -> Self {
        match (self, letter) {
            (Self::Value(element, Some(quote), _), _) if letter == quote => {
                Self::BeforeName(element)
            }
            (Self::Value(element, None, _), _) if is_space(letter) => Self::BeforeName(element),
            (Self::Value(element, quote, attribute), _) if quote.is_some() || letter != '>' => {
                Self::Value(element, quote, attribute.after(letter, rest))
            }
            (state, '>') => match state.element().filter(|name| RAW_TEXT.contains(name)) {
                Some(name) => Self::RawText(name, String::new(), Script::default()),
                None => Self::Text,
            },
            (state @ Self::BeforeValue(..), _) if is_space(letter) => state,
            (Self::BeforeValue(element, attribute), '"' | '\'') => {
                Self::Value(element, Some(letter), attribute)
            }
            (Self::BeforeValue(element, attribute), _) => {
                Self::Value(element, None, attribute.after(letter, rest))
            }
            (state, '/') => Self::BeforeName(state.element()),
            (Self::TagName(element) | Self::BeforeName(element), _) if is_space(letter) => {
                Self::BeforeName(element)
            }
            (Self::TagName(element), _) => Self::TagName(extend(element, letter)),
            (Self::Name(element, name), _) if is_space(letter) || letter == '=' => {
                let animates = element.is_some_and(|element| ANIMATIONS.contains(&element));
                Self::AfterName(element, name.attribute(animates)).in_tag(letter, rest)
            }
            (Self::Name(element, name), _) => Self::Name(element, name.extend(letter)),
            (state @ Self::AfterName(..), _) if is_space(letter) => state,
            (Self::AfterName(element, attribute), '=') => Self::BeforeValue(element, attribute),
            (state, _) => Self::Name(state.element(), Name::default().extend(letter)),
        }
    }

    fn in_raw_text(element: &'static str, mut seen: String, script: Script, letter: char) -> Self {
        let ends_name = is_space(letter) || letter == '/' || letter == '>';
        if ends_name && seen.strip_prefix("</") == Some(element) && element != "plaintext" {
            return Self::BeforeName(None).in_tag(letter, "");
        } else if ends_name && seen == "<script" && script.is_lost() {
            // After `<!--`, this makes the next `</script>` part of the script.
            return Self::Lost;
        }
        seen.push(letter.to_ascii_lowercase());
        let script = match (element, &*seen) {
            ("script", "<!--") => Script::lost(),
            ("script", _) => script.after(letter),
            // In SVG this starts a tag, and in HTML it does not.
            ("title", _) if seen.len() == 2 && letter.is_ascii_alphabetic() => Script::lost(),
            _ => script,
        };
        let may_end = seen.strip_prefix("</").is_some_and(|name| element.starts_with(name));
        if !(may_end || "<!--".starts_with(&seen) || "<script".starts_with(&seen)) {
            seen = if letter == '<' { "<".into() } else { String::new() };
        }
        Self::RawText(element, seen, script)
    }

    fn element(&self) -> Element {
        match *self {
            Self::TagName(element)
            | Self::BeforeName(element)
            | Self::Name(element, _)
            | Self::AfterName(element, _)
            | Self::BeforeValue(element, _)
            | Self::Value(element, ..) => element,
            _ => None,
        }
    }

    pub(super) fn url(&self) -> Option<&Url> {
        match self {
            Self::Value(_, _, Attribute::Url(url) | Attribute::Urls(url)) => Some(url),
            _ => None,
        }
    }

    /// Forgets how an attribute's name is spelled, so that a loop reaches few states.
    pub(super) fn sealed(self) -> Self {
        match self {
            Self::Name(element, name) => Self::Name(element, name.sealed()),
            state => state,
        }
    }

    /// The construct that this is in. All branches of a section must end in the same one.
    pub(super) fn place(&self) -> &'static str {
        match self {
            Self::Text => "in text",
            Self::TagOpen | Self::EndTagOpen | Self::Declaration(_) => "after a `<`",
            Self::Comment(_) => "in a comment",
            Self::Bogus => "in a declaration",
            Self::TagName(_)
            | Self::BeforeName(_)
            | Self::Name(..)
            | Self::AfterName(..)
            | Self::Value(_, None, _) => "in a tag",
            Self::BeforeValue(..) => "after an attribute's `=`",
            Self::Value(_, Some('"'), _) => "in an attribute in double quotes",
            Self::Value(..) => "in an attribute in single quotes",
            Self::RawText("script", _, script) => script.place(),
            Self::RawText("style", ..) => "in a style element",
            Self::RawText(..) => "in an element that holds only text",
            Self::Lost => "in a script with `<!--` and `<script` in it",
        }
    }

    /// Settles what depended on the next character, now that a value comes instead.
    pub(super) fn before_value(self) -> Self {
        match self {
            Self::RawText(element, seen, script) => {
                Self::RawText(element, seen, script.before_value())
            }
            state => state,
        }
    }

    pub(super) fn is_in_code(&self) -> bool {
        matches!(self, Self::RawText("script", _, script) if script.is_in_code())
    }

    /// Whether even a number or a boolean would change how the rest is parsed.
    pub(super) fn refuses_numbers(&self) -> bool {
        matches!(self, Self::TagOpen | Self::EndTagOpen | Self::Declaration(1) | Self::Comment(1..))
    }

    pub(super) fn escape(&self, entities: Entities) -> Escape {
        Escape::Restricted(match self {
            Self::Text => return Escape::Html(entities),
            Self::Value(_, Some(_), attribute) => return attribute.escape(entities),
            Self::RawText("style", ..) => hazard::STYLE,
            Self::RawText("script", seen, script) if seen.is_empty() || script.is_in_code() => {
                return script.escape();
            }
            Self::RawText("title", _, script) if script.is_lost() => hazard::UNCLEAR_TITLE,
            Self::RawText(_, seen, _) if seen.is_empty() => return Escape::Attribute(entities),
            Self::RawText(..) => hazard::AFTER_ANGLE,
            Self::TagOpen | Self::EndTagOpen | Self::TagName(_) => hazard::TAG_NAME,
            Self::Declaration(_) | Self::Comment(_) | Self::Bogus => hazard::COMMENT,
            Self::BeforeName(_) | Self::Name(..) | Self::AfterName(..) => hazard::ATTRIBUTE_NAME,
            Self::BeforeValue(..) => crate::plan::Hazard { needs_value: true, ..hazard::UNQUOTED },
            Self::Value(..) => hazard::UNQUOTED,
            Self::Lost => hazard::UNCLEAR_SCRIPT,
        })
    }

    /// The state after a value, which may be empty. A raw one is trusted to leave the state alone.
    pub(super) fn after_value(self, is_raw: bool) -> Self {
        match self {
            Self::TagOpen | Self::EndTagOpen => Self::TagName(None),
            Self::BeforeName(element) | Self::AfterName(element, _) => {
                Self::Name(element, Name::UNKNOWN)
            }
            Self::Name(element, _) if is_raw => Self::Name(element, Name::UNKNOWN),
            Self::BeforeValue(element, attribute) => {
                Self::Value(element, None, attribute.after_value(is_raw))
            }
            Self::Value(element, quote, attribute) => {
                Self::Value(element, quote, attribute.after_value(is_raw))
            }
            Self::RawText(element, seen, script) => {
                Self::RawText(element, seen, script.after_value())
            }
            state => state,
        }
    }
}
