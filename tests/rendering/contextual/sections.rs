//! How sections and block helpers move through the HTML.

use pomade::interpreter::{Escape, Loader};
use pomade::{Context, Trusted};
use serde_json::{Value, json};

use crate::support::{check, check_error};

#[test]
fn a_value_is_encoded_only_if_a_query_has_really_begun() {
    escapes!("<a href='{{#on}}{{a}}?p={{a}}{{/on}}'>" => "<a href='https://a/?p=https%3A%2F%2Fa%2F'>"; on: bool = true, a: &'static str = "https://a/");
    for (on, expected) in [(true, "<a href='/x?q=a%2Fb'>"), (false, "<a href='/xa/b'>")] {
        escapes!("<a href='/x{{#on}}?q={{/on}}{{a}}'>" => expected; on: bool = on, a: &'static str = "a/b");
    }
    escapes!("<a href='{{#xs}}{{.}}?{{/xs}}'>" => "<a href='a/b?c%2Fd?'>"; xs: [&'static str; 2] = ["a/b", "c/d"]);
    escapes!("<a href='/{{#on}}?{{/on}}{{urlencode a}}'>" => "<a href='/?c%23'>"; on: bool = true, a: &'static str = "c#");
}

#[test]
fn a_query_does_not_outlast_its_attribute() {
    escapes!(
        "{{#xs}}<a href='/{{#.}}?{{/.}}{{a}}'>{{/xs}}" => "<a href='/?%2F'><a href='//'>";
        xs: [bool; 2] = [true, false], a: char = '/'
    );
}

#[test]
fn a_section_and_its_inverse_are_one_choice() {
    for (on, expected) in [(true, "<a href='#unsafe-url' id=b>"), (false, "<i title='x:' id=b>")] {
        escapes!("{{#on}}<a href='{{/on}}{{^on}}<i title='{{/on}}{{a}}' id=b>" => expected; on: bool = on, a: &'static str = "x:");
    }
    escapes!("{{^on}}<i{{/on}} {{#on}}<b{{/on}}>" => " <b>"; on: bool = true);
}

#[test]
fn a_second_item_fails_where_only_one_makes_sense() {
    let page = |a| page!("{{#a}}<b{{/a}}{{^a}}<i{{/a}}>", escape = "contextual"; a: Value = a);
    check(&page(json!([1])), "<b>");
    check_error(&page(json!([1, 2])), "has a second item");
    let loaded = Loader::new().escape(Escape::Contextual).parse("{{#a}}<b{{/a}}{{^a}}<i{{/a}}>");
    let error = loaded.unwrap().render(&json!({"a": [1, 2]})).unwrap_err();
    assert!(error.to_string().contains("has a second item"), "{error}");
}

#[test]
fn an_option_may_end_in_a_name() {
    #[derive(Context)]
    struct File {
        url: &'static str,
    }
    escapes!("<a {{#file}}href='{{url}}' download{{/file}}>" => "<a href='#unsafe-url' download>"; file: Option<File> = Some(File { url: "x:" }));
}

#[test]
fn a_name_that_may_be_a_urls_or_not_gets_a_warning() {
    let handlebars = "<a {{#if on}}href{{else}}title{{/if}}=\"{{a}}\">";
    let loader = Loader::new().extension("html.hbs");
    let warnings: Vec<_> = loader.parse(handlebars).unwrap().warnings().collect();
    assert!(matches!(&warnings[..], [it] if it.contains("depends on a section")), "{warnings:?}");
}

#[test]
fn a_block_helper_outside_text_gets_plain_text_and_is_escaped() {
    fn count(body: &str) -> Trusted {
        Trusted(format!("<{}>", body.chars().count()))
    }
    fn same(body: &str) -> String {
        body.to_owned()
    }
    macro_rules! wraps {
        ($source:literal => $expected:literal) => {
            check(&page!($source, escape = "contextual", helpers(count, same); a: &'static str = "x:'"), $expected);
            let loader = Loader::new().escape(Escape::Contextual).helper("count", count).helper("same", same);
            assert_eq!(loader.parse($source).unwrap().render(&json!({"a": "x:'"})).unwrap(), $expected);
        };
    }
    wraps!("<p title='{{#count}}&amp;{{a}}{{/count}}'>" => "<p title='&lt;4&gt;'>");
    wraps!("<p onclick='f(\"{{#count}}a & {{a}}{{/count}}\")'>" => r#"<p onclick='f("\u003c7\u003e")'>"#);
    wraps!("<title>{{#count}}{{a}}{{/count}}</title>" => "<title>&lt;3&gt;</title>");
    wraps!("<a href='{{#same}}x:y{{/same}}?{{#same}}{{a}}{{/same}}'>" => "<a href='#unsafe-url?x%3A%27'>");
    wraps!("<a href='{{#same}}javascript{{/same}}:f()'>" => "<a href='javascript#unsafe-url:f()'>");
    wraps!(r"<script>'{{#count}}\n\u{1F980}{{a}}{{/count}}'</script>" => r"<script>'\u003c5\u003e'</script>");
}

#[test]
fn the_analysis_gives_up_with_an_error() {
    let loader = Loader::new().escape(Escape::Contextual);
    let tangle = "{{#a}}${ {{#a}}{ {{/a}}`".repeat(8) + &"{{/a}}".repeat(8);
    for text in [format!("<script>`{tangle}"), format!("{{{{$b}}}}<script>`{tangle}{{{{/b}}}}")] {
        let error = loader.parse(&text).unwrap_err().to_string();
        assert!(error.contains("too many possible shapes"), "{error}");
    }
}
