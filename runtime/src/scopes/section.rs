//! Truthiness and items for each class. A section is a loop whatever its value is.

use alloc::string::String;
use core::{iter, option};

use super::{Answer, Loop, Scope};
use crate::error::Result;
use crate::output::{Output, Times};
use crate::values::kind::{Layered, Own};
use crate::values::rules::{self, Items};
use crate::values::{
    DynValue, Ignored, Iterates, Keys, Kind, Marks, No, Shape, Truth, Typed, Unwrap, Usage, Value,
    Variant, Yes, class,
};

/// A value, as the one item of its own section.
pub trait Itself<'a> {
    type Item;
    fn itself(&self) -> Option<Self::Item>;
}

// The item is what a tag prints, since the core may lack a wrapper's `Display` or a definition.
impl<'a, V: ?Sized, T: ?Sized, C, K> Itself<'a> for Typed<'a, V, T, C, K>
where
    K: Unwrap<V, Definition: Marks, Printed: 'a> + Layered + 'a,
{
    type Item = <<K as Unwrap<V>>::Definition as Marks>::Value<&'a K::Printed>;

    #[inline]
    fn itself(&self) -> Option<Self::Item> {
        Some(<K as Unwrap<V>>::Definition::mark(K::to_print(self.value?)?))
    }
}

impl<'a, V: ?Sized, T: ?Sized, C> Itself<'a> for Typed<'a, V, T, C, Own> {
    type Item = &'a T;

    #[inline]
    fn itself(&self) -> Option<&'a T> {
        self.core
    }
}

/// How a class behaves in `{{#section}}`. `Whole` is the value that `T` is the core of.
pub trait Opens<'a, T: ?Sized + 'a, Whole> {
    type Items: Iterator;
    type IsFlag: Answer;
    type IsList: Answer;

