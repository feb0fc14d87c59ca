//! A recursive thread of comments. Neither ramhorns nor tera lets a partial include itself.

use std::slice;

use sailfish::TemplateOnce as _;

use crate::engines::Engines;
use crate::page::{Page, keep};
use crate::words::Words;

#[derive(pomade::Context, serde::Serialize)]
pub struct Thread {
    title: String,
    comments: Vec<Comment>,
}

#[derive(pomade::Context, serde::Serialize)]
pub struct Comment {
    id: u32,
    author: String,
    votes: i32,
    text: String,
    replies: Vec<Comment>,
}

#[derive(pomade::Template)]
#[template(path = "pomade/thread.mustache")]
struct Pomade<'a>(&'a Thread);

#[derive(sailfish::Template)]
#[template(path = "sailfish/thread.stpl")]
struct Sailfish<'a> {
    page: &'a Thread,
}

#[derive(askama::Template)]
#[template(path = "askama/thread.html")]
struct Askama<'a> {
    page: &'a Thread,
}

#[derive(sailfish::Template)]
#[template(path = "sailfish/comment.stpl")]
struct SailfishComment<'a> {
    comment: &'a Comment,
}

#[derive(askama::Template)]
#[template(path = "askama/comment.html")]
struct AskamaComment<'a> {
    comment: &'a Comment,
}

markup::define! {
    Markup<'a>(page: &'a Thread) {
        h1 { @page.title } "\n" ol { @for comment in &page.comments { @Item { comment } } }
    }

    Item<'a>(comment: &'a Comment) {
        li[id = ("c", comment.id)] {
            "\n" p { b { @comment.author } ", " @comment.votes " points" }
            "\n" p { @comment.text }
            "\n" ol { @for comment in &comment.replies { @Item { comment } } } "\n"
        }
    }
}

fn comment(words: &mut Words, depth: u8) -> Comment {
    let replies = if depth < 6 { words.rng.u8(..=if depth < 2 { 3 } else { 2 }) } else { 0 };
    Comment {
        id: words.rng.u32(30_000_000..40_000_000),
        author: words.name(),
        votes: words.rng.i32(-5..120),
        text: words.prose(2, 45),
        replies: (0..replies).map(|_| comment(words, depth + 1)).collect(),
    }
}

pub(super) fn page(scale: usize) -> Page {
    let eight = |_| {
        let mut words = Words::new();
        (0..8).map(move |_| comment(&mut words, 0))
    };
    let comments = (0..scale).flat_map(eight).collect();
    let page = keep(Thread { title: "What are you reading?".into(), comments });
    Engines::new("thread", slice::from_ref(page), Pomade)
        .interpreter("pomade/thread.mustache")
        .sailfish(|page| Sailfish { page })
        .askama(|page| Askama { page })
        .markup(|page| Markup { page })
        .minijinja("thread")
        .handlebars("thread")
        .page
}
