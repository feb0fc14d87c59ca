//! The helper `json`, and the arguments of helpers that take JSON.

use alloc::format;
use alloc::string::String;
use core::fmt::Write;

use serde::ser::{Error as _, Serialize, SerializeMap, Serializer};

use super::compare::MAX_DEPTH;
use super::generic::TypeWithinItsBounds;
use crate::error::{Error, Result};
use crate::values::collections::prints_as;
use crate::values::rank::{Rank0, Rank1};
use crate::values::request::by_type;
use crate::values::{DynValue, Kind, Request, Shape, Typed, Value, rules};

/// Starts the probe that [`ToJson::__to_json`] ends.
pub fn json<T>(value: &T) -> Rank1<&T> {
    Rank1::new(value)
}

/// Serializes a value by its own `Serialize`, or else as a template sees it.
pub trait ToJson {
    /// JSON that can stand anywhere in a script element.
    fn __to_json(&self, at: &str) -> Result<String>;
}

impl<V: Serialize + ?Sized, T: ?Sized, C, K> ToJson for Rank1<&Typed<'_, V, T, C, K>> {
    fn __to_json(&self, at: &str) -> Result<String> {
        embeddable(&self.question().value, at)
    }
}

impl<V: ?Sized, T: ?Sized, C, K: Kind<V>> ToJson for Rank0<&Typed<'_, V, T, C, K>> {
    fn __to_json(&self, at: &str) -> Result<String> {
        json_by_shape(*self.question(), at)
    }
}

/// Serializes a value that is known only at run time.
pub(crate) fn json_by_shape(value: &dyn Value, at: &str) -> Result<String> {
    embeddable(&Reflected(value, MAX_DEPTH), at)
}

/// A parameter that takes JSON.
pub trait JsonParameter<'a>: Sized {
    /// The argument, unless there is nothing to call the helper with.
    fn of(json: Option<&'a serde_json::Value>) -> Option<Self>;
}

impl<'a> JsonParameter<'a> for &'a serde_json::Value {
    fn of(json: Option<Self>) -> Option<Self> {
        json
    }
}

impl JsonParameter<'_> for serde_json::Value {
    fn of(json: Option<&Self>) -> Option<Self> {
        json.cloned()
    }
}

impl<'a, P: JsonParameter<'a>> JsonParameter<'a> for Option<P> {
    fn of(json: Option<&'a serde_json::Value>) -> Option<Self> {
        Some(P::of(json))
    }
}

/// The value if it is JSON, and else a copy in `spare`. A null that is neither JSON nor a literal
/// gives `None`.
pub(crate) fn as_json<'a>(
    value: &'a dyn Value,
    is_literal: bool,
    spare: &'a mut Option<serde_json::Value>,
    at: &str,
) -> Result<Option<&'a serde_json::Value>> {
    let json = by_type(value);
    if json.is_some() || !is_literal && matches!(rules::inner_shape(value), Shape::Null) {
        return Ok(json);
    }
    let copy = serde_json::to_value(Reflected(value, MAX_DEPTH))
        .map_err(|error| Error::at(at, "cannot be passed as JSON").caused_by(error))?;
    Ok(Some(spare.insert(copy)))
}

/// These two let a helper that is generic over `Serialize` take a value found at run time.
impl Serialize for dyn Value + '_ {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Reflected(self, MAX_DEPTH).serialize(serializer)
    }
}

impl Serialize for DynValue<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Reflected(self, MAX_DEPTH).serialize(serializer)
    }
}

impl Serialize for TypeWithinItsBounds {
    fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
        match *self {}
    }
}

fn embeddable(value: &impl Serialize, at: &str) -> Result<String> {
    let json = serde_json::to_string(value).map_err(|error| Error::failed(at, error))?;
    let mut safe = String::with_capacity(json.len());
    // These only occur inside strings, where an escape means the same.
    for letter in json.chars() {
        match letter {
            '<' | '>' | '&' | '\'' | '\u{2028}' | '\u{2029}' => {
                write!(safe, "\\u{:04x}", u32::from(letter))?;
            }
            _ => safe.push(letter),
        }
    }
    Ok(safe)
}

const OUT_OF_REACH: &str = "a generic type has `#[serde]` attributes, but its `Serialize` is out of \
    reach at run time; give its parameters the bound `Serialize`";

/// What a value prints, unless that is just the number or the boolean inside it, as a guard's is.
fn shown(value: &dyn Value) -> Shape<'_> {
    use Shape::{Bool, F32, F64, Leaf, Signed, Unsigned};
    match (value.printed(), value.shape()) {
        (Leaf, inner @ (Bool(_) | Unsigned(_) | Signed(_) | F32(_) | F64(_)))
            if prints_as(value, &format!("{}", DynValue::Plain(inner))) =>
        {
            inner
        }
        (printed, _) => printed,
    }
}

/// A value, and how many more levels of it may be followed.
struct Reflected<V>(V, usize);

impl<V: Value> Serialize for Reflected<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let value: &dyn Value = &self.0;
        if let Shape::Variant = value.shape() {
            return Reflected(&value.item(0) as &dyn Value, self.1).serialize(serializer);
        }
        let (mut serializer, mut own) = (Some(serializer), None);
        value.lend(&mut Request::Serialize(&mut |found| {
            own = serializer.take().map(|serializer| match found {
                Some(found) => erased_serde::serialize(found, serializer),
                None => Err(S::Error::custom(OUT_OF_REACH)),
            });
        }));
        let Some(serializer) = serializer else {
            return own.unwrap_or_else(|| Err(S::Error::custom(OUT_OF_REACH)));
        };
        let depth =
            self.1.checked_sub(1).ok_or_else(|| S::Error::custom("it is nested too deep"))?;
        let items = || rules::each(value, "it").map_err(S::Error::custom);
        match rules::readable(shown(value), "it").map_err(S::Error::custom)? {
            Shape::Null => serializer.serialize_none(),
            Shape::Bool(value) => value.serialize(serializer),
            Shape::Unsigned(value) => value.serialize(serializer),
            Shape::Signed(value) => value.serialize(serializer),
            Shape::F32(value) => value.serialize(serializer),
            Shape::F64(value) => value.serialize(serializer),
            Shape::Char(value) => value.serialize(serializer),
            Shape::Text(text) | Shape::Trusted(text) => text.serialize(serializer),
            Shape::Huge(value) => {
                let digits = format!("{value}");
                match digits.parse() {
                    Ok(unsigned) => serializer.serialize_u128(unsigned),
                    Err(_) => serializer.serialize_i128(digits.parse().map_err(S::Error::custom)?),
                }
            }
            Shape::Leaf => serializer.collect_str(value),
            Shape::Lambda(_) => Err(S::Error::custom("it is a lambda")),
            Shape::List(_) | Shape::Tuple => {
                serializer.collect_seq(items()?.map(|(_, item)| Reflected(item, depth)))
            }
            Shape::Enum(name) => {
                let name = name.ok_or_else(|| S::Error::custom(rules::unlisted("it")))?;
                match value.field(name).filter(|held| matches!(held.shape(), Shape::Variant)) {
                    Some(payload) => serializer.collect_map([(name, Reflected(payload, depth))]),
                    None => name.serialize(serializer),
                }
            }
            _ => {
                let mut map = serializer.serialize_map(None)?;
                for (key, item) in items()? {
                    let name = rules::as_name(&key, "a key").map_err(S::Error::custom)?;
                    map.serialize_entry(&name, &Reflected(item, depth))?;
                }
                map.end()
            }
        }
    }
}
