//! Closures whose results are templates.

use std::sync::atomic::{AtomicU8, Ordering};

use pomade::interpreter::Loader;
use pomade::{Lambda, Template};

use super::{fails, render};
use crate::support::{Map, check};

#[test]
fn results_are_templates_and_data_is_not() {
    let page = page!("{{#twice}}{{x}}{{/twice}} {{tag}}"; x: &'static str = "{{x}}",
        twice: Lambda<'static> = Lambda::section(|text| format!("<{text}{text}>")),
        tag: Lambda<'static> = Lambda::new(|| "<{{x}}"));
    let expected = "<{{x}}{{x}}> &lt;{{x}}";
    check(&page, expected);
    assert_eq!(
        render(&Loader::new(), "{{#twice}}{{x}}{{/twice}} {{tag}}", &page).unwrap(),
        expected
    );
}

#[test]
fn each_use_is_a_call() {
    let calls = AtomicU8::new(0);
    let data = Map::from([("next", Lambda::new(|| calls.fetch_add(1, Ordering::Relaxed)))]);
    assert_eq!(render(&Loader::new(), "{{next}}{{next}}", &data).unwrap(), "01");
}

#[test]
fn a_bad_or_endless_result_is_an_error() {
    let page = |text| page!("{{f}}"; f: Lambda<'static> = Lambda::new(move || text));
    for (text, part) in [("{{#a}}", "a lambda's result"), ("{{f}}", "deep")] {
        fails(page(text).render(), &[part]);
        fails(render(&Loader::new(), "{{f}}", &page(text)), &[part]);
    }
}

#[test]
fn results_count_towards_the_limits() {
    let data =
        Map::from([("f", Lambda::new(|| "{{g}}".repeat(100))), ("g", Lambda::new(|| "abc"))]);
    fails(render(&Loader::new().step_limit(50), "{{f}}", &data), &["50 steps"]);
    fails(render(&Loader::new().output_limit(50), "{{f}}", &data), &["50 bytes"]);
}

#[test]
fn a_section_of_text_keeps_its_place_whatever_its_value_is() {
    let page = page!("1{{#twice}}a{{/twice}}2{{#list}}b{{/list}}3{{#no}}c{{/no}}{{^no}}d{{/no}}";
        twice: Lambda<'static> = Lambda::section(|text| text.repeat(2)), list: [u8; 3] = [0; 3], no: bool = false);
    assert_eq!(page.to_string(), "1aa2bbb3d");
}
