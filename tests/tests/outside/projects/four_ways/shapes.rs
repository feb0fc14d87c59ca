//! What a template may do with each field of `crates/four_ways/data.rs`.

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
    List(&'static Shape),
    /// A map that may have the key `a`.
    Map(&'static Shape),
    Record(&'static [Field]),
    /// A variant, and what it holds.
    Variant(&'static Shape),
    /// It prints, besides being this.
    Printed(&'static Shape),
}

use Shape::{Flag, List, Map, Opaque, Printed, Record, Scalar, Text, Variant};

const JSON: &[&str] = &["json %"];
const TEXT: &[&str] = &["shout %", "len %", "eq % \"Ada\"", "json %", "not %"];
const NUMBER: &[&str] = &["gt % 1", "eq % 0", "json %", "and % 1"];
const ADDRESS: &[&str] = &["first_octet %", "json %", "eq % \"1.0.0.1\""];
const LIST: &[&str] = &["len %", "not %"];
const DATA_LIST: &[&str] = &["len %", "not %", "json %"];
const A_USER: &[&str] = &["count %", "json %"];

const USER: Shape = Record(&[("name", Text, TEXT), ("age", Scalar, NUMBER)]);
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
    ("doubled", List(&Scalar), DATA_LIST),
    ("initial", Scalar, JSON),
    ("gateway", Scalar, &["json %"]),
];
