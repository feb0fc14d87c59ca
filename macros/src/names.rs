//! A template's names, as Rust identifiers.

use std::fmt::Write;

use proc_macro2::{Ident, Span};

#[rustfmt::skip]
fn is_keyword(name: &str) -> bool {
    matches!(name,
        "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const" | "continue"
        | "crate" | "do" | "dyn" | "else" | "enum" | "extern" | "false" | "final" | "fn" | "for"
        | "gen" | "if" | "impl" | "in" | "let" | "loop" | "macro" | "match" | "mod" | "move" | "mut"
        | "override" | "priv" | "pub" | "ref" | "return" | "self" | "Self" | "static" | "struct"
        | "super" | "trait" | "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use"
        | "virtual" | "where" | "while" | "yield")
}

fn is_ascii_word(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// The identifier of the function called `name`, unless `Ident::new_raw` might panic at it.
pub(crate) fn function(name: &str) -> Option<Ident> {
    let is_valid = is_ascii_word(name) && !["self", "Self", "super", "crate"].contains(&name);
    is_valid.then(|| Ident::new_raw(name, Span::call_site()))
}

/// The field of a view that stands for `name`. No two names share one.
///
/// A plain identifier stands for itself. Any other is quoted: it gets `q_` in front, and `_` with
/// two hexadecimal digits for each byte that is no letter or digit.
pub(crate) fn field(name: &str) -> Ident {
    if is_ascii_word(name) && !name.starts_with("q_") && !is_keyword(name) {
        return Ident::new(name, Span::call_site());
    }
    let mut encoded = String::from("q_");
    for byte in name.bytes() {
        if byte.is_ascii_alphanumeric() {
            encoded.push(byte.into());
        } else {
            _ = write!(encoded, "_{byte:02X}");
        }
    }
    Ident::new(&encoded, Span::call_site())
}

/// `name` with `_` for each character that cannot be inside an identifier.
pub(crate) fn sanitize(name: &str) -> String {
    let fits = |letter: char| {
        letter.is_ascii_alphanumeric()
            || letter.is_alphanumeric() && syn::parse_str::<Ident>(&format!("a{letter}")).is_ok()
    };
    name.chars().map(|letter| if fits(letter) { letter } else { '_' }).collect()
}

/// A type error can show types but not strings, so a list of names is the name of a type.
pub(crate) fn list<'a>(
    owner: &str,
    mut names: impl Iterator<Item = &'a str>,
    has_more: bool,
) -> Ident {
    const MAX_NAMES: usize = 24;
    // Unlike `_`, this is valid in an identifier and yet is rare in a name.
    const DOT: char = '·';
    let mut list = format!("{owner}{DOT}has");
    let empty = list.len();
    for name in names.by_ref().take(MAX_NAMES) {
        _ = write!(list, "{DOT}{}", sanitize(name));
    }
    if has_more || names.next().is_some() {
        _ = write!(list, "{DOT}and{DOT}more");
    } else if list.len() == empty {
        _ = write!(list, "{DOT}no{DOT}names");
    }
    Ident::new(&list, Span::call_site())
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    #[test]
    fn no_two_names_share_a_field() {
        let names = [
            "", "a", "_", "_a", "a-b", "a_b", "a_2Db", "type", "_type", "0", "_0", "é", "q_0", "q_",
        ];
        let fields: HashSet<_> = names.iter().map(|name| super::field(name).to_string()).collect();
        assert_eq!(fields.len(), names.len());
    }
}
