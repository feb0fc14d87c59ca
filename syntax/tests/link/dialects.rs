//! Handlebars and Splice have Mustache's limits, and recover from mistakes as it does.

use pomade_syntax::limits::{ERRORS, FILE_BYTES, NESTING, NODES};
use pomade_syntax::link::{Input, link};
use pomade_syntax::options::Options;
use pomade_syntax::options::Syntax::{self, Handlebars, Splice};

fn errors(syntax: Syntax, text: &str) -> Vec<String> {
    let loader = |_: &str| Ok(Some(text.as_bytes().to_vec()));
    let linked = link(Input::File("page"), &Options { syntax, ..Options::default() }, &loader);
    linked.plan.err().into_iter().flatten().map(|error| error.message).collect()
}

#[test]
fn nesting_reaches_the_limit_and_no_further() {
    let shapes = [
        (Handlebars, "", "{{#each a}}", "", "{{/each}}", ""),
        (Handlebars, "{{not ", "(not ", "a", ")", "}}"),
        (Splice, "", "(:~ if a {", "", "}:)", ""),
        (Splice, "", "(:~ def 'a b {}:)", "", "", ""),
    ];
    for (syntax, before, open, inside, close, after) in shapes {
        let nest =
            |depth| [before, &open.repeat(depth), inside, &close.repeat(depth), after].concat();
        assert_eq!(errors(syntax, &nest(NESTING)), [""; 0]);
        for depth in [NESTING + 1, 50_000] {
            let errors = errors(syntax, &nest(depth));
            assert!(matches!(&errors[..], [it] if it.contains("more than 128 deep")), "{errors:?}");
        }
    }
}

#[test]
fn each_link_of_a_chain_is_a_level() {
    let chain = |links| ["{{#if a}}", &"{{else if a}}".repeat(links), "{{/if}}"].concat();
    assert_eq!(errors(Handlebars, &chain(NESTING - 1)), [""; 0]);
    assert_eq!(errors(Handlebars, &chain(50_000)), ["blocks are nested more than 128 deep"]);
}

#[test]
fn size_is_bounded() {
    for (syntax, tag) in [(Handlebars, "{{a}}"), (Splice, "(:a:)")] {
        let errors = errors(syntax, &tag.repeat(NODES + 1));
        assert_eq!(errors, ["the template expands to more than 200,000 nodes"]);
    }
}

/// Each of these would run for hours if a search started again at every piece.
#[test]
fn parsing_is_linear() {
    let handlebars = ["{{", "{{[", "{{!--}", "{{a '", "\\{{", "{{{{a}}}}", "{{!}} ", "{{/a}}"];
    let splice = ["(:", "(: a ", "}:)", "\\", "(:~ if {}:)"];
    for (syntax, pieces) in [(Handlebars, &handlebars[..]), (Splice, &splice)] {
        for piece in pieces {
            assert!(errors(syntax, &piece.repeat(FILE_BYTES / 4 / piece.len())).len() <= ERRORS);
        }
    }
}

#[test]
fn one_slip_is_one_error() {
    let handlebars = [
        "{{#if a}}{{#each b}}{{/if}}{{/each}}",
        "{{#if a}}{{#each b}}{{/if}}",
        "{{#if a}}{{/fi}}",
        "{{#if a+b}}{{else}}{{/if}}",
        "{{#if a}{{b}}{{/if}}",
        "{{#if a}}{{else if (b}}{{else}}{{/if}}",
        "{{#if a}}{{/if a}}",
    ];
    let splice =
        ["(:~ eahc a {(: b :)}:)", "(:~ if a {(: b }:)", "(:~ if a :)", "(:~ if a (: b :)"];
    for (syntax, texts) in [(Handlebars, &handlebars[..]), (Splice, &splice)] {
        for text in texts {
            assert_eq!(errors(syntax, text).len(), 1, "{text}: {:?}", errors(syntax, text));
        }
    }
}
