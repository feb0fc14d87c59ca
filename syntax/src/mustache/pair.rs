//! Matches closing tags with opening ones, and recovers so that one slip gives one error.

use super::scan::{Kind, Tag};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// For each opening tag, the index of the tag that closes it. Pairs never cross.
pub(super) fn pair(text: &str, tags: &[Tag], errors: &mut Vec<Diagnostic>) -> Vec<Option<usize>> {
    let mut partners = vec![None; tags.len()];
    let mut open: Vec<usize> = Vec::new();
    // Sections that an outer closer cut short. Their own closers are no new mistake.
    let mut crossed: Vec<usize> = Vec::new();
    for (index, tag) in tags.iter().enumerate() {
        if errors.len() >= limits::ERRORS {
            return partners;
        }
        match tag.kind {
            Kind::Section | Kind::Inverted | Kind::Parent | Kind::Block => {
                if open.len() == limits::NESTING {
                    errors.push(limits::too_deep("sections", tag.span));
                    return partners;
                }
                open.push(index);
            }
            Kind::Close => {
                let closed_by_this = |&opener: &usize| closes(text, &tags[opener], tag);
                if let Some(depth) = open.iter().rposition(closed_by_this) {
                    if let Some(&inner) = open[depth + 1..].last() {
                        errors.extend(mismatch(text, &tags[inner], tag));
                    }
                    crossed.extend(open.drain(depth + 1..));
                    partners[open.remove(depth)] = Some(index);
                } else if let Some(at) = crossed.iter().rposition(closed_by_this) {
                    crossed.remove(at);
                } else if let Some(opener) = open.pop() {
                    errors.extend(mismatch(text, &tags[opener], tag));
                    crossed.push(opener);
                } else if !tag.broken {
                    let message = format!("`{}` closes nothing", &text[tag.span.range()]);
                    errors.push(Diagnostic::new(message).label(tag.span, "no section is open"));
                }
            }
            _ => {}
        }
    }
    for tag in open.into_iter().map(|index| &tags[index]).filter(|tag| !tag.broken) {
        let message = format!("{} `{}` is never closed", noun(tag), head(text, tag));
        let expected = format!("expected `{}` after this", closer(text, tag, tag));
        errors.push(Diagnostic::new(message).label(tag.span, expected));
    }
    partners
}

fn closes(text: &str, opener: &Tag, closer: &Tag) -> bool {
    let name = &text[closer.content.range()];
    let unstarred = |name| str::trim_start_matches(name, ['*', ' ']);
    name == head(text, opener)
        || name == &text[opener.content.range()]
        || opener.kind == Kind::Parent && unstarred(name) == unstarred(head(text, opener))
}

/// What a closing tag repeats: the name, without a separator or arguments.
fn head<'t>(text: &'t str, tag: &Tag) -> &'t str {
    let content = &text[tag.content.range()];
    match tag.kind {
        Kind::Parent | Kind::Block => content,
        _ => (content.split(|c: char| c.is_whitespace() || c == '(' || c == ')'))
            .find(|word| !word.is_empty())
            .unwrap_or(content),
    }
}

fn mismatch(text: &str, opener: &Tag, found: &Tag) -> Option<Diagnostic> {
    let (name, written) = (head(text, opener), &text[found.span.range()]);
    (!opener.broken && !found.broken).then(|| {
        Diagnostic::new(format!("{} `{name}` is closed by `{written}`", noun(opener)))
            .label(found.span, format!("expected `{}`", closer(text, opener, found)))
            .label(opener.span, "opened here")
    })
}

fn closer(text: &str, opener: &Tag, spelled_like: &Tag) -> String {
    let [open, close] = spelled_like.delimiters;
    format!("{open}/{}{close}", head(text, opener))
}

fn noun(opener: &Tag) -> &'static str {
    match opener.kind {
        Kind::Parent => "parent",
        Kind::Block => "block",
        _ => "section",
    }
}
