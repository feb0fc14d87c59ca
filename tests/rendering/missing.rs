//! `missing = "error"`.

use pomade::Template;
use pomade::interpreter::{Loader, Syntax};
use serde_json::{Value, json};

use crate::support::{Map, User};

/// Checks that a template gives the text, or with `None` that it fails, compiled and interpreted.
macro_rules! gives {
    ($syntax:ident $name:literal: $($source:literal => $expected:expr,)*) => {$({
        let page = page!($source, syntax = $name, missing = "error";
            j: Value = json!({ "a": { "b": 1 }, "null": null, "xs": [{ "b": 2 }, {}] }),
            m: Map<Option<u8>> = [("k", None)].into(), user: Option<User> = None, xs: Vec<u8> = vec![1]);
        let interpreted = Loader::new().syntax(Syntax::$syntax).missing_is_error().parse($source).unwrap();
        for result in [page.render(), interpreted.render(&page)] {
            let result = result.map_err(|error| error.to_string());
            assert_eq!(result.as_deref().ok(), $expected, "{}", $source);
            assert!(result.err().is_none_or(|it| it.contains("is missing") && it.contains(":1:")));
        }
    })*};
}

#[test]
fn printing_a_name_that_is_not_there_fails() {
    gives! { Mustache "mustache":
        "{{{j.nope}}}" => None,
        "{{j.nope.b}}" => None,
        "{{j.a.b.c}}" => None,
        "{{j.xs.2}}" => None,
        "{{m.nope}}" => None,
        "{{#j.xs}}{{b}}{{/j.xs}}" => None,
        "{{#m}}{{nope.a}}{{/m}}" => None,
        "{{lookup m 'nope'}}" => None,
    }
    gives! { Handlebars "handlebars":
        "{{#each j.xs}}{{b}}{{/each}}" => None,
        "{{#with j}}{{../m.nope}}{{/with}}" => None,
    }
}

#[test]
fn a_null_is_there_and_a_test_is_false() {
    gives! { Mustache "mustache":
        "[{{j.null}}{{j.null.a}}{{m.k}}{{user.name}}{{xs.5}}{{lookup m 'k'}}]" => Some("[]"),
        "{{#j.nope}}a{{/j.nope}}{{^j.nope.b}}b{{/j.nope.b}}{{#m}}{{^nope}}c{{/nope}}{{k}}{{xs.0}}{{/m}}" => Some("bc1"),
        "{{not j.nope}} {{eq m.nope 1}}" => Some("true false"),
    }
    gives! { Handlebars "handlebars":
        "{{#each j.xs}}{{#if b}}{{b}}{{else}}-{{/if}}{{@index}}{{/each}}" => Some("20-1"),
    }
}

#[test]
fn by_default_it_prints_nothing() {
    assert_eq!(page!("[{{j.a}}]", missing = "empty"; j: Value = json!({})).render().unwrap(), "[]");
}