    fn is_true(core: &'a T, truth: Truth, at: &str) -> Result<bool>;
    fn items(core: Option<&'a T>, whole: &'a Whole, truth: Truth, at: &str) -> Result<Self::Items>;

    /// The shape, if the compiler does not know it.
    #[inline]
    fn shape(_: Option<&'a T>) -> Shape<'a> {
        Shape::Null
    }
}

/// The classes that render once, or not at all.
macro_rules! once {
    ($($($class:ident $(<$generic:ident>)?),* => $is_flag:ident, $bounds:tt, |$core:pat_param, $truth:pat_param| $test:expr;)*) => {$($(
        once!(@one $class [$($generic)?] $is_flag $bounds |$core, $truth| $test);
    )*)*};
    (@one $class:ident [$($generic:ident)?] $is_flag:ident [$($bound:tt)*] |$core:pat_param, $truth:pat_param| $test:expr) => {
        impl<'a, T: ?Sized + 'a + $($bound)*, Whole: Itself<'a>, $($generic)?> Opens<'a, T, Whole> for class::$class<$($generic)?> {
            type Items = option::IntoIter<Whole::Item>;
            type IsFlag = $is_flag;
            type IsList = No;

            #[inline]
            fn is_true($core: &T, $truth: Truth, _: &str) -> Result<bool> {
                Ok($test)
            }

            #[inline]
            fn items(core: Option<&'a T>, whole: &Whole, $truth: Truth, _: &str) -> Result<Self::Items> {
                Ok(match core {
                    Some($core) if $test => whole.itself(),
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
    Leaf, Associated, Record, Remote<D>, Temporary, Map<Way>, Maybe => No, [], |_, _| true;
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
pub(super) fn items_of<'a, L: ?Sized, Way: Iterates<'a, L>>(
    list: Option<&'a L>,
) -> Optional<Way::Items> {
    Optional(match list {
        Some(list) => Some(Way::items(list)),
        None => None,
    })
}

impl<'a, T: ?Sized + 'a, Way: Iterates<'a, T>, Whole> Opens<'a, T, Whole> for class::List<Way> {
    type Items = Optional<Way::Items>;
    type IsFlag = No;
    type IsList = Yes;

    #[inline]
    fn is_true(list: &'a T, _: Truth, _: &str) -> Result<bool> {
        Ok(Way::items(list).next().is_some())
    }

    #[inline]
    fn items(list: Option<&'a T>, _: &Whole, _: Truth, _: &str) -> Result<Self::Items> {
        Ok(items_of::<T, Way>(list))
    }
}

impl<'a, T: ?Sized + 'a, Way: Keys<'a, T>, Whole> Opens<'a, T, Whole> for class::Pairs<Way> {
    type Items = Optional<Way::Pairs>;
    type IsFlag = No;
    type IsList = Yes;

    #[inline]
    fn is_true(map: &'a T, _: Truth, _: &str) -> Result<bool> {
        Ok(Way::pairs(map).next().is_some())
    }

    #[inline]
    fn items(map: Option<&'a T>, _: &Whole, _: Truth, _: &str) -> Result<Self::Items> {
        Ok(Optional(map.map(Way::pairs)))
    }
}

impl<'a, P: 'a, K, C, Whole> Opens<'a, Variant<P>, Whole> for class::Case<K, C> {
    type Items = option::IntoIter<&'a P>;
    type IsFlag = No;
    type IsList = No;

    #[inline]
    fn is_true(variant: &Variant<P>, _: Truth, _: &str) -> Result<bool> {
        Ok(variant.0.is_some())
    }

    #[inline]
    fn items(variant: Option<&'a Variant<P>>, _: &Whole, _: Truth, _: &str) -> Result<Self::Items> {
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

impl<'a, T: Value + ?Sized + 'a, Whole: Value> Opens<'a, T, Whole> for class::Dynamic {
    type Items = DynItems<'a>;
    type IsFlag = bool;
    type IsList = bool;

    #[inline]
    fn is_true(core: &T, truth: Truth, at: &str) -> Result<bool> {
        rules::is_true(core.shape(), truth, at)
    }

    #[inline]
    fn items(_: Option<&T>, whole: &'a Whole, truth: Truth, at: &str) -> Result<DynItems<'a>> {
        rules::open(whole, truth, at).map(DynItems)
    }

    #[inline]
    fn shape(core: Option<&'a T>) -> Shape<'a> {
        core.map_or(Shape::Null, T::shape)
    }
}

/// The classes that are reported as mistakes, or else render nothing. Their items pass any check,
/// so that the section's body adds no further error.
macro_rules! never {
    ($($class:ident),*) => {$(
        impl<'a, T: ?Sized + 'a, Whole> Opens<'a, T, Whole> for class::$class {
            type Items = iter::Empty<DynValue<'a>>;
            type IsFlag = bool;
            type IsList = bool;

            fn is_true(_: &T, _: Truth, _: &str) -> Result<bool> {
                Ok(false)
            }

            fn items(_: Option<&T>, _: &Whole, _: Truth, _: &str) -> Result<Self::Items> {
                Ok(iter::empty())
            }
        }
    )*};
}

never!(Absent, Unbound, Opaque);

impl<'a, V: ?Sized, T: ?Sized, C: Opens<'a, T, Self>, K> Typed<'a, V, T, C, K> {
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
        Loop::over(C::items(self.core, self, truth, at))
    }

    /// `text`, once for each of the section's items.
    #[inline]
    pub fn times(&'a self, text: &'static str, truth: Truth, at: &str) -> Result<Times> {
        match C::items(self.core, self, truth, at) {
            Ok(items) => Ok(Times(items.count(), text)),
            Err(error) => Err(error),
        }
    }

    /// Whether the value is a boolean.
    #[inline]
    pub fn is_flag(&self) -> C::IsFlag {
        Answer::or_else(matches!(C::shape(self.core), Shape::Bool(_)))
    }

    /// Whether the value is a list.
    #[inline]
    pub fn is_list(&self) -> C::IsList {
        Answer::or_else(matches!(C::shape(self.core), Shape::List(_) | Shape::Pairs(_)))
    }
}

impl<'a, V: ?Sized, T: ?Sized, C: Opens<'a, T, Self> + class::Fixed, K> Typed<'a, V, T, C, K> {
    /// The items of a Mustache section.
    #[inline]
    pub fn section(
        &'a self,
        _number: usize,
        _scope: &dyn Ignored,
        at: &str,
        _: &mut Output<'_>,
    ) -> Result<Loop<C::Items>> {
        Loop::over(C::items(self.core, self, Truth::Usual, at))
    }

    /// The whole of a Mustache section whose body is `text`.
    #[inline]
    pub fn section_of(
        &'a self,
        text: &'static str,
        _number: usize,
        _scope: &dyn Ignored,
        at: &str,
        _: &mut Output<'_>,
    ) -> Result<Times> {
        self.times(text, Truth::Usual, at)
    }
}

impl<'a, V: ?Sized, T: Value + ?Sized, K: Kind<V>> Typed<'a, V, T, class::Dynamic, K> {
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

    /// A whole section whose body is `text`. A lambda's output is returned, to be written in order.
    #[inline]
    pub fn section_of(
        &'a self,
        text: &'static str,
        number: usize,
        scope: &dyn Scope,
        at: &str,
        out: &mut Output<'_>,
    ) -> Result<(Times, String)> {
        if !matches!(self.core.shape(), Shape::Lambda(_)) || scope.settings().is_none() {
            return Ok((self.times(text, Truth::Usual, at)?, String::new()));
        }
        Ok((Times(0, text), out.capture(|out| self.section(number, scope, at, out).map(drop))?))
    }
}
