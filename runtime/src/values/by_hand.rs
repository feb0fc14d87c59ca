//! Types whose names are known only at run time, and are looked up by the user's own code.

use alloc::boxed::Box;
use core::fmt;

use super::{Context, DynValue, Entries};

/// Names that are known only at run time, such as the columns of a database row.
///
/// Give the type `#[derive(Context)]` and `#[context(dynamic)]`. A template then reads it as it
/// reads a map, and does not see its fields.
///
/// ```
/// use pomade::{Context, Field, Fields, Template};
///
/// #[derive(Context)]
/// #[context(dynamic)]
/// struct Row(Vec<(String, i64)>);
///
/// impl Fields for Row {
///     fn field(&self, name: &str) -> Option<Field<'_>> {
///         self.0.iter().find(|(column, _)| column == name).map(|(_, cell)| Field::borrowed(cell))
///     }
///
///     fn names(&self) -> impl Iterator<Item = &str> {
///         self.0.iter().map(|(column, _)| column.as_str())
///     }
/// }
///
/// #[derive(Template)]
/// #[template(source = "{{row.total}}")]
/// struct Report {
///     row: Row,
/// }
///
/// assert_eq!(Report { row: Row(vec![("total".into(), 7)]) }.render()?, "7");
/// # Ok::<(), pomade::Error>(())
/// ```
#[diagnostic::on_unimplemented(note = "`#[context(dynamic)]` needs an impl of `pomade::Fields`")]
pub trait Fields {
    /// The value called `name`. With `None`, the search goes on in the enclosing sections.
    fn field(&self, name: &str) -> Option<Field<'_>>;

    /// Every name, in the order for `each`, `@entries` and `json`.
    fn names(&self) -> impl Iterator<Item = &str>;
}

/// The value that [`Fields::field`] finds.
///
/// ```
/// use pomade::Field;
///
/// fn find<'a>(words: &'a Vec<String>, name: &str) -> Option<Field<'a>> {
///     match name {
///         "all" => Some(Field::borrowed(words)),
///         "joined" => Some(Field::owned(words.join(" "))),
///         _ => None,
///     }
/// }
/// ```
pub struct Field<'a>(DynValue<'a>);

impl<'a> Field<'a> {
    /// A value that is in the data.
    pub fn borrowed(value: &'a impl Context) -> Self {
        Self(DynValue::Borrowed(value))
    }

    /// A value that is made on request. This allocates.
    pub fn owned(value: impl Context + 'a) -> Self {
        Self(DynValue::owned(value))
    }
}

impl fmt::Debug for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field").finish_non_exhaustive()
    }
}

/// `Value::field` for such a type.
pub fn field_by_hand<'a>(record: &'a (impl Fields + ?Sized), name: &str) -> Option<DynValue<'a>> {
    record.field(name).map(|field| field.0)
}

/// `Value::entries` for such a type.
#[allow(clippy::unnecessary_wraps, reason = "it is one of a struct's flattened fields")]
pub fn entries_by_hand(record: &(impl Fields + ?Sized)) -> Option<Entries<'_>> {
    let entry = |name| Some((Some(DynValue::text(name)), field_by_hand(record, name)?));
    Some(Box::new(record.names().filter_map(entry)))
}
