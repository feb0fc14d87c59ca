//! Calls the built-in helpers.

use core::cmp::Ordering;
use core::fmt;

use pomade_syntax::format::Spec;
use pomade_syntax::plan::Builtin;

use super::evaluate::AT;
use super::format::by_spec;
use crate::error::Result;
use crate::helpers::builtin::{self, Change, Changed};
use crate::helpers::compare::relate;
use crate::values::comparisons::Relation;
use crate::values::{DynValue, Shape, Value, rules};

/// The result of a built-in helper, or `None` if `lookup` finds its name missing.
pub(super) fn apply<'a>(
    builtin: Builtin,
    values: &[&'a dyn Value],
    javascript: bool,
) -> Result<Option<DynValue<'a>>> {
    let is = |relation, test: fn(Ordering) -> bool| {
        relate([values[0], values[1]], relation, || None, AT).map(|answer| answer.is_some_and(test))
    };
    let change = |change| builtin::changed(values[0], change, javascript, AT);
    let text = |how| Ok(Some(DynValue::owned(change(how)?.map(Changed::into_text))));
    let either = |is_first: bool, first: usize| {
        Ok(Some(DynValue::Borrowed(values[first + usize::from(!is_first)])))
    };
    let holds = match builtin {
        Builtin::Upper => return text(Some(Change::Upper)),
        Builtin::Lower => return text(Some(Change::Lower)),
        Builtin::Capitalize => return text(Some(Change::Capitalize)),
        Builtin::Trim => return text(Some(Change::Trim)),
        Builtin::Truncate => return text(Change::truncate(values[1], AT)?),
        Builtin::UrlEncode => {
            let encoded = change(Some(Change::UrlEncode))?.map(Changed::into_encoded);
            return Ok(Some(DynValue::owned(encoded)));
        }
        Builtin::Default => return either(builtin::is_true(values[0], AT)?, 0),
        Builtin::Plural => return either(builtin::is_one(values[0], AT)?, 1),
        Builtin::Format => {
            let spec = Spec::parse(&rules::as_name(values[1], AT)?).ok_or(fmt::Error)?;
            let made = builtin::format(values[0], |out, value| by_spec(out, value, spec), AT)?;
            return Ok(Some(DynValue::owned(made)));
        }
        Builtin::Add | Builtin::Sub => {
            return builtin::sum(values[0], values[1], builtin == Builtin::Sub, AT).map(Some);
        }
        Builtin::Range => {
            let range = builtin::range(values[0], values[1], AT)?;
            return Ok(Some(DynValue::owned(range.map(Range))));
        }
        Builtin::Len => return builtin::len(values, AT).map(DynValue::count).map(Some),
        Builtin::Lookup => return builtin::lookup(values[0], values[1], AT),
        Builtin::Eq => is(Relation::Equality, Ordering::is_eq)?,
        Builtin::Ne => !is(Relation::Equality, Ordering::is_eq)?,
        Builtin::Gt => is(Relation::Order, Ordering::is_gt)?,
        Builtin::Gte => is(Relation::Order, Ordering::is_ge)?,
        Builtin::Lt => is(Relation::Order, Ordering::is_lt)?,
        Builtin::Lte => is(Relation::Order, Ordering::is_le)?,
        Builtin::And => builtin::and(values, AT)?,
        Builtin::Or => builtin::or(values, AT)?,
        Builtin::Not => builtin::not(values, AT)?,
        #[cfg(feature = "serde_json")]
        Builtin::Json => {
            return crate::helpers::json::json_by_shape(values[0], AT)
                .map(DynValue::owned)
                .map(Some);
        }
        #[cfg(not(feature = "serde_json"))]
        Builtin::Json => {
            return Err(crate::Error::new(
                crate::ErrorKind::Syntax,
                "the helper `json` needs Pomade's feature `serde_json`",
            ));
        }
    };
    Ok(Some(DynValue::Plain(Shape::Bool(holds))))
}

/// What `range` gives.
struct Range(builtin::Integers);

impl Value for Range {
    fn shape(&self) -> Shape<'_> {
        Shape::List(self.0.size_hint().0)
    }

    fn item(&self, index: usize) -> Option<DynValue<'_>> {
        self.0.clone().nth(index).map(DynValue::owned)
    }
}
