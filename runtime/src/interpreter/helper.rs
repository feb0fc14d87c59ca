//! Helpers whose types are erased.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::any::type_name;

use super::evaluate::AT;
use super::signature::Signature;
use crate::error::{Cause, Error, Result};
use crate::helpers::from_shape::FromShape;
use crate::values::{DynValue, Shape, Value};

/// Takes a helper's result.
pub(super) type Then<'t> = &'t mut dyn FnMut(&dyn Value) -> Result;

/// A helper, whether it is a loader's or a reloaded template's.
pub(super) trait Callable {
    fn signature(&self) -> &Signature;
    /// Calls it with a value for each parameter, and lends the result.
    fn call(&self, values: &[&dyn Value], then: Then<'_>) -> Result;
}

type Call = dyn Fn(&[&dyn Value]) -> Result<DynValue<'static>> + Send + Sync;

/// A loader's helper.
#[derive(Clone)]
pub struct Erased(Signature, Arc<Call>);

impl Callable for Erased {
    fn signature(&self) -> &Signature {
        &self.0
    }

    fn call(&self, values: &[&dyn Value], then: Then<'_>) -> Result {
        then(&self.1(values)?)
    }
}

/// A function that a loaded template can call.
///
/// It takes up to eight strings, numbers, booleans, references to types that derive `Context` or to
/// JSON, or `Option`s of those. It returns an owned `Context`, or a `Result` of one.
///
/// ```
/// # use pomade::interpreter::Loader;
/// fn stars(count: &str) -> Result<String, std::num::ParseIntError> {
///     Ok("*".repeat(count.parse()?))
/// }
///
/// let template = Loader::new().helper("stars", stars).parse("{{stars .}}")?;
/// assert_eq!(template.render(&"3")?, "***");
/// # Ok::<(), pomade::Error>(())
/// ```
pub trait Helper<Signature>: Send + Sync + 'static {
    #[doc(hidden)]
    fn erase(self) -> Erased;
}

/// The same for a function whose last parameter is a slice, which takes the remaining arguments.
///
/// ```
/// # use pomade::interpreter::Loader;
/// fn join(glue: &str, parts: &[&str]) -> String {
///     parts.join(glue)
/// }
///
/// let template = Loader::new().variadic_helper("join", join).parse("{{join '-' . 'b'}}")?;
/// assert_eq!(template.render(&"a")?, "a-b");
/// # Ok::<(), pomade::Error>(())
/// ```
pub trait VariadicHelper<Signature>: Send + Sync + 'static {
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
        self.map(DynValue::owned).map_err(|error| Error::failed(at, error))
    }
}

/// The argument, or else an early return: the helper is not called without it.
macro_rules! fitted {
    ($value:expr) => {
        match FromShape::from_value($value, AT)? {
            Some(argument) => argument,
            None => return Ok(DynValue::Plain(Shape::Null)),
        }
    };
}

macro_rules! arities {
    ($($arity:literal: $($parameter:ident $index:tt)*;)*) => {$(
        // The first bound names the parameters' types, and the second frees their lifetimes.
        impl<Fun, $($parameter: for<'a> Parameter<'a>,)* R: Returned> Helper<fn($($parameter),*) -> R> for Fun
        where
            Fun: Fn($($parameter),*) -> R + Send + Sync + 'static,
            Fun: for<'a> Fn($(<$parameter as Parameter<'a>>::At),*) -> R,
        {
            #[allow(unused_variables, clippy::elidable_lifetime_names, clippy::needless_lifetimes, reason = "one macro serves every arity")]
            fn erase(self) -> Erased {
                fn call<'a, $($parameter: Parameter<'a>,)* R: Returned>(
                    function: impl Fn($($parameter::At),*) -> R,
                    values: &[&'a dyn Value],
                ) -> Result<DynValue<'static>> {
                    function($(fitted!(values[$index])),*).hold(AT)
                }
                let parameters = vec![$(type_name::<$parameter>()),*];
                let signature = Signature { parameters, result: type_name::<R>(), is_variadic: false };
                Erased(signature, Arc::new(move |values| call::<$($parameter,)* R>(&self, values)))
            }
        }

        impl<Fun, $($parameter: for<'a> Parameter<'a>,)* Item: for<'a> Parameter<'a>, R: Returned>
            VariadicHelper<fn($($parameter,)* Item) -> R> for Fun
        where
            Fun: Fn($($parameter,)* &[Item]) -> R + Send + Sync + 'static,
            Fun: for<'a> Fn($(<$parameter as Parameter<'a>>::At,)* &[<Item as Parameter<'a>>::At]) -> R,
        {
            fn erase(self) -> Erased {
                fn call<'a, $($parameter: Parameter<'a>,)* Item: Parameter<'a>, R: Returned>(
                    function: impl Fn($($parameter::At,)* &[Item::At]) -> R,
                    values: &[&'a dyn Value],
                ) -> Result<DynValue<'static>> {
                    let mut rest = Vec::new();
                    for &value in &values[$arity..] {
                        rest.push(fitted!(value));
                    }
                    function($(fitted!(values[$index]),)* &rest).hold(AT)
                }
                let parameters = vec![$(type_name::<$parameter>(),)* type_name::<Item>()];
                let signature = Signature { parameters, result: type_name::<R>(), is_variadic: true };
                Erased(signature, Arc::new(move |values| call::<$($parameter,)* Item, R>(&self, values)))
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
