//! Calls a compiled template's helpers with values whose types are erased.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};
use core::iter::repeat;

use crate::Error;
use crate::error::Result;
use crate::interpreter::evaluate::AT;
use crate::interpreter::helper::Erased;
use crate::values::request::Stored;
use crate::values::{DynValue, Dynamic, Entries, Request, Shape, Value, rules};

type Call = dyn Fn(&mut Invocation<'_>) -> Result + Send + Sync;

/// Generated code that calls one of the template's helpers, with one set of types if it is generic.
#[derive(Clone)]
pub struct ErasedHelper(Arc<Call>);

impl ErasedHelper {
    /// Erases `call`.
    pub fn new(call: impl Fn(&mut Invocation<'_>) -> Result + Send + Sync + 'static) -> Self {
        Self(Arc::new(call))
    }
}

/// A value of no type at all. What follows a call is type-checked, but never borrow-checked.
///
/// # Panics
///
/// Always. Generated code calls it only under `if false`.
pub fn never() -> core::convert::Infallible {
    unreachable!("only dead code calls this")
}

/// After [`never`], this makes two types the same but for their lifetimes.
pub fn same<F>(_: &F, _: &F) {}

/// A call to a helper, or with no `values`, a question about its number of parameters.
pub struct Invocation<'a> {
    values: Option<&'a [&'a dyn Value]>,
    arity: usize,
    /// Whether the arguments have fitted, so that any error is the helper's own.
    pub has_fitted: bool,
    /// Takes the result.
    pub then: &'a mut dyn FnMut(&dyn Value) -> Result,
}

impl<'a> Invocation<'a> {
    /// How errors name the tag.
    pub const AT: &'static str = AT;

    /// The arguments, filled up to eight. Unless it `keeps_null`, no generic parameter takes one.
    pub fn values(&mut self, arity: usize, keeps_null: bool) -> Option<[Dynamic<'a>; 8]> {
        self.arity = arity;
        let values = self.values?;
        Some(core::array::from_fn(|at| {
            Dynamic::dynamic(values.get(at).map_or(Some(&() as _), |&value| {
                (keeps_null || !matches!(value.shape(), Shape::Null)).then_some(value)
            }))
        }))
    }
}

pub(super) fn erase(forms: Vec<ErasedHelper>) -> Result<Erased> {
    let mut question =
        Invocation { values: None, arity: 0, has_fitted: false, then: &mut |_| Ok(()) };
    forms.first().map_or(Ok(()), |form| form.0(&mut question))?;
    let call =
        Arc::new(move |values: &[&dyn Value], then: &mut dyn FnMut(&dyn Value) -> Result| {
            let mut called = Ok(());
            // A generic helper may tell `1` from `1.0`, so no form converts until all have been
            // tried.
            for (form, is_exact) in
                [true, false].into_iter().flat_map(|it| forms.iter().zip(repeat(it)))
            {
                let has_fitted;
                (called, has_fitted) = call(form, values, is_exact, then);
                if has_fitted || called.is_ok() {
                    break;
                }
            }
            called
        });
    Ok(Erased { arity: question.arity, call })
}

/// The outcome, and whether the arguments fitted.
fn call(
    helper: &ErasedHelper,
    values: &[&dyn Value],
    is_exact: bool,
    then: &mut dyn FnMut(&dyn Value) -> Result,
) -> (Result, bool) {
    let has_failed = &Cell::new(false);
    let converted: Vec<_> = values.iter().map(|_| OnceCell::new()).collect();
    let watched: Vec<_> =
        values.iter().map(|&value| Argument { value, has_failed, stored: None }).collect();
    let store = |(argument, converted): (_, _)| {
        let &Argument { value, .. } = argument;
        let text = if let Shape::Text(text) = rules::held(value) { Some(text) } else { None };
        let stored =
            Some(Stored { is_exact, text, erased: DynValue::Borrowed(argument), converted });
        Argument { value, has_failed, stored }
    };
    let arguments: Vec<_> = watched.iter().zip(&converted).map(store).collect();
    let values: Vec<_> = arguments.iter().map(|argument| argument as &dyn Value).collect();
    let then = &mut |result: &dyn Value| {
        if has_failed.get() {
            return Err(Error::new("this generic helper cannot take a value found at run time"));
        }
        then(result)
    };
    let mut invocation = Invocation { values: Some(&values), arity: 0, has_fitted: false, then };
    (helper.0(&mut invocation), invocation.has_fitted)
}

/// Notes a failure to format it, on which the helper's `format!` would panic.
struct Argument<'a> {
    value: &'a dyn Value,
    has_failed: &'a Cell<bool>,
    stored: Option<Stored<'a>>,
}

impl Value for Argument<'_> {
    fn shape(&self) -> Shape<'_> {
        self.value.shape()
    }

    fn printed(&self) -> Shape<'_> {
        self.value.printed()
    }

    fn field(&self, name: &str) -> Option<DynValue<'_>> {
        self.value.field(name)
    }

    fn item(&self, index: usize) -> Option<DynValue<'_>> {
        self.value.item(index)
    }

    fn entries(&self) -> Option<Entries<'_>> {
        self.value.entries()
    }

    fn is_open(&self) -> bool {
        self.value.is_open()
    }

    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
        match request {
            Request::ReportFailure => self.has_failed.set(true),
            Request::Stored(found) => **found = self.stored.as_ref(),
            _ => return self.value.lend(request),
        }
        true
    }
}
