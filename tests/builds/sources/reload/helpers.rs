//! Which helpers an edit can call.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::num::ParseIntError;
use std::sync::Arc;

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

trait Priced {
    fn cents(&self) -> u32;
}

impl Priced for Id {
    fn cents(&self) -> u32 {
        u32::from(self.0) * 100
    }
}

impl Priced for User {
    fn cents(&self) -> u32 {
        1
    }
}

#[test]
fn a_generic_helper_keeps_the_types_that_it_was_compiled_for() {
    fn initial(text: impl AsRef<str>) -> Option<char> {
        text.as_ref().chars().next()
    }
    fn unused(text: impl AsRef<str>) -> usize {
        text.as_ref().len()
    }
    fn price<T: Priced>(item: &T) -> u32 {
        item.cents()
    }
    fn sum<'a>(numbers: impl IntoIterator<Item = &'a u8>) -> u8 {
        numbers.into_iter().sum()
    }
    fn held<'a>(cell: &Cell<&'a str>) -> &'a str {
        cell.get()
    }

    #[derive(Template)]
    #[template(path = "generic.mustache", helpers(initial, unused, price, sum, debug, held))]
    struct Page<'a> {
        name: &'a str,
        user: User,
        id: Id,
        numbers: Vec<u8>,
        none: Option<u8>,
        // Invariant, so no lifetime in a helper's parameter may be tied to this one.
        cell: Cell<&'a str>,
    }
    let (name, user) = (String::from("Ada"), User { name: "Bo".into() });
    let page = Page { name: &name, user, id: Id(2), numbers: vec![1, 2], none: None, cell: Cell::new(&name) };
    shows(&page, "A 200 1 3 None Ada 1.5 1");
    edit("generic.mustache", "{{initial name}}{{initial user.name}}{{initial 'x'}} {{price user}} {{price id}} {{sum numbers}} {{debug none}} {{unused name}} {{debug 2}} {{debug 2.0}}");
    shows(&page, "ABx 1 200 3 None 3 2 2.0");
    edit("generic.mustache", "{{price name}}");
    fails(&page, &["rebuild"]);
}

#[test]
fn a_helper_takes_what_is_borrowed_or_behind_a_pointer() {
    #[derive(Template)]
    #[template(path = "borrowed.mustache", helpers(reveal, count, next, name_of))]
    #[context(methods(last -> Id))]
    struct Page<'a> {
        shared: Arc<Secret>,
        borrowed: &'a Arc<Secret>,
        maybe: Option<&'a Id>,
        slice: &'a [Id],
        array: [Id; 1],
        by_id: BTreeMap<Id, Vec<Id>>,
    }

    impl Page<'_> {
        fn last(&self) -> Id {
            self.array[0]
        }
    }
    let page = Page {
        shared: Secret(1).into(),
        borrowed: &Secret(2).into(),
        maybe: Some(&Id(3)),
        slice: &[Id(4), Id(5)],
        array: [Id(6)],
        by_id: [(Id(7), vec![Id(8)])].into(),
    };
    for (text, expected) in [
        ("{{reveal shared}} {{reveal borrowed}} {{next maybe}} {{next last}}", "1 2 #4 #7"),
        ("{{count slice}} {{count array}} {{next slice.1}}", "2 1 #6"),
        ("{{#by_id.@entries}}{{next key}} {{count value}}{{/by_id.@entries}}", "#8 1"),
    ] {
        edit("borrowed.mustache", text);
        shows(&page, expected);
    }
}
