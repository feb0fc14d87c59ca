//! Runaway templates end in an error.

use std::thread;

use pomade::interpreter::{Loader, Syntax};
use serde_json::json;

use super::{fails, loader_of, render};
use crate::block_helpers::bold;

/// Runs `body` a million million times.
fn runaway(loader: &Loader, around: [&str; 2], body: &str) -> Result<String, pomade::Error> {
    let text = [around[0], &"{{#xs}}".repeat(12), body, &"{{/xs}}".repeat(12), around[1]].concat();
    render(loader, &text, &json!({"xs": vec![0; 10], "x": "x".repeat(100)}))
}

#[test]
fn steps_are_limited_even_with_no_output() {
    fails(
        runaway(&Loader::new().step_limit(1000), ["", ""], ""),
        &["limit of 1000 steps", "<text>:1:"],
    );
}

#[test]
fn each_render_has_the_whole_limit() {
    let template = Loader::new().step_limit(3).output_limit(3).parse("{{.}}").unwrap();
    for _ in 0..5 {
        assert_eq!(template.render(&"abc").unwrap(), "abc");
    }
    fails(template.render(&"abcd"), &["limit of 3 bytes"]);
    fails(template.write_into(&"<", &mut Vec::new()), &["limit of 3 bytes"]);
}

#[test]
fn output_is_limited_even_while_it_is_held_back() {
    let loader = Loader::new().output_limit(9000).step_limit(100_000).helper("bold", bold);
    for around in
        [["", ""], ["{{#bold}}", "{{/bold}}"], ["{{#bold}}{{x}}{{#bold}}", "{{/bold}}{{/bold}}"]]
    {
        fails(runaway(&loader, around, "{{x}}"), &["limit of 9000 bytes"]);
    }
}

#[test]
fn the_default_limits_are_enough() {
    fails(runaway(&Loader::new(), ["", ""], ""), &["10000000 steps"]);
    fails(runaway(&Loader::new(), ["", ""], &"x".repeat(4096)), &["67108864 bytes"]);
}

#[derive(pomade::Context)]
struct Chain {
    next: Option<Box<Chain>>,
}

fn on_small_stack(loader: &Loader, levels: usize) -> Result<String, pomade::Error> {
    let chain = (1..levels).fold(Chain { next: None }, |next, _| Chain { next: Some(next.into()) });
    let loader = loader.clone();
    let render = move || loader.load("chain")?.render(&chain);
    thread::Builder::new().stack_size(2 << 20).spawn(render).unwrap().join().unwrap()
}

#[test]
fn recursion_goes_256_deep_on_a_small_stack() {
    for loader in [
        loader_of(&[("chain.mustache", "x{{#next}}{{> chain}}{{/next}}")]),
        loader_of(&[("chain.mustache", "x\n{{#next}}\n {{> chain}}\n{{/next}}\n")]),
        loader_of(&[("chain.hbs", "x{{#if next}}{{> chain next}}{{/if}}")])
            .syntax(Syntax::Handlebars),
    ] {
        assert_eq!(on_small_stack(&loader, 256).unwrap().matches('x').count(), 256);
        fails(on_small_stack(&loader, 258), &["more than 256 levels", "chain."]);
    }
}

#[test]
fn deep_sections_in_a_recursion_do_not_overflow_the_stack() {
    let text =
        ["{{#.}}".repeat(30), "{{#next}}{{> chain}}{{/next}}".into(), "{{/.}}".repeat(30)].concat();
    fails(on_small_stack(&loader_of(&[("chain.mustache", &text)]), 250), &["stack"]);
}

#[test]
fn an_indented_handlebars_partial_goes_at_least_150_deep() {
    let loader = loader_of(&[("chain.hbs", "x\n{{#with next}}\n {{> chain}}\n{{/with}}\n")]);
    let loader = loader.syntax(Syntax::Handlebars);
    assert_eq!(on_small_stack(&loader, 150).unwrap().matches('x').count(), 150);
    fails(on_small_stack(&loader, 258), &["nested"]);
}

#[test]
fn what_helpers_build_counts() {
    let nest = |helper: &str| format!("{{{{len {}'a'{}}}}}", helper.repeat(40), ")".repeat(40));
    let loader = Loader::new().output_limit(1000).helper("twice", |text: &str| text.repeat(2));
    fails(render(&loader, &nest("(json "), &0), &["limit of 1000 bytes", "<text>:1:"]);
    fails(render(&loader, &nest("(twice "), &0), &["limit of 1000 bytes"]);
    fails(render(&loader, "{{json (range 0 1000000000000)}}", &0), &["10000000 steps"]);
}

#[test]
fn a_result_counts_only_while_it_lives_and_only_if_it_is_new() {
    let loader = Loader::new().output_limit(1000);
    let data = json!({"xs": vec!["x".repeat(600); 3], "long": "y".repeat(5000)});
    let text = "{{#xs}}{{len (upper .)}} {{/xs}}{{truncate (trim (default long '')) 1}}";
    assert_eq!(render(&loader, text, &data).unwrap(), "600 600 600 y…");
}

#[test]
fn a_loader_cannot_make_up_ever_longer_names() {
    let text = format!("{{{{> ./{}/a}}}}", "x".repeat(1000));
    assert!(Loader::from_fn(move |_| Ok(Some(text.clone()))).load("a").is_err());
}
