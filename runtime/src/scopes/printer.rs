//! The probe that picks the fastest code for a tag to write its value with.

use alloc::format;
use core::fmt::Display;

use super::Scope;
use crate::error::{Error, Result};
use crate::output::escaper::Escaper;
use crate::output::{Output, Piece, Run, VALUE_ROOM};
use crate::values::kind::Own;
use crate::values::rank::{Rank0, Rank1, Rank2, Rank3, Rank4, Rank5, Rank6, Rank7, Rank8};
use crate::values::{
    DynValue, Expand, Ignored, Judge, Known, Named, No, Passed, Peeled, Place, Plain, Print,
    Render, Shape, Tag, Unwrap, Usage, Value, Verdict, VerdictOn, Yes, class,
};

/// A value that is ready to be written in the way `How`.
pub struct Printer<'a, T: ?Sized, How, E, Printable = Passed> {
    value: Option<&'a T>,
    tag: Tag<'static, E>,
    how: How,
    /// Whether there is a way.
    pub printable: Printable,
}

impl<T: ?Sized, How: Way<T>, E, Printable> Printer<'_, T, How, E, Printable> {
    /// Whether it may go where no escaping makes text safe.
    #[inline]
    pub fn __harmless(&self) -> VerdictOn<T, How::Harmless>
    where
        How::Harmless: Judge<T>,
    {
        How::Harmless::VERDICT
    }
}

impl<T: ?Sized, How: Way<T>, E: Escaper, Printable> Piece for Printer<'_, T, How, E, Printable> {
    #[inline]
    fn room(&self) -> usize {
        VALUE_ROOM
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(self, run: &mut Run<'_, '_>) -> Result {
        match self.value {
            Some(value) => self.how.write(value, self.tag, run),
            None => self.tag.escaper.null(run),
        }
    }
}

/// A way to write a `T`.
pub trait Way<T: ?Sized> {
    type Harmless;
    fn write<E: Escaper>(self, value: &T, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result;
}

macro_rules! ways {
    ($($how:ident [$($bounds:tt)*] $harmless:ty, |$value:pat_param, $tag:ident, $run:ident| $body:expr;)*) => {$(
        pub struct $how;

        impl<T: ?Sized + $($bounds)*> Way<T> for $how {
            type Harmless = $harmless;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write<E: Escaper>(self, $value: &T, $tag: Tag<'_, E>, $run: &mut Run<'_, '_>) -> Result {
                $body
            }
        }
    )*};
}

ways! {
    Natively [Print] T::Harmless, |value, tag, run| value.print(tag, run);
    AsTemplate [Render] No, |value, tag, run| run.detour(|out| tag.template(value, out));
    ByDisplay [Display] No, |value, tag, run| tag.display(&value, run);
    ByName [Named] No, |value, tag, run| tag.text(value.name(), run);
    Unprintable [] Yes, |_, tag, _run| Err(Error::new(format!("{} cannot be printed", tag.at)));
}

/// By what the value is at run time, when it is checked too. It may be a lambda, in this scope.
pub struct ByShape<'a>(&'a dyn Scope);

impl<T: Value + ?Sized> Way<T> for ByShape<'_> {
    type Harmless = Yes;

    #[inline]
    fn write<E: Escaper>(self, value: &T, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result {
        run.detour(|out| self.write_dynamic(&value, tag, out))
    }
}

impl ByShape<'_> {
    #[inline(never)]
    fn write_dynamic<E: Escaper>(
        self,
        value: &impl Value,
        tag: Tag<'_, E>,
        out: &mut Output<'_>,
    ) -> Result {
        // A lambda writes nothing and fails, so asking afterwards costs other values nothing.
        out.run_with(|run| tag.value(value, run)).or_else(|error| match value.shape() {
            Shape::Lambda(lambda) => self.expand(lambda, tag, out).unwrap_or(Err(error)),
            _ => Err(error),
        })
    }

    #[cold]
    fn expand<E: Escaper>(
        self,
        lambda: &dyn Expand,
        tag: Tag<'_, E>,
        out: &mut Output<'_>,
    ) -> Option<Result> {
        let settings = self.0.settings()?;
        Some(self.0.lend_chain(&mut |chain| {
            let usage = Usage { section: None, chain, at: tag.at };
            let text = out.capture(|out| lambda.expand(&usage, settings, out))?;
            out.run_with(|run| tag.text(&text, run))
        }))
    }
}

