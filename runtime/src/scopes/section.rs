//! Truthiness and items for each class. A section is a loop whatever its value is.

use core::{iter, option};

use super::{Answer, Loop, Scope};
use crate::error::Result;
use crate::output::Output;
use crate::values::rules::{self, Items};
use crate::values::{
    DynValue, Ignored, No, Shape, Truth, Typed, Usage, Value, Variant, Yes, class,
};

#[allow(clippy::ref_option_ref, reason = "a core may be unsized, so its `Option` is erased")]
type Core<'a, T> = &'a Option<&'a T>;

/// How a class behaves in `{{#section}}`.
pub trait Opens<'a, T: ?Sized + 'a> {
    type Items: Iterator;
    type IsFlag: Answer;
    type IsList: Answer;

    fn is_true(core: &'a T, truth: Truth, at: &str) -> Result<bool>;
    fn items(core: Core<'a, T>, truth: Truth, at: &str) -> Result<Self::Items>;

    /// The shape, if the compiler does not know it.
    #[inline]
    fn shape(_: Option<&'a T>) -> Shape<'a> {
        Shape::Null
    }
}

/// The classes that render once, or not at all.
macro_rules! once {
    ($($($class:ident),* => $is_flag:ident, $bounds:tt, |$core:pat_param, $truth:pat_param| $test:expr;)*) => {$($(
        once!(@one $class $is_flag $bounds |$core, $truth| $test);
    )*)*};
    (@one $class:ident $is_flag:ident [$($bound:tt)*] |$core:pat_param, $truth:pat_param| $test:expr) => {
        impl<'a, T: ?Sized + 'a + $($bound)*> Opens<'a, T> for class::$class {
            type Items = option::IntoIter<&'a T>;
            type IsFlag = $is_flag;
            type IsList = No;

            #[inline]
            fn is_true($core: &T, $truth: Truth, _: &str) -> Result<bool> {
                Ok($test)
            }

            #[inline]
            fn items(core: Core<'a, T>, $truth: Truth, _: &str) -> Result<Self::Items> {
                Ok(match *core {
                    Some($core) if $test => *core,
                    _ => None,
                }
                .into_iter())
            }
        }
    };
}

once! {
    Flag => Yes, [Value], |value, truth| truth.holds(value.shape());
    Text, Scalar => No, [Value], |value, truth| truth.holds(value.shape());
    Leaf, Associated, Record, Temporary, Map => No, [], |_, _| true;
}

/// Like `flatten`, but with so little state that a list which is always there costs nothing.
pub struct Optional<I>(pub(super) Option<I>);

impl<I: Iterator> Iterator for Optional<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        match &mut self.0 {
            Some(items) => items.next(),
            None => None,
        }
    }
}

#[inline]
#[allow(clippy::manual_map, reason = "`map` would be one more function to compile for each list")]
pub(super) fn items_of<L: IntoIterator>(list: Option<L>) -> Optional<L::IntoIter> {
    Optional(match list {
        Some(list) => Some(list.into_iter()),
        None => None,
    })
}

impl<'a, T: ?Sized + 'a> Opens<'a, T> for class::List
where
    &'a T: IntoIterator,
{
    type Items = Optional<<&'a T as IntoIterator>::IntoIter>;
    type IsFlag = No;
    type IsList = Yes;

    #[inline]
    fn is_true(list: &'a T, _: Truth, _: &str) -> Result<bool> {
        Ok(list.into_iter().next().is_some())
    }

    #[inline]
    fn items(list: Core<'a, T>, _: Truth, _: &str) -> Result<Self::Items> {
        Ok(items_of(*list))
    }
}

impl<'a, P: 'a, K, C> Opens<'a, Variant<P>> for class::Case<K, C> {
    type Items = option::IntoIter<&'a P>;
    type IsFlag = No;
    type IsList = No;

    #[inline]
    fn is_true(variant: &Variant<P>, _: Truth, _: &str) -> Result<bool> {
        Ok(variant.0.is_some())
    }

    #[inline]
    fn items(variant: Core<'a, Variant<P>>, _: Truth, _: &str) -> Result<Self::Items> {
        Ok(variant.and_then(|variant| variant.0.as_ref()).into_iter())
    }
}

