//! The user's functions, called from templates.

use std::error::Error;
use std::fmt::Display;
use std::num::ParseIntError;

use pomade::{Context, Template, Trusted};
use serde_json::{Value, json};

use crate::block_helpers::bold;
use crate::support::{ADA, Id, Map, User, check, check_error};

fn money(cents: u32) -> String {
    format!("${}.{:02}", cents / 100, cents % 100)
}

fn shout(text: &str) -> String {
    text.to_uppercase()
}

fn sum(numbers: &[u32]) -> u32 {
    numbers.iter().sum()
}

fn name_of(user: &User) -> &str {
    user.name
}

fn or_dash(text: Option<&str>) -> &str {
    text.unwrap_or("-")
}

fn parse(text: &str) -> Result<u32, ParseIntError> {
    text.parse()
}

fn answer() -> u8 {
    42
}

#[test]
fn arguments_are_borrowed_copied_or_widened() {
    let page = page!("{{shout a}} {{shout b}} {{shout c}} {{money n}} {{money small}} {{money boxed}} \
        {{sum v}} {{sum array}} {{name_of user}} {{#v}}{{money .}}{{/v}} {{shout user.name}}",
        helpers(shout, money, sum, name_of);
        a: String = "<a>".into(), b: &'static str = "b", c: Box<str> = "c".into(), n: u32 = 150,
        small: u8 = 0, boxed: Box<u32> = 7.into(), v: Vec<u32> = vec![1, 2], array: [u32; 1] = [4],
        user: User = ADA);
    check(&page, "&lt;A&gt; B C $1.50 $0.00 $0.07 3 4 Ada $0.01$0.02 ADA");
}

#[test]
fn parameters_may_be_owned_or_generic() {
    fn exclaim(text: String) -> String {
        text + "!"
    }
    fn quote(value: impl Display) -> String {
        format!("({value})")
    }
    let page = page!("{{exclaim a}} {{exclaim 'b'}} {{quote a}} {{quote id}} {{quote 3}}", helpers(exclaim, quote);
        a: String = "a".into(), id: Id = Id(1));
    check(&page, "a! b! (a) (&lt;1&gt;) (3)");
}

#[test]
fn arguments_may_be_literals_loop_names_or_calls() {
    fn all(text: &str, whole: i8, float: f32, flag: bool, none: Option<u8>) -> String {
        format!("{text} {whole} {float} {flag} {}", none.is_none())
    }
    fn twice(n: usize) -> usize {
        n * 2
    }
    let page = page!("{{all \"a b\" -1 2.5 true null}} {{money (parse (up '12'))}} \
        {{#xs}}{{twice @index1}}{{/xs}} {{twice xs.length}}",
        helpers(all, money, parse, twice, up = str::to_uppercase); xs: [u8; 2] = [0, 0]);
    check(&page, "a b -1 2.5 true true $0.12 24 4");
}

#[test]
fn none_skips_the_call_unless_the_parameter_is_optional() {
    let page = page!("{{shout some}}[{{shout none}}{{shout user.name}}] {{or_dash some}}{{or_dash none}}\
        {{or_dash plain}}{{or_dash user.name}}{{or_dash (shout none)}}", helpers(shout, or_dash);
        some: Option<String> = Some("a".into()), none: Option<String> = None,
        plain: String = "p".into(), user: Option<User> = None);
    check(&page, "A[] a-p--");
}

