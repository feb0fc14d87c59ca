//! Finds the tags in a file, following its changes of delimiters.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{FileId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Escaped,
    Unescaped,
    Section,
    Inverted,
    Close,
    Partial,
    Parent,
    Block,
    Comment,
    Delimiters,
}

pub(super) struct Tag<'t> {
    pub(super) kind: Kind,
    pub(super) span: Span,
    /// What follows the sigil, without padding.
    pub(super) content: Span,
    pub(super) trims_before: bool,
    pub(super) trims_after: bool,
    pub(super) delimiters: [&'t str; 2],
    /// Already reported, and kept only so that its partner is not reported too.
    pub(super) broken: bool,
}

/// Fails as soon as there are more tags than a template may have nodes.
pub(super) fn scan<'t>(
    file: FileId,
    text: &'t str,
    delimiters: [&'t str; 2],
    errors: &mut Vec<Diagnostic>,
) -> Result<Vec<Tag<'t>>, Diagnostic> {
    let mut scanner = Scanner { file, text, delimiters, errors };
    let (mut tags, mut at, mut nodes) = (Vec::new(), 0, 0);
    while let Some(start) = scanner.find(scanner.delimiters[0], at) {
        if scanner.errors.len() >= limits::ERRORS {
            break;
        }
        let tag = scanner.tag(start);
        at = tag.span.end;
        nodes += usize::from(!matches!(tag.kind, Kind::Close | Kind::Comment | Kind::Delimiters));
        if nodes > limits::NODES {
            return Err(limits::too_large(tag.span));
        }
        tags.push(tag);
    }
    Ok(tags)
}

struct Scanner<'t, 'e> {
    file: FileId,
    text: &'t str,
    delimiters: [&'t str; 2],
    errors: &'e mut Vec<Diagnostic>,
}

impl<'t> Scanner<'t, '_> {
    fn find(&self, needle: &str, from: usize) -> Option<usize> {
        self.text[from..].find(needle).map(|offset| from + offset)
    }

