//! The Rust types that a case's data would have, had someone written them.

mod infer;
mod rust;

use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Shape {
    /// No value shows what this is: it is inside a null or an empty list.
    #[default]
    Unknown,
    Bool,
    Integer,
    Float,
    Text,
    Lambda,
    Optional(Box<Shape>),
    List(Box<Shape>),
    /// An index into [`Model::records`].
    Record(usize),
    /// No one Rust type holds all the values seen here.
    Json,
}

impl Shape {
    /// The shape of the value where there is one.
    pub(crate) fn present(&self) -> &Self {
        match self {
            Self::Optional(inner) => inner,
            _ => self,
        }
    }
}

pub(crate) type Record = BTreeMap<String, Shape>;

#[derive(Default)]
pub(crate) struct Model {
    pub(crate) root: Shape,
    pub(crate) records: Vec<Record>,
    /// Whether records may hold themselves.
    recursive: bool,
    /// The record for each set of keys, if `recursive`.
    shared: BTreeMap<BTreeSet<String>, usize>,
}
