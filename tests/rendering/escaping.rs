//! The built-in escapers and the user's own.

use std::fmt;

use pomade::Template;
use serde_json::{Value, json};

use crate::support::{Id, check, check_error};

#[test]
fn html_is_the_default() {
    let page = page!("{{x}} {{{x}}} {{&x}}"; x: &'static str = "&<>\"'`=/");
    check(&page, "&amp;&lt;&gt;&quot;&#x27;`=/ &<>\"'`=/ &<>\"'`=/");
}

#[test]
fn none() {
    check(&page!("{{x}}{{id}}", escape = "none"; x: char = '&', id: Id = Id(1)), "&<1>");
}

#[test]
fn json() {
    let page = page!("{{x}}", escape = "json"; x: &'static str = "\"\\\n\u{1}<é");
    check(&page, r#"\"\\\n\u0001<é"#);
}

#[test]
fn the_inner_extension_picks_the_default() {
    macro_rules! file {
        ($($argument:meta),* => $expected:literal) => {{
            #[derive(Template)]
            #[template($($argument),*)]
            struct Page { x: &'static str }
            check(&Page { x: "<\"" }, $expected);
        }};
    }
    file!(path = "value.mustache" => "&lt;&quot;");
    file!(path = "value.txt.mustache" => "<\"");
    file!(path = "value.json.mustache" => r#""<\"""#);
    file!(path = "value.txt.mustache", escape = "html" => "&lt;&quot;");
}

fn latex(text: &str, out: &mut dyn fmt::Write) -> fmt::Result {
    out.write_str(&text.replace('<', r"\lt ").replace('-', "--"))
}

#[test]
fn a_custom_escaper_sees_every_value_and_no_literal() {
    let page = page!("<{{x}}|{{{x}}}|{{id}}|{{n}}|{{j}}", escape = self::latex;
        x: &'static str = "<&", id: Id = Id(1), n: i8 = -1, j: Value = json!("<"),
    );
    check(&page, r"<\lt &|<&|\lt 1>|--1|\lt ");
}

#[test]
fn a_custom_escaper_may_fail() {
    fn refuse(_: &str, _: &mut dyn fmt::Write) -> fmt::Result {
        Err(fmt::Error)
    }
    check_error(&page!("{{x}}", escape = refuse; x: char = 'a'), "failed");
}
