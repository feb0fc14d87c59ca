//! The spec that the helper `format` takes: what follows the colon in one of Rust's `{:...}`.

/// `[[fill]align][+][#][0][width][.precision][kind]`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spec {
    /// The fill, and one of `<`, `^` and `>`.
    pub align: Option<(char, char)>,
    /// Whether it has `+`, `#` and `0`.
    pub flags: [bool; 3],
    /// The least number of characters.
    pub width: usize,
    /// The digits after a number's point, or the most characters of a string.
    pub precision: Option<usize>,
    /// Which trait formats the value: one of `?xXobeE`, or none for `Display`.
    pub kind: Option<char>,
}

impl Spec {
    /// The spec that `text` is, if it is one.
    pub fn parse(text: &str) -> Option<Self> {
        let mut letters = text.chars();
        let (align, mut rest) = match (letters.next(), letters.next()) {
            (Some('{' | '}'), _) => return None,
            (Some(fill), Some(align @ ('<' | '^' | '>'))) => {
                (Some((fill, align)), letters.as_str())
            }
            (Some(align @ ('<' | '^' | '>')), _) => (Some((' ', align)), &text[1..]),
            _ => (None, text),
        };
        let flags = ['+', '#', '0'].map(|flag| skip(&mut rest, flag));
        let width = if rest.starts_with(is_digit) { number(&mut rest)? } else { 0 };
        let precision = if skip(&mut rest, '.') { Some(number(&mut rest)?) } else { None };
        let kind = "?xXobeE".chars().find(|&kind| skip(&mut rest, kind));
        rest.is_empty().then_some(Self { align, flags, width, precision, kind })
    }
}

fn is_digit(letter: char) -> bool {
    letter.is_ascii_digit()
}

fn skip(rest: &mut &str, mark: char) -> bool {
    rest.strip_prefix(mark).map(|after| *rest = after).is_some()
}

/// Rust keeps these in 16 bits, and adds one to the precision of an exponent's form.
fn number(rest: &mut &str) -> Option<usize> {
    let digits;
    (digits, *rest) = rest.split_at(rest.len() - rest.trim_start_matches(is_digit).len());
    digits.parse::<u16>().ok().filter(|&number| number < u16::MAX).map(usize::from)
}
