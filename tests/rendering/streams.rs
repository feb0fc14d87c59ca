//! Sections over streams, with no executor.

use std::error::Error as _;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::task::{Context, Poll, Wake, Waker};

use futures_util::{StreamExt, stream};
use pomade::{Chunks, Streamed};

use crate::support::{ADA, Map, User, check_error};

/// Rows that each keep the page waiting once.
fn slow(rows: &'static [&'static str]) -> Streamed<'static, &'static str> {
    let (mut rows, mut is_ready) = (rows.iter().copied(), true);
    Streamed::new(stream::poll_fn(move |task| {
        is_ready = !is_ready;
        task.waker().wake_by_ref();
        if is_ready { Poll::Ready(rows.next()) } else { Poll::Pending }
    }))
}

/// The chunks, with `|` between them and `!` for an error.
fn sent(mut chunks: Chunks<'_>) -> String {
    let mut all = Vec::new();
    loop {
        match chunks.poll_next_unpin(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(Some(Ok(text))) => all.push(text),
            Poll::Ready(Some(Err(error))) => {
                all.push(format!("!{}", error.source().unwrap_or(&error)));
            }
            Poll::Ready(None) => return all.join("|"),
            Poll::Pending => {}
        }
    }
}

#[test]
fn text_goes_out_whenever_the_source_waits() {
    let page = page!("[{{#rows ', '}}{{#@first}}*{{/@first}}{{@index}}{{.}}{{/rows}}]", stream; rows: Streamed<'static, &'static str> = slow(&["a", "<"]));
    assert_eq!(sent(page.into_stream()), "[|*0a|, 1&lt;|]");
}

#[test]
fn conditions_take_no_item() {
    for (rows, expected) in [(slow(&[]), "none"), (slow(&["a"]), "some a")] {
        let page = page!(
            "{{#if rows}}some {{/if}}{{#each rows}}{{this}}{{else}}none{{/each}}", stream, syntax = "handlebars";
            rows: Streamed<'static, &'static str> = rows
        );
        assert_eq!(sent(page.into_stream()), expected);
    }
    let page = page!("{{#rows}}{{.}}{{/rows}}{{^rows}}none{{/rows}}", stream; rows: Streamed<'static, &'static str> = slow(&[]));
    assert_eq!(sent(page.into_stream()), "none");
}

#[test]
fn outer_names_stay_in_scope() {
    let page = page!(
        "{{#users}}{{#rows}}{{name}}{{.}}{{end}}{{/rows}}{{/users}}", stream;
        users: Vec<User> = vec![ADA], rows: Streamed<'static, &'static str> = slow(&["a", "b"]), end: char = ';'
    );
    assert_eq!(sent(page.into_stream()), "Adaa;|Adab;");
}

#[test]
fn a_map_may_enclose_a_stream() {
    let page = page!(
        "{{#map}}{{#rows}}{{key}}{{.}}{{/rows}}{{/map}}", stream;
        map: Map<u8> = [("key", 1)].into(), rows: Streamed<'static, &'static str> = slow(&["a", "b"])
    );
    assert_eq!(sent(page.into_stream()), "1a|1b");
}

#[test]
fn borrowed_data_may_enclose_a_stream() {
    #[derive(pomade::Template)]
    #[template(source = "{{#names}}{{#rows}}{{.}}{{/rows}}{{.}}{{/names}}", stream)]
    struct Page<'a> {
        names: &'a [&'a str],
        rows: Streamed<'a, &'a str>,
    }
    let (name, row) = (String::from("Ada"), String::from("a"));
    let page = Page { names: &[&name], rows: Streamed::new(stream::iter([&*row])) };
    assert_eq!(sent(page.into_stream()), "aAda");
}

#[test]
fn a_url_is_watched_across_chunks() {
    let page = page!("<a href='{{#rows}}{{.}}{{/rows}}'>", stream, escape = "contextual"; rows: Streamed<'static, &'static str> = slow(&["x", "http:"]));
    assert_eq!(sent(page.into_stream()), "<a href='|x|#unsafe-url|'>");
}

#[test]
fn an_error_is_the_last_item() {
    let rows = Streamed::try_new(stream::iter([Ok("a"), Err("gone"), Ok("b")]));
    let page =
        page!("[{{#rows}}{{.}}{{/rows}}]", stream; rows: Streamed<'static, &'static str> = rows);
    assert_eq!(sent(page.into_stream()), "[a|!gone");
}

#[test]
fn a_stream_is_read_once_and_only_by_streaming() {
    let page = page!("{{#rows}}{{.}}{{/rows}}{{#rows}}{{.}}{{/rows}}", stream; rows: Streamed<'static, &'static str> = slow(&["a"]));
    check_error(&page, "renders only by `into_stream`");
    assert!(sent(page.into_stream()).ends_with("is a stream that has been used up"));
}

#[test]
fn a_source_that_is_always_ready_lets_other_tasks_run() {
    struct Woken(AtomicBool);

    impl Wake for Woken {
        fn wake(self: Arc<Self>) {
            self.0.store(true, Relaxed);
        }
    }

    for row in [String::new(), "x".repeat(20_000)] {
        let page = page!("{{#rows}}{{.}}{{/rows}}", stream; rows: Streamed<'static, String> = Streamed::new(stream::repeat(row)));
        let (mut chunks, woken) = (page.into_stream(), Arc::new(Woken(AtomicBool::new(false))));
        let waker = Waker::from(woken.clone());
        let mut poll = || chunks.poll_next_unpin(&mut Context::from_waker(&waker));
        assert!(poll().is_pending() || poll().is_pending());
        assert!(woken.0.load(Relaxed));
    }
}
