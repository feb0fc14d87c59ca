//! Maps, JSON and type parameters, which are asked at run time.

use std::collections::HashMap;
use std::fmt;

use pomade::interpreter::Loader;
use pomade::{Context, Template};
use serde_json::{Value, json};

use crate::support::{ADA, Bag, Id, Map, Opaque, User, check, check_error};

#[derive(Template)]
#[template(source = "{{#x}}{{name}};{{/x}}")]
struct Inside<T> {
    name: &'static str,
    x: T,
}

fn inside<T>(x: T) -> Inside<T> {
    Inside { name: "outer", x }
}

#[derive(Context)]
struct Named<T> {
    name: T,
}

#[test]
fn maps_fall_through_to_structs() {
    let page = page!("{{#user}}{{#m}}{{a}} {{name}} {{b}}[{{absent}}{{m.name}}]{{/m}}{{/user}}";
        a: u8 = 1, b: u8 = 2, user: User = ADA,
        m: HashMap<String, char> = [("a".to_owned(), '<')].into(),
    );
    check(&page, "&lt; Ada 2[]");
}

#[test]
fn structs_fall_through_to_maps() {
    let page = page!("{{#m}}{{#user}}{{name}} {{id}}{{/user}}{{/m}}";
        user: User = ADA, m: Map<Id> = [("name", Id(1)), ("id", Id(2))].into(),
    );
    check(&page, "Ada &lt;2&gt;");
}

#[test]
fn maps_of_structs() {
    let page = page!("{{m.a.name}}{{#m.b}}{{name}}{{/m.b}}"; m: Map<User> = [("a", ADA)].into());
    check(&page, "Ada");
}

#[test]
fn json_by_what_it_holds() {
    #[derive(Template)]
    #[template(source = "{{#x}}({{.}}){{/x}}{{^x}}no:{{x}}{{/x}}")]
    struct Page(Value);

    for (x, expected) in [
        (json!(null), "no:"),
        (json!(false), "no:false"),
        (json!(0), "no:0"),
        (json!(""), "no:"),
        (json!(-1.5), "(-1.5)"),
        (json!("<"), "(&lt;)"),
        (json!([0, "a"]), "(0)(a)"),
    ] {
        check(&Page(json!({ "x": x })), expected);
    }
}