/// The items of a value that is known only at run time, without their names.
pub struct DynItems<'a>(Items<'a>);

impl<'a> Iterator for DynItems<'a> {
    type Item = DynValue<'a>;

    #[inline]
    fn next(&mut self) -> Option<DynValue<'a>> {
        Some(self.0.next()?.1)
    }
}

impl<'a, T: Value + ?Sized + 'a> Opens<'a, T> for class::Dynamic {
    type Items = DynItems<'a>;
    type IsFlag = bool;
    type IsList = bool;

    #[inline]
    fn is_true(core: &T, truth: Truth, at: &str) -> Result<bool> {
        rules::is_true(core.shape(), truth, at)
    }

    #[inline]
    fn items(core: Core<'a, T>, truth: Truth, at: &str) -> Result<DynItems<'a>> {
        rules::open(core, truth, at).map(DynItems)
    }

    #[inline]
    fn shape(core: Option<&'a T>) -> Shape<'a> {
        core.map_or(Shape::Null, T::shape)
    }
}

/// The classes that are mistakes, or else nothing. Their bodies pass any check, so as to add no error.
macro_rules! never {
    ($($class:ident),*) => {$(
        impl<'a, T: ?Sized + 'a> Opens<'a, T> for class::$class {
            type Items = iter::Empty<DynValue<'a>>;
            type IsFlag = bool;
            type IsList = bool;

            fn is_true(_: &T, _: Truth, _: &str) -> Result<bool> {
                Ok(false)
            }

            fn items(_: Core<'a, T>, _: Truth, _: &str) -> Result<Self::Items> {
                Ok(iter::empty())
            }
        }
    )*};
}

never!(Absent, Unbound, Opaque);

impl<'a, V: ?Sized, T: ?Sized, C: Opens<'a, T>, K> Typed<'a, V, T, C, K> {
    /// Whether the value is true by this rule.
    #[inline]
    pub fn is_true(&self, truth: Truth, at: &str) -> Result<bool> {
        match self.core {
            Some(core) => C::is_true(core, truth, at),
            None => Ok(false),
        }
    }

    /// The items of a list, or else the value itself if it is true by this rule.
    #[inline]
    pub fn items(&'a self, truth: Truth, at: &str) -> Result<Loop<C::Items>> {
        Loop::over(C::items(&self.core, truth, at))
    }

    /// Whether the value is a boolean.
    #[inline]
    pub fn is_flag(&self) -> C::IsFlag {
        Answer::or_else(matches!(C::shape(self.core), Shape::Bool(_)))
    }

    /// Whether the value is a list.
    #[inline]
    pub fn is_list(&self) -> C::IsList {
        Answer::or_else(matches!(C::shape(self.core), Shape::List(_)))
    }
}

impl<'a, V: ?Sized, T: ?Sized, C: Opens<'a, T> + class::Fixed, K> Typed<'a, V, T, C, K> {
    /// The items of a Mustache section.
    #[inline]
    pub fn section(
        &'a self,
        _number: usize,
        _scope: &dyn Ignored,
        at: &str,
        _: &mut Output<'_>,
    ) -> Result<Loop<C::Items>> {
        Loop::over(C::items(&self.core, Truth::Usual, at))
    }
}

impl<'a, V: ?Sized, T: Value + ?Sized, K> Typed<'a, V, T, class::Dynamic, K> {
    /// The items of the Mustache section with this `number`. A lambda renders here, and has none.
    #[inline]
    pub fn section(
        &'a self,
        number: usize,
        scope: &dyn Scope,
        at: &str,
        out: &mut Output<'_>,
    ) -> Result<Loop<DynItems<'a>>> {
        if let Shape::Lambda(lambda) = self.core.shape()
            && let Some(settings) = scope.settings()
        {
            let section = Some(settings.sections[number]);
            scope.lend_chain(&mut |chain| {
                lambda.expand(&Usage { section, chain, at }, settings, out)
            })?;
            return Loop::over(Ok(DynItems(Items::Once(None))));
        }
        self.items(Truth::Usual, at)
    }
}
