//! The views of Pomade's own types, and what entering a section does to the chain of views.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Deref;

use super::{Field, field, no_field};
use crate::values::{Entry, Marking, Payload, Trusted, Typed, Unwrap, Variant, class, way};

/// The `PART` that means a whole type. Any other is the index of one of its variants.
const WHOLE: usize = usize::MAX;

/// Has the view `Names`, in front of the view `Outer`, or else leaves all names to `Open`.
///
/// `D` is `()`, or the definition of another crate's type. `Names` is not an associated type, so
/// that a public struct may flatten a private one.
#[diagnostic::on_unimplemented(
    message = "cannot flatten `{Self}`, because a template cannot look inside it",
    label = "derive `Context` for this type, or add `with = ...` or `serde` to the field"
)]
pub trait View<'a, D, Outer, Open, Names, const PART: usize = WHOLE> {
    /// The view of `this`.
    fn view(this: Option<&'a Self>, outer: Outer, open: Open) -> Names;
}

/// A type that has a view, as an error describes it.
pub trait Listing<D, const PART: usize = WHOLE> {
    /// The user's type.
    type Owner: ?Sized;
    /// A type whose own name lists the record's names, since errors can show types but no strings.
    type Names;
}

/// The view that a class gives the inside of a section.
pub trait Enter<'a, T: ?Sized, Outer, Open, Names> {
    fn view(core: Option<&'a T>, outer: Outer, open: Open) -> Names;
}

/// A class whose names an error can list.
pub trait Lists<T: ?Sized> {
    type Owner: ?Sized;
    type Names;
}

macro_rules! records {
    ($([$($generic:ident)?] $class:ty: $definition:ty),*) => {$(
        impl<'a, T, Outer, Open, Names, $($generic)?> Enter<'a, T, Outer, Open, Names> for $class
        where
            T: View<'a, $definition, Outer, Open, Names> + ?Sized,
        {
            #[inline]
            fn view(core: Option<&'a T>, outer: Outer, open: Open) -> Names {
                T::view(core, outer, open)
            }
        }

        impl<T: Listing<$definition> + ?Sized, $($generic)?> Lists<T> for $class {
            type Owner = T::Owner;
            type Names = T::Names;
        }
    )*};
}

records!([] class::Record: (), [] class::Temporary: (), [D] class::Remote<D>: D);
records!([] class::List<way::WithVariants>: ());

macro_rules! nameless {
    ($($($([$($generic:ident),*])? $class:ident $(<$way:ty>)?),*
        => $names:ident, |$outer:pat_param, $open:pat_param| $view:expr;)*) => {$($(
        impl<T: ?Sized, Outer, Open, $($($generic),*)?> Enter<'_, T, Outer, Open, $names> for class::$class<$($way)?> {
            #[inline]
            fn view(_: Option<&T>, $outer: Outer, $open: Open) -> $names {
                $view
            }
        }

        impl<T: ?Sized, $($($generic),*)?> Lists<T> for class::$class<$($way)?> {
            type Owner = T;
            type Names = ();
        }
    )*)*};
}

nameless! {
    Flag, Text, Scalar, Leaf, Associated, List, List<way::ByCloning>, [W, D] List<Marking<W, D>>
        => Outer, |outer, _| outer;
    // The last four are reported as mistakes. Any name passes inside them, to avoid more errors.
    [W] Map<W>, [W] Pairs<W>, Dynamic, Absent, Unbound, Maybe, Opaque => Open, |_, open| open;
}

impl<'a, P, K: Unwrap<P> + 'a, C, Outer, Open, Names> Enter<'a, Variant<P>, Outer, Open, Names>
    for class::Case<K, C>
where
    K::Class<C>: Enter<'a, K::Core, Outer, Open, Names>,
{
    #[inline]
    fn view(core: Option<&'a Variant<P>>, outer: Outer, open: Open) -> Names {
        <K::Class<C>>::view(core.and_then(|variant| K::core(variant.0.as_ref()?)), outer, open)
    }
}

impl<P, K: Unwrap<P, Class<C>: Lists<K::Core>>, C> Lists<Variant<P>> for class::Case<K, C> {
    type Owner = <K::Class<C> as Lists<K::Core>>::Owner;
    type Names = <K::Class<C> as Lists<K::Core>>::Names;
}

impl<'a, V: ?Sized, T: ?Sized, C, K> Typed<'a, V, T, C, K> {
    /// The names of the value, in front of `outer`.
    #[inline]
    pub fn view<Outer, Open, Names>(&self, outer: Outer, open: Open) -> Names
    where
        C: Enter<'a, T, Outer, Open, Names>,
    {
        C::view(self.core, outer, open)
    }
}

/// What a name was looked for in, as an error describes it.
pub trait Searched {
    /// The innermost type.
    type Owner: ?Sized;
    /// The lists of names, innermost first.
    type Names;
    /// Those lists, after the list `N` of a section inside.
    type After<N>;
}

impl<V: ?Sized, T: ?Sized, C: Lists<T>, K> Searched for Typed<'_, V, T, C, K> {
    type Owner = C::Owner;
    type Names = C::Names;
    type After<N> = (N, C::Names);
}

