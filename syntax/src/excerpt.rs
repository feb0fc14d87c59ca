//! The lines of a file that a message shows.

use std::borrow::Cow;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use unicode_width::UnicodeWidthStr;

use crate::source::{Source, Span};

/// How much of a long line is shown on each side of a mistake.
const WINDOW: usize = 200;
/// Labels further apart get a snippet each, because the renderer reads all that lies between.
const GAP: usize = 16 << 10;

/// Underlines `labels`, of which the first is the mistake itself.
pub(crate) fn excerpt(labels: &[(Span, String)], file: &Source) -> String {
    let snippets = shown_ranges(labels, file).into_iter().map(|shown| {
        let inside = labels.iter().enumerate();
        let inside =
            inside.filter(|(_, (span, _))| (shown.start..=shown.end).contains(&span.start));
        let marks = inside.map(|(index, (span, text))| {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let end = first_line(*span, file).end;
            let label = Some(text.as_str()).filter(|text| !text.is_empty());
            kind.span(span.start - shown.start..end - shown.start).label(label)
        });
        Snippet::source(&file.text[shown.clone()])
            .line_start(file.line(shown.start))
            .annotations(marks)
    });
    let text = Renderer::plain().render(&[Group::with_level(Level::ERROR).elements(snippets)]);
    // The renderer takes each snippet for another file, and leaves room to name it.
    let lines = text.lines().map(|line| if line.trim() == ":::" { "..." } else { line });
    lines.collect::<Vec<_>>().join("\n")
}

/// Underlines one label, at a small part of the cost of [`excerpt`].
pub(crate) fn quick_excerpt((span, label): &(Span, String), file: &Source) -> String {
    const SIDE: usize = 60;
    let (line, mark) = (file.line_range(span.start), first_line(*span, file));
    let mut shown = line.clone();
    if line.len() > 2 * SIDE {
        shown.start = file.text.ceil_char_boundary(mark.start.saturating_sub(SIDE)).max(line.start);
        shown.end = file.text.floor_char_boundary(mark.end + SIDE).min(line.end);
    }
    let [left, right] =
        [shown.start > line.start, shown.end < line.end].map(|cut| if cut { "..." } else { "" });
    let [(before, indent), (marked, width), (after, _)] =
        [shown.start..mark.start, mark.clone(), mark.end..shown.end]
            .map(|part| visible(&file.text[part]));
    let number = file.line(span.start).to_string();
    let gutter = " ".repeat(number.len());
    let (indent, carets) = (" ".repeat(left.len() + indent), "^".repeat(width.max(1)));
    format!(
        "{gutter} |\n{number} | {left}{before}{marked}{after}{right}\n{gutter} | {indent}{carets} {label}"
    )
}

/// `text` with no character that would upset a terminal or rustc, and its width.
fn visible(text: &str) -> (Cow<'_, str>, usize) {
    let mut rest = text.as_bytes();
    while let [b' '..=b'~', tail @ ..] = rest {
        rest = tail;
    }
    if rest.is_empty() {
        return (text.into(), text.len());
    }
    let picture = |letter: char| match letter {
        '\0'..' ' => char::from_u32(0x2400 + u32::from(letter)).unwrap_or(letter),
        '\u{7f}'..'\u{a0}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => letter,
    };
    let shown: String = text.replace('\t', "    ").chars().map(picture).collect();
    let width = shown.width();
    (shown.into(), width)
}

/// The text around the labels. Passing no more keeps an excerpt's cost off the file's size.
fn shown_ranges(labels: &[(Span, String)], file: &Source) -> Vec<Range<usize>> {
    let around = labels.iter().map(|&(span, _)| {
        let (line, mark) = (file.line_range(span.start), first_line(span, file));
        let start = file.text.ceil_char_boundary(mark.start.saturating_sub(WINDOW));
        start.max(line.start)..file.text.floor_char_boundary(mark.end + WINDOW).min(line.end)
    });
    let mut ranges: Vec<_> = around.collect();
    ranges.sort_by_key(|range| range.start);
    ranges.dedup_by(|next, kept| {
        let is_near = next.start <= kept.end + GAP;
        if is_near {
            kept.end = kept.end.max(next.end);
        }
        is_near
    });
    ranges
}

fn first_line(span: Span, file: &Source) -> Range<usize> {
    let most = file.text.floor_char_boundary(span.start + WINDOW);
    span.start..span.end.min(file.line_range(span.start).end).min(most)
}
