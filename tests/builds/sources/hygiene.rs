//! Generated code among items and lints that could upset it.

#![forbid(non_camel_case_types, non_snake_case, non_upper_case_globals, non_ascii_idents)]
#![forbid(deprecated, private_interfaces, private_bounds, trivial_casts, unreachable_code)]
#![forbid(unused_variables, unused_imports, unused_mut, unused_braces, unused_parens, dead_code)]
#![forbid(missing_docs, missing_debug_implementations, unreachable_pub, unsafe_code)]
#![forbid(clippy::all, clippy::ref_option_ref, clippy::unused_async)]

use std::collections::BTreeMap;
use std::fmt;

use neighbours::*;
use pomade::{Context, Template};

mod diagnostic {}

fn twice(given: &str) -> String {
    given.repeat(2)
}

fn bold(inside: &str) -> String {
    format!("<b>{inside}</b>")
}

fn verbatim(given: &str, writer: &mut dyn fmt::Write) -> fmt::Result {
    writer.write_str(given)
}

#[derive(Context)]
struct Count(u8);

#[derive(Context)]
struct Hidden {
    secret: Count,
}

/// Public, with private parts.
#[derive(Context)]
#[context(methods(size -> u8))]
pub(crate) struct Row {
    label: &'static str,
    #[context(flatten)]
    hidden: Hidden,
}

impl Row {
    const fn size(&self) -> u8 {
        self.hidden.secret.0
    }
}

#[derive(Context)]
enum Part {
    Rule,
    Word(&'static str),
    Link { to: &'static str },
}

#[derive(Template)]
#[template(
    source = "{{$main}}{{#rows}}{{@index}}{{@last}}{{label}}{{secret}}{{size}}{{/rows}}{{/main}} \
        {{#parts}}{{#Rule}}-{{/Rule}}{{Word}}{{#Link}}{{to}}{{/Link}}{{/parts}} \
        {{#map}}{{title}}{{/map}}{{^map}}{{/map}} {{#bold}}{{out title}}{{/bold}} {{rows.0.label}}{{> tree}}",
    helpers(out = twice, bold),
    escape = verbatim,
    blocks = ["main"],
    stream
)]
struct Page {
    title: &'static str,
    rows: Vec<Row>,
    parts: [Part; 3],
    map: BTreeMap<String, u8>,
    children: Vec<Self>,
}

fn main() {
    let whole = Page {
        title: "t",
        rows: vec![Row { label: "a", hidden: Hidden { secret: Count(7) } }],
        parts: [Part::Rule, Part::Word("w"), Part::Link { to: "l" }],
        map: BTreeMap::new(),
        children: Vec::new(),
    };
    print!("{whole}|{}", whole.as_main());
    _ = (whole.into_stream(), name, Greedy::kind(0));
}
