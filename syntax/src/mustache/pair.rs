//! Matches closing tags with opening ones, and recovers so that one mistake gives one error.

use super::expr::partial_name;
use super::scan::{Kind, Tag};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// For each opening tag, the index of the tag that closes it. Pairs never cross.
pub(super) fn pair(text: &str, tags: &[Tag], errors: &mut Vec<Diagnostic>) -> Vec<Option<usize>> {
    let mut partners = vec![None; tags.len()];
    let mut open: Vec<Opener> = Vec::new();
    // Sections that an outer closer cut short. Their own closers are not reported.
    let mut crossed: Vec<Opener> = Vec::new();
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
                open.push(Opener::new(text, tag, index));
            }
            Kind::Close => {
                let name = &text[tag.content.range()];
                let bare = unstarred(name);
                let closed_by_this =
                    |opener: &Opener| opener.names.contains(&name) || opener.parent == Some(bare);
                if let Some(depth) = open.iter().rposition(closed_by_this) {
                    if let Some(inner) = open[depth + 1..].last() {
                        errors.extend(mismatch(text, &tags[inner.index], tag));
                    }
                    crossed.extend(open.drain(depth + 1..));
                    partners[open.remove(depth).index] = Some(index);
                } else if let Some(at) = crossed.iter().rposition(closed_by_this) {
                    crossed.remove(at);
                } else if let Some(opener) = open.pop() {
                    errors.extend(mismatch(text, &tags[opener.index], tag));
                    crossed.push(opener);
                } else if !tag.broken {
                    let message = format!("`{}` closes nothing", &text[tag.span.range()]);
                    errors.push(Diagnostic::new(message).label(tag.span, "no section is open"));
                }
            }
            _ => {}
        }
    }
    for tag in open.into_iter().map(|opener| &tags[opener.index]).filter(|tag| !tag.broken) {
        let message = format!("{} `{}` is never closed", noun(tag), head(text, tag));
        let expected = format!("expected `{}` after this", closer(text, tag, tag));
        errors.push(Diagnostic::new(message).label(tag.span, expected));
    }
    partners
}

/// An opening tag and what closes it, worked out once because many closers may be tried on it.
struct Opener<'t> {
    index: usize,
    names: [&'t str; 2],
    /// A parent's name without the `*` that its closer may leave out.
    parent: Option<&'t str>,
}

impl<'t> Opener<'t> {
    fn new(text: &'t str, tag: &Tag, index: usize) -> Self {
        let content = &text[tag.content.range()];
        let parent = (tag.kind == Kind::Parent).then(|| unstarred(head(text, tag)));
        Self { index, names: [head(text, tag), content], parent }
    }
}

fn unstarred(name: &str) -> &str {
    name.trim_start_matches(['*', ' '])
}

/// What a closing tag repeats: the name, without a separator or arguments.
fn head<'t>(text: &'t str, tag: &Tag) -> &'t str {
    let content = &text[tag.content.range()];
    match tag.kind {
        Kind::Parent => partial_name(content),
        Kind::Block => content,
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

fn closer(text: &str, opener: &Tag, delimited_like: &Tag) -> String {
    let [open, close] = delimited_like.delimiters;
    format!("{open}/{}{close}", head(text, opener))
}

fn noun(opener: &Tag) -> &'static str {
    match opener.kind {
        Kind::Parent => "parent",
        Kind::Block => "block",
        _ => "section",
    }
}
