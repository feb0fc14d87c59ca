//! Splits a template into text, the braces of tags, and what is between them.

use super::token::{Fault, Kind, Opener, Token, is_space};
use super::word::{is_in_name, word};
use super::{Location, Position};

/// What may follow `{{` and its `~`. `#>` and `#*` must be tried before `#`.
const SIGILS: [(&str, Opener); 9] = [
    ("#>", Opener::PartialBlock),
    ("#*", Opener::DecoratorBlock),
    ("#", Opener::Block),
    (">", Opener::Partial),
    ("/", Opener::End),
    ("^", Opener::Inverse),
    ("{", Opener::Triple),
    ("&", Opener::Ampersand),
    ("*", Opener::Decorator),
];

/// A fault may cost a search to the end of the text, so callers stop after a few, to stay linear.
pub(super) struct Lexer<'t> {
    text: &'t str,
    at: Position,
    mode: Mode,
}

#[derive(Clone, Copy)]
enum Mode {
    Text,
    Tag(Opener),
    Raw,
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        match self.mode {
            Mode::Tag(opener) => Some(self.in_tag(opener)),
            _ if self.rest().is_empty() => None,
            Mode::Raw => Some(match raw_length(self.rest()) {
                0 => self.open(Opener::RawEnd, "{{{{/".len()),
                length => self.take(Kind::RawText, length),
            }),
            Mode::Text => Some(match text_length(self.rest()) {
                0 => self.tag_start(),
                length => self.take(Kind::Text, length),
            }),
        }
    }
}

impl<'t> Lexer<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self { text, at: Position::START, mode: Mode::Text }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at.offset..]
    }

    fn skip(&mut self, length: usize) {
        self.at = self.at.after(&self.rest()[..length]);
    }

    fn take(&mut self, kind: Kind, length: usize) -> Token {
        let start = self.at;
        self.skip(length);
        Token { kind, loc: Location { start, end: self.at } }
    }

    fn open(&mut self, opener: Opener, length: usize) -> Token {
        self.mode = Mode::Tag(opener);
        self.take(Kind::Open(opener), length)
    }

    fn tag_start(&mut self) -> Token {
        let tag = self.rest();
        let before = |rest: &str| tag.len() - rest.len();
        if let Some(rest) = tag.strip_prefix("{{{{") {
            return match rest.strip_prefix('/') {
                Some(rest) => self.open(Opener::RawEnd, before(rest)),
                None => self.open(Opener::Raw, before(rest)),
            };
        }
        let inside = past_tilde(&tag[2..]);
        if let Some(comment) = inside.strip_prefix('!') {
            return self.comment(before(comment));
        }
        let keyword = inside.trim_start_matches(is_space).strip_prefix("else");
        let after_else = keyword.filter(|rest| !rest.starts_with(is_in_name));
        if let Some(rest) = after_else.or_else(|| inside.strip_prefix('^'))
            && let Some(rest) = past_tilde(rest.trim_start_matches(is_space)).strip_prefix("}}")
        {
            return self.take(Kind::Else, before(rest));
        }
        let sigil = SIGILS.iter().find_map(|&(sigil, to)| Some((to, inside.strip_prefix(sigil)?)));
        match (sigil, after_else) {
            (Some((Opener::Triple, rest)), _) => {
                self.open(Opener::Triple, before(past_tilde(rest)))
            }
            (Some((opener, rest)), _) => self.open(opener, before(rest)),
            (None, Some(rest)) => self.open(Opener::Else, before(rest)),
            (None, None) => self.open(Opener::Escaped, before(inside)),
        }
    }

    fn comment(&mut self, opening: usize) -> Token {
        let inside = &self.rest()[opening..];
        let dashes = if inside.starts_with("--") { "--" } else { "" };
        let is_end = |&at: &usize| {
            let before = &inside[..at];
            inside[at..].starts_with("}}")
                && before.strip_suffix('~').unwrap_or(before).ends_with(dashes)
        };
        if let Some(at) = inside.match_indices('}').map(|(at, _)| at).find(is_end) {
            return self.take(Kind::Comment, opening + at + 2);
        }
        let fault = self.take(Kind::Fault(Fault::UnclosedComment), opening + dashes.len());
        self.skip(self.rest().len());
        fault
    }

    fn in_tag(&mut self, opener: Opener) -> Token {
        self.skip(self.rest().len() - self.rest().trim_start_matches(is_space).len());
        if let Some((closer, braces)) = closer(self.rest(), opener) {
            self.mode = if opener == Opener::Raw { Mode::Raw } else { Mode::Text };
            return self.take(Kind::Close(braces), closer.len());
        }
        match word(self.rest()) {
            Ok((kind, length)) => self.take(kind, length),
            Err((fault, at)) => {
                self.skip(at);
                let culprit = self.rest().chars().next().filter(|_| fault != Fault::UnclosedTag);
                self.mode = Mode::Text;
                self.take(Kind::Fault(fault), culprit.map_or(0, char::len_utf8))
            }
        }
    }
}

/// What `text` renders: a backslash before `{{` is an escape, of the braces or of a backslash.
pub(super) fn unescape(text: &str, before_tag: bool) -> String {
    let text = text.strip_suffix('\\').filter(|_| before_tag).unwrap_or(text);
    text.replace("\\{{", "{{")
}

fn past_tilde(text: &str) -> &str {
    text.strip_prefix('~').unwrap_or(text)
}

/// The end of a tag that `text` starts with, and how many braces it has.
fn closer(text: &str, opener: Opener) -> Option<(&'static str, usize)> {
    let closers = match opener {
        Opener::Triple => {
            &[("~}}}", 3), ("}}}}", 4), ("}}}", 3), ("}~}}", 3), ("~}}", 2), ("}}", 2)][..]
        }
        _ => &[("}}}}", 4), ("}}}", 3), ("}~}}", 3), ("~}}", 2), ("}}", 2)],
    };
    closers.iter().copied().find(|(closer, _)| text.starts_with(closer))
}

/// How much of `text` comes before a tag.
fn text_length(text: &str) -> usize {
    let is_escaped = |at: usize| text[..at].ends_with('\\') && !text[..at].ends_with("\\\\");
    text.match_indices("{{").map(|(at, _)| at).find(|&at| !is_escaped(at)).unwrap_or(text.len())
}

/// How much of `text` comes before the tag that ends a raw block. Raw blocks nest.
fn raw_length(text: &str) -> usize {
    let (mut from, mut depth) = (0, 0_usize);
    while let Some(at) = text[from..].find("{{{{").map(|found| from + found) {
        from = at + 4;
        match text[from..].strip_prefix('/') {
            None => depth += 1,
            Some(name) if !name.trim_start_matches(is_in_name).starts_with("}}}}") => {}
            Some(_) if depth == 0 => return at,
            Some(_) => depth -= 1,
        }
    }
    text.len()
}
