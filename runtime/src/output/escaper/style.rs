//! Values in CSS.

use super::Escaper;
use crate::error::Result;
use crate::output::Run;

/// What is written in place of a refused value. No property takes it, so browsers skip that one.
const REFUSED: &str = "unsafe-css";
/// The functions that load nothing.
const FUNCTIONS: &str = "rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark calc min \
    max clamp var env minmax repeat linear-gradient radial-gradient conic-gradient cubic-bezier steps \
    rotate scale skew translate translatex translatey blur";

/// For a value, a property's name or a part of a selector. It passes only what is simple.
#[derive(Clone, Copy)]
pub struct Css();

impl Escaper for Css {
    fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        run.text(if is_simple(text) { text } else { REFUSED })
    }
}

/// Whether `text` can neither end a declaration, nor open what it does not close, nor load a URL.
fn is_simple(text: &str) -> bool {
    let in_word = |letter: char| letter.is_alphanumeric() || letter == '-' || letter == '_';
    let mut depth = 0_usize;
    let are_all_simple = text.char_indices().all(|(at, letter)| {
        let (before, after) = (&text[..at], &text[at + letter.len_utf8()..]);
        match letter {
            '(' => {
                let name = &before[before.trim_end_matches(in_word).len()..];
                depth += 1;
                name.is_empty() && depth > 1
                    || FUNCTIONS.split(' ').any(|known| name.eq_ignore_ascii_case(known))
            }
            ')' => depth.checked_sub(1).inspect(|&less| depth = less).is_some(),
            // Side by side, or beside the template's own, these two would make a comment.
            '*' => depth > 0 && !before.ends_with('/') && !after.starts_with('/'),
            '/' => !before.is_empty() && !before.ends_with('/') && !after.is_empty(),
            _ => in_word(letter) || " #%.,+".contains(letter),
        }
    });
    are_all_simple && depth == 0
}

/// For the inside of a string.
#[derive(Clone, Copy)]
pub struct CssString();

impl Escaper for CssString {
    fn text(self, text: &str, _: &str, run: &mut Run<'_, '_>) -> Result {
        let is_special = |letter: char| letter.is_ascii_control() || "\"'\\<>&".contains(letter);
        text.split_inclusive(is_special).try_for_each(|part| {
            let plain = part.strip_suffix(is_special).unwrap_or(part);
            run.text(plain)?;
            let [special] = part.as_bytes()[plain.len()..] else { return Ok(()) };
            // The space ends the escape, and is no part of the string.
            run.detour(|out| out.display(&format_args!("\\{special:x} "), None))
        })
    }
}
