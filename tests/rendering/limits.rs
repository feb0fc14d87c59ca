//! Templates and data at the limits. The errors past the compile-time ones are in `ui/limits.rs`.

use std::thread;

use pomade::{Context, Template};
use serde_json::{Value, json};

use crate::support::{ADA, User, check, check_error};

#[test]
fn a_name_is_found_through_128_sections() {
    #[derive(Context)]
    struct Level {}
    let page = page!("{{> limits/deep}}"; x: Level = Level {}, name: char = 'a');
    check(&page, "a\n");
}

#[derive(Context)]
struct Comment {
    id: usize,
    pinned: bool,
    author: Option<User>,
    score: f64,
    body: &'static str,
    tags: [&'static str; 2],
    replies: Vec<Comment>,
}

fn comments(depth: usize) -> Vec<Comment> {
    (0..depth).fold(Vec::new(), |replies, id| {
        let (author, tags) = (Some(ADA), ["a", "b"]);
        vec![Comment { id, pinned: true, author, score: 1.5, body: "<hi>", tags, replies }]
    })
}

fn json_comments(depth: usize) -> Value {
    (0..depth).fold(json!([]), |replies, id| {
        let mut comment = json!({
            "id": id, "pinned": true, "author": { "name": "Ada" }, "score": 1.5,
            "body": "<hi>", "tags": ["a", "b"],
        });
        comment["replies"] = replies;
        Value::Array(vec![comment])
    })
}

/// Sets the stack's size itself, since `RUST_MIN_STACK` changes that of a test's thread.
fn check_depth_limit<T: Template + 'static>(nest: fn(usize) -> T) {
    let test = move || {
        assert_eq!(nest(256).render().unwrap().matches("</article>").count(), 256);
        check_error(&nest(257), "nested more than 256 levels");
    };
    thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn structs_nest_256_deep_on_a_small_stack() {
    check_depth_limit(
        |depth| page!("{{#all}}{{> limits/comment}}{{/all}}"; site: char = '/', all: Vec<Comment> = comments(depth)),
    );
}

#[test]
fn json_nests_256_deep_on_a_small_stack() {
    check_depth_limit(
        |depth| page!("{{#all}}{{> limits/comment}}{{/all}}"; site: char = '/', all: Value = json_comments(depth)),
    );
}
