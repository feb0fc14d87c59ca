//! Maps, JSON and type parameters, which are asked at run time.

use std::collections::HashMap;

use pomade::{Context, Template};
use serde_json::{Value, json};

use crate::support::{ADA, Bag, Id, Map, Opaque, User, check, check_error};

#[derive(Template)]
#[template(source = "{{#x}}{{name}};{{/x}}")]
struct Inside<T> {
    name: &'static str,
    x: T,
}

fn inside<T>(x: T) -> Inside<T> {
    Inside { name: "outer", x }
}

#[derive(Context)]
struct Named<T> {
    name: T,
}

#[test]
fn maps_fall_through_to_structs() {
    let page = page!("{{#user}}{{#m}}{{a}} {{name}} {{b}}[{{absent}}{{m.name}}]{{/m}}{{/user}}";
        a: u8 = 1, b: u8 = 2, user: User = ADA,
        m: HashMap<String, char> = [("a".to_owned(), '<')].into(),
    );
    check(&page, "&lt; Ada 2[]");
}

#[test]
fn structs_fall_through_to_maps() {
    let page = page!("{{#m}}{{#user}}{{name}} {{id}}{{/user}}{{/m}}";
        user: User = ADA, m: Map<Id> = [("name", Id(1)), ("id", Id(2))].into(),
    );
    check(&page, "Ada &lt;2&gt;");
}

#[test]
fn maps_of_structs() {
    let page = page!("{{m.a.name}}{{#m.b}}{{name}}{{/m.b}}"; m: Map<User> = [("a", ADA)].into());
    check(&page, "Ada");
}

#[test]
fn json_by_what_it_holds() {
    #[derive(Template)]
    #[template(source = "{{#x}}({{.}}){{/x}}{{^x}}no:{{x}}{{/x}}")]
    struct Page(Value);

    for (x, expected) in [
        (json!(null), "no:"),
        (json!(false), "no:false"),
        (json!(0), "no:0"),
        (json!(""), "no:"),
        (json!(-1.5), "(-1.5)"),
        (json!("<"), "(&lt;)"),
        (json!([0, "a"]), "(0)(a)"),
    ] {
        check(&Page(json!({ "x": x })), expected);
    }
}

#[test]
fn json_falls_through_unless_it_holds_null() {
    let x = json!([{ "name": "own" }, {}, { "name": null }, 1]);
    let page = page!("{{#x}}{{name}};{{/x}}"; name: &'static str = "outer", x: Value = x);
    check(&page, "own;outer;;outer;");
}

#[test]
fn typed_values_are_reached_from_inside_json() {
    let page = page!("{{#x}}{{#users}}{{name}}{{n}}{{/users}}{{#ids}}{{.}}{{/ids}}{{#bag}}{{.}}{{/bag}}{{/x}}";
        x: Value = json!({ "n": 1, "name": "json" }),
        users: Vec<User> = vec![ADA],
        ids: Vec<Option<Id>> = vec![Some(Id(2)), None],
        bag: Bag<u8> = Bag(vec![3]),
    );
    check(&page, "Ada1&lt;2&gt;3");
}

#[test]
fn a_foreign_list_of_foreign_values_is_reached_from_inside_json() {
    let page = page!("{{#x}}{{#ids}}{{.}}{{/ids}}{{/x}}"; x: Value = json!({}), ids: Bag<Id> = Bag(vec![Id(1)]));
    check(&page, "&lt;1&gt;");
}

#[test]
fn a_type_parameter_is_asked_and_not_skipped() {
    check(&inside(ADA), "Ada;");
    check(&inside(vec![ADA, ADA]), "Ada;Ada;");
    check(&inside(Named { name: None::<u8> }), ";");
    check(&inside(Map::from([("name", 1)])), "1;");
    check(&inside(Map::<u8>::new()), "outer;");
    check(&inside(1), "outer;");
    check(&inside(None::<User>), "");
}

#[test]
fn a_field_that_cannot_be_erased_is_an_error_that_names_it() {
    #[derive(Context)]
    struct Item {
        name: Opaque,
    }
    check_error(&inside(Item { name: Opaque }), "`Item.name` at run time");
}

#[test]
fn an_outer_field_that_cannot_be_erased_fails_only_when_reached() {
    let page = |x| page!("{{#x}}{{handle}}{{/x}}"; x: Value = x, handle: Opaque = Opaque);
    check(&page(json!({ "handle": 1 })), "1");
    check_error(&page(json!({})), "`Page.handle` at run time");
}
