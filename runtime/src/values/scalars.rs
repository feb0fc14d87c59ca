//! Booleans, numbers and text: their shapes, and how they print.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Display, LowerExp};
use core::num::{NonZero, Saturating, Wrapping};

use super::kind::Own;
use super::{No, Print, Request, Shape, Tag, Trusted, Value, Yes};
use crate::error::Result;
use crate::output::Run;
use crate::output::escaper::Escaper;

macro_rules! scalars {
    ($($($type:ty),* => $class:ident, $harmless:ident, |$value:ident, $tag:ident, $run:ident| {
        shape: $shape:expr,
        print: $print:expr,
    })*) => {$($(
        known!([] $type => $class);

        impl Value for $type {
            #[inline]
            #[allow(clippy::useless_conversion, clippy::unnecessary_fallible_conversions, reason = "one body serves every width")]
            fn shape(&self) -> Shape<'_> {
                let $value = self;
                $shape
            }

            #[inline]
            fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
                request.any(self)
            }
        }

        impl Print for $type {
            type Harmless = $harmless;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn print<E: Escaper>(&self, $tag: Tag<'_, E>, $run: &mut Run<'_, '_>) -> Result {
                let $value = self;
                $print
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn is_one_line(&self) -> bool {
                self.shape().is_one_line()
            }
        }
    )*)*};
}

/// Writes a number or a boolean by `$fast`, unless the escaper has to see it. It `$is_plain` if it
/// is finite and has no sign.
macro_rules! number {
    ($value:expr, $is_plain:expr, $tag:ident, $run:ident, $fast:expr) => {
        if E::ESCAPES_NUMBERS && !($is_plain && $tag.escaper.keeps_plain_numbers()) {
            $run.detour(|out| $tag.escaper.number(&$value, $tag.at, out))
        } else {
            $fast
        }
    };
}

/// Writes a float as Rust does, or as JavaScript does where the tag wants that and it may differ.
macro_rules! float {
    ($value:ident, $tag:ident, $run:ident, $fast:ident) => {
        if $tag.javascript && !(1e-6..1e21).contains(&$value.abs()) {
            as_digits(&JavaScript(*$value), $tag, $run)
        } else {
            number!(
                *$value,
                $value.is_finite() && $value.is_sign_positive(),
                $tag,
                $run,
                $run.$fast(*$value)
            )
        }
    };
}

scalars! {
    () => Scalar, Yes, |_unit, tag, run| {
        shape: Shape::Null,
        print: tag.escaper.null(tag.at, run),
    }
    bool => Flag, Yes, |value, tag, run| {
        shape: Shape::Bool(*value),
        print: number!(*value, true, tag, run, if *value { run.text("true") } else { run.text("false") }),
    }
    char => Scalar, No, |value, tag, run| {
        shape: Shape::Char(*value),
        print: tag.text(value.encode_utf8(&mut [0; 4]), run),
    }
    String => Text, No, |text, tag, run| {
        shape: Shape::Text(text),
        print: tag.text(text, run),
    }
    u64 => Scalar, Yes, |value, tag, run| {
        shape: Shape::Unsigned(*value),
        print: number!({ *value }, true, tag, run, run.unsigned(*value)),
    }
    i64 => Scalar, Yes, |value, tag, run| {
        shape: Shape::Signed(*value),
        print: number!({ *value }, *value >= 0, tag, run, run.signed(*value)),
    }
    u8, u16, u32 => Scalar, Yes, |value, tag, run| {
        shape: Shape::Unsigned(u64::from(*value)),
        print: u64::from(*value).print(tag, run),
    }
    i8, i16, i32 => Scalar, Yes, |value, tag, run| {
        shape: Shape::Signed(i64::from(*value)),
        print: i64::from(*value).print(tag, run),
    }
    usize => Scalar, Yes, |value, tag, run| {
        shape: Shape::Unsigned(*value as u64),
        print: (*value as u64).print(tag, run),
    }
    isize => Scalar, Yes, |value, tag, run| {
        shape: Shape::Signed(*value as i64),
        print: (*value as i64).print(tag, run),
    }
    u128 => Scalar, Yes, |value, tag, run| {
        shape: u64::try_from(*value).map_or(Shape::Huge(value), Shape::Unsigned),
        print: as_digits(value, tag, run),
    }
    i128 => Scalar, Yes, |value, tag, run| {
        shape: i64::try_from(*value).map_or(Shape::Huge(value), Shape::Signed),
        print: as_digits(value, tag, run),
    }
    f32 => Scalar, Yes, |value, tag, run| {
        shape: Shape::F32(*value),
        print: float!(value, tag, run, f32),
    }
    f64 => Scalar, Yes, |value, tag, run| {
        shape: Shape::F64(*value),
        print: float!(value, tag, run, f64),
    }
}

