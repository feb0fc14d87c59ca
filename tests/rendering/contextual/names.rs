//! Attributes whose names come from data.

use std::collections::BTreeSet;

use pomade::Trusted;
use pomade::interpreter::{Escape, Loader};
use serde_json::json;

use crate::support::{check, check_error};

#[test]
fn the_name_decides_how_the_value_is_escaped() {
    renders!("<a {{a}}='{{b}}?{{b}}'>", "HREF", "x:", "<a HREF='#unsafe-url?x%3A'>");
    renders!("<a {{a}}='{{b}}?{{b}}'>", "title", "x:", "<a title='x:?x:'>");
    renders!("<a {{a}}{{#b}}='{{.}}'{{/b}}>", "href", "x:", "<a href='#unsafe-url'>");
    renders!("<a data-{{a}}='{{b}}'>", "url", "x:", "<a data-url='#unsafe-url'>");
    renders!("<a {{a}}ef='{{b}}'>", "hr", "x:", "<a href='#unsafe-url'>");
    renders!("<a {{a}}='{{b}}:f()'>", "href", "javascript", "<a href='javascript#unsafe-url:f()'>");
    renders!("<a data-{{n}}-{{n}}='{{a}}:{{a}}'>", "x", "<a data-2-2='x:x'>");
    renders!(
        "<img {{a}}='{{b}}'>",
        "srcset",
        "a 1x, x:b 2x",
        "<img srcset='a 1x, #unsafe-url 2x'>"
    );
}

#[test]
fn a_name_that_runs_code_or_is_none_is_replaced() {
    for name in
        ["onclick", "ONLOAD", "style", "srcdoc", "http-equiv", "x-data", "a b", "a=b", ">", ""]
    {
        renders!("<a href {{a}}='{{b}}'>", name, "f()", "<a href unsafe-name='f()'>");
    }
    renders!("<a o{{a}}='f()'>", "nclick", "<a ounsafe-name='f()'>");
    renders!("<input {{a}} {{b}}>", "checked", "", "<input checked >");
}

#[test]
fn text_cannot_follow_a_trusted_name_that_runs_it() {
    let page = |name| page!("<a {{name}}='{{a}}'>", escape = "contextual"; name: Trusted<&'static str> = Trusted(name), a: char = '<');
    check(&page("title"), "<a title='&lt;'>");
    check_error(&page("onclick"), "could be any other");
}

#[test]
fn the_name_of_a_url_is_checked_and_not_refused() {
    let loader = Loader::new().escape(Escape::Contextual);
    let stems = "action archive background cite classid codebase data formaction href icon longdesc manifest \
                 ping poster profile usemap xmlns src srcset imagesrcset srclang image-url uri-x title to";
    for name in
        stems.split(' ').flat_map(|stem| ["", "data-", "xlink:"].map(|it| [it, stem].concat()))
    {
        let data = json!({"name": name, "x": "x:y"});
        let render = |text: &str| loader.parse(text).unwrap().render(&data).unwrap();
        assert_eq!(render("<a {{name}}='{{x}}'>"), render(&format!("<a {name}='{{{{x}}}}'>")));
    }
}

/// The linker and the runtime each have the rules, since neither crate depends on the other. This
/// tries every word that either mentions.
#[test]
fn a_name_is_judged_as_it_would_be_in_the_template() {
    let rules = [
        include_str!("../../../syntax/src/html/attribute.rs"),
        include_str!("../../../runtime/src/output/escaper/name.rs"),
    ];
    let literals = rules.iter().flat_map(|source| source.split('"').skip(1).step_by(2));
    let is_name =
        |word: &&str| word.bytes().all(|it| it.is_ascii_lowercase() || b"-:".contains(&it));
    let words: BTreeSet<_> = literals.flat_map(str::split_whitespace).filter(is_name).collect();
    assert!(words.is_superset(&["href", "hx-get", "srcdoc", "v-on:"].into()));

    let loader = Loader::new().escape(Escape::Contextual);
    let forms = ["_", "_x", "_-x", "x_", "my-_", "data-_", "xlink:_", "data-_x"];
    for name in words.iter().flat_map(|word| forms.map(|form| form.replace('_', word))) {
        let data = json!({"name": name, "x": "x:y, z"});
        // The linker finds no query in a `srcset` that it cannot tell is one.
        let query = if name.ends_with("srcset") { "" } else { "/?q=" };
        let render = |name: &str| {
            let tag = ["<a ", name, "='{{x}}' ", name, "='", query, "{{x}}'>"].concat();
            loader.parse(&tag).and_then(|template| template.render(&data))
        };
        let given = render("{{name}}").unwrap();
        // The runtime may refuse more names than the linker, but never fewer.
        if !given.contains("unsafe-name") {
            assert_eq!(given, render(&name).unwrap());
        }
    }
}
