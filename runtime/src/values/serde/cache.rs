//! Serializes each of the root's fields once in a render, however many tags name it.

use alloc::boxed::Box;
#[cfg(not(feature = "std"))]
use core::cell::OnceCell;
// A page that waits for a stream has to be `Sync`.
#[cfg(feature = "std")]
use std::sync::OnceLock as OnceCell;

use serde::Serialize;

use super::node::Node;
use crate::values::{DynValue, Entries, Request, Shape, Value};

/// The serialized fields of one value, as a linked list that is indexed by the field's number.
#[derive(Default)]
pub struct Cache {
    node: OnceCell<Node>,
    next: OnceCell<Box<Self>>,
}

impl Cache {
    fn get(&self, number: usize, value: &(impl Serialize + ?Sized)) -> &Node {
        let place = (0..number).fold(self, |place, _| place.next.get_or_init(Box::default));
        place.node.get_or_init(|| Node::of(value))
    }
}

/// The field with this `number`, serialized now unless `cache` has it.
pub fn serialized<'a>(
    cache: Option<&'a Cache>,
    number: usize,
    value: &(impl Serialize + ?Sized),
) -> DynValue<'a> {
    match cache {
        Some(cache) => DynValue::Borrowed(cache.get(number, value)),
        None => DynValue::owned(Node::of(value)),
    }
}

/// What the flattened field with this `number` has under `name`.
pub fn flattened<'a>(
    cache: Option<&'a Cache>,
    number: usize,
    value: &(impl Serialize + ?Sized),
    name: &str,
) -> Option<DynValue<'a>> {
    match cache {
        Some(cache) => cache.get(number, value).field(name),
        None => Node::of(value).into_field(name).map(DynValue::owned),
    }
}

/// The data of a render, with its cache.
pub struct Cached<'a, T: ?Sized>(pub(crate) &'a T, Cache);

impl<'a, T: ?Sized> Cached<'a, T> {
    /// Nothing is serialized until a tag needs it.
    pub fn new(data: &'a T) -> Self {
        Self(data, Cache::default())
    }
}

impl<T: Value + ?Sized> Value for Cached<'_, T> {
    fn shape(&self) -> Shape<'_> {
        self.0.shape()
    }

    fn printed(&self) -> Shape<'_> {
        self.0.printed()
    }

    #[inline]
    fn field(&self, name: &str) -> Option<DynValue<'_>> {
        let mut found = None;
        let has_serde = self.0.lend(&mut Request::Field(name, &self.1, &mut found));
        if has_serde { found } else { self.0.field(name) }
    }

    fn item(&self, index: usize) -> Option<DynValue<'_>> {
        self.0.item(index)
    }

    fn entries(&self) -> Option<Entries<'_>> {
        self.0.entries()
    }

    fn is_open(&self) -> bool {
        self.0.is_open()
    }

    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
        self.0.lend(request)
    }
}
