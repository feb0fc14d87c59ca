//! Iteration with keys, over lists, maps and structs.

use core::iter;

use super::kind;
use super::section::{Core, optional};
use super::slot::Slot;
use crate::dynamic::{self, Dictionary, Held, Reflect, Shape};
use crate::error::Flow;

/// How a kind behaves in Handlebars' `{{#each}}`.
pub trait Enumerates<'a, T: ?Sized + 'a> {
    type Key;
    type Item;

    fn each(
        core: Core<'a, T>,
        at: &'static str,
    ) -> Flow<impl Iterator<Item = (Self::Key, Self::Item)>>;
}

macro_rules! enumerates {
    ($($($kind:ident)|+: $key:ty, $item:ty, $bounds:tt, |$core:pat_param, $at:pat_param| $items:expr;)*) => {$($(
        enumerates!(@one $kind $key, $item, $bounds |$core, $at| $items);
    )+)*};
    (@one $kind:ident $key:ty, $item:ty, [$($bounds:tt)*] |$core:pat_param, $at:pat_param| $items:expr) => {
        impl<'a, T: ?Sized + 'a> Enumerates<'a, T> for kind::$kind
        where
            $($bounds)*
        {
            type Key = $key;
            type Item = $item;

            #[inline(always)]
            fn each(
                $core: Core<'a, T>,
                $at: &'static str,
            ) -> Flow<impl Iterator<Item = (Self::Key, Self::Item)>> {
                Ok($items)
            }
        }
    };
}

enumerates! {
    List: usize, <&'a T as IntoIterator>::Item, [&'a T: IntoIterator],
        |core, _| optional(core.map(IntoIterator::into_iter)).enumerate();
    Map: &'a str, &'a T::Value, [T: Dictionary], |core, _| optional(core.map(T::pairs));
    Dynamic | Record | Merged | View: Held<'a>, Held<'a>, [T: Reflect],
        |core, at| dynamic::each(core, core.shape(), at)?.enumerate().map(keyed);
    Flag | Scalar | Leaf | Case | Absent | Unbound | Opaque: Held<'a>, Held<'a>, [],
        |_, _| iter::empty();
}

fn keyed<'a>((index, (name, item)): (usize, (Option<&'a str>, Held<'a>))) -> (Held<'a>, Held<'a>) {
    (name.map_or(Held::count(index), |name| Held::Plain(Shape::Text(name))), item)
}

impl<V, T: ?Sized, Kind, E> Slot<'_, V, T, Kind, E> {
    /// The keys and items of a list, a map or a struct.
    #[inline(always)]
    pub fn each<'a>(
        &'a self,
        at: &'static str,
    ) -> Flow<impl Iterator<Item = (Kind::Key, Kind::Item)>>
    where
        Kind: Enumerates<'a, T>,
    {
        Kind::each(&self.frame.core, at)
    }
}
