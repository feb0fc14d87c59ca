//! From shapes to Rust source.

use serde_json::Value;

use super::{Model, Record, Shape};
use crate::lambdas;
use crate::names::identifier;

impl Model {
    /// Declares every type, with `attributes` on the root's.
    pub(crate) fn declarations(&self, attributes: &str) -> String {
        let mut items = Vec::new();
        if !matches!(self.root, Shape::Record(_)) {
            items.push(format!("{attributes}struct Root({});", self.type_of(&self.root)));
        }
        for (index, record) in self.records.iter().enumerate() {
            let is_root = self.root == Shape::Record(index);
            let attributes = if is_root { attributes } else { "#[derive(pomade::Context)]\n" };
            let fields = join(fields(record).map(|(field, key, shape)| {
                let declaration = format!("{field}: {}", self.type_of(shape));
                match identifier(key) {
                    Some(_) => declaration,
                    None => format!("#[context(rename = {key:?})] {declaration}"),
                }
            }));
            items.push(format!("{attributes}struct Record{index} {{ {fields} }}"));
        }
        items.join("\n")
    }

    /// An expression of the root's type that holds `data`.
    pub(crate) fn expression(&self, data: &Value) -> String {
        match self.root {
            Shape::Record(index) => self.record(index, data),
            _ => format!("Root({})", self.value(&self.root, data)),
        }
    }

    /// Whether some part of the data had to stay JSON.
    pub(crate) fn holds_json(&self) -> bool {
        let mut shapes = self.records.iter().flat_map(Record::values).chain([&self.root]);
        shapes.any(|mut shape| {
            while let Shape::Optional(inner) | Shape::List(inner) = shape {
                shape = inner;
            }
            *shape == Shape::Json
        })
    }

    fn type_of(&self, shape: &Shape) -> String {
        match shape {
            Shape::Bool => "bool".to_owned(),
            Shape::Integer => "i64".to_owned(),
            Shape::Float => "f64".to_owned(),
            Shape::Text | Shape::Unknown => "String".to_owned(),
            Shape::Optional(inner) if self.is_boxed(inner) => {
                format!("Option<Box<{}>>", self.type_of(inner))
            }
            Shape::Optional(inner) => format!("Option<{}>", self.type_of(inner)),
            Shape::List(item) => format!("Vec<{}>", self.type_of(item)),
            Shape::Record(index) => format!("Record{index}"),
            Shape::Lambda => "pomade::Lambda<'static>".to_owned(),
            Shape::Json => "serde_json::Value".to_owned(),
        }
    }

    fn value(&self, shape: &Shape, value: &Value) -> String {
        match (shape, value) {
            (Shape::Optional(_), Value::Null) => "None".to_owned(),
            (Shape::Optional(inner), _) if self.is_boxed(inner) => {
                format!("Some(Box::new({}))", self.value(inner, value))
            }
            (Shape::Optional(inner), _) => format!("Some({})", self.value(inner, value)),
            (Shape::Float, _) => format!("{value}_f64"),
            (Shape::Text, Value::String(text)) => format!("String::from({text:?})"),
            (Shape::List(item), Value::Array(items)) => {
                format!("vec![{}]", join(items.iter().map(|value| self.value(item, value))))
            }
            (Shape::Record(index), _) => self.record(*index, value),
            (Shape::Lambda, _) => lambdas::expression(value),
            (Shape::Json, _) => format!("crate::check::json({:?})", value.to_string()),
            _ => value.to_string(),
        }
    }

    fn record(&self, index: usize, object: &Value) -> String {
        let fields = fields(&self.records[index])
            .map(|(field, key, shape)| format!("{field}: {}", self.value(shape, &object[key])));
        format!("Record{index} {{ {} }}", join(fields))
    }

    /// A cycle of records passes through a list or an option, and only the option needs a `Box`.
    fn is_boxed(&self, optional: &Shape) -> bool {
        self.recursive && matches!(optional, Shape::Record(_))
    }
}

/// Each field's identifier, key and shape.
fn fields(record: &Record) -> impl Iterator<Item = (String, &str, &Shape)> {
    record.iter().enumerate().map(|(position, (key, shape))| {
        (identifier(key).unwrap_or_else(|| format!("renamed_{position}")), key.as_str(), shape)
    })
}

fn join(parts: impl Iterator<Item = String>) -> String {
    parts.collect::<Vec<_>>().join(", ")
}
