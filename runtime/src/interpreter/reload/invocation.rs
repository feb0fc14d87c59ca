//! Calls a compiled template's helpers with values whose types are erased.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::Cell;

use crate::Error;
use crate::error::Result;
use crate::interpreter::evaluate::AT;
use crate::interpreter::helper::Erased;
use crate::values::{DynValue, Dynamic, Entries, Request, Shape, Value};

/// Generated code that calls one of the template's helpers.
pub type ErasedHelper = fn(&mut Invocation<'_>) -> Result;

/// A call to a helper, or with no `values`, a question about its number of parameters.
pub struct Invocation<'a> {
    values: Option<&'a [&'a dyn Value]>,
    arity: usize,
    /// Takes the result.
    pub then: &'a mut dyn FnMut(&dyn Value) -> Result,
}

impl<'a> Invocation<'a> {
    /// How errors name the tag.
    pub const AT: &'static str = AT;

    /// The arguments, filled up to eight. Null is `None`, so that no generic parameter takes it.
    pub fn values(&mut self, arity: usize) -> Option<[Dynamic<'a>; 8]> {
        self.arity = arity;
        let values = self.values?;
        Some(core::array::from_fn(|at| {
            Dynamic::dynamic(values.get(at).map_or(Some(&() as _), |&value| {
                (!matches!(value.shape(), Shape::Null)).then_some(value)
            }))
        }))
    }
}

pub(super) fn erase(helper: ErasedHelper) -> Result<Erased> {
    let mut question = Invocation { values: None, arity: 0, then: &mut |_| Ok(()) };
    helper(&mut question)?;
    Ok(Erased {
        arity: question.arity,
        call: Arc::new(move |values, then| call(helper, values, then)),
    })
}

fn call(
    helper: ErasedHelper,
    values: &[&dyn Value],
    then: &mut dyn FnMut(&dyn Value) -> Result,
) -> Result {
    let has_failed = &Cell::new(false);
    let arguments: Vec<_> = values.iter().map(|&value| Argument { value, has_failed }).collect();
    let values: Vec<_> = arguments.iter().map(|argument| argument as &dyn Value).collect();
    let then = &mut |result: &dyn Value| {
        if has_failed.get() {
            return Err(Error::new("this generic helper cannot format a value found at run time"));
        }
        then(result)
    };
    helper(&mut Invocation { values: Some(&values), arity: 0, then })
}

/// Notes a failure to format it, on which the helper's `format!` would panic.
struct Argument<'a> {
    value: &'a dyn Value,
    has_failed: &'a Cell<bool>,
}

impl Value for Argument<'_> {
    fn shape(&self) -> Shape<'_> {
        self.value.shape()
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

    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
        if let Request::ReportFailure = request {
            self.has_failed.set(true);
            return true;
        }
        self.value.lend(request)
    }
}
