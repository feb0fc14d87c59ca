//! Many constructs, under the lints that users turn on.

#![forbid(unsafe_code)]
#![deny(warnings, future_incompatible, let_underscore, nonstandard_style, rust_2018_idioms, unused)]
#![deny(missing_docs, non_ascii_idents, trivial_casts, trivial_numeric_casts, unreachable_pub)]
#![deny(single_use_lifetimes, unused_import_braces, unused_lifetimes, unused_qualifications)]
#![deny(redundant_lifetimes, unused_results)]
#![deny(clippy::pedantic, clippy::nursery)]
#![deny(clippy::expect_used, clippy::indexing_slicing, clippy::panic, clippy::unwrap_used)]

extern crate alloc;

use alloc::{boxed::Box, collections::BTreeMap, string::String, vec::Vec};
use core::{cmp::Ordering, fmt, net::Ipv4Addr, ops::Range};

use pomade::{Context, Template};

/// Every sort of value.
#[derive(Template)]
#[template(source = "{{! note }}{{title}}{{{title}}}{{type}}{{ratio}}{{note}}{{address}}{{fixed}}
{{#on}}{{/on}}{{^on}}off{{/on}}{{#rows}}{{#.}}{{.}}{{/.}}{{/rows}}
{{#item}}{{userId}}{{label}}{{title}}{{/item}}{{item.node.title}}
{{#map}}{{title}}{{#key}}{{.}}{{other.name}}{{/key}}{{/map}}
{{#nodes}}
  {{> tree}}
{{/nodes}}")]
pub struct Page<'a> {
    title: &'a str,
    r#type: Count,
    ratio: f64,
    note: Option<&'a str>,
    on: bool,
    address: Option<Ipv4Addr>,
    fixed: Fixed,
    rows: &'a [[i32; 2]],
    item: Option<Item>,
    map: BTreeMap<String, u8>,
    nodes: Vec<Node>,
}

#[derive(Context)]
#[context(rename_all = "camelCase")]
struct Item {
    user_id: u64,
    #[context(rename = "label")]
    text: String,
    node: Box<Node>,
    #[context(flatten)]
    rest: BTreeMap<String, String>,
    #[context(skip)]
    _handle: fn(),
}

#[derive(Context)]
struct Node {
    title: String,
    children: Vec<Self>,
}

#[derive(Context)]
struct Count(u32);

/// Other crates' types, and comparisons.
#[derive(Template)]
#[template(source = r#"{{#hosts}}{{local}}{{#octets}}{{.}}{{/octets}}{{/hosts}}{{#spans.@entries}}{{key}}{{value.start}}{{/spans.@entries}}
{{order}}{{eq order "Less"}}{{lt address "10.0.0.1"}}{{hidden}}{{row.any}}{{#pages}}{{.}}{{/pages}}{{outcome.Err}}"#, missing = "error")]
pub struct Foreign {
    #[context(with = Address)]
    hosts: Vec<Ipv4Addr>,
    #[context(with = Span<u8>)]
    spans: BTreeMap<u8, Range<u8>>,
    #[context(with = Order)]
    order: Ordering,
    address: Ipv4Addr,
    hidden: Hidden,
    row: Row,
    pages: Range<u8>,
    outcome: Result<u8, fmt::Error>,
}

#[derive(Context)]
#[context(remote = Ipv4Addr, methods(local = is_loopback -> bool, octets -> [u8; 4]))]
struct Address;

#[derive(Context)]
#[context(remote = Range)]
struct Span<T> {
    start: T,
}

#[derive(Context)]
#[context(remote = Ordering)]
enum Order {
    Less,
    Equal,
    Greater,
}

#[derive(Context)]
#[context(display)]
struct Hidden(u8);

impl fmt::Display for Hidden {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("hidden")
    }
}

#[derive(Context)]
#[context(dynamic)]
struct Row;

impl pomade::Fields for Row {
    fn field(&self, name: &str) -> Option<pomade::Field<'_>> {
        Some(pomade::Field::owned(name.len()))
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        core::iter::empty()
    }
}

/// No data.
#[derive(Template)]
#[template(source = "fixed")]
pub struct Fixed;

/// No output.
#[derive(Template)]
#[template(source = "{{absent}}{{#absent}}{{.}}{{/absent}}", strict = false)]
pub struct Empty;

/// Parameters of each sort.
#[derive(Template)]
#[template(source = "{{#items}}{{name}}{{shown}}{{/items}}", escape = verbatim)]
pub struct Generic<'a, T, D: fmt::Display, const N: usize> {
    items: &'a [T; N],
    shown: D,
}

/// A newtype.
#[derive(Template)]
#[template(source = "{{#.}}{{.}}{{/.}}", escape = "json")]
pub struct Words(Vec<String>);

fn verbatim(text: &str, out: &mut dyn fmt::Write) -> fmt::Result {
    out.write_str(text)
}

/// Every source of helpers, and the built-in ones.
#[derive(Template)]
#[template(
    source = "{{#*inline 'row'}}{{!@params a b=1}}\n{{a}}{{twice b}}\n{{/inline}}\n  {{> row a=name}}
{{greet}}{{any 1 2}}{{starts 'a'}}{{upper name}}{{format 1.5 '.2'}}{{default name 'a'}}{{eq 1 (add 1 2)}}",
    syntax = "handlebars",
    helpers(views::*, self.greet, starts = self.name.eq_ignore_ascii_case, views::any(..))
)]
pub struct Application {
    name: String,
}

impl Application {
    fn greet<'a>(&'a self, other: Option<&'a str>) -> &'a str {
        other.unwrap_or(&self.name)
    }
}

/// Helpers.
pub mod views {
    /// Doubles.
    #[must_use]
    pub const fn twice(number: u8) -> u8 {
        number.saturating_mul(2)
    }

    /// Tests.
    #[must_use]
    pub const fn any(all: &[u8]) -> bool {
        !all.is_empty()
    }
}
