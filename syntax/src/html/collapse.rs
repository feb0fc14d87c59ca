//! `whitespace = "collapse"`.

use std::ops::Range;

/// `text` with each run of whitespace that is outside `verbatim` made one newline or one space.
pub(super) fn collapse(text: &str, mut verbatim: Vec<Range<usize>>) -> String {
    verbatim.sort_by_key(|range| range.start);
    let (mut collapsed, mut done) = (String::new(), 0);
    for Range { start, end } in verbatim {
        let (start, end) = (start.max(done), end.max(done));
        push(&text[done..start], &mut collapsed);
        collapsed.push_str(&text[start..end]);
        done = end;
    }
    push(&text[done..], &mut collapsed);
    collapsed
}

fn push(mut text: &str, out: &mut String) {
    while let Some(start) = text.find(|letter: char| letter.is_ascii_whitespace()) {
        let rest = text[start..].trim_ascii_start();
        out.push_str(&text[..start]);
        out.push(if text[start..text.len() - rest.len()].contains('\n') { '\n' } else { ' ' });
        text = rest;
    }
    out.push_str(text);
}
