//! Tells when two expressions must have the same type, so that it is checked only once.
//!
//! That gives a mistake one error however often it is repeated, and it shortens builds.

use std::hash::{DefaultHasher, Hash, Hasher};

use pomade_syntax::plan::{Expr, Value};

use super::{Emitter, Frame};

/// A digest of the way from the root to a value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Lineage(u64);

impl Lineage {
    pub(super) fn of(way: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        way.hash(&mut hasher);
        Self(hasher.finish())
    }
}

impl Emitter<'_> {
    pub(super) fn lineage(&self, expr: &Expr) -> Lineage {
        match &expr.value {
            Value::Slot(slot) => self.scope.slots[slot].lineage,
            Value::Search(name, None) => {
                let frames = self.scope.frames.iter().map(|frame| match frame {
                    Frame::Section(variable) => Some(variable.lineage),
                    Frame::Call => None,
                });
                Lineage::of((name, frames.collect::<Vec<_>>()))
            }
            Value::Members(base, names) => {
                names.iter().fold(self.lineage(base), |base, name| Lineage::of((base, &name.text)))
            }
            // Like no other: not even the same tag, in another copy of a recursive partial.
            _ => Lineage::of((expr.site, self.variables)),
        }
    }

    /// Whether the check called `check` is still to be made on values of this lineage.
    pub(super) fn is_due(&mut self, check: &'static str, lineage: Lineage) -> bool {
        !self.scope.erased && self.checked.insert((check, lineage))
    }
}
