//! What rendering allocates. A test binary of its own, since it replaces the allocator.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::thread;

use pomade::{Context, Template};

#[derive(Clone, Copy)]
struct Requests {
    count: usize,
    largest: usize,
}

impl Requests {
    const NONE: Self = Self { count: 0, largest: 0 };
}

thread_local! {
    // One for each thread, since tests run side by side.
    static REQUESTS: Cell<Requests> = const { Cell::new(Requests::NONE) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: all is passed on to the system's allocator. The default `realloc` calls these two.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Requests { count, largest } = REQUESTS.get();
        REQUESTS.set(Requests { count: count + 1, largest: largest.max(layout.size()) });
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the system's allocator gave this pointer.
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn requests<T>(work: impl FnOnce() -> T) -> Requests {
    REQUESTS.set(Requests::NONE);
    work();
    REQUESTS.get()
}

#[derive(Template)]
#[template(
    source = "<h1>{{title}}</h1>{{#rows}}<p>{{id}} {{name}} {{price}} {{host}}</p>{{/rows}}"
)]
struct Page {
    title: String,
    rows: Vec<Row>,
}

#[derive(Context)]
struct Row {
    id: u32,
    name: String,
    price: Option<f64>,
    host: std::net::Ipv4Addr,
}

fn page(rows: u32) -> Page {
    let row = |id| Row {
        id,
        name: "Q&A, ".repeat(id as usize % 20),
        price: (id % 3 > 0).then(|| f64::from(id) / 7.0),
        host: id.into(),
    };
    Page { title: "<Rows>".into(), rows: (0..rows).map(row).collect() }
}

#[test]
fn render_allocates_once_in_the_steady_state() {
    for rows in (0..40).chain([5000, 2, 300, 0]) {
        let page = page(rows);
        page.render().unwrap();
        for _ in 0..3 {
            assert_eq!(requests(|| page.render().unwrap()).count, 1, "{rows} rows");
        }
    }
}

#[test]
fn writing_to_a_writer_allocates_nothing() {
    let page = page(1000);
    let (mut text, mut bytes) = (String::with_capacity(1 << 20), Vec::with_capacity(1 << 20));
    assert_eq!(requests(|| page.render_into(&mut text).unwrap()).count, 0);
    assert_eq!(requests(|| page.write_into(&mut bytes).unwrap()).count, 0);
    assert_eq!(text.as_bytes(), bytes);
}

#[test]
fn appending_to_a_reused_string_allocates_nothing() {
    let (page, mut text) = (page(1000), String::new());
    page.append_to(&mut text).unwrap();
    text.clear();
    assert_eq!(requests(|| page.append_to(&mut text).unwrap()).count, 0);
}

#[test]
fn built_in_helpers_write_straight_to_the_output() {
    #[derive(Template)]
    #[template(source = "{{upper a}}{{lower a}}{{capitalize a}}{{trim a}}{{truncate a 300}}\
        {{urlencode a}}{{format 1.5 '.2'}}{{add 1 2}}{{default a 'b'}}{{#range 0 3}}{{.}}{{/range}}")]
    struct Changed {
        a: String,
    }
    let (page, mut text) = (Changed { a: "é<".repeat(500) }, String::with_capacity(1 << 20));
    assert_eq!(requests(|| page.append_to(&mut text).unwrap()).count, 0);
}

#[test]
fn a_huge_render_does_not_inflate_later_small_ones() {
    page(50_000).render().unwrap();
    let small = page(2);
    assert!(small.render().unwrap().capacity() < 2000);
    assert!(requests(|| small.render().unwrap()).largest < 2000);
}

#[test]
fn threads_do_not_share_a_size_hint() {
    let large = page(1000);
    large.render().unwrap();
    thread::spawn(|| page(1).render().unwrap()).join().unwrap();
    assert_eq!(requests(|| large.render().unwrap()).count, 1);
}

#[test]
fn a_huge_string_does_not_reserve_its_worst_case() {
    let line =
        "Some prose, which goes on for a while and has only one & that needs to be escaped. ";
    let page = Page { title: line.repeat(100_000_000 / line.len()), rows: Vec::new() };
    assert!(requests(|| page.render().unwrap()).largest < 150_000_000);
}

#[test]
fn a_small_page_gets_a_small_buffer_again_after_a_larger_one() {
    #[derive(Template)]
    #[template(source = "{{text}}")]
    struct Note {
        text: String,
    }
    let render = |len| Note { text: "x".repeat(len) }.render().unwrap().capacity();
    assert!(render(2000) >= 2000);
    render(100);
    assert_eq!(render(100), 1024);
}
