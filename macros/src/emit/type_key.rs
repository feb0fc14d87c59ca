//! Tells when two expressions must have the same type, so that it is checked only once.
//!
//! That gives a mistake one error however often it is repeated, and it shortens builds.

use std::collections::HashMap;
use std::mem::{Discriminant, discriminant};

use pomade_syntax::plan::{Expr, Literal, Value};

use super::Emitter;

/// Stands for one path from the root to a value.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct TypeKey(usize);

/// One step of such a path.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step<'a> {
    /// To a name that is searched for in these sections.
    Search(&'a str),
    Member(&'a str),
    /// To the items, with or without keys.
    Items(bool),
    /// Into a section whose item has this key.
    Enter(TypeKey),
    /// To a literal of this sort.
    Literal(Discriminant<Literal>),
    /// To no value, but to the fact that this check has been made.
    Check(&'static str),
}

#[derive(Default)]
pub(super) struct TypeKeys<'a> {
    known: HashMap<(TypeKey, Step<'a>), TypeKey>,
    count: usize,
}

impl<'a> TypeKeys<'a> {
    /// A key that equals no other.
    pub(super) fn unique(&mut self) -> TypeKey {
        self.count += 1;
        TypeKey(self.count)
    }

    pub(super) fn has(&self, key: TypeKey, step: Step<'a>) -> bool {
        self.known.contains_key(&(key, step))
    }

    pub(super) fn after(&mut self, key: TypeKey, step: Step<'a>) -> TypeKey {
        let unique = self.unique();
        *self.known.entry((key, step)).or_insert(unique)
    }
}

impl<'a> Emitter<'a> {
    pub(super) fn type_key(&mut self, expr: &'a Expr) -> TypeKey {
        match &expr.value {
            Value::Slot(slot) => self.slot(*slot).key,
            Value::Search(name, None) => {
                self.keys.after(self.state.sections_key, Step::Search(name))
            }
            Value::Members(base, names) => {
                let base = self.type_key(base);
                names.iter().fold(base, |key, name| self.keys.after(key, Step::Member(&name.text)))
            }
            Value::Literal(literal) => {
                self.keys.after(TypeKey::default(), Step::Literal(discriminant(literal)))
            }
            _ => self.keys.unique(),
        }
    }

    /// Whether `check` is still to be made on values with this key. Records it as made.
    pub(super) fn needs_check(&mut self, check: &'static str, key: TypeKey) -> bool {
        !self.state.is_erased && self.keys.known.insert((key, Step::Check(check)), key).is_none()
    }
}
