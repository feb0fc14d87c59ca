//! Where a section is in its loop.

use pomade_syntax::plan::{Position, Section, Test};

use crate::values::{DynValue, Shape, Value};

pub(super) struct LoopState<'a> {
    pub(super) section: &'a Section,
    /// How many iterations have begun.
    pub(super) count: usize,
    /// These two are about the section's value.
    pub(super) shape: &'a Shape<'a>,
    pub(super) is_open_ended: bool,
}

/// One item of a loop.
#[derive(Clone, Copy)]
pub(super) struct Iteration<'a> {
    pub(super) state: &'a LoopState<'a>,
    pub(super) item: &'a dyn Value,
    key: Option<&'a DynValue<'a>>,
    is_last: bool,
}

impl<'a> LoopState<'a> {
    #[inline]
    pub(super) fn new(section: &'a Section, shape: &'a Shape<'a>, is_open_ended: bool) -> Self {
        Self { section, count: 0, shape, is_open_ended }
    }

    /// Begins the next iteration.
    #[inline]
    pub(super) fn next<'i>(
        &'i mut self,
        item: &'i dyn Value,
        key: Option<&'i DynValue<'i>>,
        is_last: bool,
    ) -> Iteration<'i> {
        self.count += 1;
        Iteration { state: self, item, key, is_last }
    }

    pub(super) fn passes(&self, test: Test) -> bool {
        matches!(
            (test, self.shape),
            (Test::Flag, Shape::Bool(_)) | (Test::List, Shape::List(_) | Shape::Pairs(_))
        )
    }
}

impl Iteration<'_> {
    pub(super) fn position(&self, position: Position) -> DynValue<'_> {
        let count = self.state.count;
        match (position, self.key) {
            (Position::Key, Some(key)) => DynValue::Borrowed(key),
            (Position::Index | Position::Key, _) => DynValue::count(count - 1),
            (Position::Index1, _) => DynValue::count(count),
            (Position::First, _) => DynValue::Plain(Shape::Bool(count == 1)),
            (Position::Last, _) => DynValue::Plain(Shape::Bool(self.is_last)),
        }
    }
}
