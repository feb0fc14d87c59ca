//! Calls a compiled template's helpers with values whose types are erased.

use alloc::format;
use alloc::vec::Vec;
use core::any::type_name;
use core::cell::OnceCell;
use core::iter::repeat;

use crate::error::Result;
use crate::helpers::Watch;
use crate::helpers::padded::Names;
use crate::interpreter::evaluate::AT;
use crate::interpreter::helper::{Callable, Then};
use crate::interpreter::signature::Signature;
use crate::values::kind::Own;
use crate::values::request::Stored;
use crate::values::{Dynamic, Request, Shape, Value, rules};
use crate::{Error, ErrorKind};

/// The most parameters that a helper can have.
const MAX_PARAMETERS: usize = 10;

/// Generated code that calls one of the template's helpers, with one set of types if it is generic.
pub type Form<'a> = &'a dyn Fn(&mut Invocation<'_>) -> Result;

/// Never returns, so the code after a call is type-checked, but not borrow-checked.
///
/// # Panics
///
/// Always. Generated code calls it only under `if false`.
pub fn never() -> core::convert::Infallible {
    unreachable!("only dead code calls this")
}

/// After [`never`], this makes two types the same but for their lifetimes.
pub fn same<F>(_: &F, _: &F) {}

/// A call to a helper, or with no `values`, a question about its types.
pub struct Invocation<'a> {
    values: Option<&'a [&'a dyn Value]>,
    names: Names,
    /// Whether the arguments have fitted, so that any error is the helper's own.
    pub has_fitted: bool,
    /// Takes the result.
    pub then: Then<'a>,
}

impl<'a> Invocation<'a> {
    /// How errors name the tag.
    pub const AT: &'static str = AT;

    /// The arguments, padded to `N`, and those that are left for a slice if it `is_variadic`.
    /// Unless it `keeps_null`, a null counts as missing, so that no generic parameter takes it.
    pub fn values<const N: usize>(
        &mut self,
        names: Names,
        is_variadic: bool,
        keeps_null: bool,
    ) -> Option<([Dynamic<'a>; N], Vec<Dynamic<'a>>)> {
        self.names = names;
        let fixed = self.names.as_ref()?.0.len() - usize::from(is_variadic);
        let (values, rest) = self.values?.split_at_checked(fixed)?;
        let erase = |&value: &&'a dyn Value| {
            Dynamic::dynamic((keeps_null || !matches!(value.shape(), Shape::Null)).then_some(value))
        };
        let padding = Dynamic::dynamic(Some(&()));
        let values = core::array::from_fn(|at| values.get(at).map_or(padding, erase));
        Some((values, rest.iter().map(erase).collect()))
    }

    /// Stands in for a module's function that has the name of a built-in helper, if it `exists`,
    /// and that the compiled template never calls.
    pub fn uncompiled(&mut self, name: &str, exists: bool) -> Result {
        // Optional parameters let a call with any number of arguments reach the error below.
        let parameters = alloc::vec![type_name::<Option<()>>(); MAX_PARAMETERS];
        self.names = exists.then_some((parameters, ""));
        let error = || {
            Error::new(
                ErrorKind::Data,
                format!("the module's helper `{name}` has not been compiled"),
            )
        };
        self.values.map_or(Ok(()), |_| Err(error()))
    }
}

/// One of a compiled template's helpers.
pub(super) struct Compiled<'a>(Signature, &'a [Form<'a>]);

impl<'a> Compiled<'a> {
    /// The helper, unless it is a function that no module turns out to have.
    pub(super) fn new(forms: &'a [Form<'a>], is_variadic: bool) -> Option<Self> {
        let mut question =
            Invocation { values: None, names: None, has_fitted: false, then: &mut |_| Ok(()) };
        forms.first()?(&mut question).ok()?;
        let (parameters, result) = question.names?;
        Some(Self(Signature { parameters, result, is_variadic }, forms))
    }
}

impl Callable for Compiled<'_> {
    fn signature(&self) -> &Signature {
        &self.0
    }

    fn call(&self, values: &[&dyn Value], then: Then<'_>) -> Result {
        let mut called = Ok(());
        // A generic helper may tell `1` from `1.0`, so no form converts until all have been tried.
        for (form, is_exact) in
            [true, false].into_iter().flat_map(|it| self.1.iter().zip(repeat(it)))
        {
            let has_fitted;
            (called, has_fitted) = call(*form, values, is_exact, then);
            if has_fitted || called.is_ok() {
                break;
            }
        }
        called
    }
}

/// The outcome, and whether the arguments fitted.
fn call(form: Form<'_>, values: &[&dyn Value], is_exact: bool, then: Then<'_>) -> (Result, bool) {
    let watch = Watch::new();
    let converted: Vec<_> = values.iter().map(|_| OnceCell::new()).collect();
    let store = |(&value, converted)| {
        let text =
            if let Shape::Text(text) = rules::inner_shape(value) { Some(text) } else { None };
        Stored { is_exact, text, erased: watch.over(value), converted }
    };
    let arguments: Vec<_> = values.iter().zip(&converted).map(store).collect();
    let values: Vec<_> = arguments.iter().map(|argument| argument as &dyn Value).collect();
    let then = &mut |result: &dyn Value| {
        if watch.has_failed() {
            return Err(Error::new(
                ErrorKind::Data,
                "this generic helper cannot take a value found at run time",
            ));
        }
        then(result)
    };
    let mut invocation = Invocation { values: Some(&values), names: None, has_fitted: false, then };
    (form(&mut invocation), invocation.has_fitted)
}

impl Value for Stored<'_> {
    value_by_kind!(@all_but_lend Own, |stored| &stored.erased);

    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
        let Request::Stored(found) = request else { return self.erased.lend(request) };
        **found = Some(self);
        true
    }
}
