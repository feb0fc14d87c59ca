//! The records that stand for variants, map entries and tuples, and what derived ones rely on.

use alloc::boxed::Box;
use core::fmt::Display;

use super::check::Views;
use super::lookup::{Field, Reach, key};
use super::peel::{Known, Unwrap};
use super::rank::{Rank0, Rank1, Ranked};
use super::{Typed, kind};
use crate::dynamic::{Dictionary, Entries, Held, Reflect, Shape, fields};

/// An enum.
pub trait Named {
    /// The name of its variant.
    fn name(&self) -> &'static str;
}

/// Starts the probe that [`Shows::shown`] ends.
pub fn shows<T>(record: &T) -> Rank1<&T> {
    Ranked::rank(record)
}

/// Finds out whether a record has `Display`.
pub trait Shows<'a> {
    /// The record, if it has.
    fn shown(&self) -> Option<&'a dyn Display>;
}

impl<'a, T: Display> Shows<'a> for Rank1<&'a T> {
    fn shown(&self) -> Option<&'a dyn Display> {
        Some(*self.question())
    }
}

impl<'a, T> Shows<'a> for Rank0<&'a T> {
    fn shown(&self) -> Option<&'a dyn Display> {
        None
    }
}

/// What a variant holds, if the enum is that variant. Unlike `Some`, it is true whatever it holds.
pub struct Variant<P>(pub Option<P>);

known!([P] Variant<P> => kind::Case);

impl<'a, const KEY: u64, P, Out, Via> Reach<'a, KEY, Option<Out>, [Via; 1]> for Variant<P>
where
    P: Reach<'a, KEY, Out, Via>,
{
    #[inline]
    fn reach(&'a self) -> Option<Out> {
        self.0.as_ref().map(P::reach)
    }
}

impl<P: Reflect> Reflect for Variant<P> {
    fn shape(&self) -> Shape<'_> {
        self.0.as_ref().map_or(Shape::Null, |_| Shape::Variant)
    }

    fn field(&self, name: &str) -> Option<Held<'_>> {
        self.0.field(name)
    }

    fn item(&self, _: usize) -> Option<Held<'_>> {
        self.0.as_ref().map(|payload| Held::Borrowed(payload))
    }
}

/// The fields of an enum that is its variant number `INDEX`.
pub struct Payload<'a, E, const INDEX: usize>(pub &'a E);

/// An enum whose variant number `INDEX` has a field.
pub trait PayloadField<'a, const INDEX: usize, const KEY: u64, Out> {
    /// The field, if the enum is that variant.
    fn get(&'a self) -> Option<Out>;
}

/// An enum whose variants' fields can be read at run time.
pub trait Payloads {
    /// The names of the fields of the variant that this is.
    fn names(&self) -> &'static [&'static str];
    /// One of those fields.
    fn payload(&self, name: &str) -> Option<Held<'_>>;
}

/// An enum whose variant number `INDEX` has fields to list in an error.
pub trait PayloadNames<const INDEX: usize> {
    /// A type whose name lists them.
    type Names;
}

known!(['a, E: PayloadNames<INDEX>, const INDEX: usize] Payload<'a, E, INDEX> => kind::View, E::Names);

impl<'a, E, const INDEX: usize, const KEY: u64, Out> Field<'_, KEY, Out> for Payload<'a, E, INDEX>
where
    E: PayloadField<'a, INDEX, KEY, Out>,
{
    #[inline]
    fn get(&self) -> Out {
        self.0.get().expect("a payload is only made for the variant that the enum is")
    }
}

impl<E, const INDEX: usize> Views for Payload<'_, E, INDEX> {
    type Of = E;
}

impl<E: Payloads, const INDEX: usize> Reflect for Payload<'_, E, INDEX> {
    fn shape(&self) -> Shape<'_> {
        Shape::Record(None)
    }

    fn field(&self, name: &str) -> Option<Held<'_>> {
        self.0.payload(name)
    }

    fn entries(&self) -> Option<Entries<'_>> {
        fields(self, self.0.names(), [])
    }
}

/// A map as a list of entries.
pub struct EntriesOf<'a, M>(pub(super) &'a M);

known!(['a, M] EntriesOf<'a, M> => kind::List);

impl<'a, M: Dictionary> IntoIterator for &EntriesOf<'a, M> {
    type Item = Entry<'a, &'a M::Value>;
    type IntoIter = core::iter::Map<M::Pairs<'a>, fn((&'a str, &'a M::Value)) -> Self::Item>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.0.pairs().map(|(key, value)| Entry { key, value })
    }
}

impl<M: Dictionary<Value: Reflect>> Reflect for EntriesOf<'_, M> {
    fn shape(&self) -> Shape<'_> {
        Shape::List(super::length(self.into_iter()))
    }

    fn item(&self, index: usize) -> Option<Held<'_>> {
        self.into_iter().nth(index).map(Held::owned)
    }

    fn entries(&self) -> Option<Entries<'_>> {
        Some(Box::new(self.into_iter().map(|entry| (None, Held::owned(entry)))))
    }
}

/// One entry of a map.
pub struct Entry<'a, V> {
    pub(crate) key: &'a str,
    pub(crate) value: V,
}

known!(['a, V] Entry<'a, V> => kind::View);

impl<'a, V> Field<'_, { key("key") }, &'a str> for Entry<'a, V> {
    fn get(&self) -> &'a str {
        self.key
    }
}

impl<'a, V> Field<'_, { key("value") }, &'a V> for Entry<'_, &'a V> {
    fn get(&self) -> &'a V {
        self.value
    }
}

impl<'a, V> Views for Entry<'a, V> {
    type Of = (&'a str, V);
}

impl<V: Reflect> Reflect for Entry<'_, V> {
    fn shape(&self) -> Shape<'_> {
        Shape::Record(None)
    }

    fn field(&self, name: &str) -> Option<Held<'_>> {
        match name {
            "key" => Some(Held::Borrowed(&self.key)),
            "value" => Some(Held::Borrowed(&self.value)),
            _ => None,
        }
    }

    fn entries(&self) -> Option<Entries<'_>> {
        fields(self, &["key", "value"], [])
    }
}

macro_rules! tuples {
    ([$($type:ident $index:tt)*]) => {};
    ([$($type:ident $index:tt)*] $next:ident $at:tt $($rest:tt)*) => {
        tuples!(@impl [$($type,)* $next] $($type $index)* $next $at);
        tuples!([$($type $index)* $next $at] $($rest)*);
    };
    (@impl $all:tt $($type:ident $index:tt)*) => {
        known!([$($type),*] ($($type,)*) => kind::Record);
        $(tuples!(@field $all $type $index);)*

        impl<$($type: Reflect),*> Reflect for ($($type,)*) {
            fn shape(&self) -> Shape<'_> {
                Shape::Record(None)
            }

            fn field(&self, name: &str) -> Option<Held<'_>> {
                match name {
                    $(stringify!($index) => Some(Held::Borrowed(&self.$index)),)*
                    _ => None,
                }
            }

            fn entries(&self) -> Option<Entries<'_>> {
                fields(self, &[$(stringify!($index)),*], [])
            }
        }
    };
    (@field [$($all:ident),*] $type:ident $index:tt) => {
        impl<'a, $($all),*> Field<'a, { key(stringify!($index)) }, &'a $type> for ($($all,)*) {
            #[inline(always)]
            fn get(&'a self) -> &'a $type {
                &self.$index
            }
        }
    };
}

tuples!([] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7);
