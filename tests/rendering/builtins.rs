//! The helpers that need no listing.

use pomade::Context;
use serde_json::{Value, json};

use crate::support::{ADA, Map, User, check, check_error};

#[test]
fn values_are_compared_across_types() {
    #[derive(Context)]
    enum Role {
        Admin,
    }
    let page = page!("{{eq n 2}} {{ne n j}} {{gt n 1.5}} {{gte n 2}} {{lt s 'b'}} {{lte n -1}} {{eq role 'Admin'}}\
        {{#eq s 'a'}} {{s}}{{/eq}}{{^eq s 'a'}}!{{/eq}}";
        n: u8 = 2, j: Value = json!(2), s: String = "a".into(), role: Role = Role::Admin);
    check(&page, "true false true true true false true a");
    check_error(&page!("{{gt j 1}}"; j: Value = json!([])), "can only order");
}

#[test]
fn skipped_variants_differ_from_one_another() {
    #[derive(Context)]
    enum Level {
        #[context(skip)]
        Low,
        #[context(skip)]
        High,
    }
    check(
        &page!("{{eq a b}} {{eq a a}}"; a: Level = Level::Low, b: Level = Level::High),
        "false true",
    );
}

#[test]
fn logic_follows_truthiness() {
    let page = page!("{{and n s}} {{or s n}} {{not s}} {{#and n (not xs)}}yes{{/and}}";
        n: u8 = 1, s: &'static str = "", xs: Vec<u8> = vec![]);
    check(&page, "false true true yes");
}

#[test]
fn collections_are_measured_and_indexed() {
    let page = page!("{{len xs}} {{len m}} {{len key}} {{lookup xs 1}} {{#lookup m key}}{{name}}{{/lookup}}[{{lookup xs 9}}]";
        xs: Vec<char> = vec!['a', '<'], m: Map<User> = Map::from([("é", ADA)]), key: &'static str = "é");
    check(&page, "2 1 2 &lt; Ada[]");
}

#[test]
fn json_cannot_close_a_script() {
    let page = page!("{{{json s}}} {{{json users}}} {{json s}}"; s: &'static str = "</", users: [User; 1] = [ADA]);
    check(&page, r#""\u003c/" [{"name":"Ada"}] &quot;\u003c/&quot;"#);
}

#[test]
fn values_found_at_run_time_keep_their_json_and_their_padding() {
    type Map<T> = std::collections::BTreeMap<&'static str, T>;
    fn pad(value: impl std::fmt::Display) -> String {
        format!("{value:>5}")
    }
    let page = page!(
        "{{#big}}{{json n}}{{/big}} {{#flags}}{{pad on}}{{/flags}}", helpers(pad);
        big: Map<i128> = Map::from([("n", i128::MIN)]), flags: Map<bool> = Map::from([("on", true)])
    );
    check(&page, "-170141183460469231731687303715884105728  true");
}

#[test]
fn data_and_listed_helpers_may_take_their_names() {
    fn len(text: &str) -> usize {
        text.chars().count()
    }
    check(&page!("{{len s}} {{not}}", helpers(len); s: &'static str = "é", not: u8 = 7), "1 7");
}
