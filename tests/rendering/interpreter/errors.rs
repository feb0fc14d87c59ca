//! Bad templates are errors that say where.

use pomade::interpreter::{Loader, Syntax};
use serde_json::json;

use super::{fails, loader_of, render};
use crate::support::ADA;

#[test]
fn a_syntax_error_has_its_file_line_and_column() {
    let loader = loader_of(&[("page.mustache", "{{> part}}"), ("part.mustache", "a\n {{#open}}")]);
    fails(loader.load("page"), &["part.mustache:2:", "{{#open}}", "^"]);
    fails(loader.parse("\n\n{{> absent}}"), &["<text>:3:", "absent"]);
}

#[test]
fn so_has_an_error_in_a_render() {
    let loader = loader_of(&[("page.mustache", "{{> part}}"), ("part.mustache", "a\n {{nam}}")]);
    let rendered = loader.load("page").unwrap().render(&ADA);
    fails(rendered, &["part.mustache:2:4", "page.mustache", "did you mean `name`"]);
    fails(render(&loader, "{{name.first}}", &ADA), &["<text>:1:8", "`first`"]);
    fails(render(&loader, "{{xs}}", &json!({"xs": [1]})), &["<text>:1:", "a list"]);
}

#[test]
fn a_template_past_a_limit_is_refused() {
    let loader = Loader::new();
    fails(loader.parse(&("{{#a}}".repeat(129) + &"{{/a}}".repeat(129))), &["128"]);
    fails(loader.parse(&"a".repeat((4 << 20) + 1)), &["4 MiB"]);
}

#[test]
fn no_damage_to_a_template_panics() {
    let templates = [
        (
            Syntax::Mustache,
            "é{{#xs ','}}{{@index}}{{a.0}}{{/xs}}\n {{<p}}{{$b}}{{len (eq a 'é')}}{{/b}}{{/p}}{{=| |=}}|&a|",
        ),
        (
            Syntax::Handlebars,
            "é{{#each xs as |x i|}}{{../a.[0]}}{{else}}{{/each}}\n {{~> p a k=1}}{{lookup a 0}}{{json a}}",
        ),
        (Syntax::Splice, "é{{#xs}}{{a}}{{/xs}}\n {{>p}}{{!c}}"),
    ];
    let data = json!({"xs": [1, {"a": null}], "a": ["é"]});
    for (syntax, text) in templates {
        let loader = Loader::from_fn(|_| Ok(Some("{{.}}"))).syntax(syntax).strict(false);
        for (at, letter) in text.char_indices() {
            let (before, after) = (&text[..at], &text[at + letter.len_utf8()..]);
            for damaged in
                [before, after, &format!("{before}{after}"), &format!("{before} {after}")]
            {
                _ = render(&loader, damaged, &data);
            }
        }
    }
}
