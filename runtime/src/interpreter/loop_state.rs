//! Where a section is in its loop.

use pomade_syntax::plan::{Position, Section, Test};

use crate::values::{DynValue, Shape, Value};

pub(super) struct LoopState<'a> {
    pub(super) section: &'a Section,
    /// How many iterations have begun.
    pub(super) count: usize,
    /// These are facts about the section's value.
    pub(super) is_open_ended: bool,
    is_flag: bool,
    is_list: bool,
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
    pub(super) fn new(section: &'a Section, shape: Shape<'_>, is_open_ended: bool) -> Self {
        let (is_flag, is_list) =
            (matches!(shape, Shape::Bool(_)), matches!(shape, Shape::List(_) | Shape::Pairs(_)));
        Self { section, count: 0, is_open_ended, is_flag, is_list }
    }

    /// Begins the next iteration.
    #[inline]
    pub(super) fn next<'i>(
        &'i mut self,
        item: &'i DynValue<'i>,
        key: Option<&'i DynValue<'i>>,
        is_last: bool,
    ) -> Iteration<'i> {
        self.count += 1;
        let item = if let DynValue::Borrowed(value) = item { *value } else { item };
        Iteration { state: self, item, key, is_last }
    }

    pub(super) fn passes(&self, test: Test) -> bool {
        test == Test::Flag && self.is_flag || test == Test::List && self.is_list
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
