//! `#[context(...)]`, and the `#[template(...)]` arguments that find files and names.

use pomade::{Context, Template};

use crate::support::{ADA, Map, Opaque, User, check};

/// Checks a template over one value, with its type known and with it hidden in a parameter.
macro_rules! both {
    ($source:literal, $type:ty = $value:expr => $expected:literal) => {{
        #[derive(Template)]
        #[template(source = $source)]
        struct Hidden<T> {
            x: T,
            name: &'static str,
        }
        check(&page!($source; x: $type = $value, name: &'static str = "outer"), $expected);
        check(&Hidden::<$type> { x: $value, name: "outer" }, $expected);
    }};
}

#[test]
fn rename_replaces_the_name_and_beats_rename_all() {
    #[derive(Context)]
    #[context(rename_all = "UPPERCASE")]
    struct Item {
        #[context(rename = "data-id")]
        name: u8,
        size: u8,
    }
    both!("{{#x}}{{data-id}} {{SIZE}} {{name}}{{/x}}", Item = Item { name: 1, size: 2 } => "1 2 outer");
}

#[test]
fn rename_all() {
    macro_rules! rules {
        ($($rule:literal => $source:literal,)*) => {$({
            #[derive(Template)]
            #[template(source = $source)]
            #[context(rename_all = $rule)]
            struct Page { user_id: u8 }
            check(&Page { user_id: 1 }, "1");
        })*};
    }
    rules! {
        "lowercase" => "{{user_id}}",
        "UPPERCASE" => "{{USER_ID}}",
        "PascalCase" => "{{UserId}}",
        "camelCase" => "{{userId}}",
        "snake_case" => "{{user_id}}",
        "SCREAMING_SNAKE_CASE" => "{{USER_ID}}",
        "kebab-case" => "{{user-id}}",
        "SCREAMING-KEBAB-CASE" => "{{USER-ID}}",
    }
}

#[test]
fn a_skipped_field_hides_nothing() {
    #[derive(Context)]
    struct Item {
        #[context(skip)]
        #[allow(dead_code)]
        name: Opaque,
    }
    both!("{{#x}}{{name}}{{/x}}", Item = Item { name: Opaque } => "outer");
}

macro_rules! flattened {
    ($type:ty = $value:expr => $expected:literal) => {{
        #[derive(Context)]
        struct Item {
            id: u8,
            #[context(flatten)]
            rest: $type,
        }
        both!("{{#x}}{{id}} {{name}}{{/x}}", Item = Item { id: 1, rest: $value } => $expected);
    }};
}

#[test]
fn flatten_a_struct() {
    flattened!(User = ADA => "1 Ada");
    flattened!(Box<User> = Box::new(ADA) => "1 Ada");
}

#[test]
fn flatten_an_option() {
    flattened!(Option<User> = Some(ADA) => "1 Ada");
    flattened!(Option<User> = None => "1 outer");
}

#[test]
fn flatten_a_map() {
    flattened!(Map<u8> = [("id", 9), ("name", 2)].into() => "1 2");
    flattened!(Map<u8> = Map::new() => "1 outer");
}

#[test]
fn flatten_several_at_the_root() {
    #[derive(Template)]
    #[template(source = "{{name}} {{extra}}{{absent}}")]
    struct Page {
        #[context(flatten)]
        user: User,
        #[context(flatten)]
        rest: Map<u8>,
    }
    check(&Page { user: ADA, rest: [("extra", 1), ("name", 2)].into() }, "Ada 1");
}

#[test]
fn the_first_flattened_field_that_has_a_name_wins() {
    #[derive(Template)]
    #[template(source = "{{name}}")]
    struct Page {
        #[context(flatten)]
        overrides: Map<u8>,
        #[context(flatten)]
        first: User,
        #[context(flatten)]
        second: User,
    }
    let page = |overrides| Page { overrides, first: ADA, second: User { name: "Bo" } };
    check(&page([("name", 1)].into()), "1");
    check(&page(Map::new()), "Ada");
}

#[test]
fn a_type_parameter_may_be_flattened() {
    #[derive(Context)]
    struct Wrapped<T> {
        #[context(flatten)]
        inner: T,
    }
    #[derive(Template)]
    #[template(source = "{{name}} {{#wrapped}}{{name}}{{/wrapped}}")]
    struct Page<T> {
        #[context(flatten)]
        inner: T,
        wrapped: Wrapped<T>,
    }
    check(&Page { inner: ADA, wrapped: Wrapped { inner: User { name: "Bo" } } }, "Ada Bo");
}

#[test]
fn names_need_not_be_identifiers() {
    #[derive(Context)]
    struct Item {
        #[context(rename = "a-b")]
        dash: u8,
        a_b: u8,
        #[context(rename = "self")]
        keyword: u8,
        #[context(rename = "名")]
        foreign: u8,
    }
    both!("{{#x}}{{a-b}}{{a_b}}{{self}}{{名}}{{/x}}", Item = Item { dash: 1, a_b: 2, keyword: 3, foreign: 4 } => "1234");
}

#[test]
fn root_holds_the_template_and_its_partials() {
    #[derive(Template)]
    #[template(path = "page.mustache", root = "templates/other_root")]
    struct Page {
        x: u8,
    }
    check(&Page { x: 1 }, "[other 1]");
    check(&page!("{{> value}}"; x: u8 = 1), "1");
}

#[test]
fn without_strict_what_is_missing_is_nothing() {
    let page = page!("[{{a}}{{x.a}}{{#a}}{{b}}{{/a}}{{> absent}}{{^a}}no{{/a}}]", strict = false; x: User = ADA);
    check(&page, "[no]");
}
