//! Twenty posts of about a kilobyte of prose, from structs, from JSON and through serde.

use std::slice;

use crate::engines::Engines;
use crate::page::{Page, keep};
use crate::words::Words;

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
pub struct Blog {
    site: String,
    base: String,
    posts: Vec<Post>,
}

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
pub struct Post {
    id: u32,
    slug: String,
    title: String,
    author: String,
    featured: bool,
    body: String,
    tags: Vec<Tag>,
    comments: u32,
}

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
struct Tag {
    name: String,
}

#[derive(pomade::Template)]
#[template(path = "pomade/blog.mustache")]
struct Pomade<'a>(&'a Blog);

#[derive(sailfish::Template)]
#[template(path = "sailfish/blog.stpl")]
struct Sailfish<'a> {
    page: &'a Blog,
}

#[derive(askama::Template)]
#[template(path = "askama/blog.html")]
struct Askama<'a> {
    page: &'a Blog,
}

#[derive(pomade::Template)]
#[template(path = "pomade/blog.mustache")]
struct Json(serde_json::Value);

#[derive(pomade::Template)]
#[template(path = "handlebars/blog.hbs")]
struct Hbs<'a>(&'a Blog);

#[derive(pomade::Template)]
#[template(path = "pomade/blog.mustache")]
struct Serde<'a>(#[context(serde)] &'a Blog);

#[derive(pomade::Template)]
#[template(path = "pomade/blog.mustache")]
struct Remote<'a>(#[context(with = BlogView)] &'a Blog);

#[derive(pomade::Context)]
#[context(remote = Blog)]
struct BlogView {
    site: String,
    base: String,
    #[context(with = PostView)]
    posts: Vec<Post>,
}

#[derive(pomade::Context)]
#[context(remote = Post)]
struct PostView {
    id: u32,
    slug: String,
    title: String,
    author: String,
    featured: bool,
    body: String,
    #[context(with = TagView)]
    tags: Vec<Tag>,
    comments: u32,
}

#[derive(pomade::Context)]
#[context(remote = Tag)]
struct TagView {
    name: String,
}

markup::define! {
    Markup<'a>(page: &'a Blog) {
        @markup::doctype() "\n"
        html[lang = "en"] {
            "\n" head { meta[charset = "utf-8"]; title { @page.site } } "\n"
            body { "\n" @for post in &page.posts { @Article { page, post } "\n" } } "\n"
        }
    }

    Article<'a>(page: &'a Blog, post: &'a Post) {
        article[id = ("post-", post.id)] {
            "\n  " h2 { a[href = (&page.base, "/posts/", &post.slug)] { @post.title } } "\n  "
            p[class = "byline"] {
                "By " @post.author " for " @page.site @if post.featured { " " em { "Featured" } }
            }
            "\n  " p { @post.body } "\n  "
            ul[class = "tags"] {
                @for tag in &post.tags { li { a[href = (&page.base, "/tags/", &tag.name)] { @tag.name } } }
            }
            "\n  " footer { @post.comments " comments" } "\n"
        }
    }
}

fn blog(scale: usize) -> Blog {
    let mut words = Words::new();
    let post = |id| Post {
        id,
        slug: [words.word(), words.word(), words.word(), words.word()].join("-"),
        title: words.prose(3, 9),
        author: words.name(),
        featured: words.rng.u8(..5) == 0,
        body: words.prose(120, 230),
        tags: (0..words.rng.u8(1..6)).map(|_| Tag { name: words.word().into() }).collect(),
        comments: words.rng.u32(..150),
    };
    let posts = (4180..).take(20 * scale).map(post).collect();
    Blog { site: "Field Notes".into(), base: "https://notes.example.org".into(), posts }
}

pub(super) fn page(scale: usize) -> Page {
    let page = keep(blog(scale));
    Engines::new("blog", slice::from_ref(page), Pomade)
        .interpreter("pomade/blog.mustache")
        .sailfish(|page| Sailfish { page })
        .askama(|page| Askama { page })
        .markup(|page| Markup { page })
        .ramhorns()
        .minijinja("blog")
        .tera("blog")
        .handlebars("blog")
        .page
}

pub(super) fn json(scale: usize) -> Page {
    let value = keep(serde_json::to_value(blog(scale)).unwrap());
    Engines::new("json", slice::from_ref(value), |value| Json(value.clone()))
        .interpreter("pomade/blog.mustache")
        .minijinja("blog")
        .tera("blog")
        .handlebars("blog")
        .page
}

pub(super) fn hbs(scale: usize) -> Page {
    let page = keep(blog(scale));
    Engines::new("hbs", slice::from_ref(page), Hbs)
        .interpreter("handlebars/blog.hbs")
        .handlebars("blog")
        .page
}

pub(super) fn remote(scale: usize) -> Page {
    let page = keep(blog(scale));
    Engines::new("remote", slice::from_ref(page), Remote).sailfish(|page| Sailfish { page }).page
}

pub(super) fn serde(scale: usize) -> Page {
    let page = keep(blog(scale));
    Engines::new("serde", slice::from_ref(page), Serde).handlebars_serializing("blog").page
}
