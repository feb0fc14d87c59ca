//! Skips the checks on root fields whose types are written as standard ones, such as `String`.
//!
//! A type of the user's may have the same name. It still renders correctly, or else fails at run
//! time instead of at compile time.

use pomade_syntax::plan::Expr;
use syn::Type;

use super::Emitter;
use super::type_key::{Step, TypeKey};
use crate::types::{is_primitive, name_of, unwrapped};

// Facts about a type, which are recorded in the same way as checks that have been made.
pub(super) const IS_NOT_FLAG: &str = "is no flag";
pub(super) const RUNS_ONCE: &str = "runs once";

impl<'a> Emitter<'a> {
    pub(super) fn waive_checks_of_simple_fields(&mut self, root: TypeKey) {
        for field in &self.item.fields {
            let ty = unwrapped(field.ty);
            let name = name_of(ty).map(ToString::to_string).unwrap_or_default();
            let is_scalar = name != "bool" && is_primitive(ty) || name == "String" || name == "str";
            let waived: &[_] = match ty {
                _ if is_scalar => &["printable", "usable", IS_NOT_FLAG, RUNS_ONCE],
                _ if name == "bool" => &["printable", "usable", RUNS_ONCE],
                _ if name == "Vec" => &["usable", IS_NOT_FLAG],
                Type::Slice(_) | Type::Array(_) => &["usable", IS_NOT_FLAG],
                _ => continue,
            };
            let searched = self.keys.after(self.state.sections_key, Step::Search(&field.name));
            let member = self.keys.after(root, Step::Member(&field.name));
            let item = is_scalar.then(|| self.keys.after(searched, Step::Items(false)));
            for key in [searched, member].into_iter().chain(item) {
                for check in waived.iter().chain(&["testable"]) {
                    self.needs_check(check, key);
                }
            }
        }
    }

    pub(super) fn is_known(&mut self, value: &'a Expr, fact: &'static str) -> bool {
        let key = self.type_key(value);
        self.keys.has(key, Step::Check(fact))
    }
}
