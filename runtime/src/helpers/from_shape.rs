//! Arguments whose types are only known at run time.

use alloc::format;
use alloc::string::String;
use core::any::{Any, type_name};
use core::num::{NonZero, Saturating, Wrapping};

use crate::error::{Error, Result};
use crate::values::request::by_type;
use crate::values::{Shape, Value, rules};

/// A parameter that a value of any type can be offered to.
pub trait FromShape<'a>: Sized {
    /// The argument, or `None` if the value is null and there is nothing to pass.
    fn from_value(value: &'a dyn Value, at: &str) -> Result<Option<Self>>;
}

/// A parameter that takes a number written in the tag.
pub trait Numeric {}

impl<P: Numeric> Numeric for Option<P> {}

/// An integer, which fits any other that can hold it.
pub trait Integer {}

impl<P: Integer> Integer for Option<P> {}
impl<T: Integer> Integer for Wrapping<T> {}
impl<T: Integer> Integer for Saturating<T> {}

fn or_misfit<P>(value: &dyn Value, converted: Option<P>, at: &str) -> Result<Option<P>> {
    #[cfg(all(feature = "reload", debug_assertions))]
    let converted = converted.filter(|_| !super::reloaded::would_change::<P>(value));
    if converted.is_some() || matches!(rules::inner_shape(value), Shape::Null) {
        return Ok(converted);
    }
    if let failed @ Shape::Failed(_) = value.shape() {
        rules::readable(failed, at)?;
    }
    Err(misfit::<P>(at))
}

#[cold]
pub(super) fn misfit<P>(at: &str) -> Error {
    Error::at(at, format_args!("does not fit the helper's parameter, a `{}`", type_name::<P>()))
}

pub(super) fn downcast<'a, P: Any>(value: &'a dyn Value, at: &str) -> Result<Option<&'a P>> {
    or_misfit(value, by_type(value).or_else(|| by_type::<Option<P>>(value)?.as_ref()), at)
}

impl<'a, P: Any> FromShape<'a> for &'a P {
    fn from_value(value: &'a dyn Value, at: &str) -> Result<Option<Self>> {
        downcast(value, at)
    }
}

impl<'a, P: Any> FromShape<'a> for &'a [P] {
    fn from_value(value: &'a dyn Value, at: &str) -> Result<Option<Self>> {
        Ok(downcast::<alloc::vec::Vec<P>>(value, at)?.map(|list| &list[..]))
    }
}

impl<'a, P: FromShape<'a>> FromShape<'a> for Option<P> {
    fn from_value(value: &'a dyn Value, at: &str) -> Result<Option<Self>> {
        P::from_value(value, at).map(Some)
    }
}

macro_rules! by_shape {
    ($($type:ty),* => $arms:tt) => {$(by_shape!(@one $type $arms);)*};
    (@one $type:ty { $($shape:pat => $converted:expr,)* }) => {
        #[allow(clippy::extra_unused_lifetimes, clippy::elidable_lifetime_names)]
        impl<'a> FromShape<'a> for $type {
            #[allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, clippy::cast_lossless)]
            #[allow(clippy::useless_conversion, clippy::unnecessary_fallible_conversions, reason = "one body serves every width")]
            fn from_value(value: &'a dyn Value, at: &str) -> Result<Option<Self>> {
                let converted = match rules::inner_shape(value) {
                    $($shape => $converted,)*
                    _ => None,
                };
                or_misfit(value, converted, at)
            }
        }
    };
}

by_shape!(bool => { Shape::Bool(value) => Some(value), });
by_shape!(char => { Shape::Char(value) => Some(value), Shape::Text(text) => text.parse().ok(), });
by_shape!(String, alloc::borrow::Cow<'a, str> => { Shape::Text(text) => Some(text.into()), });
by_shape!(&'a str => { Shape::Text(text) => Some(text), });

#[cfg(feature = "std")]
by_shape!(&'a std::path::Path => { Shape::Text(text) => Some(text.as_ref()), });

macro_rules! numbers {
    ($($type:ty),* => $arms:tt) => {
        $(impl Numeric for $type {})*
        by_shape!($($type),* => $arms);
    };
}

macro_rules! integers {
    ($($type:ty),* => $arms:tt) => {
        $(impl Integer for $type {} impl Integer for NonZero<$type> {})*
        numbers!($($type),* => $arms);
    };
}

integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize => {
    Shape::Unsigned(number) => Self::try_from(number).ok(),
    Shape::Signed(number) => Self::try_from(number).ok(),
    Shape::Huge(number) => format!("{number}").parse().ok(),
});
numbers!(f32, f64 => {
    Shape::Unsigned(number) => Some(number as Self),
    Shape::Signed(number) => Some(number as Self),
    Shape::F32(number) => Some(number as Self),
    Shape::F64(number) => Some(number as Self),
});
