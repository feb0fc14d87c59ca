//! Which names an edit can use.

use std::collections::BTreeMap;

use pomade::{Context, Template};

use crate::{Id, Secret, edit, fails, shows};

#[derive(Context)]
enum Status {
    Open,
    Closed { by: Id },
}

#[derive(Template)]
#[template(path = "fields.mustache")]
#[context(methods(total -> u8, first -> Option<Id>))]
struct Fields<'a, T> {
    ids: Vec<Id>,
    borrowed: &'a [Id],
    maybe: Option<Id>,
    map: BTreeMap<String, Vec<Id>>,
    statuses: [Status; 2],
    #[context(rename = "any")]
    generic: T,
}

impl<T> Fields<'_, T> {
    fn total(&self) -> u8 {
        self.ids.iter().map(|id| id.0).sum()
    }

    fn first(&self) -> Option<Id> {
        self.ids.first().copied()
    }
}

#[test]
fn untouched_fields_and_computed_names_are_reached() {
    let page = Fields {
        ids: vec![Id(1), Id(2)],
        borrowed: &[Id(3)],
        maybe: Some(Id(4)),
        map: BTreeMap::from([("a".into(), vec![Id(5)])]),
        statuses: [Status::Open, Status::Closed { by: Id(6) }],
        generic: 7,
    };
    for (text, expected) in [
        ("{{#ids ','}}{{@index}}{{.}}{{/ids}} {{ids.length}}", "0#1,1#2 2"),
        ("{{borrowed.0}}{{maybe}}{{#map.a}}{{.}}{{/map.a}}", "#3#4#5"),
        ("{{#statuses}}{{#Open}}open{{/Open}}{{#Closed}}{{by}}{{/Closed}}{{/statuses}}", "open#6"),
        ("{{total}} {{first}}", "3 #1"),
    ] {
        edit("fields.mustache", text);
        shows(&page, expected);
    }
    // No tag required `Context` of `T` when this was compiled.
    edit("fields.mustache", "{{any}}");
    fails(&page, &["rebuild"]);
}

#[test]
fn what_is_out_of_reach_says_to_rebuild() {
    #[derive(Template)]
    #[template(path = "unreached.mustache")]
    struct Page {
        secret: Secret,
        secrets: Vec<Secret>,
        id: Id,
    }
    let page = Page { secret: Secret(1), secrets: vec![Secret(2)], id: Id(1) };
    edit("unreached.mustache", "{{len secrets}}{{^secrets}}none{{/secrets}}");
    shows(&page, "1");
    for text in [
        "{{secret}}",
        "{{secret.x}}",
        "{{#secret}}a{{/secret}}",
        "{{#secrets}}{{.}}{{/secrets}}",
        "{{json id}}",
        "{{#eq secret 1}}a{{/eq}}",
        "{{id.x}}",
        "{{new_field}}",
        "{{new_helper id}}",
    ] {
        edit("unreached.mustache", text);
        fails(&page, &["templates/unreached.mustache:1:", "rebuild"]);
    }
}
