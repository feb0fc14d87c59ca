//! Pages that are sent while they are rendered.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread::sleep;
use std::time::{Duration, Instant};

use futures_util::{StreamExt, stream};
use pomade::{Streamed, Template};
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};

use super::client::{PATIENCE, Reply};
use super::logged;
use crate::serve;

#[derive(Template)]
#[template(escape = "contextual", stream, source = "<ul>{{#rows}}<li>{{.}}</li>{{/rows}}</ul>")]
struct Page {
    rows: Streamed<'static, &'static str>,
}

const ROW: &str = "A row that is long enough for a million of them to come to over a hundred megabytes, with tags";

/// Requests a page whose rows the test sends.
fn fed() -> (UnboundedSender<&'static str>, Reply) {
    let (sender, mut receiver) = unbounded_channel();
    let rows = Streamed::new(stream::poll_fn(move |task| receiver.poll_recv(task)));
    let page = Arc::new(Mutex::new(Some(Page { rows })));
    (sender, Reply::get(serve(move || page.lock().unwrap().take().unwrap())))
}

#[track_caller]
fn eventually(mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < PATIENCE, "it never happened");
        sleep(Duration::from_millis(10));
    }
}

#[test]
fn the_head_arrives_before_the_source_yields() {
    let (rows, mut reply) = fed();
    assert_eq!(reply.header("content-type"), "text/html; charset=utf-8");
    assert_eq!(reply.chunk().unwrap(), "<ul>");
    rows.send("a&b").unwrap();
    assert_eq!(reply.chunk().unwrap(), "<li>a&amp;b</li>");
    drop(rows);
    assert_eq!(reply.chunk().unwrap(), "</ul>");
    assert_eq!(reply.chunk().unwrap(), "");
}

#[test]
fn an_idle_source_is_dropped_when_the_client_leaves() {
    let (rows, mut reply) = fed();
    assert_eq!(reply.chunk().unwrap(), "<ul>");
    assert!(!rows.is_closed());
    drop(reply);
    eventually(|| rows.is_closed());
}

#[test]
fn a_head_request_takes_no_item() {
    static TAKEN: AtomicUsize = AtomicUsize::new(0);
    let (sender, receiver) = unbounded_channel::<()>();
    let receiver = Arc::new(Mutex::new(Some(receiver)));
    let address = serve(move || {
        let held = receiver.lock().unwrap().take();
        let count = move |_: &&str| _ = TAKEN.fetch_add(usize::from(held.is_some()), Relaxed);
        Page { rows: Streamed::new(stream::repeat(ROW).inspect(count)) }
    });
    let reply = Reply::to("HEAD", address);
    assert_eq!((reply.status(), reply.header("content-type")), ("200", "text/html; charset=utf-8"));
    eventually(|| sender.is_closed());
    assert_eq!(TAKEN.load(Relaxed), 0);
}

#[test]
fn an_err_item_breaks_off_the_body_after_what_came_before() {
    logged::start();
    let items = [Ok("a"), Err("the database left"), Ok("b")];
    let mut reply =
        Reply::get(serve(move || Page { rows: Streamed::try_new(stream::iter(items)) }));
    assert_eq!(reply.chunk().unwrap(), "<ul><li>a</li>");
    assert_eq!(reply.chunk(), None);
    assert!(logged::contains("the database left"));
}

#[test]
fn a_client_that_does_not_read_holds_the_source_back() {
    static TAKEN: AtomicUsize = AtomicUsize::new(0);
    let count = |_: &&str| _ = TAKEN.fetch_add(1, Relaxed);
    let mut reply =
        Reply::get(serve(move || Page { rows: Streamed::new(stream::repeat(ROW).inspect(count)) }));
    let mut taken = 0;
    eventually(|| {
        taken = TAKEN.load(Relaxed);
        sleep(Duration::from_millis(500));
        taken == TAKEN.load(Relaxed)
    });
    // Nearly all of this is in the kernel's socket buffers.
    assert!(taken * ROW.len() < 32 << 20, "{taken} rows");
    while TAKEN.load(Relaxed) == taken {
        reply.chunk().unwrap();
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_million_rows_use_flat_memory() {
    fn peak_kib() -> usize {
        let status = std::fs::read_to_string("/proc/self/status").unwrap();
        status.split_once("VmHWM:").unwrap().1.split_whitespace().next().unwrap().parse().unwrap()
    }

    let address = serve(|| Page { rows: Streamed::new(stream::repeat(ROW).take(1_000_000)) });
    let (before, mut reply, mut total) = (peak_kib(), Reply::get(address), 0);
    while let length @ 1.. = reply.chunk().unwrap().len() {
        assert!(length < 17 << 10, "a chunk of {length} bytes");
        total += length;
    }
    assert_eq!(total, 1_000_000 * (ROW.len() + "<li></li>".len()) + "<ul></ul>".len());
    let growth = peak_kib().saturating_sub(before);
    println!("{total} bytes raised the peak by {growth} KiB");
    // This allows for the other tests, which share the process.
    assert!(growth < 24 << 10, "{growth} KiB");
}
