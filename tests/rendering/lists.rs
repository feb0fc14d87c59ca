//! Sections over collections.

use std::collections::{BTreeSet, HashSet, VecDeque};

use crate::support::{ADA, Bag, Id, User, check};

macro_rules! row {
    ($type:ty = $value:expr => $expected:expr) => {
        check(&page!("{{#x}}{{.}};{{/x}}{{^x}}empty{{/x}}"; x: $type = $value), $expected);
    };
}

#[test]
fn standard_collections() {
    row!(&'static [u8] = &[0, 1] => "0;1;");
    row!([bool; 2] = [false, true] => "false;true;");
    row!([u8; 0] = [] => "empty");
    row!(Vec<Option<char>> = vec![Some('<'), None] => "&lt;;;");
    row!(Vec<Id> = vec![Id(1)] => "&lt;1&gt;;");
    row!(VecDeque<u8> = [2, 1].into() => "2;1;");
    row!(BTreeSet<u8> = [2, 1].into() => "1;2;");
    row!(HashSet<u8> = [1].into() => "1;");
    row!(Option<Vec<u8>> = Some(vec![]) => "empty");
}

#[test]
fn foreign_collections() {
    row!(Bag<u8> = Bag(vec![1, 2]) => "1;2;");
    row!(Bag<Id> = Bag(vec![]) => "empty");
    row!(Option<Box<Bag<u8>>> = Some(Box::new(Bag(vec![3]))) => "3;");
    check(&page!("{{#x}}{{name}}{{/x}}"; x: Bag<User> = Bag(vec![ADA])), "Ada");
}

#[test]
fn a_collection_that_yields_owned_items() {
    struct UpTo(u8);
    impl IntoIterator for &UpTo {
        type Item = u8;
        type IntoIter = std::ops::Range<u8>;
        fn into_iter(self) -> Self::IntoIter {
            0..self.0
        }
    }
    row!(UpTo = UpTo(3) => "0;1;2;");
}

#[test]
fn lists_of_lists() {
    let page = page!("{{#x}}({{#.}}{{.}}{{/.}}){{/x}}"; x: Vec<Vec<u8>> = vec![vec![1, 2], vec![]]);
    check(&page, "(12)()");
}
