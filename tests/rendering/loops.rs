//! Loop names, members of lists and maps, separators and trimming.

use std::collections::{BTreeSet, VecDeque};

use pomade::Context;
use serde_json::{Value, json};

use crate::support::{ADA, Bag, Map, User, check};

#[test]
fn loop_names_work_over_any_list() {
    let page = page!("{{#a}}{{@index}}{{@index1}}{{@first}}{{@last}} {{/a}}|\
        {{#b}}{{index}}{{index1}}{{first}}{{last}} {{/b}}|{{#c}}{{index}}{{@index1}}{{first}}{{@last}} {{/c}}";
        a: Bag<u8> = Bag(vec![7, 8]), b: BTreeSet<u8> = [7].into(), c: Value = json!([7, {"index": "i"}]));
    check(&page, "01truefalse 12falsetrue |01truetrue |01truefalse i2falsetrue ");
}

#[test]
fn loop_names_belong_to_the_nearest_list() {
    let page = page!("{{#rows}}{{#user}}{{@index}}{{/user}}({{#.}}{{@index1}}{{/.}}){{/rows}}";
        rows: Vec<Vec<u8>> = vec![vec![0, 0], vec![0]], user: Option<User> = Some(ADA));
    check(&page, "0(12)1(1)");
}

#[test]
fn data_wins_over_a_bare_loop_name() {
    #[derive(Context)]
    struct Person {
        last: &'static str,
    }
    let page = page!("{{#xs}}{{last}} {{@last}} {{index}}{{/xs}}";
        xs: [Person; 1] = [Person { last: "Ng" }], index: char = 'i');
    check(&page, "Ng true i");
}

#[test]
fn lists_have_a_length_and_positions() {
    let page = page!("{{a.length}} {{a.size}} {{a.0.name}}[{{a.1.name}}] {{b.1}} {{c.length}}{{c.1}} \
        {{d.length}}{{d.0}} {{j.length}}{{j.1}}[{{j.2}}]{{^e.length}} empty{{/e.length}}";
        a: Vec<User> = vec![ADA], b: VecDeque<u8> = [4, 5].into(), c: BTreeSet<u8> = [9, 8].into(),
        d: Bag<u8> = Bag(vec![6]), j: Value = json!(["x", "y"]), e: &'static [u8] = &[]);
    check(&page, "1 1 Ada[] 5 29 16 2y[] empty");
}

#[test]
fn tuples_have_positions() {
    #[derive(Context)]
    struct Point(i8, i8);
    let page = page!("{{t.0}}{{t.1.name}} {{p.1}}{{p.0}} {{#pairs}}{{0}}={{1}}{{/pairs}} {{m.t.1}}";
        t: (char, User) = ('<', ADA), p: Point = Point(1, 2), pairs: [(u8, bool); 1] = [(3, true)],
        m: Map<(u8, u8)> = Map::from([("t", (4, 5))]));
    check(&page, "&lt;Ada 21 3=true 5");
}

#[test]
fn maps_have_entries() {
    let page = page!("{{#m.@entries ', '}}{{@index}}{{key}}={{value.name}}{{/m.@entries}} \
        {{#j.@entries}}{{key}}={{value}}{{/j.@entries}} {{^e.@entries}}none{{/e.@entries}}";
        m: Map<User> = Map::from([("<", ADA), ("b", ADA)]), j: Value = json!({"k": 0}), e: Map<u8> = Map::new());
    check(&page, "0&lt;=Ada, 1b=Ada k=0 none");
}

#[test]
fn separators_go_between_items() {
    let page = page!("{{#xs}}{{.}}{{/xs}} {{#xs '<br>'}}{{.}}{{/xs}} {{#xs ''}}{{.}}{{/xs}} \
        {{#j}}{{.}}{{/j}} {{#one}}{{.}}{{/one}}", separator = ";";
        xs: [u8; 2] = [1, 2], j: Value = json!([3, 4]), one: Option<u8> = Some(5));
    check(&page, "1;2 1<br>2 12 3;4 5");
}

#[test]
fn whitespace_is_trimmed_or_kept_on_request() {
    check(&page!("( {{~#xs~}}\n {{.}} {{~/xs~}} )"; xs: [u8; 2] = [1, 2]), "(12)");
    check(&page!("{{#on}}\nx\n{{/on}}\n", whitespace = "preserve"; on: bool = true), "\nx\n\n");
}
