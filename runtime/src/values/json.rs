//! `serde_json`'s values as template data.

use alloc::string::String;

use serde_json::{Map, Number, Value as Json};

use super::abilities::{Ability, Serializes};
use super::containers::{MapOf, TextKeys};
use super::kind::OwnSized;
use super::{Dictionary, DynValue, Entries, Print, Request, Shape, Static, Tag, Value, Yes};
use crate::error::Result;
use crate::output::Run;
use crate::output::escaper::Escaper;

known!([] Json => Dynamic);
known!([] Number => Scalar);
known!([] Map<String, Json> => Map);

impl Print for Number {
    type Harmless = Yes;

    fn print<E: Escaper>(&self, tag: Tag<'_, E>, run: &mut Run<'_, '_>) -> Result {
        tag.value(self, run)
    }
}

impl Value for Json {
    #[inline]
    fn shape(&self) -> Shape<'_> {
        match self {
            Self::Null => Shape::Null,
            Self::Bool(value) => Shape::Bool(*value),
            Self::Number(number) => number.shape(),
            Self::String(text) => Shape::Text(text),
            Self::Array(items) => Shape::List(items.len()),
            Self::Object(_) => Shape::Map,
        }
    }

    #[inline]
    fn field(&self, name: &str) -> Option<DynValue<'_>> {
        self.as_object()?.field(name)
    }

    #[inline]
    fn item(&self, index: usize) -> Option<DynValue<'_>> {
        self.as_array()?.get(index).map(|item| DynValue::Borrowed(item))
    }

    fn entries(&self) -> Option<Entries<'_>> {
        self.as_object()?.entries()
    }

    fn is_open(&self) -> bool {
        true
    }

    fn lend<'v>(&'v self, request: &mut Request<'v, '_>) -> bool {
        <(Static, Serializes, ())>::lend(self, request)
    }
}

impl Value for Number {
    #[inline]
    fn shape(&self) -> Shape<'_> {
        (self.as_u64().map(Shape::Unsigned))
            .or_else(|| self.as_i64().map(Shape::Signed))
            .or_else(|| self.as_f64().filter(|_| self.is_f64()).map(Shape::F64))
            .unwrap_or(Shape::Huge(self))
    }
}

impl Value for Map<String, Json> {
    value_by_kind!(MapOf<OwnSized>, |map| map);
}

impl Dictionary for Map<String, Json> {
    type Value = Json;
    type Pairs<'a> = TextKeys<serde_json::map::Iter<'a>>;

    #[inline]
    fn value(&self, key: &str) -> Option<&Json> {
        // Comparing lengths first beats a tree search on the small objects that pages use.
        if self.len() <= 12 {
            let same = |name: &str| name.len() == key.len() && name.bytes().eq(key.bytes());
            return self.iter().find_map(|(name, value)| same(name).then_some(value));
        }
        self.get(key)
    }

    #[inline]
    fn pairs(&self) -> Self::Pairs<'_> {
        TextKeys(self.iter())
    }
}
