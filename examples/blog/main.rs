//! Renders a blog's front page: `cargo run -p pomade-examples --example blog`.

use pomade::{Context, Template};

#[derive(Template)]
#[template(path = "index.mustache", root = "blog/templates")]
struct Index<'a> {
    site: &'a str,
    reader: Option<&'a str>,
    posts: Vec<Post<'a>>,
}

#[derive(Context)]
struct Post<'a> {
    title: &'a str,
    subtitle: Option<&'a str>,
    minutes: u32,
    tags: &'a [&'a str],
    comments: Vec<Comment<'a>>,
}

#[derive(Context)]
struct Comment<'a> {
    author: &'a str,
    text: &'a str,
    replies: Vec<Comment<'a>>,
}

fn index() -> Index<'static> {
    let comment = |author, text, replies| Comment { author, text, replies };
    let thanks = comment("Ada", "That's fair.", vec![]);
    let answer = comment("Brian", "Only if it's < 20 °C.", vec![thanks]);
    Index {
        site: "Wax & Comb",
        reader: Some("Ada"),
        posts: vec![
            Post {
                title: "Beeswax or lanolin?",
                subtitle: Some("A month with each"),
                minutes: 6,
                tags: &["wax", "reviews"],
                comments: vec![
                    comment("Ada", "Does it hold all day?", vec![answer]),
                    comment("Mallory", "<script>alert(1)</script>", vec![]),
                ],
            },
            Post { title: "Hello", subtitle: None, minutes: 1, tags: &[], comments: vec![] },
        ],
    }
}

fn main() -> Result<(), pomade::Error> {
    index().write_into(&mut std::io::stdout())
}

#[test]
fn renders_the_page() {
    assert_eq!(index().render().unwrap(), include_str!("expected.html"));
}
