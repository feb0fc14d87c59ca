//! Turns the body of a block helper back into plain text.

use alloc::string::String;
use alloc::vec::Vec;

/// The linker bars a block helper whose body has any other.
const NAMED: [(&str, char); 6] =
    [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\''), ("nbsp", '\u{a0}')];

/// Replaces each `lead` that `read` understands. It gives the letter and the text after its spelling.
fn decoded(text: String, lead: char, read: fn(&str) -> Option<(char, &str)>) -> String {
    if !text.contains(lead) {
        return text;
    }
    let (mut plain, mut rest) = (String::with_capacity(text.len()), &*text);
    while let Some((before, after)) = rest.split_once(lead) {
        let letter;
        (letter, rest) = read(after).unwrap_or((lead, after));
        plain.push_str(before);
        plain.push(letter);
    }
    plain + rest
}

pub(super) fn entities(text: String) -> String {
    decoded(text, '&', |text| {
        let end = text.find(|letter: char| !letter.is_ascii_alphanumeric() && letter != '#')?;
        let (name, rest) = (&text[..end], text[end..].strip_prefix(';')?);
        let letter = match name.as_bytes() {
            [b'#', b'x' | b'X', ..] => char::from_u32(u32::from_str_radix(&name[2..], 16).ok()?)?,
            [b'#', ..] => char::from_u32(name[1..].parse().ok()?)?,
            _ => NAMED.iter().find(|(known, _)| *known == name)?.1,
        };
        Some((letter, rest))
    })
}

/// Undoes the escapes of a JavaScript string.
pub(super) fn backslashes(text: String) -> String {
    fn hex(text: &str, digits: usize) -> Option<(u32, &str)> {
        let (digits, rest) = text.split_at_checked(digits)?;
        Some((u32::from_str_radix(digits, 16).ok()?, rest))
    }
    decoded(text, '\\', |text| {
        let first = text.chars().next()?;
        let rest = &text[first.len_utf8()..];
        let (code, rest) = match first {
            'x' => hex(rest, 2)?,
            'u' if let Some(braced) = rest.strip_prefix('{') => {
                hex(braced, braced.find('}')?).map(|(code, rest)| (code, &rest[1..]))?
            }
            'u' => match hex(rest, 4)? {
                (high @ 0xD800..0xDC00, rest) => {
                    let (low, rest) = hex(rest.strip_prefix("\\u")?, 4)?;
                    (0x10000 + ((high & 0x3FF) << 10) + (low & 0x3FF), rest)
                }
                whole => whole,
            },
            _ => match "btnvfr".find(first) {
                Some(index) => (8 + u32::try_from(index).ok()?, rest),
                None => (if first == '0' { 0 } else { first.into() }, rest),
            },
        };
        Some((char::from_u32(code)?, rest))
    })
}

pub(super) fn percents(text: &str) -> String {
    let (mut bytes, mut rest) = (Vec::with_capacity(text.len()), text.as_bytes());
    let digit = |byte: &u8| char::from(*byte).to_digit(16).and_then(|it| u8::try_from(it).ok());
    while let [first, after @ ..] = rest {
        let byte;
        (byte, rest) = match rest {
            [b'%', high, low, after @ ..]
                if let Some((high, low)) = digit(high).zip(digit(low)) =>
            {
                (high << 4 | low, after)
            }
            _ => (*first, after),
        };
        bytes.push(byte);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
