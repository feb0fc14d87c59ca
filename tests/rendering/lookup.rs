//! Which field a name means, where every type is known.

use pomade::Context;

use crate::support::{ADA, Id, User, check};

#[derive(Context)]
struct Post {
    title: Option<&'static str>,
    author: Option<User>,
}

#[test]
fn the_innermost_wins_and_none_hides() {
    let page = page!("{{#posts}}{{title}}/{{site}};{{/posts}}{{title}}";
        title: u8 = 1,
        site: char = 's',
        posts: [Post; 2] = [Some("a"), None].map(|title| Post { title, author: None }),
    );
    check(&page, "a/s;/s;1");
}

#[test]
fn a_chain_through_none_is_falsy() {
    let page = page!("{{#post}}[{{author.name}}]{{^author.name}}anonymous{{/author.name}}{{/post}}";
        author: User = ADA,
        post: Post = Post { title: None, author: None },
    );
    check(&page, "[]anonymous");
}

#[test]
fn there_is_no_fallback_after_a_dot() {
    check(&page!("[{{user.age}}]", strict = false; user: User = ADA, age: u8 = 1), "[]");
}

#[test]
fn names_pass_through_leaves_at_any_depth() {
    let page = page!(
        "{{#user}}{{#n}}{{#s}}{{#id}}{{#xs}}{{#n}}{{#s}}{{#id}}{{name}}{{n}}{{/id}}{{/s}}{{/n}}{{/xs}}{{/id}}{{/s}}{{/n}}{{/user}}";
        name: char = 'r', user: User = ADA, n: u8 = 1, s: &'static str = "s", id: Id = Id(1), xs: [u8; 2] = [0, 0],
    );
    check(&page, "Ada1Ada1");
}

#[test]
fn an_inverted_section_adds_no_frame() {
    let page = page!("{{^user}}{{name}}{{/user}}"; name: char = 'r', user: Option<User> = None);
    check(&page, "r");
}
