//! What a template may do with each field of `sources/four_ways/data.rs`.

/// A name, its shape, and calls in which `%` stands for it.
pub(super) type Field = (&'static str, Shape, &'static [&'static str]);

#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// It prints, and a section over it leaves `.` as it was.
    Flag,
    /// It prints, and has a length.
    Text,
    /// It only prints.
    Scalar,
    /// Nothing can be done with it.
    Opaque,
    /// It can only be tested.
    Maybe,
    List(&'static Shape),
    /// A map whose keys are not strings, or that is not a standard one.
    Pairs(&'static Shape, &'static Shape),
    /// Its two variants.
    Result(&'static Shape, &'static Shape),
    /// A map that may have the key `a`.
    Map(&'static Shape),
    Record(&'static [Field]),
    /// A variant, and what it holds.
    Variant(&'static Shape),
    /// It prints, besides being this.
    Printed(&'static Shape),
}

use Shape::{
    Flag, List, Map, Maybe, Opaque, Pairs, Printed, Record, Result, Scalar, Text, Variant,
};

const JSON: &[&str] = &["json %"];
const TEXT: &[&str] = &["shout %", "len %", "eq % \"Ada\"", "json %", "not %"];
const NUMBER: &[&str] = &["gt % 1", "eq % 0", "json %", "and % 1"];
const ADDRESS: &[&str] = &["first_octet %", "json %", "eq % \"1.0.0.1\""];
const LIST: &[&str] = &["len %", "not %"];
const DATA_LIST: &[&str] = &["len %", "not %", "json %"];
const A_USER: &[&str] = &["count %", "json %"];

const USER: Shape = Record(&[("name", Text, TEXT), ("age", Scalar, NUMBER)]);
const TICKET: Shape =
    Record(&[("subject", Text, TEXT), ("owner", USER, A_USER), ("is_urgent", Flag, &[])]);
const CARD: Shape = Printed(&Record(&[("caption", Text, TEXT)]));
const TAGS: Shape = Printed(&List(&Text));
const EVENT: Shape = Printed(&Record(&[
    ("Idle", Flag, &[]),
    ("Count", Variant(&Scalar), &[]),
    ("Markup", Variant(&Scalar), &[]),
    ("Login", Variant(&USER), &[]),
    ("Visit", Variant(&Scalar), &[]),
    ("Say", Variant(&Record(&[("words", Text, TEXT), ("loud", Flag, &[])])), &[]),
]));

pub(super) const DATA: &[Field] = &[
    ("flag", Flag, &["not %", "json %"]),
    ("maybe_flag", Flag, &["not %", "json %"]),
    ("text", Text, &["pad %", "shout %"]),
    ("borrowed", Text, TEXT),
    ("boxed", Text, TEXT),
    ("cow", Text, TEXT),
    ("note", Text, TEXT),
    ("letter", Scalar, JSON),
    ("small", Scalar, &["or_zero %", "lt % 3"]),
    ("signed", Scalar, NUMBER),
    ("huge", Scalar, NUMBER),
    ("single", Scalar, NUMBER),
    ("double", Scalar, NUMBER),
    ("maybe_count", Scalar, &["or_zero %", "json %"]),
    ("shared", Scalar, NUMBER),
    ("html", Scalar, &["len %"]),
    ("price", Scalar, &["cents %", "json %", "gt % 200"]),
    ("key", Scalar, ADDRESS),
    ("address", Scalar, ADDRESS),
    ("maybe_address", Scalar, ADDRESS),
    ("shown", Scalar, &["eq % \"Ada\""]),
    ("user", USER, A_USER),
    ("maybe_user", USER, A_USER),
    ("point", Printed(&Record(&[("x", Scalar, NUMBER), ("y", Scalar, NUMBER)])), JSON),
    ("card", CARD, JSON),
    ("any_card", CARD, &[]),
    ("numbers", List(&Scalar), &["total %", "lookup % 1", "json %"]),
    ("array", List(&Flag), DATA_LIST),
    ("queue", List(&Text), DATA_LIST),
    ("linked", List(&Scalar), DATA_LIST),
    ("set", List(&Scalar), DATA_LIST),
    ("users", List(&USER), DATA_LIST),
    ("grid", List(&List(&Scalar)), DATA_LIST),
    ("addresses", List(&Scalar), DATA_LIST),
    ("hosts", List(&Record(&[("0", Text, &["shout %"]), ("1", Scalar, &["not %"])])), DATA_LIST),
    ("pair", Record(&[("0", Scalar, NUMBER), ("1", USER, A_USER)]), JSON),
    ("tags", TAGS, DATA_LIST),
    ("tag_sets", List(&TAGS), DATA_LIST),
    ("bag", List(&USER), DATA_LIST),
    ("address_bag", List(&Scalar), DATA_LIST),
    ("up_to", List(&Scalar), DATA_LIST),
    ("secrets", List(&Opaque), LIST),
    ("team", List(&USER), DATA_LIST),
    ("stock", Map(&Scalar), &["len %", "json %", "lookup % \"<\""]),
    ("routes", Map(&Scalar), &["len %", "json %"]),
    ("groups", Map(&List(&USER)), &["len %", "json %"]),
    ("event", EVENT, &["eq % \"Idle\"", "json %"]),
    ("events", List(&EVENT), DATA_LIST),
    ("paged", Record(&[("rows", List(&USER), DATA_LIST), ("more", Flag, &[])]), JSON),
    (
        "merged",
        Record(&[("id", Scalar, NUMBER), ("x", Scalar, NUMBER), ("name", Text, TEXT)]),
        JSON,
    ),
    (
        "document",
        Record(&[("title", Text, TEXT), ("marks", List(&Scalar), DATA_LIST), ("open", Flag, &[])]),
        JSON,
    ),
    ("years", Pairs(&Scalar, &USER), &["len %", "json %", "json (lookup % 2)"]),
    ("ordered", Pairs(&Text, &Text), &["len %", "json %", "lookup % \"<\""]),
    (
        "by_day",
        Pairs(&Scalar, &List(&Scalar)),
        &["len %", "json %", "len (lookup % \"2024-05-03\")"],
    ),
    ("guard", Flag, &["not %", "json %"]),
    ("cell", List(&USER), DATA_LIST),
    ("lazy", Text, TEXT),
    ("pinned", Scalar, NUMBER),
    ("non_zero", Scalar, NUMBER),
    ("wrapping", Scalar, NUMBER),
    ("smol", Text, TEXT),
    ("smols", List(&Text), DATA_LIST),
    ("locked", USER, A_USER),
    ("path", Text, &["len %", "eq % \"Ada\"", "json %"]),
    ("range", List(&Scalar), DATA_LIST),
    ("letters", List(&Scalar), DATA_LIST),
    ("result", Result(&Variant(&USER), &Variant(&Scalar)), DATA_LIST),
    ("maybe_secret", Maybe, &["not %", "eq % null"]),
    ("day", Scalar, &["lt % \"2024-05-07\"", "lte % %", "eq % \"2024-5-4\""]),
    ("amount", Scalar, &["gt % 9", "eq % 5", "lt 7.5 %"]),
    ("id", Scalar, &["is_nil %", "gt % \"00000000000000000000000000000002\""]),
    ("wait", Opaque, &["gte % %", "ne % %"]),
    ("level", Printed(&Record(&[("Low", Flag, &[])])), &["gt % \"Low\"", "eq % %"]),
    ("masked", Text, TEXT),
    ("tickets", List(&TICKET), DATA_LIST),
    ("ticket_by_id", Pairs(&Scalar, &TICKET), DATA_LIST),
    ("serialized", List(&Record(&[("name", Text, TEXT), ("age", Scalar, NUMBER)])), DATA_LIST),
    ("row", Map(&Scalar), &["len %", "json %"]),
    ("words", List(&Text), DATA_LIST),
    ("doubled", List(&Scalar), DATA_LIST),
    ("initial", Scalar, JSON),
    ("gateway", Scalar, &["json %"]),
];
