//! Truthiness and iteration for each kind. A section is a `for` loop whatever its value is.

use core::iter;

use super::answer::{No, Yes};
use super::kind;
use super::record::Variant;
use super::slot::Slot;
use crate::dynamic::{self, Held, Reflect, Shape, Truth};
use crate::error::Flow;
use crate::expand::Expand;

/// How many items there are, in constant time where the iterator knows.
#[inline]
pub(crate) fn length(items: impl Iterator) -> usize {
    match items.size_hint() {
        (least, Some(most)) if least == most => least,
        _ => items.count(),
    }
}

/// Pairs each item with whether it is the last.
#[inline(always)]
pub fn with_last<I: Iterator>(items: I) -> impl Iterator<Item = (I::Item, bool)> {
    let mut items = items.peekable();
    iter::from_fn(move || Some((items.next()?, items.peek().is_none())))
}

pub(super) type Core<'a, T> = &'a Option<&'a T>;

/// How a kind behaves in `{{#section}}`.
pub trait Opens<'a, T: ?Sized + 'a> {
    type Item;
    type IsFlag;
    type IsList;

    fn is_true(core: &'a T, truth: Truth, at: &str) -> Flow<bool>;

    #[inline(always)]
    fn lambda(_: &'a T) -> Option<&'a dyn Expand> {
        None
    }

    fn open(
        core: Core<'a, T>,
        truth: Truth,
        at: &'static str,
    ) -> Flow<(impl Iterator<Item = Self::Item>, Self::IsFlag, Self::IsList)>;
}

/// The kinds that render once, or not at all.
macro_rules! once {
    ($($($kind:ident)|+: $flag:ident, $bounds:tt, |$core:pat_param, $truth:pat_param, $at:pat_param| $test:expr;)*) => {$($(
        once!(@one $kind $flag $bounds |$core, $truth, $at| $test);
    )+)*};
    (@one $kind:ident $flag:ident [$($bound:tt)*] |$core:pat_param, $truth:pat_param, $at:pat_param| $test:expr) => {
        impl<'a, T: ?Sized + 'a + $($bound)*> Opens<'a, T> for kind::$kind {
            type Item = &'a T;
            type IsFlag = $flag;
            type IsList = No;

            #[inline(always)]
            fn is_true($core: &T, $truth: Truth, $at: &str) -> Flow<bool> {
                $test
            }

            #[inline(always)]
            fn open(
                core: Core<'a, T>,
                truth: Truth,
                at: &'static str,
            ) -> Flow<(impl Iterator<Item = &'a T>, $flag, No)> {
                let item = match *core {
                    Some(core) if Self::is_true(core, truth, at)? => Some(core),
                    _ => None,
                };
                Ok((item.into_iter(), $flag, No))
            }
        }
    };
}

once! {
    Flag: Yes, [Reflect], |core, truth, at| dynamic::is_true(core.shape(), truth, at);
    Scalar: No, [Reflect], |core, truth, at| dynamic::is_true(core.shape(), truth, at);
    Leaf | Record | Merged | View | Map: No, [], |_, _, _| Ok(true);
}

impl<'a, T: ?Sized + 'a> Opens<'a, T> for kind::List
where
    &'a T: IntoIterator,
{
    type Item = <&'a T as IntoIterator>::Item;
    type IsFlag = No;
    type IsList = Yes;

    #[inline(always)]
    fn is_true(core: &'a T, _: Truth, _: &str) -> Flow<bool> {
        Ok(core.into_iter().next().is_some())
    }

    #[inline(always)]
    fn open(
        core: Core<'a, T>,
        _: Truth,
        _: &'static str,
    ) -> Flow<(impl Iterator<Item = Self::Item>, No, Yes)> {
        Ok((optional(core.map(IntoIterator::into_iter)), No, Yes))
    }
}

/// Like `flatten`, but with so little state that a list which is always there costs nothing.
#[inline(always)]
pub(super) fn optional<I: Iterator>(mut items: Option<I>) -> impl Iterator<Item = I::Item> {
    iter::from_fn(move || items.as_mut()?.next())
}

impl<'a, P: 'a> Opens<'a, Variant<P>> for kind::Case {
    type Item = &'a P;
    type IsFlag = No;
    type IsList = No;

    #[inline(always)]
    fn is_true(core: &Variant<P>, _: Truth, _: &str) -> Flow<bool> {
        Ok(core.0.is_some())
    }

    #[inline(always)]
    fn open(
        core: Core<'a, Variant<P>>,
        _: Truth,
        _: &'static str,
    ) -> Flow<(impl Iterator<Item = &'a P>, No, No)> {
        Ok((core.and_then(|variant| variant.0.as_ref()).into_iter(), No, No))
    }
}

impl<'a, T: Reflect + ?Sized + 'a> Opens<'a, T> for kind::Dynamic {
    type Item = Held<'a>;
    type IsFlag = bool;
    type IsList = bool;

    #[inline]
    fn lambda(core: &'a T) -> Option<&'a dyn Expand> {
        core.shape().lambda()
    }

    #[inline]
    fn is_true(core: &T, truth: Truth, at: &str) -> Flow<bool> {
        dynamic::is_true(core.shape(), truth, at)
    }

    #[inline]
    fn open(
        core: Core<'a, T>,
        truth: Truth,
        at: &'static str,
    ) -> Flow<(impl Iterator<Item = Held<'a>>, bool, bool)> {
        let shape = core.shape();
        let items = dynamic::open(core, shape, truth, at)?.map(|(_, item)| item);
        Ok((items, matches!(shape, Shape::Bool(_)), matches!(shape, Shape::List(_))))
    }
}

/// The kinds that are mistakes, or else nothing. Their bodies pass any check, so as to add no error.
macro_rules! never {
    ($($kind:ident),*) => {$(
        impl<'a, T: ?Sized + 'a> Opens<'a, T> for kind::$kind {
            type Item = Held<'a>;
            type IsFlag = bool;
            type IsList = bool;

            fn is_true(_: &T, _: Truth, _: &str) -> Flow<bool> {
                Ok(false)
            }

            fn open(
                _: Core<'a, T>,
                _: Truth,
                _: &'static str,
            ) -> Flow<(impl Iterator<Item = Held<'a>>, bool, bool)> {
                Ok((iter::empty(), false, false))
            }
        }
    )*};
}

never!(Absent, Unbound, Opaque);

impl<V, T: ?Sized, Kind, E> Slot<'_, V, T, Kind, E> {
    /// Whether the value is true by this rule.
    #[inline(always)]
    pub fn is_true<'a>(&'a self, truth: Truth, at: &str) -> Flow<bool>
    where
        Kind: Opens<'a, T>,
    {
        self.frame.core.map_or(Ok(false), |core| Kind::is_true(core, truth, at))
    }

    /// The value, if it is a lambda.
    #[inline(always)]
    pub fn lambda<'a>(&'a self) -> Option<&'a dyn Expand>
    where
        Kind: Opens<'a, T>,
    {
        Kind::lambda(self.frame.core?)
    }

    /// The items of a section, whether the value is a boolean, and whether it is a list.
    #[inline(always)]
    pub fn open<'a>(
        &'a self,
        truth: Truth,
        at: &'static str,
    ) -> Flow<(impl Iterator<Item = Kind::Item>, Kind::IsFlag, Kind::IsList)>
    where
        Kind: Opens<'a, T>,
    {
        Kind::open(&self.frame.core, truth, at)
    }
}
