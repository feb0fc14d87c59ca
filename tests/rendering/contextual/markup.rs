//! Text, tags and ordinary attributes.

use pomade::{Context, Template, Trusted};

use crate::support::{check, check_error};

#[test]
fn text_and_quoted_attributes_are_as_html() {
    renders!(
        "<p a=\"{{a}}\" b='{{a}}'>{{a}}",
        "<'\"",
        "<p a=\"&lt;&#x27;&quot;\" b='&lt;&#x27;&quot;'>&lt;&#x27;&quot;"
    );
    renders!("<title>1 < {{a}}</title>", "</title>", "<title>1 < &lt;/title&gt;</title>");
    renders!(
        "<textarea><a href='{{a}}'></textarea>",
        "x:<",
        "<textarea><a href='x:&lt;'></textarea>"
    );
    renders!("<!-- <a href=' -->{{a}}<!-->{{a}}", "x:", "<!-- <a href=' -->x:<!-->x:");
}

#[test]
fn everyday_forms_compile() {
    renders!("<input {{#on}}checked{{/on}}>", "", "<input checked>");
    renders!(
        "<input{{#on}} checked{{/on}}{{#off}} disabled{{/off}} value='{{a}}'>",
        "<",
        "<input checked value='&lt;'>"
    );
    renders!("<input {{#on}}checked{{/on}}{{^on}}disabled{{/on}}/>", "", "<input checked/>");
    renders!("<p {{#a}}id='{{.}}'{{/a}} class='x{{#on}} y{{/on}}'>", "i", "<p id='i' class='x y'>");
    renders!("{{#on}}<b>{{/on}}{{a}}{{#on}}</b>{{/on}}", "i", "<b>i</b>");
}

#[test]
fn numbers_and_booleans_go_where_text_cannot() {
    renders!("<h{{n}} id=x{{n}} a={{on}}></h{{n}}>", "", "<h2 id=x2 a=true></h2>");
    renders!(
        "<p style='top: {{n}}px' onclick='f({{n}})'><!-- {{n}} -->",
        "",
        "<p style='top: 2px' onclick='f(2)'><!-- 2 -->"
    );
    let page = page!("<p a={{n}} b='c'>", escape = "contextual"; n: Option<u8> = None);
    check(&page, "<p a=\"\" b='c'>");
}

#[test]
fn text_that_shows_only_at_run_time_is_refused_then() {
    let page = page!("<p a={{x}}>", escape = "contextual"; x: serde_json::Value = "a b".into());
    check_error(&page, "cannot go in an attribute without quotes");
}

#[test]
fn triple_braces_and_trusted_opt_out() {
    renders!("<a {{{a}}} href='{{{b}}}'>", "id='i'", "x:y", "<a id='i' href='x:y'>");
    let page = page!("<a href='{{x}}' style='{{x}}'>", escape = "contextual"; x: Trusted<&'static str> = Trusted("x:y"));
    check(&page, "<a href='x:y' style='x:y'>");
}

#[test]
fn a_nested_template_is_markup_only_in_text() {
    #[derive(Template)]
    #[template(source = "<b>")]
    struct Bold;
    check(
        &page!("<p title='{{x}}'>{{x}}", escape = "contextual"; x: Bold = Bold),
        "<p title='&lt;b&gt;'><b>",
    );
}

#[test]
fn partials_and_blocks_take_the_place_that_they_are_put_in() {
    renders!("{{> a}}<a href='{{> a}}?{{> a}}'>", "x:<", "x:&lt;<a href='#unsafe-url?x%3A%3C'>");
    renders!(
        "{{<link}}{{$to}}{{a}}{{/to}}{{$text}}{{a}}{{/text}}{{/link}}",
        "x:",
        "<a href='#unsafe-url'>x:</a>"
    );
}

#[test]
fn recursion_keeps_its_place() {
    #[derive(Context)]
    struct Part {
        text: &'static str,
        parts: Vec<Part>,
    }
    let part = |text, parts| Part { text, parts };
    let page = page!(
        "{{#top}}<a href='{{> parts}}'>{{> parts}}{{/top}}", escape = "contextual", root = "templates/contextual";
        top: Part = part("java", vec![part("script", vec![part(":f()", vec![])])])
    );
    check(&page, "<a href='javascript#unsafe-url'>javascript:f()");
}

#[test]
fn an_empty_unquoted_value_keeps_the_next_attribute() {
    renders!(
        "<p a={{{a}}} b={{{a}}}{{{a}}} c={{{a}}}x d={{{a}}}{{n}}>",
        "",
        "<p a=\"\" b=\"\" c=x d=2>"
    );
    escapes!("<p a={{x}} b={{n}}px>" => "<p a=\"\" b=px>"; x: Trusted = Trusted::default(), n: Option<u8> = None);
}

#[test]
fn svg_and_mathml_have_no_raw_text_of_their_own() {
    renders!(
        "<svg><title/><script/><a href='{{a}}'/></svg>",
        "x:",
        "<svg><title/><script/><a href='#unsafe-url'/></svg>"
    );
    renders!(
        "<math><xmp><a href='{{a}}'></xmp></math><xmp><a href='{{a}}'></xmp>",
        "x:",
        "<math><xmp><a href='#unsafe-url'></xmp></math><xmp><a href='x:'></xmp>"
    );
    renders!(
        "<svg><desc><xmp><a href='{{a}}'></xmp></desc></svg>",
        "x:",
        "<svg><desc><xmp><a href='x:'></xmp></desc></svg>"
    );
    renders!(
        "<svg><script>&quot;{{a}}&quot;</script></svg>",
        "'",
        r"<svg><script>&quot;\u0027&quot;</script></svg>"
    );
}
