//! Partials that the data chooses.

use pomade::{Context, Template};
use serde_json::{Value, json};

use crate::support::{Map, check, check_error};

#[derive(Template)]
#[template(source = "[{{>*kind}}]", root = "templates/chosen", partials = ["text", "image"])]
struct Strict<T> {
    kind: T,
    name: char,
}

#[derive(Context)]
#[context(rename_all = "lowercase")]
enum Kind {
    Text,
    Image { name: u8 },
    Video,
}

#[test]
fn a_string_chooses() {
    let page = page!("{{#kinds ', '}}{{>*.}}{{/kinds}}", root = "templates/chosen", partials = ["text", "image"];
        kinds: Vec<String> = vec!["image".into(), "text".into()], name: char = '<');
    check(&page, "image &lt;, text &lt;");
    check(&Strict { kind: json!("text"), name: 'a' }, "[text a]");
}

#[test]
fn a_variant_chooses_without_opening() {
    let page = page!("{{>*a}}, {{>*b}}, {{>*m.c}}", root = "templates/chosen", partials = ["text", "image"];
        a: Kind = Kind::Text, b: Option<Kind> = Some(Kind::Image { name: 1 }),
        m: Map<Kind> = Map::from([("c", Kind::Text)]), name: char = 'a');
    check(&page, "text a, image a, text a");
}

#[test]
fn any_other_name_is_an_error() {
    check_error(&Strict { kind: Kind::Video, name: 'a' }, "video");
    check_error(&Strict { kind: "../value", name: 'a' }, "../value");
    check_error(&Strict { kind: Value::Null, name: 'a' }, "kind");
    // The file exists, but is not listed.
    let page = page!("{{>*kind}}", root = "templates/chosen", partials = ["text"];
        kind: &'static str = "image", name: char = 'a');
    check_error(&page, "image");
}

#[test]
fn any_other_name_is_nothing_unless_strict() {
    let page = page!("[{{>*a}}{{>*b}}{{>*c}}]", root = "templates/chosen", partials = ["text"], strict = false;
        a: &'static str = "image", b: Option<String> = None);
    check(&page, "[]");
}
