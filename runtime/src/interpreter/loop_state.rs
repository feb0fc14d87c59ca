//! Where a section is in its loop.

use pomade_syntax::plan::{self, Position, Section, Test};

use super::environment::Datum;
use super::evaluate::AT;
use super::machine::truth;
use crate::error::Result;
use crate::values::rules::{self, Items};
use crate::values::{DynValue, Keyed, Shape};

/// It is changed in place, since a debug build keeps stack for each move at each level of
/// recursion.
pub(super) struct LoopState<'a> {
    pub(super) section: &'a Section,
    /// The section's value.
    pub(super) datum: Datum<'a>,
    pub(super) item: DynValue<'a>,
    /// How many iterations have begun.
    pub(super) count: usize,
    key: Option<DynValue<'a>>,
    next: Option<Keyed<'a>>,
    rest: Items<'a>,
}

impl<'a> LoopState<'a> {
    pub(super) fn new(section: &'a Section, datum: Datum<'a>) -> Self {
        let (item, rest) = (DynValue::Plain(Shape::Null), Items::Once(None));
        Self { section, datum, item, count: 0, key: None, next: None, rest }
    }

    pub(super) fn start(&mut self) -> Result {
        let value = self.datum.value();
        self.rest = match self.section.items {
            plan::Items::OrItself(rule) => rules::open(value, truth(rule), AT),
            plan::Items::OrEntries => rules::each(value, AT),
        }?;
        self.next = self.rest.next();
        Ok(())
    }

    /// Begins the next iteration, if there is one.
    pub(super) fn advance(&mut self) -> bool {
        let Some(next) = self.next.take() else { return false };
        (self.key, self.item) = next;
        self.next = self.rest.next();
        self.count += 1;
        true
    }

    pub(super) fn is_last(&self) -> bool {
        self.next.is_none()
    }

    pub(super) fn passes(&self, test: Test) -> bool {
        let shape = self.datum.value().shape();
        matches!(
            (test, shape),
            (Test::Flag, Shape::Bool(_)) | (Test::List, Shape::List(_) | Shape::Pairs(_))
        )
    }

    pub(super) fn position(&self, position: Position) -> DynValue<'_> {
        match (position, &self.key) {
            (Position::Key, Some(key)) => DynValue::Borrowed(key),
            (Position::Index | Position::Key, _) => DynValue::count(self.count - 1),
            (Position::Index1, _) => DynValue::count(self.count),
            (Position::First, _) => DynValue::Plain(Shape::Bool(self.count == 1)),
            (Position::Last, _) => DynValue::Plain(Shape::Bool(self.is_last())),
        }
    }
}
