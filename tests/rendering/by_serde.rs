//! `#[context(serde)]` and `Serialized`.

use std::cell::Cell;
use std::collections::BTreeMap;

use pomade::interpreter::Loader;
use pomade::{Context, Serialized, Template};
use serde::ser::{Error as _, Serialize, Serializer};

use crate::support::{check, check_error};

#[derive(serde::Serialize, Clone)]
#[serde(rename_all = "camelCase")]
struct Issue {
    short_title: &'static str,
    #[serde(skip)]
    #[allow(dead_code, reason = "the point is that nothing reads it")]
    secret: u8,
    state: State,
    votes: BTreeMap<u8, f32>,
}

#[derive(serde::Serialize, Clone)]
#[serde(rename_all = "snake_case")]
enum State {
    StillOpen,
    Closed { by: &'static str },
}

fn issues() -> Vec<Issue> {
    let issue =
        |short_title, state| Issue { short_title, secret: 1, state, votes: [(2, 0.1)].into() };
    vec![issue("A<", State::StillOpen), issue("B", State::Closed { by: "Ada" })]
}

struct Failing;

impl Serialize for Failing {
    fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
        Err(S::Error::custom("the lock is poisoned"))
    }
}

#[derive(Clone, Copy)]
enum Endless {
    Lists,
    Options,
    Newtypes,
    Keys,
}

impl Serialize for Endless {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Lists => serializer.collect_seq([self, self]),
            Self::Options => serializer.serialize_some(self),
            Self::Newtypes => serializer.serialize_newtype_struct("Endless", self),
            Self::Keys => serializer.collect_map([(self, 1)]),
        }
    }
}

