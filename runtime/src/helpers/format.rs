//! The built-in helper `format`.

use core::fmt::{self, Binary, Debug, Display, LowerExp, LowerHex, Octal, UpperExp, UpperHex};
use core::num::NonZero;

use super::text::BuiltinText;
use crate::error::{Error, Result};
use crate::output::Gathered;
use crate::output::escaper::Safety;
use crate::values::request::by_type;
use crate::values::{Request, Shape, Value, rules};

/// A value that has every formatting trait, and fails where its own type would not have one.
pub struct Formats<'a>(&'a dyn Value);

/// What `write` makes of the value by the tag's format spec. A null gives `None`.
#[inline]
pub fn format(
    value: &dyn Value,
    write: impl FnOnce(&mut dyn fmt::Write, &Formats<'_>) -> fmt::Result,
    at: &str,
) -> Result<Option<BuiltinText>> {
    let shape = rules::readable(value.printed(), at)?;
    if let Shape::Null = shape {
        return Ok(None);
    }
    let mut text = Gathered::default();
    write(&mut text, &Formats(value)).map_err(|_| unsuited(at))?;
    Ok(Some(with_safety(text, shape)))
}

fn with_safety(text: Gathered, shape: Shape<'_>) -> BuiltinText {
    use Shape::{F32, F64, Huge, Signed, Unsigned};
    // The spec's fill could be any character, so the text has to be checked too.
    let is_digits = matches!(shape, Unsigned(_) | Signed(_) | Huge(_) | F32(_) | F64(_))
        && text.as_str().bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte));
    BuiltinText(text, is_digits.then_some(Safety::Digits))
}

#[cold]
fn unsuited(at: &str) -> Error {
    Error::at(at, "has a format spec that does not suit its value")
}

impl Display for Formats<'_> {
    #[allow(clippy::cast_precision_loss, reason = "JavaScript holds it no better")]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // JSON does not tell 3 from 3.0.
        let is_float = f.precision().is_some() && self.0.is_open();
        match self.0.printed() {
            Shape::Unsigned(whole) if is_float => Display::fmt(&(whole as f64), f),
            Shape::Signed(whole) if is_float => Display::fmt(&(whole as f64), f),
            Shape::Leaf | Shape::Record => {
                let mut written = Err(fmt::Error);
                self.0.lend(&mut Request::Display(&mut |shown| written = shown.fmt(f)));
                written
            }
            _ => Display::fmt(self.0, f),
        }
    }
}

trait Integer: Binary + Debug + LowerExp + LowerHex + Octal + UpperExp + UpperHex {}

impl<T: Binary + Debug + LowerExp + LowerHex + Octal + UpperExp + UpperHex> Integer for T {}

/// The integer as its own type, unless that has 64 bits like its shape. In hex, octal and binary, a
/// negative number shows as many bits as its type has.
fn with_own_width(value: &dyn Value) -> Option<&dyn Integer> {
    macro_rules! first_of {
        ($($type:ty),*) => {
            None$(.or_else(|| Some(by_type::<$type>(value)? as &dyn Integer)))*
                $(.or_else(|| Some(by_type::<NonZero<$type>>(value)? as &dyn Integer)))*
        };
    }
    first_of!(i8, i16, i32, isize, i128, u128)
}

macro_rules! traits {
    ($($format:ident: $($shape:ident)*;)*) => {$(
        impl $format for Formats<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0.printed() {
                    Shape::Signed(..0) | Shape::Huge(_) if let Some(it) = with_own_width(self.0) => {
                        $format::fmt(it, f)
                    }
                    Shape::Unsigned(it) => $format::fmt(&it, f),
                    Shape::Signed(it) => $format::fmt(&it, f),
                    $(Shape::$shape(it) => $format::fmt(&it, f),)*
                    _ => Err(fmt::Error),
                }
            }
        }
    )*};
}

traits! {
    LowerHex: ;
    UpperHex: ;
    Octal: ;
    Binary: ;
    LowerExp: F32 F64;
    UpperExp: F32 F64;
    Debug: F32 F64 Bool Char Text;
}
