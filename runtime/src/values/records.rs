//! The records that stand for variants, map entries and tuples, and what derived ones rely on.

use alloc::boxed::Box;
use core::marker::PhantomData;

use super::kind::{Layered, OwnSized, hold};
use super::rules::member_by;
use super::{Depth, DynValue, Entries, Keys, Kind, Layers, Marker, Request, Shape};
use super::{Through, Unwrap, Value, class};

/// Finds a field of a struct by its name. It is boxed so that all structs share one iterator.
type FindField<'a> = Box<dyn Fn(&str) -> Option<DynValue<'a>> + 'a>;

/// The entries of a struct: its own, then those of its flattened fields.
pub fn with_flattened<'a, const N: usize>(
    names: &'static [&'static str],
    field: FindField<'a>,
    flattened: [Option<Entries<'a>>; N],
) -> Option<Entries<'a>> {
    let own = names.iter().filter_map(move |name| Some((Some(DynValue::text(name)), field(name)?)));
    Some(Box::new(own.chain(flattened.into_iter().flatten().flatten())))
}

/// An enum, with the names that it has of its own or from the definition `D`.
pub trait Named<D = ()>: Sized {
    /// The name of its variant, unless `D` does not list that.
    fn name(&self) -> Option<&'static str>;
    /// The variant of this name, if it has no fields.
    fn unit(name: &str) -> Option<Self>;
}

/// What a variant holds, if the enum is that variant. Unlike `Some`, it is true whatever it holds.
#[derive(Clone, Copy)]
pub struct Variant<P>(pub Option<P>);

impl<P: Layers<D::Inside, K>, D: Depth, K> Layers<D, VariantOf<K>> for Variant<P> {}

impl<P: Value> Value for Variant<P> {
    value_by_kind!(VariantOf<OwnSized>, |variant| variant);
}

/// The kind of a variant. Its members are those of what it holds.
pub struct VariantOf<K>(PhantomData<K>);

impl<P, K: Kind<P>> Kind<Variant<P>> for VariantOf<K> {
    methods! { Variant<P>:
        shape(variant) => if variant.0.is_some() { Shape::Variant } else { Shape::Null };
        printed(variant) => variant.0.as_ref().map_or(Shape::Null, K::printed);
        field(variant, name) => member_by::<P, K>(variant.0.as_ref()?, name);
        item(variant, _) => variant.0.as_ref().map(hold::<_, K>);
        entries(variant) => {
            let held = variant.0.as_ref()?;
            K::entries(held).or_else(|| {
                let Shape::List(length) = K::shape(held) else { return None };
                Some(Box::new((0..length).map_while(|at| Some((None, K::item(held, at)?)))))
            })
        };
        is_open(variant) => variant.0.as_ref().is_some_and(K::is_open);
        lend(variant, request) => variant.0.as_ref().is_some_and(|held| K::lend(held, request));
    }
}

layered!([] VariantOf[][], K::IsOptional, K::Definition);

impl<P, K: Unwrap<P>> Unwrap<Variant<P>> for VariantOf<K> {
    type Core = Variant<P>;
    type Class<C> = class::Case<K, C>;
    type Printed = K::Printed;
    type Definition = K::Definition;
    type Referenced = Through<Variant<P>, Self>;

    #[inline]
    fn core<'a>(variant: &'a Variant<P>) -> Option<&'a Variant<P>>
    where
        Self: 'a,
    {
        Some(variant)
    }

    #[inline]
    fn to_print<'a>(variant: &'a Variant<P>) -> Option<&'a K::Printed>
    where
        Self: 'a,
    {
        K::to_print(variant.0.as_ref()?)
    }
}

/// The fields of an enum that is its variant number `INDEX`, as `D` defines them.
pub struct Payload<'a, E, const INDEX: usize, D>(pub(crate) &'a E, Marker<D>);

impl<'a, E, const INDEX: usize, D> Payload<'a, E, INDEX, D> {
    /// The fields of `value`.
    #[inline]
    pub const fn of(value: &'a E) -> Self {
        Self(value, PhantomData)
    }
}

impl<E, const INDEX: usize, D> Copy for Payload<'_, E, INDEX, D> {}

impl<E, const INDEX: usize, D> Clone for Payload<'_, E, INDEX, D> {
    fn clone(&self) -> Self {
        *self
    }
}

/// An enum whose variants' fields can be read at run time.
pub trait Payloads<D> {
    /// The names of the fields of the variant that this is.
    fn names(&self) -> &'static [&'static str];
    /// One of those fields.
    fn payload(&self, name: &str) -> Option<DynValue<'_>>;
}

known!(['a, E, const INDEX: usize, D] Payload<'a, E, INDEX, D> => Temporary);

impl<E: Payloads<D>, const INDEX: usize, D> Value for Payload<'_, E, INDEX, D> {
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
pub struct EntriesOf<'a, M: ?Sized, Way>(pub(crate) &'a M, pub(crate) Marker<Way>);

#[allow(clippy::into_iter_without_iter, reason = "only sections iterate it")]
impl<'a, M: ?Sized, Way: Keys<'a, M>> IntoIterator for &EntriesOf<'a, M, Way> {
    type Item = Entry<Way::Key, Way::Value>;
    type IntoIter = core::iter::Map<Way::Pairs, fn((Way::Key, Way::Value)) -> Self::Item>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        Way::pairs(self.0).map(|(key, value)| Entry { key, value })
    }
}

/// One entry of a map.
pub struct Entry<K, V> {
    pub(crate) key: K,
    pub(crate) value: V,
}

known!([K, V] Entry<K, V> => Temporary);

impl<K: Value, V: Value> Value for Entry<K, V> {
    value_by_kind!(super::parts::Both<OwnSized, OwnSized>, |entry| entry);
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
