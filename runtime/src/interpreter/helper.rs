//! Helpers whose types are erased.

use alloc::string::String;
use alloc::sync::Arc;

use super::evaluate::AT;
use crate::error::{Cause, Result};
use crate::helpers::{FromShape, failed};
use crate::values::{DynValue, Shape, Value};

/// Calls a helper, and lends its result.
type Call = dyn Fn(&[&dyn Value], &mut dyn FnMut(&dyn Value) -> Result) -> Result + Send + Sync;

/// A helper, to be called with exactly `arity` arguments.
#[derive(Clone)]
pub struct Erased {
    pub(super) arity: usize,
    pub(super) call: Arc<Call>,
}

/// A function that a loaded template can call.
///
/// It takes up to eight strings, numbers, booleans, references to types that derive `Context` or to
/// JSON, or `Option`s of those. It returns an owned `Context`, or a `Result` of one.
pub trait Helper<Signature>: Send + Sync + 'static {
    #[doc(hidden)]
    fn erase(self) -> Erased;
}

/// A parameter's type, at whatever lifetime the arguments have.
pub trait Parameter<'a> {
    type At: FromShape<'a>;
}

macro_rules! owned {
    ($($type:ty),*) => {$(
        impl Parameter<'_> for $type {
            type At = Self;
        }
    )*};
}

owned!(
    bool, char, String, f32, f64, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
);

impl<'a, T: ?Sized + 'static> Parameter<'a> for &T
where
    &'a T: FromShape<'a>,
{
    type At = &'a T;
}

impl<'a, P: Parameter<'a>> Parameter<'a> for Option<P> {
    type At = Option<P::At>;
}

/// What a helper may return.
pub trait Returned: 'static {
    fn hold(self, at: &str) -> Result<DynValue<'static>>;
}

impl<T: Value + 'static> Returned for T {
    fn hold(self, _: &str) -> Result<DynValue<'static>> {
        Ok(DynValue::owned(self))
    }
}

impl<T: Value + 'static, E: Into<Cause> + 'static> Returned for Result<T, E> {
    fn hold(self, at: &str) -> Result<DynValue<'static>> {
        self.map(DynValue::owned).map_err(|error| failed(at, error))
    }
}

macro_rules! arities {
    ($($arity:literal: $($parameter:ident $index:tt)*;)*) => {$(
        // The first bound names the parameters' types, and the second frees their lifetimes.
        impl<Fun, $($parameter: for<'a> Parameter<'a>,)* R: Returned> Helper<fn($($parameter),*) -> R> for Fun
        where
            Fun: Fn($($parameter),*) -> R + Send + Sync + 'static,
            Fun: for<'a> Fn($(<$parameter as Parameter<'a>>::At),*) -> R,
        {
            #[allow(unused_variables, non_snake_case, reason = "one macro serves every arity")]
            fn erase(self) -> Erased {
                fn call<'a, $($parameter: Parameter<'a>,)* R: Returned>(
                    function: impl Fn($($parameter::At),*) -> R,
                    values: &[&'a dyn Value],
                    at: &str,
                ) -> Result<DynValue<'a>> {
                    $(let Some($parameter) = FromShape::from_value(values[$index], at)? else {
                        return Ok(DynValue::Plain(Shape::Null));
                    };)*
                    function($($parameter),*).hold(at)
                }
                Erased { arity: $arity, call: Arc::new(move |values, then| then(&call::<$($parameter,)* R>(&self, values, AT)?)) }
            }
        }
    )*};
}

arities! {
    0: ;
    1: A 0;
    2: A 0 B 1;
    3: A 0 B 1 C 2;
    4: A 0 B 1 C 2 D 3;
    5: A 0 B 1 C 2 D 3 E 4;
    6: A 0 B 1 C 2 D 3 E 4 F 5;
    7: A 0 B 1 C 2 D 3 E 4 F 5 G 6;
    8: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7;
}
