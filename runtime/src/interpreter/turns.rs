//! Where a section is in its loop.

use pomade_syntax::plan::{self, Position, Section, Test};

use super::evaluate::AT;
use super::machine::truth;
use super::place::Datum;
use crate::dynamic::{self, Held, Items, Shape};
use crate::error::Flow;

/// It is changed in place, since a debug build keeps stack for each move at each level of recursion.
pub(super) struct Turns<'a> {
    pub(super) section: &'a Section,
    /// The section's value.
    pub(super) datum: Datum<'a>,
    pub(super) item: Held<'a>,
    /// How many turns have begun.
    pub(super) count: usize,
    key: Option<&'a str>,
    next: Option<(Option<&'a str>, Held<'a>)>,
    rest: Items<'a>,
}

impl<'a> Turns<'a> {
    pub(super) fn new(section: &'a Section, datum: Datum<'a>) -> Self {
        let (item, rest) = (Held::Plain(Shape::Null), Items::Once(None));
        Self { section, datum, item, count: 0, key: None, next: None, rest }
    }

    pub(super) fn start(&mut self) -> Flow {
        let value = self.datum.value();
        self.rest = match self.section.items {
            plan::Items::OrItself(rule) => dynamic::open(value, value.shape(), truth(rule), AT),
            plan::Items::OrEntries => dynamic::each(value, value.shape(), AT),
        }?;
        self.next = self.rest.next();
        Ok(())
    }

    /// Begins the next turn, if there is one.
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
        matches!((test, shape), (Test::Flag, Shape::Bool(_)) | (Test::List, Shape::List(_)))
    }

    pub(super) fn position(&self, position: Position) -> Held<'a> {
        match (position, self.key) {
            (Position::Key, Some(key)) => Held::Plain(Shape::Text(key)),
            (Position::Index | Position::Key, _) => Held::count(self.count - 1),
            (Position::Index1, _) => Held::count(self.count),
            (Position::First, _) => Held::Plain(Shape::Bool(self.count == 1)),
            (Position::Last, _) => Held::Plain(Shape::Bool(self.is_last())),
        }
    }
}
