//! Which helpers an edit can call.

use std::fmt::{Debug, Display};
use std::num::ParseIntError;

use pomade::{Context, Template, Trusted};

use crate::{Id, Secret, edit, fails, shows};

#[derive(Context)]
struct User {
    name: String,
}

fn name_of(user: &User) -> &str {
    &user.name
}

fn parse(text: &str) -> Result<u8, ParseIntError> {
    text.parse()
}

fn quote(value: impl Display) -> String {
    format!("({value})")
}

fn debug<T: Debug>(value: T) -> String {
    format!("{value:?}")
}

fn repeat(times: usize, body: &str) -> String {
    body.repeat(times)
}

fn rule() -> Trusted {
    Trusted("<hr>".into())
}

fn next(id: Id) -> Id {
    Id(id.0 + 1)
}

fn count(ids: &[Id]) -> usize {
    ids.len()
}

fn reveal(secret: &Secret) -> u8 {
    secret.0
}

#[test]
fn every_listed_helper_is_reached() {
    #[derive(Template)]
    #[template(
        path = "helpers.mustache",
        helpers(name_of, parse, quote, debug, repeat, rule, next, count, reveal, up = str::to_uppercase)
    )]
    struct Page {
        user: User,
        id: Id,
        maybe: Option<Id>,
        none: Option<Id>,
        ids: Vec<Id>,
        secret: Secret,
    }
    let user = User { name: "a&".into() };
    let page = Page {
        user,
        id: Id(1),
        maybe: Some(Id(2)),
        none: None,
        ids: vec![Id(3), Id(4)],
        secret: Secret(9),
    };
    for (text, expected) in [
        ("{{up (name_of user)}} {{parse '07'}} {{rule}}", "A&amp; 7 <hr>"),
        (
            "{{quote id}}{{quote 1}}{{quote user.name}} {{{debug 'a'}}} {{debug 1.0}}",
            "(#1)(1)(a&amp;) \"a\" 1.0",
        ),
        ("[{{quote none}}{{next none}}]", "[]"),
        ("{{#repeat 2}}<{{user.name}}{{/repeat}}", "<a&amp;<a&amp;"),
        ("{{next id}}{{next maybe}} {{count ids}} {{reveal secret}}", "#2#3 2 9"),
        ("{{#ids}}{{next .}}{{/ids}} {{next ids.0}}", "#4#5 #4"),
    ] {
        edit("helpers.mustache", text);
        shows(&page, expected);
    }
}

#[test]
fn a_call_that_cannot_be_made_says_to_rebuild() {
    #[derive(Template)]
    #[template(path = "misfits.mustache", helpers(quote, debug, next))]
    struct Page {
        id: Id,
        ids: Vec<Id>,
    }
    for text in ["{{next 1}}", "{{next id id}}", "{{quote ids}}", "{{debug id}}"] {
        edit("misfits.mustache", text);
        fails(&Page { id: Id(1), ids: Vec::new() }, &["templates/misfits.mustache:1:", "rebuild"]);
    }
}
