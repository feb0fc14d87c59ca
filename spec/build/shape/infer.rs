//! From data to shapes.

use std::collections::BTreeSet;

use serde_json::Value;

use super::{Model, Shape};
use crate::lambdas;

impl Model {
    /// With `recursive`, objects that have the same keys share a record, as a tree's nodes would.
    pub(crate) fn infer(data: &Value, recursive: bool) -> Self {
        let mut model = Self { recursive, ..Self::default() };
        model.root = model.unify(&[data], data);
        model
    }

    /// The narrowest shape that holds all of `values`, which are parts of `data`.
    fn unify(&mut self, values: &[&Value], data: &Value) -> Shape {
        let all = |test: fn(&Value) -> bool| values.iter().copied().all(test);
        if values.is_empty() {
            Shape::Unknown
        } else if values.contains(&&Value::Null) {
            let present: Vec<_> = values.iter().copied().filter(|v| !v.is_null()).collect();
            Shape::Optional(Box::new(self.unify(&present, data)))
        } else if all(Value::is_boolean) {
            Shape::Bool
        } else if all(Value::is_i64) {
            Shape::Integer
        } else if all(Value::is_number) {
            Shape::Float
        } else if all(Value::is_string) {
            Shape::Text
        } else if all(Value::is_array) {
            let items: Vec<_> = values.iter().filter_map(|v| v.as_array()).flatten().collect();
            Shape::List(Box::new(self.unify(&items, data)))
        } else if all(lambdas::is_lambda) {
            Shape::Lambda
        } else if all(Value::is_object) {
            Shape::Record(self.unify_objects(values, data))
        } else {
            Shape::Json
        }
    }

    fn unify_objects(&mut self, objects: &[&Value], data: &Value) -> usize {
        let names: BTreeSet<_> = objects.iter().flat_map(|object| keys(object)).collect();
        let mut objects = objects.to_vec();
        let index = self.records.len();
        if self.recursive && objects.iter().all(|object| has_keys(object, &names)) {
            let shared = *self.shared.entry(keys(objects[0]).cloned().collect()).or_insert(index);
            if shared != index {
                return shared;
            }
            // The record will be shared, so it must fit every object that could come to use it.
            objects.clear();
            gather(data, &names, &mut objects);
        }
        self.records.push(names.iter().map(|&name| (name.clone(), Shape::Unknown)).collect());
        for name in names {
            let values: Vec<_> = objects.iter().map(|object| &object[name]).collect();
            let shape = self.unify(&values, data);
            self.records[index].insert(name.clone(), shape);
        }
        index
    }
}

fn keys(value: &Value) -> impl Iterator<Item = &String> {
    value.as_object().into_iter().flat_map(|object| object.keys())
}

fn has_keys(object: &Value, names: &BTreeSet<&String>) -> bool {
    keys(object).collect::<BTreeSet<_>>() == *names
}

/// Collects each object in `data` that has exactly these keys.
fn gather<'a>(data: &'a Value, names: &BTreeSet<&String>, objects: &mut Vec<&'a Value>) {
    match data {
        Value::Array(items) => items.iter().for_each(|item| gather(item, names, objects)),
        Value::Object(fields) => {
            if has_keys(data, names) {
                objects.push(data);
            }
            fields.values().for_each(|field| gather(field, names, objects));
        }
        _ => {}
    }
}
