//! Helpers that come from a module, or that are methods.

use std::sync::Arc;

use pomade::Template;
use serde_json::{Value as Json, json};

use crate::support::{ADA, User, check};

mod views {
    pub(super) fn money(cents: u32) -> String {
        format!("${cents}")
    }

    pub(super) fn letters(text: &str) -> Vec<char> {
        text.chars().collect()
    }

    pub(super) fn wrap(tag: &str, body: &str) -> String {
        format!("<{tag}>{body}</{tag}>")
    }

    pub(super) fn r#type(value: u8) -> u8 {
        value
    }
}

mod rivals {
    pub(super) fn truncate(text: &str, length: usize) -> String {
        format!("{}...", &text[..length])
    }

    pub(super) fn upper(text: &str, suffix: &str) -> String {
        format!("{text}{suffix}")
    }

    pub(super) fn plural(count: &[u8], one: &str, _: &str) -> String {
        format!("{}{one}", count.len())
    }
}

#[test]
fn a_tag_with_arguments_calls_any_function_of_a_module() {
    check(
        &page!("{{money n}} {{money}} {{type 1}} {{upper (money 2)}}", helpers(views::*); n: u8 = 5, money: char = 'm'),
        "$5 m 1 $2",
    );
    let page = page!(
        "{{#wrap 'b'}}{{money}}{{/wrap}}{{#each (letters 'ab')}}{{this}}{{/each}}",
        syntax = "handlebars", helpers(self::views::*, rivals::*); money: char = 'm'
    );
    check(&page, "<b>m</b>ab");
}

#[test]
fn a_string_is_a_separator_only_for_data() {
    let page = page!(
        "{{#wrap 'i'}}{{#xs ', '}}{{.}}{{/xs}}{{/wrap}} {{#letters 'ab'}}{{.}}{{/letters}} \
        {{#rows}}{{#letters '-+'}}{{.}}{{/letters}};{{/rows}}",
        helpers(views::*), separator = "/";
        xs: [u8; 2] = [1, 2], rows: Json = json!([{"letters": [1, 2]}, {}])
    );
    check(&page, "<i>1, 2</i> a/b 1-+2;/-/+;");
}

#[test]
fn a_function_of_a_module_replaces_a_built_in_helper() {
    let page = page!(
        "{{truncate 'abc' 1}} {{upper 'a' '!'}} {{plural xs 'x' 'y'}} {{lower 'A'}} {{#range 0 2}}{{.}}{{/range}} {{eq 1 1}}",
        helpers(rivals::*); xs: Vec<u8> = vec![1, 2]
    );
    check(&page, "a... a! 2x a 01 true");
}

struct Words(&'static str);

impl Words {
    fn get(&self, key: &str) -> String {
        format!("{}:{key}", self.0)
    }
}

trait Greets {
    fn greet(&self, user: &User) -> String;
}

impl Greets for Words {
    fn greet(&self, user: &User) -> String {
        self.get(user.name)
    }
}

#[test]
fn a_helper_may_be_a_method_of_the_page_or_of_a_field() {
    #[derive(Template)]
    #[template(
        source = "{{$main}}{{#users}}{{own 1}} {{tr 'a'}} {{greet .}} {{hi .}} {{pow 3}} {{starts 'p'}}{{/users}}{{/main}}{{#tag}}b{{/tag}}",
        helpers(
            self.own, self.tag, tr = self.words.get, self.any.greet, hi = self.generic.greet,
            self.base.pow, starts = self.name.starts_with
        ),
        blocks = ["main"]
    )]
    struct Page<'a, G: Greets> {
        name: String,
        users: [User; 1],
        base: u32,
        words: Arc<Words>,
        any: &'a dyn Greets,
        #[context(skip)]
        generic: G,
    }
    impl<G: Greets> Page<'_, G> {
        fn own(&self, from: usize) -> &str {
            &self.name[from..]
        }

        fn tag(&self, body: &str) -> String {
            format!("<{}>{body}", self.name)
        }
    }
    let (name, words, any) = ("page".into(), Arc::new(Words("fr")), &Words("de"));
    let page = Page { name, users: [ADA], base: 2, words, any, generic: Words("en") };
    check(&page.as_main(), "age fr:a de:Ada en:Ada 8 true");
    check(&page, "age fr:a de:Ada en:Ada 8 true<page>b");
}
