//! Character references, as far as code in an attribute depends on them.

const NAMED: [(&str, char); 6] =
    [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\''), ("nbsp", '\u{a0}')];

/// The first letter of `text` as a browser decodes it, and its length in bytes. `None` if it is
/// an entity that is not known here, or one that a value could complete.
pub(super) fn first_letter(text: &str) -> Option<(char, usize)> {
    let Some(rest) = text.strip_prefix('&') else {
        return text.chars().next().map(|letter| (letter, letter.len_utf8()));
    };
    let (start, radix) = match rest.as_bytes() {
        [b'#', b'x' | b'X', ..] => (2, 16),
        [b'#', ..] => (1, 10),
        _ => (0, 36),
    };
    let end = start + rest[start..].find(|letter: char| !letter.is_digit(radix))?;
    let (name, next) = (&rest[start..end], rest.as_bytes()[end]);
    let length = 1 + end + usize::from(next == b';');
    let named = NAMED.iter().position(|(known, _)| name.eq_ignore_ascii_case(known));
    match named {
        _ if name.is_empty() => Some(('&', 1)),
        _ if start > 0 => Some((char::from_u32(u32::from_str_radix(name, radix).ok()?)?, length)),
        Some(index) if next == b';' && NAMED[index].0 == name => Some((NAMED[index].1, length)),
        // Some of these count even with no `;`.
        Some(_) if next != b'=' => None,
        _ => (next != b';').then_some(('&', 1)),
    }
}

/// Whether the runtime can decode all the entities in `text`.
pub(super) fn are_all_known(text: &str) -> bool {
    text.match_indices('&').all(|(at, _)| {
        let rest = &text[at + 1..];
        let name = rest.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric());
        let is_named = name.starts_with(';') && name.len() < rest.len();
        !is_named || first_letter(&text[at..]).is_some()
    })
}

pub(super) fn are_none(text: &str) -> bool {
    text.match_indices('&').all(|(at, _)| first_letter(&text[at..]) == Some(('&', 1)))
}