macro_rules! non_zero {
    ($($type:ty),*) => {scalars! {$(
        NonZero<$type> => Scalar, Yes, |value, tag, run| {
            shape: (u64::try_from(value.get()).map(Shape::Unsigned))
                .or(i64::try_from(value.get()).map(Shape::Signed))
                .unwrap_or(Shape::Huge(value)),
            print: value.get().print(tag, run),
        }
    )*}};
}

non_zero!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

/// These are scalars, not wrappers, so that a helper can take one out of an `Option`.
macro_rules! arithmetic {
    ($($wrapper:ident),*) => {$(
        known!([T] $wrapper<T> => Scalar);

        impl<T: Value> Value for $wrapper<T> {
            value_by_kind!(Own, |number| &number.0);
        }

        impl<T: Print> Print for $wrapper<T> {
            type Harmless = T::Harmless;

            #[inline]
            fn print<E: Escaper>(&self, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result {
                self.0.print(tag, run)
            }
        }
    )*};
}

arithmetic!(Wrapping, Saturating);

/// A path prints as its `display()` does, with `\u{FFFD}` for what is not Unicode.
#[cfg(feature = "std")]
macro_rules! paths {
    ($($type:ty),*) => {$(
        known!([] $type => Text);

        impl Value for $type {
            fn shape(&self) -> Shape<'_> {
                self.to_str().map_or(Shape::Leaf, Shape::Text)
            }

            fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
                request.display(&self.display())
            }
        }

        impl Print for $type {
            type Harmless = No;

            fn print<E: Escaper>(&self, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result {
                tag.text(&self.to_string_lossy(), run)
            }
        }
    )*};
}

#[cfg(feature = "std")]
paths!(std::path::Path, std::path::PathBuf, std::ffi::OsStr, std::ffi::OsString);

/// Writes a number that has no fast path.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn as_digits<E: Escaper>(
    number: &dyn Display,
    tag: Tag<'_, E>,
    run: &mut Run<'_, '_>,
) -> Result {
    number!(number, false, tag, run, run.detour(|out| out.display(number, None)))
}

/// A float that is zero, very small, very large or not finite, as JavaScript writes it.
struct JavaScript<F>(F);

impl<F: Copy + Into<f64> + LowerExp> Display for JavaScript<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.into() {
            0.0 => f.write_str("0"),
            f64::INFINITY => f.write_str("Infinity"),
            f64::NEG_INFINITY => f.write_str("-Infinity"),
            large if large.abs() >= 1.0 => f.write_str(&format!("{:e}", self.0).replace('e', "e+")),
            _ => write!(f, "{:e}", self.0),
        }
    }
}

known!([] str => Text);

impl Value for str {
    #[inline]
    fn shape(&self) -> Shape<'_> {
        Shape::Text(self)
    }
}

impl Print for str {
    type Harmless = No;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn print<E: Escaper>(&self, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result {
        tag.text(self, run)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_one_line(&self) -> bool {
        self.shape().is_one_line()
    }
}

known!([T: AsRef<str>] Trusted<T> => Scalar);

impl<T: AsRef<str>> Value for Trusted<T> {
    fn shape(&self) -> Shape<'_> {
        Shape::Trusted(self.0.as_ref())
    }
}

impl<T: AsRef<str>> Print for Trusted<T> {
    type Harmless = Yes;

    #[inline]
    fn print<E: Escaper>(&self, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result {
        tag.escaper.trusted(self.0.as_ref(), tag.at, run)
    }
}
