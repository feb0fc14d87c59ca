//! Turns serde's data model into a tree, in the forms that JSON would give it.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use serde::de::value::Error;
use serde::ser::{self, Error as _, Serialize};

use super::node::{Key, Map, Node};
use crate::values::Value;

/// The most levels of nesting. Options and newtypes count, since they too can recurse without end.
const MAX_DEPTH: usize = 512;
/// A length is only a hint, so room is reserved for no more items than this.
const MAX_RESERVED: usize = 4096;

type Result<T = Node> = core::result::Result<T, Error>;

pub(super) fn to_node(value: &(impl Serialize + ?Sized)) -> Result {
    value.serialize(Serializer { levels_left: MAX_DEPTH })
}

#[derive(Clone, Copy)]
struct Serializer {
    levels_left: usize,
}

impl Serializer {
    fn inside(self, value: &(impl Serialize + ?Sized)) -> Result {
        match self.levels_left.checked_sub(1) {
            Some(levels_left) => value.serialize(Self { levels_left }),
            None => Err(Error::custom(format!("it is nested more than {MAX_DEPTH} deep"))),
        }
    }

    #[allow(clippy::unnecessary_wraps, reason = "every caller returns it as it is")]
    fn gather<T>(self, length: usize, name: Name) -> Result<Parts<T>> {
        let done = Vec::with_capacity(length.min(MAX_RESERVED));
        Ok(Parts { serializer: self, done, name, key: None })
    }
}

/// The struct or the variant that a list or a map belongs to.
#[derive(Clone, Copy)]
enum Name {
    None,
    Struct(&'static str),
    Variant(&'static str),
}

impl Name {
    fn around(self, content: Node) -> Node {
        match self {
            Self::Variant(name) => Node::Map(Map::new(vec![(name.into(), content)])),
            _ => content,
        }
    }
}

fn number(digits: String) -> Node {
    (digits.parse().map(Node::Unsigned))
        .or_else(|_| digits.parse().map(Node::Signed))
        .unwrap_or(Node::Huge(digits))
}

macro_rules! scalars {
    ($($($method:ident($type:ty))* => |$value:pat_param| $node:expr;)*) => {$($(
        #[allow(clippy::useless_conversion, reason = "one body serves every width")]
        fn $method(self, $value: $type) -> Result {
            Ok($node)
        }
    )*)*};
}

impl ser::Serializer for Serializer {
    type Ok = Node;
    type Error = Error;
    type SerializeSeq = Parts<Node>;
    type SerializeTuple = Parts<Node>;
    type SerializeTupleStruct = Parts<Node>;
    type SerializeTupleVariant = Parts<Node>;
    type SerializeMap = Parts<(Key, Node)>;
    type SerializeStruct = Parts<(Key, Node)>;
    type SerializeStructVariant = Parts<(Key, Node)>;

    scalars! {
        serialize_bool(bool) => |value| Node::Bool(value);
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64)
            => |value| Node::Unsigned(value.into());
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64)
            => |value| Node::Signed(value.into());
        serialize_u128(u128) serialize_i128(i128) => |value| number(value.to_string());
        serialize_f32(f32) => |value| Node::F32(value);
        serialize_f64(f64) => |value| Node::F64(value);
        serialize_char(char) serialize_str(&str) => |value| Node::Text(String::from(value).into());
        serialize_bytes(&[u8])
            => |bytes| Node::List(bytes.iter().map(|&byte| Node::Unsigned(byte.into())).collect());
        serialize_unit_struct(&'static str) => |_| Node::Null;
    }

    fn serialize_none(self) -> Result {
        Ok(Node::Null)
    }

    fn serialize_unit(self) -> Result {
        Ok(Node::Null)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result {
        self.inside(value)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &'static str) -> Result {
        Ok(Node::Text(variant.into()))
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Result {
        self.inside(value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result {
        Ok(Name::Variant(variant).around(self.inside(value)?))
    }

    fn serialize_seq(self, length: Option<usize>) -> Result<Parts<Node>> {
        self.gather(length.unwrap_or(0), Name::None)
    }

    fn serialize_tuple(self, length: usize) -> Result<Parts<Node>> {
        self.gather(length, Name::None)
    }

    fn serialize_tuple_struct(self, _: &str, length: usize) -> Result<Parts<Node>> {
        self.gather(length, Name::None)
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        length: usize,
    ) -> Result<Parts<Node>> {
        self.gather(length, Name::Variant(variant))
    }

    fn serialize_map(self, length: Option<usize>) -> Result<Parts<(Key, Node)>> {
        self.gather(length.unwrap_or(0), Name::None)
    }

    fn serialize_struct(self, name: &'static str, length: usize) -> Result<Parts<(Key, Node)>> {
        self.gather(length, Name::Struct(name))
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        length: usize,
    ) -> Result<Parts<(Key, Node)>> {
        self.gather(length, Name::Variant(variant))
    }
}

/// The items of a list, or the entries of a map.
struct Parts<T> {
    serializer: Serializer,
    done: Vec<T>,
    name: Name,
    /// The key whose value is next.
    key: Option<Key>,
}

macro_rules! lists {
    ($($trait:ident::$method:ident),*) => {$(
        impl ser::$trait for Parts<Node> {
            type Ok = Node;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
                self.done.push(self.serializer.inside(value)?);
                Ok(())
            }

            fn end(self) -> Result {
                Ok(self.name.around(Node::List(self.done)))
            }
        }
    )*};
}

lists!(SerializeSeq::serialize_element, SerializeTuple::serialize_element);
lists!(SerializeTupleStruct::serialize_field, SerializeTupleVariant::serialize_field);

macro_rules! structs {
    ($($trait:ident),*) => {$(
        impl ser::$trait for Parts<(Key, Node)> {
            type Ok = Node;
            type Error = Error;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
                self.done.push((name.into(), self.serializer.inside(value)?));
                Ok(())
            }

            fn end(self) -> Result {
                ser::SerializeMap::end(self)
            }
        }
    )*};
}

structs!(SerializeStruct, SerializeStructVariant);

impl ser::SerializeMap for Parts<(Key, Node)> {
    type Ok = Node;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.key = Some(match self.serializer.inside(key)? {
            Node::Text(text) => text,
            Node::Null | Node::List(_) | Node::Map(_) => {
                return Err(Error::custom("a map's key must be a string, a number or a boolean"));
            }
            scalar => (&scalar as &dyn Value).to_string().into(),
        });
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let key = self.key.take().ok_or_else(|| Error::custom("a map has a value with no key"))?;
        self.done.push((key, self.serializer.inside(value)?));
        Ok(())
    }

    fn end(self) -> Result {
        // These two crates pass a scalar to their own serializers as a struct of one string.
        Ok(match (self.name, &self.done[..]) {
            (Name::Struct("$serde_json::private::Number"), [(_, Node::Text(digits))]) => {
                match digits.parse() {
                    Ok(float) if digits.contains(['.', 'e', 'E']) => Node::F64(float),
                    _ => number(digits.to_string()),
                }
            }
            (Name::Struct("$__toml_private_Datetime"), [(_, text)]) => text.clone(),
            (Name::None, _) => Node::Map(Map::without_repeats(self.done)),
            (name, _) => name.around(Node::Map(Map::new(self.done))),
        })
    }
}
