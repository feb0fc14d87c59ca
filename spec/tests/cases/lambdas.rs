//! What a case cannot say about lambdas: maps of them, and errors as they render.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use pomade::interpreter::Loader;
use pomade::{Lambda, Template};

/// Counts its calls.
pub(crate) fn counter() -> impl Fn() -> usize {
    let calls = AtomicUsize::new(0);
    move || calls.fetch_add(1, Ordering::Relaxed) + 1
}

/// The results of `source`, compiled and interpreted, with one field `it`.
macro_rules! both {
    ($source:literal, $type:ty = $value:expr) => {{
        #[derive(Template)]
        #[template(source = $source)]
        struct Page {
            name: &'static str,
            it: $type,
        }
        let page = Page { name: "Ada", it: $value };
        [page.render(), Loader::new().parse($source).unwrap().render(&page)]
    }};
}

#[track_caller]
fn fail_with(results: [Result<String, pomade::Error>; 2], words: &str) {
    for result in results {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
        assert!(message.len() < 2000, "the message has {} bytes", message.len());
    }
}

#[test]
fn in_a_map() {
    let results = both!(
        "{{it.hi}} {{#it}}{{#twice}}{{hi}}{{/twice}}{{/it}}",
        BTreeMap<&'static str, Lambda<'static>> = BTreeMap::from([
            ("hi", Lambda::new(|| "<{{name}}")),
            ("twice", Lambda::section(|text| text.repeat(2))),
        ])
    );
    assert_eq!(results.map(Result::unwrap), ["&lt;Ada &lt;Ada&lt;Ada"; 2]);
}

#[test]
fn of_the_wrong_kind() {
    let results = both!("{{it}}", Lambda<'static> = Lambda::section(str::to_owned));
    fail_with(results, "is a lambda for a section");
    let results = both!("{{#it}}{{/it}}", Lambda<'static> = Lambda::new(|| 1));
    fail_with(results, "needs a `Lambda::section`");
}

#[test]
fn a_tag_that_returns_itself() {
    fail_with(both!("{{it}}", Lambda<'static> = Lambda::new(|| "{{it}}")), "deep");
}

#[test]
fn a_section_that_returns_itself() {
    let again = Lambda::section(|_| "{{#it}}{{/it}}");
    fail_with(both!("{{#it}}{{/it}}", Lambda<'static> = again), "deep");
}

#[test]
fn a_bad_result() {
    fail_with(both!("{{it}}", Lambda<'static> = Lambda::new(|| "{{#name}}")), "a lambda's result");
    fail_with(both!("{{it}}", Lambda<'static> = Lambda::new(|| "{{nam}}")), "did you mean `name`");
}