    fn tag(&mut self, start: usize) -> Tag<'t> {
        let delimiters @ [open, close] = self.delimiters;
        let inside = &self.text[start + open.len()..];
        let trims_before = inside.starts_with('~') && !inside.starts_with(close);
        let inside = &inside[usize::from(trims_before)..];
        // A brace only makes a triple when it touches the delimiter.
        let marked = if inside.starts_with('{') { inside } else { inside.trim_start() };
        let sigil = marked.chars().next().filter(|&sigil| {
            !marked.starts_with(close) && ("#^/><$&!=".contains(sigil) || inside.starts_with('{'))
        });
        let after_sigil = self.text.len() - sigil.map_or(inside.len(), |_| marked.len() - 1);
        let mut tag = Tag {
            kind: kind(sigil),
            span: self.file.span(start..after_sigil),
            content: self.file.span(after_sigil..after_sigil),
            trims_before,
            trims_after: false,
            delimiters,
            broken: false,
        };
        if let Err(error) = self.finish(&mut tag, sigil) {
            self.errors.push(error);
            tag.broken = true;
        }
        tag
    }

    /// Extends a tag, which so far ends after its sigil, to its closing delimiter.
    fn finish(&mut self, tag: &mut Tag<'t>, sigil: Option<char>) -> Result<(), Diagnostic> {
        let [open, close] = self.delimiters;
        let from = tag.span.end;
        let end = match sigil {
            Some('!') => self.find(close, from),
            Some('=') => self.end_of_delimiters(from),
            _ => self.end_of_content(from),
        };
        let Some(mut end) = end else {
            let word = self.text[from..].trim_start_matches(' ');
            let length = word.find(|c: char| !c.is_alphanumeric() && !"_-.".contains(c));
            let word_end = self.text.len() - word.len() + length.unwrap_or(word.len());
            (tag.span.end, tag.content) = (word_end, self.trimmed(from..word_end));
            let brace = if sigil == Some('{') { "}" } else { "" };
            let expected = format!("expected `{brace}{close}` after this");
            return Err(Diagnostic::new("unclosed tag").label(tag.span, expected));
        };
        tag.span.end = end + close.len();
        if sigil == Some('{') && close.starts_with('}') && self.text[end + 1..].starts_with(close) {
            (end, tag.span.end) = (end + 1, tag.span.end + 1);
        }

        let mut content = &self.text[from..end];
        let mut strip_end = |mark: char| {
            let stripped = content.strip_suffix(mark);
            content = stripped.unwrap_or(content);
            stripped.is_some()
        };
        tag.trims_after = strip_end('~');
        let balanced = match sigil {
            Some('{') => strip_end('}'),
            Some('=') => strip_end('='),
            _ => true,
        };
        let mut from = from;
        if sigil == Some('{') {
            tag.trims_after |= strip_end('~');
            if let Some(rest) = content.strip_prefix('~') {
                (content, from, tag.trims_before) = (rest, from + 1, true);
            }
        }
        tag.content = self.trimmed(from..from + content.len());

        match sigil {
            Some('!') => Ok(()),
            Some('=') => self.change_delimiters(tag, balanced),
            _ if !balanced => Err(Diagnostic::new(format!("`{open}{{` is closed by `{close}`"))
                .label(tag.span, format!("expected `}}{close}` at the end"))
                .help("three braces write a value unescaped, and two write it escaped")),
            _ if tag.content.range().is_empty() => {
                Err(Diagnostic::new("empty tag").label(tag.span, "expected a name"))
            }
            _ => Ok(()),
        }
    }

    /// The closing delimiter outside any string, unless another tag opens first.
    fn end_of_content(&self, from: usize) -> Option<usize> {
        let [open, close] = self.delimiters;
        let (mut at, mut has_arguments) = (from, false);
        while let Some(next) = self.text[at..].chars().next() {
            let rest = &self.text[at..];
            if rest.starts_with(close) {
                return Some(at);
            } else if rest.starts_with(open) {
                return None;
            }
            at += next.len_utf8();
            has_arguments |= next.is_whitespace();
            if next.is_whitespace() || next == '=' && has_arguments {
                at += self.string_length(at).unwrap_or(0);
            }
        }
        None
    }

    /// The length of the string at `at`, if it ends where an argument may end.
    fn string_length(&self, at: usize) -> Option<usize> {
        let length = super::expr::string_length(&self.text[at..])?;
        let after = &self.text[at + length..];
        let ends = |c: char| c.is_whitespace() || matches!(c, ')' | '~' | '}');
        (after.starts_with(ends) || after.starts_with(self.delimiters[1])).then_some(length)
    }

    /// The new delimiters may hold the old closing one, so look past it for one after `=`.
    fn end_of_delimiters(&self, from: usize) -> Option<usize> {
        let close = self.delimiters[1];
        let after_sign = |&at: &usize| {
            let (before, after) = (&self.text[from..at], &self.text[at..]);
            after.starts_with(close) && before.strip_suffix('~').unwrap_or(before).ends_with('=')
        };
        let first = self.find(close, from)?;
        let near = self.text[first..].char_indices().take(4 * limits::DELIMITER_BYTES);
        let mut on_line = near.take_while(|&(_, c)| c != '\n');
        on_line.find_map(|(offset, _)| Some(first + offset).filter(after_sign)).or(Some(first))
    }

    fn change_delimiters(&mut self, tag: &Tag<'t>, balanced: bool) -> Result<(), Diagnostic> {
        let mut words = self.text[tag.content.range()].split_whitespace();
        let problem = match (words.next(), words.next(), words.next()) {
            (Some(open), Some(close), None) => {
                if open.len().max(close.len()) > limits::DELIMITER_BYTES {
                    let limit = format!("a delimiter may have {} bytes", limits::DELIMITER_BYTES);
                    return Err(Diagnostic::new("delimiter is too long").label(tag.span, limit));
                }
                // Adopted even if faulty: the rest of the file is written with them.
                self.delimiters = [open, close];
                if !balanced {
                    "expected `=` before the end of the tag"
                } else if open.contains('=') || close.contains('=') {
                    "a delimiter may not contain `=`"
                } else {
                    return Ok(());
                }
            }
            _ => "expected two delimiters with a space between them",
        };
        let [open, close] = tag.delimiters;
        Err(Diagnostic::new("bad delimiters")
            .label(tag.span, problem)
            .help(format!("write them like `{open}=<% %>={close}`")))
    }

    fn trimmed(&self, range: Range<usize>) -> Span {
        let text = self.text[range.clone()].trim_start();
        let start = range.end - text.len();
        self.file.span(start..start + text.trim_end().len())
    }
}

fn kind(sigil: Option<char>) -> Kind {
    match sigil {
        Some('{' | '&') => Kind::Unescaped,
        Some('#') => Kind::Section,
        Some('^') => Kind::Inverted,
        Some('/') => Kind::Close,
        Some('>') => Kind::Partial,
        Some('<') => Kind::Parent,
        Some('$') => Kind::Block,
        Some('!') => Kind::Comment,
        Some(_) => Kind::Delimiters,
        None => Kind::Escaped,
    }
}
