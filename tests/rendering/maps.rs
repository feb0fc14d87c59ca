//! Maps with any key, and from any crate.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::time::Duration;

use chrono::NaiveDate;
use indexmap::IndexMap;
use pomade::Context;
use smol_str::SmolStr;
use uuid::Uuid;

use crate::support::{ADA, Id, Opaque, User, check};

#[derive(Context, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Open,
    Closed,
}

fn years() -> BTreeMap<u32, char> {
    [(2020, 'a'), (2024, '<')].into()
}

fn day(day: u32) -> NaiveDate {
    NaiveDate::from_ymd_opt(2024, 5, day).unwrap()
}

#[test]
fn each_gives_keys_and_values() {
    agree!(Handlebars: "{{#each m}}{{@index}}:{{@key}}={{this}}{{#if (gt @key 2020)}}!{{/if}};{{/each}}"
        => "0:2020=a;1:2024=&lt;!;"; m: BTreeMap<u32, char> = years());
    agree!(Handlebars: "{{#each m as |user name|}}{{name}}={{user.name}};{{/each}}" => "z=Ada;a=Ada;";
        m: IndexMap<String, User> = [("z".into(), ADA), ("a".into(), ADA)].into());
    agree!(Handlebars: "{{#each m}}{{#if @key.Open}}*{{/if}}{{@key}}={{this}};{{/each}}" => "*Open=3;Closed=0;";
        m: BTreeMap<Status, u8> = [(Status::Open, 3), (Status::Closed, 0)].into());
    agree!(Handlebars: "{{#each m}}x{{else}}none{{/each}}{{#unless m}}!{{/unless}}" => "none!";
        m: HashMap<u8, u8> = HashMap::new());
}

#[test]
#[allow(clippy::zero_sized_map_values, reason = "its values stand for any that have nothing")]
fn keys_and_values_may_be_of_other_crates() {
    agree!(Handlebars: "{{#each m}}{{@key}}:{{#each this}}{{this}}{{/each}};{{/each}}" => "2024-05-01:&lt;1&gt;&lt;2&gt;;";
        m: BTreeMap<NaiveDate, Vec<Id>> = [(day(1), vec![Id(1), Id(2)])].into());
    agree!(Handlebars: "{{#each m}}{{#if this}}{{this}}{{else}}-{{/if}}{{/each}}" => "-b";
        m: IndexMap<Uuid, SmolStr> = [(Uuid::nil(), "".into()), (Uuid::max(), "b".into())].into());
    agree!(Handlebars: "{{len m}}{{#each m}}{{@key}}{{/each}}" => "17"; m: BTreeMap<u8, Opaque> = [(7, Opaque)].into());
}

#[test]
fn a_key_is_found_by_how_it_prints() {
    agree!(Handlebars: "{{lookup m id}}{{lookup m 2024}}[{{lookup m 1}}{{lookup m '02020'}}]{{m.[2020]}}" => "a&lt;[]a";
        id: u32 = 2020, m: BTreeMap<u32, char> = years());
    agree!(Mustache: "{{m.z}}[{{m.y}}]{{m.size}}{{m.length}}" => "1[]92";
        m: IndexMap<String, u8> = [("z".into(), 1), ("size".into(), 9)].into());
    agree!(Mustache: "{{lookup m due}}{{m.2024-05-01}}[{{m.2024-05-0}}]{{lookup by s}}{{by.Open}}" => "44[]55";
        due: NaiveDate = day(1), m: HashMap<NaiveDate, u8> = [(day(1), 4)].into(),
        s: Status = Status::Open, by: BTreeMap<Status, u8> = [(Status::Open, 5)].into());
    agree!(Handlebars: "{{#each rows}}{{a}}{{/each}}{{#with one}}{{a}}{{/with}}" => "12";
        rows: Vec<IndexMap<&'static str, u8>> = vec![[("a", 1)].into()], one: IndexMap<char, u8> = [('a', 2)].into());
}

#[test]
fn maps_nest_to_any_depth() {
    agree!(Handlebars: "{{#each m}}{{@key}}{{#each this}}{{@key}}{{#each this}}[{{#if this}}{{this}}{{/if}}]{{/each}}{{/each}}{{/each}} \
        {{lookup (lookup (lookup m 1) 'a') 1}}{{#if (lookup m 'length')}}?{{/if}}" => "1a[][b] b";
        m: Option<BTreeMap<u8, IndexMap<String, Vec<SmolStr>>>> = Some([(1, [("a".into(), vec!["".into(), "b".into()])].into())].into()));
    agree!(Mustache: "{{#rows}}{{0}} {{#3}}{{.}}{{/3}} {{#2.Err}}{{.}}{{/2.Err}}{{/rows}}{{lt rows.0.1 rows.0.1}}" => "a 01 &lt;1&gt;false";
        rows: Vec<(char, Duration, Result<u8, Id>, Range<u8>)> = vec![('a', Duration::ZERO, Err(Id(1)), 0..2)]);
}

#[test]
fn entries_and_length() {
    agree!(Mustache: "{{len m}}{{#m.@entries}} {{key}}={{value}}{{/m.@entries}} {{len m.@entries}}" => "2 2020=a 2024=&lt; 2";
        m: BTreeMap<u32, char> = years());
    check(
        &page!("{{#m.@entries}}{{#none}}{{key}}{{value}}{{/none}}{{/m.@entries}}";
            m: BTreeMap<&'static str, Id> = [("a", Id(1))].into(), none: BTreeMap<String, u8> = BTreeMap::new()),
        "a&lt;1&gt;",
    );
}

#[test]
fn a_mustache_section_goes_through_the_pairs() {
    agree!(Mustache: "{{#m}}{{@index}}:{{0}}={{1}};{{/m}}{{^e}}none{{/e}}" => "0:2020=a;1:2024=&lt;;none";
        m: BTreeMap<u32, char> = years(), e: IndexMap<String, u8> = IndexMap::new());
}

#[test]
fn json_has_the_keys() {
    agree!(Mustache: "{{{json m}}}" => r#"{"Open":1}"#; m: BTreeMap<Status, u8> = [(Status::Open, 1)].into());
}
