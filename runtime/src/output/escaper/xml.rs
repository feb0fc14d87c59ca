//! Values in XML, which stays well-formed whatever they are.

use alloc::string::String;

use super::{Entities, Escaper, Format, Raw, decode, replacing};
use crate::error::{Error, Result};
use crate::escape::Table;
use crate::output::{Output, Run};

/// For all but names.
#[derive(Clone, Copy)]
pub struct Xml {
    place: Place,
    table: &'static Table,
    /// Whether a `>` follows, which must not complete a `]]>`.
    before_angle: bool,
}

/// See the plan's `XmlPlace`.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Markup,
    Text,
    Cdata,
    Attribute,
    Comment,
}

macro_rules! places {
    ($($name:ident: $place:ident,)*) => {
        impl Xml {$(
            #[doc = concat!("For the plan's `XmlPlace::", stringify!($place), "`.")]
            #[inline]
            pub fn $name<T: Entities>(_: T, before_angle: bool) -> Self {
                Self { place: Place::$place, table: T::TABLE, before_angle }
            }
        )*}
    };
}

places! {
    markup: Markup,
    content: Text,
    cdata: Cdata,
    attribute: Attribute,
    comment: Comment,
}

/// What stands for `letter` if XML cannot hold it, even as an entity.
fn stand_in(letter: char) -> Option<&'static str> {
    let is_control = letter < ' ' && !matches!(letter, '\t' | '\n' | '\r');
    (is_control || matches!(letter, '\u{FFFE}' | '\u{FFFF}')).then_some("\u{FFFD}")
}

impl Xml {
    fn write(self, text: &str, out: &mut Output<'_>) -> Result {
        let escaped = |out: &mut Output<'_>, text: &str| out.escaped(text, self.table);
        // With no early exit, this is a vector loop. 0xEF starts U+FFFE and U+FFFF.
        let odd = text.bytes().fold(0, |odd, byte| odd | u8::from(byte < b' ' || byte == 0xEF));
        if odd == 0 && !self.before_angle && self.place != Place::Comment {
            return escaped(out, text);
        }
        replacing(text, out, escaped, |at, letter| match (self.place, letter) {
            (Place::Comment, '-') => {
                let is_alone = text[at + 1..].starts_with(|next| next != '-');
                (!is_alone || at == 0).then_some(if at == 0 { " - " } else { "- " })
            }
            // A parser would turn these into a newline or a space.
            (Place::Markup | Place::Text | Place::Attribute, '\r') => Some("&#13;"),
            (Place::Attribute, '\n') => Some("&#10;"),
            (Place::Attribute, '\t') => Some("&#9;"),
            (_, ']') if self.before_angle && at + 1 == text.len() => Some("&#93;"),
            _ => stand_in(letter),
        })
    }
}

impl Escaper for Xml {
    #[inline]
    fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.detour(|out| self.write(text, out))
    }

    fn trusted(self, html: &str, at: &str, run: &mut Run<'_, '_>) -> Result {
        let special = |at: usize, letter| match letter {
            '>' if self.place == Place::Cdata && html[..at].ends_with("]]") => {
                Some("]]><![CDATA[>")
            }
            _ => stand_in(letter),
        };
        run.detour(|out| replacing(html, out, |out, text| Raw().result(text, at, out), special))
    }

    fn accepts(self, format: Format) -> bool {
        matches!((self.place, format), (Place::Text, Format::Xml) | (Place::Markup, Format::Html))
    }

    /// A feed keeps its HTML in CDATA sections.
    fn rendered(self, text: &str, format: Format, at: &str, run: &mut Run<'_, '_>) -> Result {
        match (self.place, format) {
            (Place::Cdata, Format::Html | Format::Xml) => self.trusted(text, at, run),
            _ => self.text(text, at, run),
        }
    }

    fn unescaped(self, body: String) -> String {
        decode::entities(body)
    }
}

/// For a part of a name, and whether it is the first. What is no name is an error.
#[derive(Clone, Copy)]
pub struct XmlName(pub bool);

impl Escaper for XmlName {
    const ESCAPES_NUMBERS: bool = true;

    fn text(self, text: &str, at: &str, run: &mut Run<'_, '_>) -> Result {
        let starts = |letter: char| {
            let is_wide =
                matches!(letter, 'À'..'\u{300}' | 'Ͱ'..'\u{2000}' | '\u{3001}'..'\u{E000}');
            letter == '_' || letter.is_alphabetic() && (letter.is_ascii() || is_wide)
        };
        let goes_on =
            |letter: char| starts(letter) || letter.is_ascii_digit() || "-.:".contains(letter);
        if text.chars().all(goes_on) && (!self.0 || text.starts_with(starts)) {
            return run.text(text);
        }
        Err(Error::at(at, "is in a name, which XML does not let it spell"))
    }

    fn null(self, at: &str, run: &mut Run<'_, '_>) -> Result {
        self.text("", at, run)
    }
}
