//! Recognizes the tokens between a tag's braces.

use super::token::{Fault, Kind, is_space};

/// A token's kind and length, or else a fault and how far in it is.
type Found = Result<(Kind, usize), (Fault, usize)>;

/// The token that `text` starts with.
pub(super) fn word(text: &str) -> Found {
    let Some(first) = text.chars().next().filter(|_| !text.starts_with("{{")) else {
        return Err((Fault::UnclosedTag, 0));
    };
    Ok(match first {
        '(' => (Kind::OpenParenthesis, 1),
        ')' => (Kind::CloseParenthesis, 1),
        '=' => (Kind::Equals, 1),
        '@' => (Kind::At, 1),
        '|' => (Kind::CloseParameters, 1),
        '.' if text.starts_with("..") => (Kind::Name, 2),
        '.' if text[1..].starts_with(ends_name) => (Kind::Name, 1),
        '.' | '/' => (Kind::Separator, 1),
        '"' | '\'' => (Kind::String, enclosed(text, first).ok_or((Fault::UnclosedString, 0))?),
        '[' => (Kind::Name, enclosed(text, ']').ok_or((Fault::UnclosedBracket, 0))?),
        _ => return bare(text),
    })
}

/// Whether a name may hold `character` without brackets.
pub(super) fn is_in_name(character: char) -> bool {
    !is_space(character)
        && (!character.is_ascii_punctuation() || matches!(character, '$' | '-' | ':' | '?' | '_'))
}

fn bare(text: &str) -> Found {
    let (name, after) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    if let Some(length) = number(text).filter(|&length| text[length..].starts_with(ends_literal)) {
        return Ok((Kind::Number, length));
    }
    if matches!(name, "true" | "false" | "null" | "undefined") && after.starts_with(ends_literal) {
        return Ok((Kind::Keyword, name.len()));
    }
    if name == "as"
        && after.starts_with(is_space)
        && let Some(rest) = after.trim_start_matches(is_space).strip_prefix('|')
    {
        return Ok((Kind::OpenParameters, text.len() - rest.len()));
    }
    if name.is_empty()
        || !(after.is_empty() || after.starts_with(ends_name) || after.starts_with("{{"))
    {
        return Err((Fault::Character, name.len()));
    }
    Ok((Kind::Name, name.len()))
}

fn number(text: &str) -> Option<usize> {
    fn after_digits(text: &str) -> Option<&str> {
        Some(text.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|r| r.len() < text.len())
    }
    let rest = after_digits(text.strip_prefix('-').unwrap_or(text))?;
    Some(text.len() - rest.strip_prefix('.').and_then(after_digits).unwrap_or(rest).len())
}

/// The length up to the first `close` that follows no backslash, or failing that the last one.
fn enclosed(text: &str, close: char) -> Option<usize> {
    let inside = &text[1..];
    let unescaped = inside.match_indices(close).find(|&(at, _)| !inside[..at].ends_with('\\'));
    Some(unescaped.map(|(at, _)| at).or_else(|| inside.rfind(close))? + 2)
}

fn ends_literal(character: char) -> bool {
    is_space(character) || matches!(character, '~' | '}' | ')')
}

fn ends_name(character: char) -> bool {
    ends_literal(character) || matches!(character, '=' | '/' | '.' | '|')
}
