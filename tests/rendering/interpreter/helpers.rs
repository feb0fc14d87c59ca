//! The user's functions, called from loaded templates.

use std::error::Error;
use std::num::ParseIntError;

use pomade::Trusted;
use pomade::interpreter::{Loader, Syntax};
use serde_json::json;

use super::{fails, render};
use crate::block_helpers::bold;
use crate::support::{ADA, Map, User};

fn loader() -> Loader {
    Loader::new()
        .helper("upper", str::to_uppercase)
        .helper("add", |a: i32, b: Option<i32>| a + b.unwrap_or(1))
        .helper("parse", |text: &str| text.parse::<i32>())
        .helper("rule", || Trusted("<hr>"))
        .helper("initials", |user: &User| user.name.chars().take(2).collect::<Vec<_>>())
        .helper("bold", bold)
}

#[test]
fn arguments_are_fitted_and_results_escaped() {
    let text =
        "{{upper s}} {{add n 2}} {{add (parse '4') null}} [{{upper absent}}] {{rule}} {{len s}}";
    assert_eq!(
        render(&loader(), text, &json!({"s": "<a", "n": 1})).unwrap(),
        "&lt;A 3 5 [] <hr> 2"
    );
}

#[test]
fn results_drive_sections_and_block_helpers_wrap_them() {
    let text = "{{#initials user}}{{#bold}}{{.}}{{upper '&'}}{{/bold}}{{/initials}}";
    assert_eq!(
        render(&loader(), text, &Map::from([("user", ADA)])).unwrap(),
        "<b>A&amp;</b><b>d&amp;</b>"
    );
}

#[test]
fn keywords_name_the_last_parameters() {
    let price = |n: u8, unit: Option<&str>| format!("{n}{}", unit.unwrap_or("$"));
    let loader =
        Loader::new().syntax(Syntax::Handlebars).helper_with_keywords("price", &["unit"], price);
    assert_eq!(render(&loader, "{{price 1}} {{price 2 unit='€'}}", &()).unwrap(), "1$ 2€");
}

#[test]
fn a_later_helper_replaces_a_namesake() {
    let loader = loader().helper("rule", || 1).helper("len", |_: &str| 2);
    assert_eq!(render(&loader, "{{rule}}{{len 'abc'}}", &ADA).unwrap(), "12");
}

#[test]
fn mistakes_are_located() {
    fails(loader().parse("{{uper name}}"), &["uper", "<text>:1:"]);
    fails(render(&loader(), "{{upper name name}}", &ADA), &["2 arguments", "<text>:1:"]);
    fails(render(&loader(), "{{add name 1}}", &ADA), &["`i32`", "<text>:1:"]);
    let error = render(&loader(), "{{parse name}}", &ADA).unwrap_err();
    assert!(error.source().unwrap().is::<ParseIntError>());
}
