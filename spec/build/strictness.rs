//! Finds out whether a template names something that its data's types lack.
//!
//! This restates the language's lookup rules independently of the derive, so a case that the
//! derive wrongly refuses fails to compile instead of being excused.

use std::collections::HashMap;

use pomade_syntax::plan::{Binding, Expr, Node, Plan, Section, Slot, Test, Value};

use crate::shape::{Model, Shape};

pub(crate) fn lacks_names(plan: &Plan, model: &Model) -> bool {
    let slots = HashMap::from([(Slot::ROOT, &model.root)]);
    Lookup { model, slots, frames: vec![&model.root] }.body(&plan.body).is_none()
}

/// Each method returns `None` at the first name that is lacking.
struct Lookup<'a> {
    model: &'a Model,
    slots: HashMap<Slot, &'a Shape>,
    frames: Vec<&'a Shape>,
}

impl<'a> Lookup<'a> {
    fn body(&mut self, nodes: &[Node]) -> Option<()> {
        nodes.iter().try_for_each(|node| self.node(node))
    }

    fn node(&mut self, node: &Node) -> Option<()> {
        match node {
            Node::Section(section) => return self.section(section),
            Node::Bind(slot, value, _) => _ = self.slots.insert(*slot, self.expr(value)?),
            Node::Routine(routine) => {
                for (parameter, argument) in routine.parameters.iter().zip(&routine.entry.arguments)
                {
                    let shape = self.slots.get(argument).copied().unwrap_or(&Shape::Unknown);
                    self.slots.insert(*parameter, shape);
                }
            }
            _ => node.expressions().into_iter().try_for_each(|expr| self.expr(expr).map(drop))?,
        }
        node.bodies().into_iter().try_for_each(|body| self.body(body))
    }

    fn section(&mut self, section: &Section) -> Option<()> {
        let value = self.expr(&section.value)?.present();
        let item = if let Shape::List(item) = value { item } else { value };
        self.slots.insert(section.item, item);
        for (slot, binding) in &section.bindings {
            let shape = match (binding, value) {
                (Binding::Position(_), _) => &Shape::Integer,
                (Binding::Select { .. }, Shape::Json) => &Shape::Json,
                (Binding::Select { test: Test::Flag, then, .. }, Shape::Bool)
                | (Binding::Select { test: Test::List, then, .. }, Shape::List(_)) => {
                    self.slots.get(then).copied().unwrap_or(&Shape::Unknown)
                }
                (Binding::Select { otherwise, .. }, _) => match self.expr(otherwise) {
                    Some(shape) => shape,
                    // It is only lacking if a tag asks for it.
                    None => continue,
                },
            };
            self.slots.insert(*slot, shape);
        }
        let depth = self.frames.len();
        self.frames.extend(section.searched.then_some(item));
        self.body(&section.body)?;
        self.frames.truncate(depth);
        self.body(&section.otherwise)
    }

    fn expr(&self, expr: &Expr) -> Option<&'a Shape> {
        match &expr.value {
            Value::Slot(slot) => self.slots.get(slot).copied(),
            Value::Search(name, fallback) => {
                let found = self.frames.iter().rev().find_map(|frame| self.field(frame, name));
                found.or_else(|| self.expr(fallback.as_ref()?))
            }
            Value::Members(owner, names) => names
                .iter()
                .try_fold(self.expr(owner)?, |owner, name| self.member(owner, &name.text)),
            Value::Literal(_) => Some(&Shape::Unknown),
            Value::Helper(_, arguments) | Value::Builtin(_, arguments) => {
                arguments.iter().try_fold(&Shape::Json, |any, expr| self.expr(expr).and(Some(any)))
            }
        }
    }

    fn member(&self, owner: &'a Shape, name: &str) -> Option<&'a Shape> {
        match owner.present() {
            Shape::List(_) if matches!(name, "length" | "size") => Some(&Shape::Integer),
            Shape::List(item) if name.parse::<usize>().is_ok() => Some(item),
            _ => self.field(owner, name),
        }
    }

    fn field(&self, owner: &Shape, name: &str) -> Option<&'a Shape> {
        match owner.present() {
            Shape::Record(index) => self.model.records[*index].get(name),
            Shape::Json => Some(&Shape::Json),
            _ => None,
        }
    }
}
