//! Helpers that wrap a section's rendered body.

use std::error::Error;
use std::num::ParseIntError;

use pomade::{Template, Trusted};
use serde_json::{Value, json};

use crate::support::check;

pub(crate) fn bold(body: &str) -> String {
    format!("<b>{body}</b>")
}

fn repeat(times: usize, body: &str) -> String {
    body.repeat(times)
}

#[test]
fn the_body_is_escaped_once_and_the_result_not_at_all() {
    let page = page!("a{{#bold}}<i>{{x}}{{#repeat 2}}{{#bold}}{{x}}{{/bold}}{{/repeat}}{{/bold}}z",
        helpers(bold, repeat); x: char = '&');
    check(&page, "a<b><i>&amp;<b>&amp;</b><b>&amp;</b></b>z");
}

#[test]
fn bodies_and_results_may_be_owned_or_borrowed() {
    fn rule(body: String) -> Trusted {
        Trusted(body + "<hr>")
    }
    let page = page!("{{#rule}}{{#trim}} a {{/trim}}{{/rule}}{{#bold}}{{/bold}}", helpers(rule, bold, trim = str::trim););
    check(&page, "a<hr><b></b>");
}

#[test]
fn the_body_sees_the_names_around_it() {
    let page = page!("{{#xs ','}}{{#repeat .}}{{.}}{{@index}}{{/repeat}}{{/xs}}[{{#repeat none}}x{{/repeat}}]",
        helpers(repeat); xs: Value = json!([1, 2]), none: Option<usize> = None);
    check(&page, "10,2121[]");
}

#[test]
fn a_body_may_outgrow_any_buffer() {
    let page =
        page!("{{x}}{{#bold}}{{x}}{{/bold}}", helpers(bold); x: String = "é<".repeat(20_000));
    let escaped = "é&lt;".repeat(20_000);
    check(&page, &format!("{escaped}<b>{escaped}</b>"));
}

#[test]
fn an_err_is_the_source_and_the_body_is_dropped() {
    fn number(body: &str) -> Result<String, ParseIntError> {
        Ok(body.parse::<u8>()?.to_string())
    }
    let mut page = page!("a{{#bold}}b{{#number}}0{{x}}{{/number}}{{/bold}}", helpers(bold, number); x: char = '7');
    check(&page, "a<b>b7</b>");

    page.x = 'x';
    assert!(page.render().unwrap_err().source().unwrap().is::<ParseIntError>());
    let mut text = String::new();
    assert!(page.render_into(&mut text).unwrap_err().source().unwrap().is::<ParseIntError>());
    assert!(!text.contains('b'), "{text}");
}
