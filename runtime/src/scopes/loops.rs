//! The state of a section's loop.

use alloc::vec::{self, Vec};
use core::iter::Peekable;

use super::name::{Owned, owned};
use crate::error::Result;
use crate::values::rules;

/// The items that are left. Calling its inherent methods is quicker to compile than a `for` loop.
pub struct Loop<I> {
    items: I,
    /// How many items it has given.
    pub count: usize,
}

impl<I: Iterator> Loop<I> {
    #[inline]
    pub(super) fn over(items: Result<I>) -> Result<Self> {
        match items {
            Ok(items) => Ok(Self { items, count: 0 }),
            Err(error) => Err(error),
        }
    }

    /// The next item, ready for the probes.
    #[inline]
    pub fn next_item(&mut self) -> Option<Owned<I::Item>> {
        let item = self.items.next()?;
        self.count += 1;
        Some(owned(Some(item)))
    }

    /// The next key and item.
    #[inline]
    pub fn next_entry<K, V>(&mut self) -> Option<(K, Owned<V>)>
    where
        I: Iterator<Item = (K, V)>,
    {
        let (key, item) = self.items.next()?;
        self.count += 1;
        Some((key, owned(Some(item))))
    }

    /// The same loop, able to tell its last item.
    #[inline]
    pub fn with_last(self) -> Loop<Peekable<I>> {
        Loop { items: self.items.peekable(), count: self.count }
    }

    /// Fails at a second item, for a section whose HTML only makes sense once.
    #[inline]
    pub fn require_first(&self, at: &str) -> Result {
        rules::require_first(self.count, at)
    }

    /// The same loop, for a section that encloses a stream.
    ///
    /// rustc cannot prove that every iterator over borrowed data is `Send` across an `await`.
    pub fn collected(self) -> Loop<vec::IntoIter<I::Item>> {
        Loop { items: self.items.collect::<Vec<_>>().into_iter(), count: self.count }
    }
}

impl<I: Iterator> Loop<Peekable<I>> {
    /// Whether the item that it has just given is the last.
    #[inline]
    pub fn is_last(&mut self) -> bool {
        self.items.peek().is_none()
    }
}
