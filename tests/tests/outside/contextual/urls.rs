//! Attributes that hold URLs.

use pomade::Template;

use crate::support::check;

#[test]
fn only_safe_schemes_pass() {
    for url in [
        "",
        "a",
        "/a:b",
        "?a:b",
        "#a:b",
        "//a.test",
        "HTTPS://a.test",
        " http:a",
        "mailto:a@a.test",
        "tel:1",
    ] {
        renders!("<a href='{{a}}'>", url, &format!("<a href='{url}'>"));
    }
    for url in [
        "javascript:f()",
        "JaVaScRiPt:f()",
        " \0\njavascript:f()",
        "java\tscript:f()",
        "data:,",
        "httpx:a",
        ":",
    ] {
        renders!("<a href='{{a}}'>", url, "<a href='#unsafe-url'>");
    }
    renders!("<a href='{{a}}'>", "javascript&#58;f()", "<a href='javascript&amp;#58;f()'>");
}

#[test]
fn a_scheme_cannot_be_put_together() {
    renders!("<a href='{{a}}{{b}}'>", "java", "script:f()", "<a href='java#unsafe-url'>");
    renders!("<a href='java{{a}}'>", "script:f()", "<a href='java#unsafe-url'>");
    renders!("<a href='{{a}}script{{b}}'>", "java", ":f()", "<a href='javascript#unsafe-url'>");
    renders!("<a href='x{{a}}'>", "http:", "<a href='x#unsafe-url'>");
    renders!("<a href='{{#off}}/{{/off}}{{a}}'>", "x:", "<a href='#unsafe-url'>");
    renders!("<a href='{{#on}}{{a}}{{/on}}\n{{b}}'>", "x", ":", "<a href='x\n#unsafe-url'>");
    renders!("<a href=' {{a}}{{b}}'>", "", "http:a", "<a href=' http:a'>");
}

#[test]
fn each_url_is_judged_afresh() {
    renders!("<a href='{{a}}'><a href='{{b}}'>", "/", "x:", "<a href='/'><a href='#unsafe-url'>");
    let page = page!("{{#xs}}<a href='{{.}}'>{{/xs}}", escape = "contextual"; xs: [&'static str; 2] = ["/", "x:"]);
    check(&page, "<a href='/'><a href='#unsafe-url'>");
}

#[test]
fn a_nested_template_does_not_vouch_for_the_url_that_it_is_in() {
    #[derive(Template)]
    #[template(source = "x:<a href='{{to}}'>", escape = "contextual")]
    struct Link {
        to: &'static str,
    }
    check(
        &page!("<a href='{{x}}'>", escape = "contextual"; x: Link = Link { to: "/" }),
        "<a href='#unsafe-url'>",
    );
}

#[test]
fn paths_are_kept_and_queries_are_encoded() {
    renders!(
        "<a href='/{{a}}?q={{a}}#{{a}}'>",
        "é:/&",
        "<a href='/é:/&amp;?q=%C3%A9%3A%2F%26#%C3%A9%3A%2F%26'>"
    );
    renders!("<a href='{{a}}&amp;q={{b}}'>", "/?p", "a b", "<a href='/?p&amp;q=a%20b'>");
    renders!(
        "<img src='data:image/png;base64,{{a}}'>",
        "a+/=",
        "<img src='data:image/png;base64,a+/='>"
    );
}

#[test]
fn attributes_are_known_by_name() {
    renders!(
        "<a HREF = '{{a}}' xlink:href='{{a}}' formaction='{{a}}' data-imageUrl='{{a}}' srclang='{{a}}'>",
        "x:",
        "<a HREF = '#unsafe-url' xlink:href='#unsafe-url' formaction='#unsafe-url' data-imageUrl='#unsafe-url' srclang='x:'>"
    );
}

#[test]
fn a_srcset_has_a_url_after_each_comma() {
    renders!(
        "<img srcset='{{a}}?w=1 1x, {{a}}?w=2 2x, {{b}} 3x'>",
        "https://a.test/i",
        "x:",
        "<img srcset='https://a.test/i?w=1 1x, https://a.test/i?w=2 2x, #unsafe-url 3x'>"
    );
}
