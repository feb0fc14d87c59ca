//! Any `Serialize` value as template data.

mod cache;
mod node;
mod serializer;

use alloc::format;
use core::fmt;

pub use ::serde::Serialize;
pub(crate) use cache::Cache;
pub use cache::{Cached, flattened, serialized};

use super::eraser::Eraser;
use super::kind::Own;
use super::{DynValue, Entries, Kind, Request, Shape, Through, Value};
use crate::error::{Error, ErrorKind};
use node::Node;

/// A copy of a `Serialize` value, which a template reads by its serialized names, as it reads JSON.
///
/// This is how the interpreter takes such a value as its data. In a struct,
/// `#[context(serde)]` on the field does the same. Needs the feature `serde`.
///
/// ```
/// use pomade::{Serialized, Template};
///
/// #[derive(serde::Serialize)]
/// #[serde(rename_all = "camelCase")]
/// struct User {
///     first_name: String,
/// }
///
/// #[derive(Template)]
/// #[template(source = "Hi, {{firstName}}")]
/// struct Greeting(Serialized);
///
/// let user = Serialized::new(&User { first_name: "Ada".into() })?;
/// assert_eq!(Greeting(user).render()?, "Hi, Ada");
/// # Ok::<(), pomade::Error>(())
/// ```
#[derive(Clone)]
pub struct Serialized(Node);

impl Serialized {
    /// Serializes `value`. It is an error if that fails, or goes more than 512 levels deep.
    pub fn new(value: &(impl Serialize + ?Sized)) -> Result<Self, Error> {
        let failed =
            |error| Error::new(ErrorKind::Data, format!("the data cannot be serialized: {error}"));
        serializer::to_node(value).map(Self).map_err(failed)
    }
}

impl fmt::Debug for Serialized {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Serialized").finish_non_exhaustive()
    }
}

known!([] Serialized => Dynamic);

impl Value for Serialized {
    value_by_kind!(Own, |serialized| &serialized.0);
}

/// The kind of a field that stands for its owner. Each question serializes it anew.
pub struct BySerde;

/// The eraser of such a field.
pub const fn by_serde<T: ?Sized>() -> Eraser<Through<T, BySerde>> {
    Eraser::NEW
}

impl<T: Serialize + ?Sized> Kind<T> for BySerde {
    methods! { T:
        shape(value) => Node::of(value).outline();
        field(value, name) => Node::of(value).into_field(name).map(DynValue::owned);
        item(value, index) => Self::entries(value)?.nth(index).map(|(_, item)| item);
        entries(value) => Node::of(value).into_entries();
        is_open(_) => true;
        lend(value, request) => match request {
            Request::Display(take) => match Node::of(value) {
                node @ (Node::Text(_) | Node::Huge(_)) => {
                    take(&(&node as &dyn Value));
                    true
                }
                _ => false,
            },
            _ => request.field(|name, cache| flattened(cache, 0, value, name)),
        };
    }
}
