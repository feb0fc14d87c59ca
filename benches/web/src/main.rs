//! Serves one page at `/pomade` and at `/askama`, on one thread, and prints its address.

use std::io;

use axum::response::Html;
use axum::{Router, routing::get};
use tokio::net::TcpListener;

#[derive(pomade::Context)]
struct Post {
    id: u32,
    title: String,
    link: String,
    summary: String,
}

#[derive(pomade::Template)]
#[template(path = "page.html.mustache")]
struct Pomade {
    posts: &'static [Post],
}

#[derive(askama::Template)]
#[template(path = "page.html")]
struct Askama {
    posts: &'static [Post],
}

fn post(id: u32) -> Post {
    Post {
        id,
        title: format!("Notes & queries, part {id}"),
        link: format!("https://example.com/posts/{id}"),
        summary: "A line or two of plain prose, with now and then a <tag> in it. ".repeat(3),
    }
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    let posts: &[Post] = (1..=50).map(post).collect::<Vec<_>>().leak();
    let askama = move || askama::Template::render(&Askama { posts }).unwrap();
    let respelled =
        askama().replace("&#38;", "&amp;").replace("&#60;", "&lt;").replace("&#62;", "&gt;");
    assert_eq!(Pomade { posts }.to_string().trim_end(), respelled);

    let site = Router::new()
        .route("/pomade", get(async move || Pomade { posts }))
        .route("/askama", get(move || async move { Html(askama()) }));
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    println!("http://{}", listener.local_addr()?);
    axum::serve(listener, site).await
}
