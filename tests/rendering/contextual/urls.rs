//! Attributes that hold URLs.

use pomade::Template;
use pomade::interpreter::{Escape, Loader};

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
    renders!("<a href='/s{{a}}'>", "?q=a%20b&p=2", "<a href='/s?q=a%20b&amp;p=2'>");
    renders!("<a href='/s/{{urlencode a}}'>", "a/b?#", "<a href='/s/a%2Fb%3F%23'>");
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

#[test]
fn a_value_stays_one_url_of_a_srcset_unless_it_is_all_of_it() {
    renders!(
        "<img srcset='{{a}} 1x, /{{a}} 2x'>",
        ",a, b,",
        "<img srcset='%2Ca,%20b%2C 1x, /%2Ca,%20b%2C 2x'>"
    );
    renders!("<img srcset='/a {{a}}'>", "1x,x:b", "<img srcset='/a 1x%2Cx%3Ab'>");
    renders!("<img srcset='{{a}}'>", "a,b 1x,x:c 2x", "<img srcset='a,b 1x,#unsafe-url 2x'>");
    renders!("<img srcset='{{a}}'>", "my photo.png", "<img srcset='my%20photo.png'>");
}

#[test]
fn a_refresh_has_its_scheme_checked() {
    renders!(
        "<meta http-equiv=Refresh content='0; url={{a}}'>",
        "x:",
        "<meta http-equiv=Refresh content='0; url=#unsafe-url'>"
    );
    renders!(
        "<meta content='{{a}}' http-equiv='refresh'>",
        "1;URL=x:",
        "<meta content='1;URL=#unsafe-url' http-equiv='refresh'>"
    );
    renders!(
        "<meta http-equiv='{{a}}' content='{{b}}'>",
        "csp",
        "img-src data:",
        "<meta http-equiv='csp' content='img-src data:'>"
    );
    renders!("<meta name=a content='{{a}}'>", "x:", "<meta name=a content='x:'>");
}

#[test]
fn htmx_has_only_the_values_of_parameters_encoded() {
    renders!(
        "<a hx-get='{{a}}?{{a}}&b={{a}}' data-hx-put='/?a={{a}}'>",
        "x:#",
        "<a hx-get='x:#?x:#&b=x%3A%23' data-hx-put='/?a=x%3A%23'>"
    );
    renders!("<a hx-{{a}}='/?b={{b}}'>", "get", "&d", "<a hx-get='/?b=%26d'>");
}

#[test]
fn more_schemes_can_pass() {
    for (url, written) in [("cid:a", "cid:a"), ("MyApp:a", "MyApp:a"), ("my:a", "#unsafe-url")] {
        let page = page!("<a href='{{a}}'>", escape = "contextual", schemes = ["b", "myapp"]; a: &'static str = url);
        check(&page, &format!("<a href='{written}'>"));
        let loader = Loader::new().escape(Escape::Contextual).schemes(["b", "myapp"]);
        assert_eq!(
            loader.parse("<a href='{{a}}'>").unwrap().render(&page).unwrap(),
            page.to_string()
        );
    }
    assert!(Loader::new().schemes(["JavaScript"]).parse("").is_err());
}
