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
use core::{fmt, net::Ipv4Addr};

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
