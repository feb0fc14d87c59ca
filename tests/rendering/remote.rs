//! `remote` and `with`.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use chrono::{Datelike, NaiveDate};
use indexmap::{IndexMap, IndexSet};
use pomade::{Context, Template};

use crate::support::check;
use domain::{Issue, Kind, Number, Paged, State, User};

/// Stands for another crate.
mod domain {
    use std::fmt;

    #[derive(serde::Serialize)]
    pub(super) struct Issue {
        pub(super) title: &'static str,
        #[serde(skip)]
        pub(super) author: Option<User>,
        #[serde(skip)]
        pub(super) replies: Vec<Issue>,
    }

    #[derive(PartialEq, Eq, Hash)]
    pub(super) struct User(&'static str, ());

    impl User {
        pub(super) const ADA: Self = Self("Ada", ());

        pub(super) fn name(&self) -> &str {
            self.0
        }

        pub(super) fn friends(&self) -> impl Iterator<Item = &Self> {
            std::iter::once(self)
        }
    }

    #[derive(PartialEq, PartialOrd)]
    pub(super) enum Kind {
        Task,
        Bug,
    }

    pub(super) enum State {
        Open,
        Taken(User),
        Closed { by: User, votes: u8 },
    }

    pub(super) struct Number(pub(super) u32);

    impl fmt::Display for Number {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "#{}", self.0)
        }
    }

    pub(super) struct Paged<T> {
        pub(super) rows: Vec<T>,
    }
}

#[derive(Context)]
#[context(remote = Issue)]
struct IssueView {
    title: &'static str,
    #[context(with = UserView)]
    author: Option<User>,
    #[context(with = Self)]
    replies: Vec<Issue>,
}

#[derive(Context)]
#[context(remote = "domain::Issue")]
struct Headline {
    #[context(rename = "text")]
    title: &'static str,
}

#[derive(Context)]
#[context(remote = User, methods(name -> &str, #[context(with = UserView)] friends -> impl Iterator<Item = &User>))]
struct UserView;

#[derive(Context)]
#[context(remote = Kind, rename_all = "lowercase")]
enum KindView {
    Task,
    Bug,
}

