//! Keeps the types of fields within reach, for the helpers that an edit may pass them to.

use alloc::boxed::Box;
use core::any::Any;
use core::marker::PhantomData;

use crate::dynamic::{Entries, Held, Reflect, Sequence, Shape};
use crate::typed::{Rank0, Rank1, Ranked};

/// Finds an item of a list.
type ItemAt = fn(&dyn Any, usize) -> Option<&dyn Any>;

const NO_ITEMS: ItemAt = |_, _| None;

/// Starts the probe that [`ItemTypes::item_at`] ends.
pub fn item_types<T>(_field: &T) -> Rank1<PhantomData<T>> {
    Ranked::rank(PhantomData)
}

/// Tells lists from other fields.
pub trait ItemTypes {
    /// How to find the field's items, if it has any.
    fn item_at(&self) -> ItemAt;
}

impl<L: Any + Sequence<Item: Any>> ItemTypes for Rank1<PhantomData<L>> {
    fn item_at(&self) -> ItemAt {
        |list, index| Some(list.downcast_ref::<L>()?.items().nth(index)?)
    }
}

impl<T> ItemTypes for Rank0<PhantomData<T>> {
    fn item_at(&self) -> ItemAt {
        NO_ITEMS
    }
}

/// Joins an erased field to the `field` itself. Scalars need not be, as their shape says it all.
pub fn with_type<'a>(held: Held<'a>, field: &'a dyn Any, item_at: ItemAt) -> Held<'a> {
    match held.shape() {
        Shape::Shown(_) | Shape::Opaque(_) | Shape::List(_) | Shape::Map => {
            Held::owned(WithType { held, field, item_at })
        }
        _ => held,
    }
}

struct WithType<'a> {
    held: Held<'a>,
    field: &'a dyn Any,
    item_at: ItemAt,
}

impl WithType<'_> {
    fn item_with_type<'a>(&'a self, item: Held<'a>, index: usize) -> Held<'a> {
        match (self.item_at)(self.field, index) {
            Some(typed) => with_type(item, typed, NO_ITEMS),
            None => item,
        }
    }
}

impl Reflect for WithType<'_> {
    fn shape(&self) -> Shape<'_> {
        self.held.shape()
    }

    fn field(&self, name: &str) -> Option<Held<'_>> {
        self.held.field(name)
    }

    fn item(&self, index: usize) -> Option<Held<'_>> {
        Some(self.item_with_type(self.held.item(index)?, index))
    }

    fn entries(&self) -> Option<Entries<'_>> {
        let entries = self.held.entries()?.enumerate();
        Some(Box::new(
            entries.map(|(index, (name, item))| (name, self.item_with_type(item, index))),
        ))
    }

    fn is_open(&self) -> bool {
        self.held.is_open()
    }

    fn any(&self) -> Option<&dyn Any> {
        self.held.any().or(Some(self.field))
    }
}