#[test]
fn json_falls_through_unless_it_holds_null() {
    let x = json!([{ "name": "own" }, {}, { "name": null }, 1]);
    let page = page!("{{#x}}{{name}};{{/x}}"; name: &'static str = "outer", x: Value = x);
    check(&page, "own;outer;;outer;");
}

#[test]
fn typed_values_are_reached_from_inside_json() {
    let page = page!("{{#x}}{{#users}}{{name}}{{n}}{{/users}}{{#ids}}{{.}}{{/ids}}{{#bag}}{{.}}{{/bag}}{{/x}}";
        x: Value = json!({ "n": 1, "name": "json" }),
        users: Vec<User> = vec![ADA],
        ids: Vec<Option<Id>> = vec![Some(Id(2)), None],
        bag: Bag<u8> = Bag(vec![3]),
    );
    check(&page, "Ada1&lt;2&gt;3");
}

#[test]
fn a_foreign_list_of_foreign_values_is_reached_from_inside_json() {
    let page = page!("{{#x}}{{#ids}}{{.}}{{/ids}}{{/x}}"; x: Value = json!({}), ids: Bag<Id> = Bag(vec![Id(1)]));
    check(&page, "&lt;1&gt;");
}

#[test]
fn a_type_parameter_is_asked_and_not_skipped() {
    check(&inside(ADA), "Ada;");
    check(&inside(vec![ADA, ADA]), "Ada;Ada;");
    check(&inside(Named { name: None::<u8> }), ";");
    check(&inside(Map::from([("name", 1)])), "1;");
    check(&inside(Map::<u8>::new()), "outer;");
    check(&inside(1), "outer;");
    check(&inside(None::<User>), "");
}

#[test]
fn a_field_that_cannot_be_erased_is_an_error_that_names_it() {
    #[derive(Context)]
    struct Item {
        name: Opaque,
    }
    check_error(&inside(Item { name: Opaque }), "`Item.name` at run time");
}

#[test]
fn an_outer_field_that_cannot_be_erased_fails_only_when_reached() {
    let page = |x| page!("{{#x}}{{handle}}{{/x}}"; x: Value = x, handle: Opaque = Opaque);
    check(&page(json!({ "handle": 1 })), "1");
    check_error(&page(json!({})), "`Page.handle` at run time");
}

/// Checks a template as it is, inside an empty map's section, and interpreted.
macro_rules! everywhere {
    ($plain:literal, $in_map:literal $(, $helper:ident)*; $type:ty = $value:expr => $expected:expr) => {{
        let page = page!($plain, helpers($($helper),*); x: $type = $value);
        check(&page, $expected);
        check(&page!($in_map, helpers($($helper),*); x: $type = $value, m: Map<u8> = Map::new()), $expected);
        let loader = Loader::new()$(.helper(stringify!($helper), $helper))*;
        assert_eq!(loader.parse($plain).unwrap().render(&page).unwrap(), $expected);
    }};
}

#[derive(Context, serde::Serialize)]
struct Account<T> {
    name: T,
    #[serde(skip)]
    password: &'static str,
}

#[test]
fn json_is_always_the_types_own() {
    #[derive(Context, serde::Serialize)]
    struct Login {
        name: &'static str,
        #[serde(skip)]
        password: &'static str,
    }
    everywhere!("{{{json x}}}", "{{#m}}{{{json x}}}{{/m}}";
        Vec<Login> = vec![Login { name: "a", password: "b" }] => r#"[{"name":"a"}]"#);
    everywhere!("{{{json x}}}", "{{#m}}{{{json x}}}{{/m}}";
        Account<u8> = Account { name: 1, password: "b" } => r#"{"name":1}"#);
    everywhere!("{{{json x}}}", "{{#m}}{{{json x}}}{{/m}}"; (u8, bool) = (1, true) => "[1,true]");
}

#[test]
fn json_fails_where_it_cannot_reach_a_serialize_that_may_hide_something() {
    let page = page!("{{#m}}{{#x}}{{{json .}}}{{/x}}{{/m}}";
        m: Map<u8> = Map::new(), x: Vec<Account<u8>> = vec![Account { name: 1, password: "b" }]);
    assert!(format!("{:?}", page.render().unwrap_err()).contains("out of reach"));
}

#[test]
fn a_list_that_prints_is_still_a_list() {
    struct Ids(Vec<u8>);
    impl fmt::Display for Ids {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "{} ids", self.0.len())
        }
    }
    impl<'a> IntoIterator for &'a Ids {
        type Item = &'a u8;
        type IntoIter = std::slice::Iter<'a, u8>;
        fn into_iter(self) -> Self::IntoIter {
            self.0.iter()
        }
    }
    everywhere!("{{x}}{{#x}}({{.}}){{/x}}", "{{#m}}{{x}}{{#x}}({{.}}){{/x}}{{/m}}";
        Option<Ids> = Some(Ids(vec![1, 2])) => "2 ids(1)(2)");
}

#[test]
fn strings_and_lists_of_anything_have_a_size() {
    everywhere!("{{x.size}}", "{{#m}}{{x.size}}{{/m}}"; &'static str = "a😀" => "3");
    everywhere!("{{len x}}", "{{#m}}{{len x}}{{/m}}"; Vec<Opaque> = vec![Opaque] => "1");
    everywhere!("{{len x}}{{x.0.1}}", "{{#m}}{{len x}}{{x.0.1}}{{/m}}";
        Vec<(String, Id)> = vec![(String::new(), Id(2))] => "1&lt;2&gt;");
}

#[test]
fn a_value_found_at_run_time_is_still_a_helpers_argument() {
    #[derive(Context)]
    struct Cents(u32);
    fn whole(price: &Cents) -> u32 {
        price.0 / 100
    }
    fn number(id: &Id) -> u8 {
        id.0
    }
    fn half(number: u32) -> Option<u32> {
        number.is_multiple_of(2).then_some(number / 2)
    }
    fn or_nine(number: Option<u32>) -> u32 {
        number.unwrap_or(9)
    }
    everywhere!("{{whole x}}", "{{#m}}{{whole x}}{{/m}}", whole; Cents = Cents(250) => "2");
    everywhere!("{{number x}}", "{{#m}}{{number x}}{{/m}}", number; Box<Id> = Box::new(Id(3)) => "3");
    everywhere!("{{or_nine (half x)}}", "{{#m}}{{or_nine (half x)}}{{/m}}", half, or_nine;
        Option<u32> = None => "9");
}

#[test]
fn what_a_variant_holds_prints_as_it_would_alone() {
    #[derive(Context)]
    enum Part {
        Html(pomade::Trusted<&'static str>),
    }
    everywhere!("{{x.Html}}", "{{#m}}{{x.Html}}{{/m}}"; Part = Part::Html(pomade::Trusted("<hr>")) => "<hr>");
}