#[derive(Context)]
#[context(remote = State)]
enum StateView {
    Open,
    Taken(#[context(with = UserView)] User),
    Closed {
        #[context(with = UserView)]
        by: User,
        votes: u8,
    },
}

#[derive(Context)]
#[context(remote = Number, display)]
struct NumberView(u32);

#[derive(Context)]
#[context(remote = Number, transparent)]
struct Digits(u32);

#[derive(Context)]
#[context(remote = Paged)]
struct PagedView<T> {
    rows: Vec<T>,
}

#[derive(Context)]
#[context(remote = NaiveDate, methods(year -> i32, month -> u32))]
struct DateView;

#[derive(Context)]
#[context(remote = std::io::ErrorKind)]
#[non_exhaustive]
enum ErrorKindView {
    NotFound,
}

fn issue(replies: Vec<Issue>) -> Issue {
    Issue { title: "A<", author: Some(User::ADA), replies }
}

#[test]
fn fields_and_getters_are_names() {
    agree!(Mustache: "{{#issues}}{{title}} {{author.name}} {{#author}}{{#friends}}{{name}}{{/friends}}{{/author}} {{site}}{{/issues}} {{one.text}}"
        => "A&lt; Ada Ada s A&lt;";
        site: char = 's', #[context(with = IssueView)] issues: Vec<Issue> = vec![issue(Vec::new())],
        #[context(with = Headline)] one: Issue = issue(Vec::new()));
    agree!(Handlebars: "{{d}} {{d.year}} {{lt d '2025-01-01'}} {{eq d '2024-5-9'}} {{#each d}}{{@key}}{{/each}}" => "2024-05-09 2024 true true yearmonth";
        #[context(with = DateView)] d: NaiveDate = "2024-05-09".parse().unwrap());
}

#[test]
fn with_reaches_through_options_pointers_lists_and_maps() {
    agree!(Handlebars: "{{#each a}}{{#each this}}{{name}}{{/each}}{{/each}} {{b.k.name}}{{#each b}}{{@key}}{{name}}{{/each}} \
        {{#each c}}{{@key}}{{this.[0].name}}{{/each}}{{#with (lookup c 3)}}{{this.[0].name}}{{/with}} {{d.k.name}} {{#each e}}{{name}}{{/each}}{{len e}}"
        => "Ada AdakAda 3AdaAda Ada Ada1";
        #[context(with = UserView)] a: Option<Arc<[Vec<Box<User>>]>> = Some([vec![Box::new(User::ADA)]].into()),
        #[context(with = UserView)] b: HashMap<String, &'static User> = [("k".into(), &User::ADA)].into(),
        #[context(with = UserView)] c: BTreeMap<u8, Vec<User>> = [(3, vec![User::ADA])].into(),
        #[context(with = UserView)] d: IndexMap<String, User> = [("k".into(), User::ADA)].into(),
        #[context(with = UserView)] e: IndexSet<User> = [User::ADA].into());
    agree!(Mustache: "{{#m.@entries}}{{key}}{{value.name}}{{/m.@entries}} {{#m}}{{0}}{{1.name}}{{/m}}" => "3Ada 3Ada";
        #[context(with = UserView)] m: BTreeMap<u8, User> = [(3, User::ADA)].into());
}

#[test]
fn enums_have_their_variants() {
    agree!(Mustache: "{{#states}}{{.}}:{{#Open}}-{{/Open}}{{Taken.name}}{{#Closed}}{{by.name}}{{votes}}{{/Closed}};{{/states}} \
        {{#kinds}}{{.}},{{eq . 'bug'}},{{gt . 'task'}};{{/kinds}}" => "Open:-;Taken:Ada;Closed:Ada2; task,false,false;bug,true,true;";
        #[context(with = StateView)] states: [State; 3] = [State::Open, State::Taken(User::ADA), State::Closed { by: User::ADA, votes: 2 }],
        #[context(with = KindView)] kinds: [Kind; 2] = [Kind::Task, Kind::Bug]);
}

#[test]
fn a_non_exhaustive_enum_may_have_more() {
    use std::io::ErrorKind;
    agree!(Mustache: "{{#xs}}{{NotFound}},{{eq . 'NotFound'}};{{/xs}}" => "true,true;false,false;";
        #[context(with = ErrorKindView)] xs: [ErrorKind; 2] = [ErrorKind::NotFound, ErrorKind::Other]);
}

#[test]
fn newtypes_and_generic_types() {
    agree!(Mustache: "{{#a}}{{.}}{{/a}} {{b}} {{gt b 6}} {{#p.rows}}{{.}}{{/p.rows}}" => "#0#7 7 true 12";
        #[context(with = NumberView)] a: Vec<Number> = vec![Number(0), Number(7)], #[context(with = Digits)] b: Number = Number(7),
        #[context(with = PagedView<u8>)] p: Paged<u8> = Paged { rows: vec![1, 2] });
}

#[test]
fn a_value_stays_what_it_is() {
    fn replies(issue: &Issue) -> usize {
        issue.replies.len()
    }
    fn count(issues: &[Issue]) -> usize {
        issues.len()
    }
    check(
        &page!("{{count all}}{{#all}}{{replies .}}{{{json .}}}{{/all}}", helpers(count, replies);
            #[context(with = Headline)] all: Vec<Issue> = vec![issue(Vec::new())]),
        r#"10{"title":"A\u003c"}"#,
    );
}

#[test]
fn it_may_be_flattened_or_be_the_whole_page() {
    #[derive(Template)]
    #[template(
        source = "{{#*inline 'tree'}}{{title}}({{#each replies}}{{> tree}}{{/each}}){{/inline}}{{> tree}}",
        syntax = "handlebars"
    )]
    struct Thread<'a>(#[context(with = IssueView)] &'a Issue);

    check(
        &Thread(&issue(vec![issue(vec![issue(vec![issue(Vec::new())])])])),
        "A&lt;(A&lt;(A&lt;(A&lt;())))",
    );
    agree!(Mustache: "{{title}} {{author.name}}" => "A&lt; Ada"; #[context(flatten, with = IssueView)] issue: Box<Issue> = issue(Vec::new()).into());
}