/// Declares a view whose fields are made by these expressions.
macro_rules! view {
    ([$($generics:tt)*] $type:ty as $owner:ty, |$this:ident| {
        $($name:ident $parameter:ident: $value_type:ty = $value:expr),*
    }) => {
        const _: () = {
            #[allow(non_snake_case, reason = "the name of a variant is a field here")]
            pub struct Names<$($parameter,)* Outer> {
                $(pub $name: Field<$parameter>,)*
                outer: Outer,
            }

            impl<$($parameter,)* Outer> Deref for Names<$($parameter,)* Outer> {
                type Target = Outer;

                #[inline]
                fn deref(&self) -> &Outer {
                    &self.outer
                }
            }

            impl<'a, $($generics)*, Outer, Open> View<'a, (), Outer, Open, Names<$($value_type,)* Outer>> for $type {
                #[inline]
                fn view(this: Option<&'a Self>, outer: Outer, _: Open) -> Names<$($value_type,)* Outer> {
                    Names { $($name: this.map_or(no_field(), |$this| field($value)),)* outer }
                }
            }

            impl<$($generics)*> Listing<()> for $type {
                type Owner = $owner;
                type Names = ();
            }
        };
    };
}

view!([K: Copy, V: Copy] Entry<K, V> as (K, V), |entry| {
    key Key: K = entry.key, value Value: V = entry.value
});
view!([T, E] Result<T, E> as Self, |result| {
    Ok A: Variant<&'a T> = Variant(result.as_ref().ok()),
    Err B: Variant<&'a E> = Variant(result.as_ref().err())
});

macro_rules! tuples {
    ([$($type:ident $name:ident $index:tt)*]) => {};
    ([$($type:ident $name:ident $index:tt)*] $next:ident $called:ident $at:tt $($rest:tt)*) => {
        view!([$($type,)* $next] ($($type,)* $next,) as Self, |tuple| {
            $($name $type: &'a $type = &tuple.$index,)* $called $next: &'a $next = &tuple.$at
        });
        tuples!([$($type $name $index)* $next $called $at] $($rest)*);
    };
}

tuples!([] A q_0 0 B q_1 1 C q_2 2 D q_3 3 E q_4 4 F q_5 5 G q_6 6 H q_7 7);

impl<'e, E, D, Outer, Open, Names, const INDEX: usize> View<'_, (), Outer, Open, Names>
    for Payload<'e, E, INDEX, D>
where
    E: View<'e, D, Outer, Open, Names, INDEX>,
{
    #[inline]
    fn view(this: Option<&Self>, outer: Outer, open: Open) -> Names {
        E::view(this.map(|payload| payload.0), outer, open)
    }
}

impl<E: Listing<D, INDEX>, D, const INDEX: usize> Listing<()> for Payload<'_, E, INDEX, D> {
    type Owner = E;
    type Names = E::Names;
}

/// A flattened pointer has the names of what it points to.
macro_rules! pointers {
    ($($type:ty $(where $bound:path)?),*) => {$(
        impl<'a, T, D, Outer, Open, Names> View<'a, D, Outer, Open, Names> for $type
        where
            T: View<'a, D, Outer, Open, Names> + ?Sized $(+ $bound)? + 'a,
        {
            #[inline]
            fn view(this: Option<&'a Self>, outer: Outer, open: Open) -> Names {
                T::view(this.map(|pointer| &**pointer), outer, open)
            }
        }

        impl<T: Listing<D> + ?Sized $(+ $bound)?, D> Listing<D> for $type {
            type Owner = T::Owner;
            type Names = T::Names;
        }
    )*};
}

pointers!(&T, &mut T, Box<T>, alloc::rc::Rc<T>, Cow<'_, T> where ToOwned);
#[cfg(target_has_atomic = "ptr")]
pointers!(alloc::sync::Arc<T>);

/// The names of any other flattened type are looked up at run time.
macro_rules! open {
    ($($([$($generics:tt)*])? => $($type:ty),*;)*) => {$(open!(@each [$($($generics)*)?] $($type),*);)*};
    (@each $generics:tt $($type:ty),*) => {$(open!(@one $generics $type);)*};
    (@one [$($generics:tt)*] $type:ty) => {
        impl<D, Outer, Open, $($generics)*> View<'_, D, Outer, Open, Open> for $type {
            #[inline]
            fn view(_: Option<&Self>, _: Outer, open: Open) -> Open {
                open
            }
        }

        impl<D, $($generics)*> Listing<D> for $type {
            type Owner = Self;
            type Names = ();
        }
    };
}

open! {
    => (), bool, char, str, String, f32, f64;
    => u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize;
    [T] => Option<T>, Trusted<T>, [T], Vec<T>, VecDeque<T>, LinkedList<T>, BTreeSet<T>;
    [T, const N: usize] => [T; N];
    [K, V] => BTreeMap<K, V>;
}
#[cfg(feature = "std")]
open! {
    [T, S] => std::collections::HashSet<T, S>;
    [K, V, S] => std::collections::HashMap<K, V, S>;
}
#[cfg(feature = "serde_json")]
open!(=> serde_json::Value, serde_json::Number, serde_json::Map<String, serde_json::Value>;);
#[cfg(feature = "serde")]
open!(=> crate::values::Serialized;);
