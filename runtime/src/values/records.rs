//! The records that stand for variants, map entries and tuples, and what derived ones rely on.

use alloc::boxed::Box;

use super::kind::{OwnSized, VariantOf};
use super::rules::length;
use super::{Depth, Dictionary, DynValue, Entries, Layers, Shape, Value};

/// The entries of a struct: its own, then those of its flattened fields.
pub fn with_flattened<'a>(
    record: &'a (impl Value + ?Sized),
    flattened: impl IntoIterator<Item = Option<Entries<'a>>, IntoIter: 'a>,
) -> Option<Entries<'a>> {
    let own =
        record.own_names()?.iter().filter_map(|&name| Some((Some(name), record.field(name)?)));
    Some(Box::new(own.chain(flattened.into_iter().flatten().flatten())))
}

/// An enum.
pub trait Named {
    /// The name of its variant.
    fn name(&self) -> &'static str;
}

/// What a variant holds, if the enum is that variant. Unlike `Some`, it is true whatever it holds.
#[derive(Clone, Copy)]
pub struct Variant<P>(pub Option<P>);

impl<P: Layers<D::Inside, K>, D: Depth, K> Layers<D, VariantOf<K>> for Variant<P> {}

impl<P: Value> Value for Variant<P> {
    value_by_kind!(VariantOf<OwnSized>, |variant| variant);
}

/// The fields of an enum that is its variant number `INDEX`.
pub struct Payload<'a, E, const INDEX: usize>(pub &'a E);

impl<E, const INDEX: usize> Copy for Payload<'_, E, INDEX> {}

impl<E, const INDEX: usize> Clone for Payload<'_, E, INDEX> {
    fn clone(&self) -> Self {
        *self
    }
}

/// An enum whose variants' fields can be read at run time.
pub trait Payloads {
    /// The names of the fields of the variant that this is.
    fn names(&self) -> &'static [&'static str];
    /// One of those fields.
    fn payload(&self, name: &str) -> Option<DynValue<'_>>;
}

known!(['a, E, const INDEX: usize] Payload<'a, E, INDEX> => Temporary);

impl<E: Payloads, const INDEX: usize> Value for Payload<'_, E, INDEX> {
    fn shape(&self) -> Shape<'_> {
        Shape::Record
    }

    fn field(&self, name: &str) -> Option<DynValue<'_>> {
        self.0.payload(name)
    }

    fn own_names(&self) -> Option<&'static [&'static str]> {
        Some(self.0.names())
    }
}

/// A map as a list of entries.
pub struct EntriesOf<'a, M>(pub(crate) &'a M);

known!(['a, M] EntriesOf<'a, M> => List);

#[allow(clippy::into_iter_without_iter, reason = "only sections iterate it")]
impl<'a, M: Dictionary> IntoIterator for &EntriesOf<'a, M> {
    type Item = Entry<'a, &'a M::Value>;
    type IntoIter = core::iter::Map<M::Pairs<'a>, fn((&'a str, &'a M::Value)) -> Self::Item>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.0.pairs().map(|(key, value)| Entry { key, value })
    }
}

impl<M: Dictionary<Value: Value>> Value for EntriesOf<'_, M> {
    fn shape(&self) -> Shape<'_> {
        Shape::List(length(self.into_iter()))
    }

    fn item(&self, index: usize) -> Option<DynValue<'_>> {
        self.into_iter().nth(index).map(DynValue::owned)
    }

    fn entries(&self) -> Option<Entries<'_>> {
        Some(Box::new(self.into_iter().map(|entry| (None, DynValue::owned(entry)))))
    }
}

/// One entry of a map.
pub struct Entry<'a, V> {
    pub(crate) key: &'a str,
    pub(crate) value: V,
}

known!(['a, V] Entry<'a, V> => Temporary);

impl<V: Value> Value for Entry<'_, V> {
    fn shape(&self) -> Shape<'_> {
        Shape::Record
    }

    fn field(&self, name: &str) -> Option<DynValue<'_>> {
        match name {
            "key" => Some(DynValue::Borrowed(&self.key)),
            "value" => Some(DynValue::Borrowed(&self.value)),
            _ => None,
        }
    }

    fn own_names(&self) -> Option<&'static [&'static str]> {
        Some(&["key", "value"])
    }
}

macro_rules! tuples {
    ([$($type:ident $index:tt)*]) => {};
    ([$($type:ident $index:tt)*] $next:ident $at:tt $($rest:tt)*) => {
        tuples!(@impl $($type $index)* $next $at);
        tuples!([$($type $index)* $next $at] $($rest)*);
    };
    (@impl $($type:ident $index:tt)*) => {
        known!([$($type),*] ($($type,)*) => Record);

        impl<$($type: Value),*> Value for ($($type,)*) {
            fn shape(&self) -> Shape<'_> {
                Shape::Tuple
            }

            fn field(&self, name: &str) -> Option<DynValue<'_>> {
                match name {
                    $(stringify!($index) => Some(DynValue::Borrowed(&self.$index)),)*
                    _ => None,
                }
            }

            fn own_names(&self) -> Option<&'static [&'static str]> {
                Some(&[$(stringify!($index)),*])
            }
        }
    };
}

tuples!([] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7);
