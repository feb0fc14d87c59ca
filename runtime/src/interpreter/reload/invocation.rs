//! Calls a compiled template's helpers with values whose types are erased.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::Cell;

use crate::Error;
use crate::dynamic::{Direct, Reflect, Shape};
use crate::error::Flow;
use crate::interpreter::evaluate::AT;
use crate::interpreter::helper::Erased;

/// Generated code that calls one of the template's helpers.
pub type ErasedHelper = fn(&mut Invocation<'_>) -> Flow;

/// A call to a helper, or with no `values`, a question about its number of parameters.
pub struct Invocation<'a> {
    values: Option<&'a [&'a dyn Reflect]>,
    arity: usize,
    /// Takes the result.
    pub then: &'a mut dyn FnMut(&dyn Reflect) -> Flow,
}

impl<'a> Invocation<'a> {
    /// How errors name the tag.
    pub const AT: &'static str = AT;

    /// The arguments, filled up to eight. Null is `None`, so that no generic parameter takes it.
    pub fn values(&mut self, arity: usize) -> Option<[Option<&'a dyn Reflect>; 8]> {
        self.arity = arity;
        let values = self.values?;
        Some(core::array::from_fn(|at| {
            values.get(at).map_or(Some(&() as _), |&value| {
                (!matches!(value.shape(), Shape::Null)).then_some(value)
            })
        }))
    }
}

pub(super) fn erase(helper: ErasedHelper) -> Flow<Erased> {
    let mut question = Invocation { values: None, arity: 0, then: &mut |_| Ok(()) };
    helper(&mut question)?;
    Ok(Erased {
        arity: question.arity,
        call: Arc::new(move |values, then| call(helper, values, then)),
    })
}

fn call(
    helper: ErasedHelper,
    values: &[&dyn Reflect],
    then: &mut dyn FnMut(&dyn Reflect) -> Flow,
) -> Flow {
    let is_spoilt = &Cell::new(false);
    let arguments: Vec<_> = values.iter().map(|&value| Argument { value, is_spoilt }).collect();
    let values: Vec<_> = arguments.iter().map(|argument| argument as &dyn Reflect).collect();
    let then = &mut |result: &dyn Reflect| {
        if is_spoilt.get() {
            return Err(Error::new("this generic helper cannot format a value found at run time"));
        }
        then(result)
    };
    helper(&mut Invocation { values: Some(&values), arity: 0, then })
}

/// Notes a failure to format it, on which the helper's `format!` would panic.
struct Argument<'a> {
    value: &'a dyn Reflect,
    is_spoilt: &'a Cell<bool>,
}

impl Reflect for Argument<'_> {
    crate::__reflect_methods!(|argument| argument.value, Direct);

    fn defer_failure(&self) -> bool {
        self.is_spoilt.set(true);
        true
    }
}
