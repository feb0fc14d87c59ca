//! `serde_json`'s values as template data.

use core::any::Any;

use serde_json::{Map, Number, Value};

use super::containers::Pairs;
use super::erase::{Direct, MapOf};
use super::{Dictionary, Entries, Erasure, Held, Reflect, Shape};
use crate::typed::{Known, Typed, Unwrap, kind};

known!([] Value => kind::Dynamic);
known!([] Number => kind::Scalar);
known!([] Map<alloc::string::String, Value> => kind::Map);
print_by_shape!([] Value);
print_by_shape!([] Number);

impl Reflect for Value {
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
    fn field(&self, name: &str) -> Option<Held<'_>> {
        self.as_object()?.field(name)
    }

    #[inline]
    fn item(&self, index: usize) -> Option<Held<'_>> {
        self.as_array()?.get(index).map(|item| Direct.hold(item))
    }

    fn entries(&self) -> Option<Entries<'_>> {
        self.as_object()?.entries()
    }

    fn is_open(&self) -> bool {
        true
    }

    fn any(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

impl Reflect for Number {
    #[inline]
    fn shape(&self) -> Shape<'_> {
        (self.as_u64().map(Shape::Unsigned))
            .or_else(|| self.as_i64().map(Shape::Signed))
            .or_else(|| self.as_f64().filter(|_| self.is_f64()).map(Shape::F64))
            .unwrap_or(Shape::Huge(self))
    }
}

impl Reflect for Map<alloc::string::String, Value> {
    crate::__reflect_methods!(|map| map, MapOf(Direct));
}

impl Dictionary for Map<alloc::string::String, Value> {
    type Value = Value;
    type Pairs<'a> = Pairs<serde_json::map::Iter<'a>>;

    #[inline]
    fn value(&self, key: &str) -> Option<&Value> {
        // Comparing lengths first beats a tree search on the small objects that pages use.
        if self.len() <= 12 {
            let same = |name: &str| name.len() == key.len() && name.bytes().eq(key.bytes());
            return self.iter().find_map(|(name, value)| same(name).then_some(value));
        }
        self.get(key)
    }

    #[inline]
    fn pairs(&self) -> Self::Pairs<'_> {
        Pairs(self.iter())
    }
}
