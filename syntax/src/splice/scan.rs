//! Splits a file into text, tags and the ends of bodies.

use crate::ast::Name;
use crate::source::{FileId, Span};

/// The most words kept of a tag. No operator needs this many, so more would only take memory.
const WORDS: usize = 8;

pub(super) enum Piece {
    Text(String),
    Tag(Tag),
    /// `}:)`
    End,
}

pub(super) struct Tag {
    pub(super) sigil: Sigil,
    pub(super) words: Vec<Name>,
    pub(super) ending: Ending,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sigil {
    Escaped,
    Unescaped,
    Operator,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    /// `:)`
    Close,
    /// `{`
    Body,
    /// Another tag, the end of a body or the end of the file comes first.
    Missing,
}

pub(super) struct Scanner<'t> {
    file: FileId,
    text: &'t str,
    rest: &'t str,
}

impl Iterator for Scanner<'_> {
    type Item = (Piece, Span);

    fn next(&mut self) -> Option<(Piece, Span)> {
        let start = self.at();
        let piece = if self.rest.is_empty() {
            return None;
        } else if self.eat("}:)") {
            Piece::End
        } else if self.eat("(:") {
            Piece::Tag(self.tag())
        } else {
            Piece::Text(self.text())
        };
        Some((piece, self.file.span(start..self.at())))
    }
}

impl<'t> Scanner<'t> {
    pub(super) fn new(file: FileId, text: &'t str) -> Self {
        Self { file, text, rest: text }
    }

    fn text(&mut self) -> String {
        let mut text = String::new();
        while !self.is_at_mark()
            && let Some(next) = self.character()
        {
            text.push(if next == '\\' { self.character().unwrap_or(next) } else { next });
        }
        text
    }

    fn tag(&mut self) -> Tag {
        let sigil = if self.eat("~") {
            Sigil::Operator
        } else if self.eat("!") {
            Sigil::Unescaped
        } else {
            Sigil::Escaped
        };
        let mut words = Vec::new();
        let ending = loop {
            self.rest = self.rest.trim_start();
            if self.eat(":)") {
                break Ending::Close;
            } else if self.eat("{") {
                break Ending::Body;
            } else if self.rest.is_empty() || self.is_at_mark() {
                break Ending::Missing;
            }
            words.push(self.word());
            words.truncate(WORDS);
        };
        Tag { sigil, words, ending }
    }

    fn word(&mut self) -> Name {
        let (start, mut text) = (self.at(), String::new());
        while !self.is_at_mark()
            && !self.rest.starts_with(":)")
            && !self.rest.starts_with(|c: char| c.is_whitespace() || c == '{')
            && let Some(next) = self.character()
        {
            let escapes = next == '\\' && text.starts_with('\'');
            text.push(if escapes { self.character().unwrap_or(next) } else { next });
        }
        Name { text, span: self.file.span(start..self.at()) }
    }

    fn is_at_mark(&self) -> bool {
        self.rest.starts_with("(:") || self.rest.starts_with("}:)")
    }

    fn character(&mut self) -> Option<char> {
        let next = self.rest.chars().next()?;
        self.rest = &self.rest[next.len_utf8()..];
        Some(next)
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.rest.strip_prefix(mark).inspect(|&rest| self.rest = rest).is_some()
    }

    fn at(&self) -> usize {
        self.text.len() - self.rest.len()
    }
}