#[test]
fn results_drive_sections() {
    fn is_even(n: u8) -> bool {
        n.is_multiple_of(2)
    }
    fn words(text: &str) -> Vec<&str> {
        text.split(' ').collect()
    }
    fn find(id: u8) -> Option<User> {
        (id == 1).then_some(ADA)
    }
    let page = page!("{{#xs}}{{#is_even .}}e{{.}}{{/is_even}}{{^is_even .}}o{{/is_even}}\
        {{#find .}}{{name}}{{/find}}{{/xs}} {{#words text}}{{@index}}{{.}}{{/words}} {{#shout text}}{{.}}{{/shout}}",
        helpers(is_even, words, find, shout); xs: [u8; 2] = [1, 2], text: &'static str = "a b");
    check(&page, "oAdae2 0a1b A B");
}

#[test]
fn results_are_escaped_unless_trusted() {
    fn tag(name: &str) -> Trusted {
        Trusted(format!("<{name}>"))
    }
    let page = page!("{{shout a}} {{{shout a}}} {{tag 'hr'}} {{id 1}}", helpers(shout, tag, id = Id); a: &'static str = "<a>");
    check(&page, "&lt;A&gt; <A> <hr> &lt;1&gt;");
}

#[test]
fn trusted_text_is_only_trusted_as_html() {
    let page = page!("{{a}}{{m.b}}{{^empty}}!{{/empty}}"; a: Trusted = Trusted("<a>".into()),
        m: Map<Trusted<&'static str>> = Map::from([("b", Trusted("<b>"))]), empty: Trusted<&'static str> = Trusted(""));
    check(&page, "<a><b>!");
    check(&page!("{{a}}", escape = "json"; a: Trusted<&'static str> = Trusted("<\"")), "<\\\"");
}

#[test]
fn data_wins_over_a_helper_with_no_arguments() {
    check(&page!("{{answer}}", helpers(answer);), "42");
    check(&page!("{{answer}}", helpers(answer); answer: u8 = 1), "1");
    let page = page!("{{#xs ' '}}{{answer}}{{/xs}}", helpers(answer); xs: Value = json!([{"answer": 1}, {}]));
    check(&page, "1 42");
    check(&page!("{{money}} {{money money}}", helpers(money); money: u32 = 5), "5 $0.05");
}

#[test]
fn an_err_ends_the_render_and_is_its_source() {
    let page = page!("before {{parse a}} after", helpers(parse); a: &'static str = "x");
    let mut text = String::from("kept");
    let error = page.append_to(&mut text).unwrap_err();
    assert_eq!(error.source().unwrap().downcast_ref(), parse("x").err().as_ref());
    assert_eq!(text, "kept");
    check_error(&page, "parse a");
}

#[test]
fn an_err_need_not_be_an_error() {
    #[derive(Debug)]
    struct Refused;
    fn text() -> Result<u8, &'static str> {
        Err("no")
    }
    fn debug() -> Result<u8, Refused> {
        Err(Refused)
    }
    let source = |page: &dyn Template| page.render().unwrap_err().source().unwrap().to_string();
    assert_eq!(source(&page!("{{text}}", helpers(text);)), "no");
    assert_eq!(source(&page!("{{#debug}}{{/debug}}", helpers(debug);)), "Refused");
}

#[test]
fn arguments_are_fitted_at_run_time() {
    fn kind(value: &Value) -> bool {
        value.is_array()
    }
    let page = page!("{{shout j.s}} {{money j.n}} [{{money j.null}}{{money j.absent}}] {{or_dash j.null}} \
        {{kind j.xs}} {{kind j}} {{name_of users.a}} {{sum lists.a}}", helpers(shout, money, or_dash, kind, name_of, sum);
        j: Value = json!({"s": "<a", "n": 5, "null": null, "xs": []}),
        users: Map<User> = Map::from([("a", ADA)]), lists: Map<Vec<u32>> = Map::from([("a", vec![1, 2])]));
    check(&page, "&lt;A $0.05 [] - true false Ada 3");
    for misfit in [json!(-1), json!(1.5), json!("1"), json!(1_u64 << 32)] {
        check_error(&page!("{{money j}}", helpers(money); j: Value = misfit), "parameter, a `u32`");
    }
}

#[test]
fn helpers_work_in_recursive_partials() {
    #[derive(Template)]
    #[template(path = "helpers/tree.mustache", helpers(shout, money, bold))]
    struct Tree {
        name: String,
        cents: u32,
        children: Vec<Tree>,
    }
    #[derive(Template)]
    #[template(path = "helpers/tree.mustache", helpers(shout, money, bold))]
    struct Json(Value);

    let expected = "A=$0.01<b>B=$0.02<b>C=$0.03</b></b>";
    let tree = |name: &str, cents, children| Tree { name: name.into(), cents, children };
    check(&tree("a", 1, vec![tree("b", 2, vec![tree("c", 3, vec![])])]), expected);
    let node = |name, cents, children: &[Value]| json!({"name": name, "cents": cents, "children": children});
    check(&Json(node("a", 1, &[node("b", 2, &[node("c", 3, &[])])])), expected);
}

#[test]
fn enums_are_arguments() {
    #[derive(Clone, Copy, Context)]
    enum Size {
        Small,
        Large,
    }
    fn ordinal(size: Size) -> u8 {
        size as u8
    }
    let page = page!("{{ordinal a}}{{ordinal m.b}}", helpers(ordinal);
        a: Size = Size::Small, m: Map<Size> = Map::from([("b", Size::Large)]));
    check(&page, "01");
}
