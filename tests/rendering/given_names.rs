//! `@root`, the application's own `@` names, and those from Java's Mustache.

use pomade::interpreter::{Loader, Syntax};
use serde_json::{Value as Json, json};

use crate::support::{ADA, User, check_error};

#[test]
fn root_is_reached_past_any_section() {
    agree!(Mustache: "{{#user}}{{name}} {{@root.name}}{{/user}} {{#json}}{{@root.name}}{{/json}}"
        => "Ada p p"; name: char = 'p', user: User = ADA, json: Json = json!({"name": 1}));
}

#[test]
fn the_root_supplies_names_at_any_depth() {
    agree!(Handlebars: "{{#each xs}}{{#with this}}{{@site.name}}{{/with}}{{/each}}"
        => "AdaAda"; #[context(rename = "@site")] site: User = ADA, xs: [u8; 2] = [1, 2]);
    let near_a_built_in =
        page!("{{@list}}", syntax = "handlebars"; #[context(rename = "@list")] list: u8 = 1);
    assert_eq!(near_a_built_in.to_string(), "1");
    agree!(Mustache: "{{#xs}}{{@site.name}}{{/xs}}"
        => "Ada"; #[context(rename = "@site")] site: User = ADA, xs: [u8; 1] = [1]);
}

#[test]
fn an_own_name_has_to_be_there_even_in_json() {
    let page = page!("{{#if @site}}{{/if}}", syntax = "handlebars"; #[context(flatten)] all: Json = json!({}));
    check_error(&page, "`@site`");
    let template = Loader::new().syntax(Syntax::Handlebars).parse("{{@site}}").unwrap();
    assert_eq!(template.render(&json!({"@site": 1})).unwrap(), "1");
    assert!(template.render(&json!({})).unwrap_err().to_string().contains("no name `@site`"));
}

#[test]
fn jmustache_names_work_over_types_and_json() {
    agree!(Mustache: "{{#xs}}{{#-first}}[{{/-first}}{{-index}}{{this.name}}{{^-last}},{{/-last}}{{/xs}}"
        => "[1Ada,2Ada"; xs: [User; 2] = [ADA, ADA]);
    agree!(Mustache: "{{#xs}}{{#on}}{{-index}}{{this}}{{^-last}},{{/-last}}{{/on}}{{/xs}}"
        => "1a,2b"; xs: Json = json!(["a", "b"]), on: bool = true);
}

#[test]
fn data_keeps_those_names() {
    agree!(Mustache: "{{#xs}}{{this}}{{-index}} {{/xs}}"
        => "a1 bc "; xs: Json = json!([{"this": "a"}, {"this": "b", "-index": "c"}]));
    agree!(Mustache: "{{#xs}}{{this}}{{/xs}}" => "t"; xs: [u8; 1] = [1], this: char = 't');
    assert_eq!(page!("[{{this}}]", strict = false;).to_string(), "[]");
}
