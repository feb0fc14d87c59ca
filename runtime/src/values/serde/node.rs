//! The tree that a value is serialized to.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::iter::zip;

use serde::Serialize;

use super::serializer::to_node;
use crate::values::{DynValue, Entries, Shape, Value};

/// Up to this many entries, a scan is quicker than a search.
const MAX_SCANNED: usize = 16;

pub(super) type Key = Cow<'static, str>;

#[derive(Clone)]
pub(super) enum Node {
    Null,
    Bool(bool),
    Unsigned(u64),
    Signed(i64),
    F32(f32),
    F64(f64),
    /// The digits of a number that fits none of those.
    Huge(String),
    Text(Cow<'static, str>),
    List(Vec<Node>),
    Map(Map),
    /// The error is kept until a tag reaches it, so that it is reported with that tag's place.
    Failed(String),
}

/// Entries in the order in which they were serialized.
#[derive(Clone)]
pub(super) struct Map {
    entries: Vec<(Key, Node)>,
    /// Their positions in the order of their keys, if there are many.
    sorted: Box<[usize]>,
}

impl Map {
    pub(super) fn new(entries: Vec<(Key, Node)>) -> Self {
        let count = if entries.len() > MAX_SCANNED { entries.len() } else { 0 };
        let mut sorted: Box<[_]> = (0..count).collect();
        sorted.sort_by_key(|&at| &entries[at].0);
        Self { entries, sorted }
    }

    /// Of two entries with one key, as `#[serde(flatten)]` can make, this keeps only the later.
    pub(super) fn without_repeats(entries: Vec<(Key, Node)>) -> Self {
        let map = Self::new(entries);
        let is_last = |(at, (key, _)): (_, &(Key, _))| map.position(key) == Some(at);
        if map.entries.iter().enumerate().all(is_last) {
            return map;
        }
        let kept: Vec<_> = map.entries.iter().enumerate().map(is_last).collect();
        Self::new(
            zip(map.entries, kept).filter_map(|(entry, kept)| kept.then_some(entry)).collect(),
        )
    }

    /// Where the last entry with this key is.
    #[inline]
    fn position(&self, name: &str) -> Option<usize> {
        if self.sorted.is_empty() {
            return self.entries.iter().rposition(|(key, _)| key == name);
        }
        let after = self.sorted.partition_point(|&at| *self.entries[at].0 <= *name);
        Some(self.sorted[after.checked_sub(1)?]).filter(|&at| self.entries[at].0 == name)
    }
}

impl Node {
    pub(super) fn of(value: &(impl Serialize + ?Sized)) -> Self {
        to_node(value).unwrap_or_else(|error| Self::Failed(error.to_string()))
    }

    /// The shape, less any text that it would borrow.
    pub(super) fn outline(&self) -> Shape<'static> {
        match self {
            Self::Null => Shape::Null,
            Self::Bool(value) => Shape::Bool(*value),
            Self::Unsigned(value) => Shape::Unsigned(*value),
            Self::Signed(value) => Shape::Signed(*value),
            Self::F32(value) => Shape::F32(*value),
            Self::F64(value) => Shape::F64(*value),
            Self::Text(text) if text.is_empty() => Shape::Text(""),
            Self::Text(_) | Self::Huge(_) => Shape::Leaf,
            Self::List(items) => Shape::List(items.len()),
            Self::Map(_) => Shape::Map,
            Self::Failed(_) => Shape::Failed("its `Serialize` failed, or is nested too deep"),
        }
    }

    pub(super) fn into_field(self, name: &str) -> Option<Self> {
        match self {
            Self::Map(mut map) => map.position(name).map(|at| map.entries.swap_remove(at).1),
            Self::Failed(_) => Some(self),
            _ => None,
        }
    }

    pub(super) fn into_entries<'a>(self) -> Option<Entries<'a>> {
        let entry =
            |key: Option<Key>, node: Self| (key.map(DynValue::owned), DynValue::owned(node));
        Some(match self {
            Self::List(items) => Box::new(items.into_iter().map(move |item| entry(None, item))),
            Self::Map(map) => {
                Box::new(map.entries.into_iter().map(move |(key, node)| entry(Some(key), node)))
            }
            Self::Failed(_) => Box::new([entry(Some("".into()), self)].into_iter()),
            _ => return None,
        })
    }
}

impl Value for Node {
    #[inline]
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Text(text) => Shape::Text(text),
            Self::Huge(digits) => Shape::Huge(digits),
            Self::Failed(message) => Shape::Failed(message),
            _ => self.outline(),
        }
    }

    #[inline]
    fn field(&self, name: &str) -> Option<DynValue<'_>> {
        match self {
            Self::Map(map) => Some(DynValue::Borrowed(&map.entries[map.position(name)?].1)),
            Self::Failed(_) => Some(DynValue::Borrowed(self)),
            _ => None,
        }
    }

    #[inline]
    fn item(&self, index: usize) -> Option<DynValue<'_>> {
        let Self::List(items) = self else { return None };
        Some(DynValue::Borrowed(items.get(index)?))
    }

    fn entries(&self) -> Option<Entries<'_>> {
        let Self::Map(map) = self else { return None };
        let entries = map.entries.iter();
        Some(Box::new(
            entries.map(|(key, node)| (Some(DynValue::text(key)), DynValue::Borrowed(node))),
        ))
    }

    fn is_open(&self) -> bool {
        true
    }
}
