//! The helper `json`.

use alloc::format;
use alloc::string::String;
use core::fmt::Write;

use serde::ser::{Error as _, Serialize, Serializer};

use super::builtin::DEEPEST;
use crate::Error;
use crate::dynamic::{self, Reflect, Shape};
use crate::error::Flow;
use crate::typed::{Rank0, Rank1, Ranked};

/// Starts the probe that [`ToJson::to_json`] ends.
pub fn json<'a, V>(
    value: Option<&'a V>,
    erased: &'a dyn Reflect,
) -> Rank1<(Option<&'a V>, &'a dyn Reflect)> {
    Ranked::rank((value, erased))
}

/// Serializes a value by its own `Serialize`, or else as a template sees it.
pub trait ToJson {
    /// JSON that can stand anywhere in a script element.
    fn to_json(&self, at: &str) -> Flow<String>;
}

impl<V: Serialize> ToJson for Rank1<(Option<&V>, &dyn Reflect)> {
    fn to_json(&self, at: &str) -> Flow<String> {
        embeddable(&self.question().0, at)
    }
}

impl<V> ToJson for Rank0<(V, &dyn Reflect)> {
    fn to_json(&self, at: &str) -> Flow<String> {
        json_by_shape(self.question().1, at)
    }
}

/// Serializes a value as a template sees it.
pub fn json_by_shape(value: &dyn Reflect, at: &str) -> Flow<String> {
    embeddable(&Reflected(value, DEEPEST), at)
}

/// Lets a helper that is generic over `Serialize` take a value found at run time.
impl Serialize for dyn Reflect + '_ {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Reflected(self, DEEPEST).serialize(serializer)
    }
}

fn embeddable(value: &impl Serialize, at: &str) -> Flow<String> {
    let json = serde_json::to_string(value)
        .map_err(|error| Error::caused(format!("{at} failed"), error))?;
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

/// A value, and how many more levels of it may be followed.
struct Reflected<V>(V, usize);

impl<V: Reflect> Serialize for Reflected<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let value: &dyn Reflect = &self.0;
        if let Some(json) = value.any().and_then(|any| any.downcast_ref::<serde_json::Value>()) {
            return json.serialize(serializer);
        }
        let depth =
            self.1.checked_sub(1).ok_or_else(|| S::Error::custom("it is nested too deep"))?;
        let items = || dynamic::each(value, value.shape(), "it").map_err(S::Error::custom);
        match value.shape() {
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
            Shape::Shown(value) => serializer.collect_str(value),
            Shape::Lambda(_) => Err(S::Error::custom("it is a lambda")),
            Shape::List(_) => {
                serializer.collect_seq(items()?.map(|(_, item)| Reflected(item, depth)))
            }
            Shape::Variant => {
                Reflected(&value.item(0) as &dyn Reflect, depth).serialize(serializer)
            }
            Shape::Enum(name, _) => {
                match value.field(name).filter(|held| matches!(held.shape(), Shape::Variant)) {
                    Some(payload) => serializer.collect_map([(name, Reflected(payload, depth))]),
                    None => name.serialize(serializer),
                }
            }
            _ => serializer.collect_map(
                items()?.map(|(name, item)| (name.unwrap_or_default(), Reflected(item, depth))),
            ),
        }
    }
}