/// Picks the best way to write a value.
pub trait Prepare<'a> {
    /// What is written.
    type Printed: ?Sized;
    /// The way.
    type How;
    /// Whether there is one.
    type Printable;
    /// What it makes of the tag's scope.
    type Scope: ?Sized;

    /// The piece of output that a tag makes of the value.
    fn __print<E>(
        &'a self,
        escaper: E,
        javascript: bool,
        scope: &'a Self::Scope,
        at: &'static str,
    ) -> Printer<'a, Self::Printed, Self::How, E, Self::Printable>;
}

macro_rules! preferences {
    ($($rank:ident: $how:ty, $printable:ty, |$scope:tt: $scope_type:ident| $new:expr, if [$($bounds:tt)*];)*) => {$(
        impl<'a, V, K: Unwrap<V, Printed: $($bounds)*> + 'a> Prepare<'a> for $rank<Peeled<V, K>> {
            type Printed = K::Printed;
            type How = $how;
            type Printable = $printable;
            type Scope = dyn $scope_type + 'a;

            #[inline]
            #[allow(clippy::manual_map, reason = "`map` would be one more function to compile")]
            fn __print<E>(
                &'a self,
                escaper: E,
                javascript: bool,
                $scope: &'a Self::Scope,
                at: &'static str,
            ) -> Printer<'a, K::Printed, $how, E, $printable> {
                let value = match &self.question().0 {
                    Some(value) => K::printed(value),
                    None => None,
                };
                Printer { value, tag: Tag { escaper, javascript, at }, how: $new, printable: Verdict::NEW }
            }
        }
    )*};
}

preferences! {
    Rank8: Natively, Passed, |_: Ignored| Natively, if [Print];
    Rank7: ByShape<'a>, Passed, |scope: Scope| ByShape(scope), if [Known<Class = class::Dynamic>];
    Rank6: AsTemplate, Passed, |_: Ignored| AsTemplate, if [Render];
    Rank5: ByDisplay, Passed, |_: Ignored| ByDisplay, if [Known + Display];
    Rank4: ByName, Passed, |_: Ignored| ByName, if [Named];
    Rank3: Unprintable, Verdict<K::Printed>, |_: Ignored| Unprintable, if [Known];
    Rank2: ByShape<'a>, Passed, |scope: Scope| ByShape(scope), if [Value];
    Rank1: ByDisplay, Passed, |_: Ignored| ByDisplay, if [Display];
    Rank0: Unprintable, Verdict<K::Printed>, |_: Ignored| Unprintable, if ['a];
}

impl<'a, T: Plain<Core: Print> + ?Sized> Place<&'a T, Own> {
    /// The shortcut to the first of these.
    #[inline]
    pub fn __print<E>(
        &self,
        escaper: E,
        javascript: bool,
        _: &dyn Ignored,
        at: &'static str,
    ) -> Printer<'a, T::Core, Natively, E> {
        let value = match self.value() {
            Some(value) => T::core(value),
            None => None,
        };
        Printer {
            value,
            tag: Tag { escaper, javascript, at },
            how: Natively,
            printable: Verdict::NEW,
        }
    }
}

impl<'v> Place<DynValue<'v>, Own> {
    /// The shortcut to the second.
    #[inline]
    pub fn __print<'a, E>(
        &'a self,
        escaper: E,
        javascript: bool,
        scope: &'a dyn Scope,
        at: &'static str,
    ) -> Printer<'a, DynValue<'v>, ByShape<'a>, E> {
        let tag = Tag { escaper, javascript, at };
        Printer { value: self.value(), tag, how: ByShape(scope), printable: Verdict::NEW }
    }
}
