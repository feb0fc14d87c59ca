//! Long runs, and how much is allocated.

use alloc::string::String;

use super::{FromFn, assert_renders};
use crate::escape::HTML;
use crate::output::{Hint, append, render};

#[test]
fn runs_of_any_length() {
    for len in (0..300).chain([1024, 1025, 4095, 4096, 4097, 10_000]) {
        let text = &*"x".repeat(len);
        assert_renders(&text.repeat(7), |out| {
            out.run((text, text, (text, FromFn(|run| run.text(text)), text), text, text))
        });
    }
}

/// Renders `rows` of 13 bytes, and says whether the string had to grow.
fn page(hint: Hint, rows: usize) -> (String, bool) {
    let (expected, mut grew) = (hint.get(), false);
    let page = render(hint, |out| {
        for _ in 0..rows {
            out.run(("<p>", FromFn(|run| run.escaped("a<b", HTML)), "</p>"))?;
        }
        grew = out.room() + rows * 13 != expected;
        Ok(())
    });
    (page.unwrap(), grew)
}

#[test]
fn a_second_render_allocates_once() {
    let hint = crate::__size_hint!();
    for rows in (0..400).chain([10_000, 3, 5000, 0]) {
        page(hint, rows);
        assert!(!page(hint, rows).1, "{rows} rows");
    }
}

#[test]
fn varying_sizes_do_not_thrash() {
    let hint = crate::__size_hint!();
    page(hint, 3000);
    let settled = hint.get();
    for rows in [1000, 3000, 1500, 2900] {
        assert_eq!(page(hint, rows).0.capacity(), settled);
    }
}

#[test]
fn a_huge_render_does_not_inflate_small_ones() {
    let hint = crate::__size_hint!();
    page(hint, 50_000);
    assert!(page(hint, 10).0.capacity() < 2000);
    assert!(hint.get() < 2000);
}

#[test]
fn a_huge_string_does_not_reserve_its_worst_case() {
    let text = "some prose, with a rare & in it. ".repeat(30_000);
    let mut string = String::new();
    append(&mut string, |out| out.escaped(&text, HTML)).unwrap();
    assert!(string.capacity() <= 2 * string.len());
}