#[test]
fn renames_and_skips_hold() {
    agree!(Mustache: "{{#issues}}{{shortTitle}}[{{secret}}{{short_title}}]{{state.closed.by}}{{votes.2}}{{site}};{{/issues}}{{issues.0.state}}"
        => "A&lt;[]0.1s;B[]Ada0.1s;still_open";
        site: char = 's', #[context(serde)] issues: Vec<Issue> = issues());
    agree!(Handlebars: "{{#each issues}}{{#if (eq state 'still_open')}}{{@root.issues.length}}{{{json this}}}{{/if}}{{/each}}"
        => r#"2{"shortTitle":"A\u003c","state":"still_open","votes":{"2":0.1}}"#;
        #[context(serde)] issues: Vec<Issue> = issues());
}

#[test]
fn it_goes_wherever_a_field_does() {
    #[derive(Context)]
    #[context(methods(#[context(serde)] last -> Option<Issue>))]
    struct Board<T> {
        #[context(serde, flatten)]
        first: T,
        #[context(serde, rename = "all")]
        issues: Vec<Issue>,
    }

    impl<T> Board<T> {
        fn last(&self) -> Option<Issue> {
            self.issues.last().cloned()
        }
    }

    #[derive(Context)]
    enum Event {
        One(#[context(serde)] Issue),
        Many {
            #[context(serde)]
            all: Vec<Issue>,
        },
    }

    #[derive(Context)]
    struct Any<T>(#[context(serde)] T);

    agree!(Mustache: "{{#b}}{{shortTitle}}{{len all}}{{last.shortTitle}}{{/b}} {{#events}}{{One.shortTitle}}{{Many.all.1.shortTitle}}{{/events}} \
        {{#list}}{{shortTitle}}{{/list}}{{^no}}{{text}}{{/no}}" => "A&lt;2B A&lt;B A&lt;B&lt;";
        b: Board<Issue> = Board { first: issues().remove(0), issues: issues() },
        events: [Event; 2] = [Event::One(issues().remove(0)), Event::Many { all: issues() }],
        list: Any<Vec<Issue>> = Any(issues()), no: Any<bool> = Any(false), text: Any<char> = Any('<'));
}

#[test]
fn a_whole_page_may_be_serialized() {
    #[derive(Template)]
    #[template(source = "{{#.}}{{shortTitle}}{{/.}}")]
    struct Page<T>(#[context(serde)] T);
    check(&Page(issues()), "A&lt;B");

    let template = Loader::new().parse("{{state.closed.by}}").unwrap();
    assert_eq!(template.render(&Serialized::new(&issues()[1]).unwrap()).unwrap(), "Ada");
}

#[test]
fn a_render_serializes_a_field_of_the_root_once_or_not_at_all() {
    struct Counted(Cell<u8>);

    impl Serialize for Counted {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.0.set(self.0.get() + 1);
            serializer.collect_map([("n", self.0.get())])
        }
    }
    let new = || Counted(Cell::new(0));
    let page = page!("{{#xs}}{{a.n}}{{n}}{{/xs}}"; xs: [u8; 2] = [0; 2],
        #[context(serde)] a: Counted = new(), #[context(serde)] unused: Counted = new(),
        #[context(serde, flatten)] rest: Counted = new());
    assert_eq!(page.render().unwrap(), "1111");
    assert_eq!(
        Loader::new().parse("{{#xs}}{{a.n}}{{n}}{{/xs}}").unwrap().render(&page).unwrap(),
        "2222"
    );
    assert_eq!(page.unused.0.get(), 0);
}

#[test]
fn a_large_map_keeps_its_order_and_finds_its_keys() {
    let map = (0..40).rev().map(|key| (key, key * 2)).collect();
    agree!(Handlebars: "{{m.[0]}} {{m.[17]}} {{m.[39]}} [{{m.[40]}}{{lookup m ''}}] {{#each m}}{{#if @first}}{{@key}}{{/if}}{{/each}}"
        => "0 34 78 [] 39"; #[context(serde)] m: indexmap::IndexMap<u8, u8> = map);
}

#[test]
fn of_two_entries_with_one_key_only_the_later_counts() {
    #[derive(serde::Serialize)]
    struct Merged {
        a: u8,
        #[serde(flatten)]
        rest: BTreeMap<char, u8>,
    }
    for last in ['b', 'z'] {
        let rest: BTreeMap<_, _> = ('a'..=last).map(|key| (key, 2)).collect();
        let expected = format!("2 {}", "2".repeat(rest.len()));
        agree!(Handlebars: "{{m.a}} {{#each m}}{{this}}{{/each}}" => expected.as_str();
            #[context(serde)] m: Merged = Merged { a: 1, rest: rest.clone() });
    }
}

#[test]
fn a_failure_is_an_error_at_the_tag_that_reaches_it() {
    macro_rules! fails {
        ($($source:literal),*) => {$(
            let page = page!($source, syntax = "handlebars"; #[context(serde)] x: Vec<Failing> = vec![Failing]);
            let error = page.render().unwrap_err();
            assert!(format!("{error:?}").contains("poisoned") && error.to_string().contains(":1:"), "{error:?}");
        )*};
    }
    fails!(
        "{{x}}",
        "{{x.a.b}}",
        "{{#if x}}{{/if}}",
        "{{#each x}}{{/each}}",
        "{{len x}}",
        "{{eq x null}}"
    );
    fails!("{{json x}}", "{{lookup x 0}}", "{{lt x 1}}");
    check_error(&page!("{{a}}"; #[context(serde, flatten)] x: Failing = Failing), "poisoned");
    check_error(
        &page!("{{up x}}", helpers(up = str::to_uppercase); #[context(serde)] x: Failing = Failing),
        "poisoned",
    );
    assert!(Serialized::new(&Failing).unwrap_err().to_string().contains("poisoned"));
}

#[test]
fn endless_nesting_is_an_error() {
    for endless in [Endless::Lists, Endless::Options, Endless::Newtypes, Endless::Keys] {
        check_error(
            &page!("{{#x}}a{{/x}}"; #[context(serde)] x: Endless = endless),
            "more than 512 deep",
        );
    }
}
