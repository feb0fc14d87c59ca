//! The probe that picks the fastest code for a tag to write its value with.

use core::fmt::Display;
use core::marker::PhantomData;
use core::ops::Deref;

use super::Scope;
use crate::error::{Error, Result};
use crate::output::escaper::Escaper;
use crate::output::{Output, Piece, Run, VALUE_ROOM};
use crate::values::kind::Own;
use crate::values::rank;
use crate::values::{
    DynValue, Expand, Ignored, Judge, Known, Named, No, Passed, Peeled, Place, Plain, Print,
    Render, Shape, Tag, Unwrap, Usage, Value, Verdict, VerdictOn, Yes, class, rules,
};

/// A value that is ready to be written in the way `How`.
pub struct Printer<'a, T: ?Sized, How, E, Printable = Passed> {
    value: Option<&'a T>,
    tag: Tag<'static, E>,
    how: How,
    /// Whether the value can be printed.
    pub printable: Printable,
}

impl<T: ?Sized, How: Way<T>, E, Printable> Printer<'_, T, How, E, Printable> {
    /// Whether it may be written where no escaping could make arbitrary text safe.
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
            None => self.tag.escaper.null(self.tag.at, run),
        }
    }
}

/// A value in an indented partial, and what follows each of its newlines.
pub struct Hanging<P>(P, &'static str);

impl<T: ?Sized, How, E, Printable> Printer<'_, T, How, E, Printable> {
    /// Indents all of the value's lines but the first.
    #[inline]
    pub fn hanging(self, prefix: &'static str) -> Hanging<Self> {
        Hanging(self, prefix)
    }
}

impl<T: ?Sized, How: Way<T>, E: Escaper, P> Piece for Hanging<Printer<'_, T, How, E, P>> {
    #[inline]
    fn room(&self) -> usize {
        VALUE_ROOM
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(self, run: &mut Run<'_, '_>) -> Result {
        match self.0.value {
            Some(value) if !How::is_one_line(value) => {
                run.detour(|out| out.hanging(self.1, |out| out.run(self.0)))
            }
            _ => self.0.write(run),
        }
    }
}

/// A way to write a `T`.
pub trait Way<T: ?Sized> {
    type Harmless;
    fn write<E: Escaper>(self, value: &T, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result;

    /// See [`Print::is_one_line`].
    fn is_one_line(_: &T) -> bool {
        false
    }
}

macro_rules! ways {
    ($($how:ident [$($bounds:tt)*] $harmless:ty, $(if $one_line:path,)? |$value:pat_param, $tag:ident, $run:ident| $body:expr;)*) => {$(
        pub struct $how;

        impl<T: ?Sized + $($bounds)*> Way<T> for $how {
            type Harmless = $harmless;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write<E: Escaper>(self, $value: &T, $tag: Tag<'_, E>, $run: &mut Run<'_, '_>) -> Result {
                $body
            }

            $(#[cfg_attr(not(debug_assertions), inline(always))]
            fn is_one_line(value: &T) -> bool {
                $one_line(value)
            })?
        }
    )*};
}

ways! {
    Natively [Print] T::Harmless, if T::is_one_line, |value, tag, run| value.print(tag, run);
    AsTemplate [Render] No, |value, tag, run| run.detour(|out| tag.template(value, out));
    ByDisplay [Display] No, |value, tag, run| tag.display(&value, run);
    ByTarget [Deref<Target: Plain<Core: Print>>] <<T::Target as Plain>::Core as Print>::Harmless,
        |pointer, tag, run| match T::Target::core(pointer) {
            Some(value) => value.print(tag, run),
            None => tag.escaper.null(tag.at, run),
        };
    Unprintable [] Yes, |_, tag, _run| Err(Error::at(tag.at, "cannot be printed"));
}

/// By the name that its variant has, of its own or from the definition `D`.
pub struct ByName<D>(PhantomData<D>);

impl<T: Named<D>, D> Way<T> for ByName<D> {
    type Harmless = No;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<E: Escaper>(self, value: &T, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result {
        match value.name() {
            Some(name) => tag.text(name, run),
            None => Err(rules::unlisted(tag.at)),
        }
    }
}

/// By the value's shape, which is checked at run time. The scope is for a value that is a lambda.
pub struct ByShape<'a>(&'a dyn Scope);

impl<T: Value + ?Sized> Way<T> for ByShape<'_> {
    type Harmless = Yes;

    #[inline]
    fn write<E: Escaper>(self, value: &T, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result {
        run.detour(|out| self.write_dynamic(&value, tag, out))
    }

    #[inline]
    fn is_one_line(value: &T) -> bool {
        value.printed().is_one_line()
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
        // A lambda fails before it writes, so testing for one only now costs other values nothing.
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
    /// `dyn Scope` if the value may be a lambda, and else `dyn Ignored`.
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
    ($($($rank:ident)*: $how:ty, $printable:ty, |$scope:tt: $scope_type:ident| $new:expr, if $bounds:tt;)*) => {
        $($(preferences!(@one $rank, $how, $printable, $scope, $scope_type, $new, $bounds);)*)*
    };
    (@one $rank:ident, $how:ty, $printable:ty, $scope:tt, $scope_type:ident, $new:expr, [$($bounds:tt)*]) => {
        impl<'a, V, K: Unwrap<V> + 'a> Prepare<'a> for rank::$rank<Peeled<V, K>>
        where
            K::Printed: $($bounds)*,
        {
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
                    Some(value) => K::to_print(value),
                    None => None,
                };
                Printer { value, tag: Tag { escaper, javascript, at }, how: $new, printable: Verdict::NEW }
            }
        }
    };
}

// Each rank that a probe passes costs build time, so these start at the highest rank of a `Place`:
// `Rank38`, or `Rank5` for a plain value.
preferences! {
    Rank38 Rank5: Natively, Passed, |_: Ignored| Natively, if [Print];
    Rank37 Rank4: ByShape<'a>, Passed, |scope: Scope| ByShape(scope), if [Known<Class = class::Dynamic>];
    Rank36 Rank3: AsTemplate, Passed, |_: Ignored| AsTemplate, if [Render];
    Rank35 Rank2: ByDisplay, Passed, |_: Ignored| ByDisplay, if [Known + Display];
    Rank34 Rank1: ByName<()>, Passed, |_: Ignored| ByName(PhantomData), if [Named];
    Rank33 Rank0: Unprintable, Verdict<K::Printed>, |_: Ignored| Unprintable, if [Known];
    Rank32: ByShape<'a>, Passed, |scope: Scope| ByShape(scope), if [Value];
    Rank31: ByDisplay, Passed, |_: Ignored| ByDisplay, if [Display];
    Rank30: ByName<K::Definition>, Passed, |_: Ignored| ByName(PhantomData), if [Named<K::Definition>];
    Rank29: ByTarget, Passed, |_: Ignored| ByTarget, if [Deref<Target: Plain<Core: Print>>];
    Rank28: Unprintable, Verdict<K::Printed>, |_: Ignored| Unprintable, if ['a];
}

impl<'a, T: Plain<Core: Print> + ?Sized> Place<&'a T, Own> {
    /// The shortcut past the probe for a type that has `Print`.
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
    /// The shortcut past the probe for a value that is found at run time.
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
