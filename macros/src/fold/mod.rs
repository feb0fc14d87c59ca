//! Folds a partial's literal arguments and its indentation into its text, so that it compiles to
//! the same code as its markup would in place.

mod indent;

use std::collections::{HashMap, HashSet};
use std::mem::take;

use pomade_syntax::plan::{self, Binding, Escape, Expr, Indent, Literal, Node, Plan, Slot, Value};

pub(crate) fn partials(plan: &mut Plan) {
    for body in plan.blocks.iter_mut().map(|(_, body)| body).chain([&mut plan.body]) {
        let mut folder = ConstantFolder { passed_on: passed_on(body), literals: HashMap::new() };
        folder.body(body);
    }
}

/// The slots that are read by something other than an expression.
fn passed_on(body: &[Node]) -> HashSet<Slot> {
    let mut slots = HashSet::new();
    plan::walk(body, &mut |node| match node {
        Node::Section(section) => {
            slots.extend(section.bindings.iter().filter_map(|(_, binding)| match binding {
                Binding::Select { then, .. } => Some(then),
                Binding::Position(_) => None,
            }));
        }
        Node::Routine(routine) => slots.extend(&routine.entry.arguments),
        Node::Call(call) => slots.extend(&call.arguments),
        _ => {}
    });
    slots
}

struct ConstantFolder {
    passed_on: HashSet<Slot>,
    literals: HashMap<Slot, Literal>,
}

impl ConstantFolder {
    fn body(&mut self, nodes: &mut Vec<Node>) {
        for node in take(nodes) {
            self.node(node, nodes);
        }
    }

    fn node(&mut self, mut node: Node, out: &mut Vec<Node>) {
        for expr in node.expressions_mut() {
            self.expr(expr);
        }
        match node {
            Node::Bind(slot, ref value, ref mut body) if let Value::Literal(it) = &value.value => {
                self.literals.insert(slot, it.clone());
                if !self.passed_on.contains(&slot) {
                    return take(body).into_iter().for_each(|node| self.node(node, out));
                }
            }
            Node::Write(Expr { value: Value::Literal(Literal::String(text)), site }, escape)
                if is_unchanged(&text, escape) =>
            {
                return push(Node::Text(text, site), out);
            }
            _ => {}
        }
        for body in node.bodies_mut() {
            self.body(body);
        }
        if let Node::Indent(Indent::Output, prefix, body) = &mut node
            && indent::in_place(body, prefix)
        {
            return take(body).into_iter().for_each(|node| push(node, out));
        }
        push(node, out);
    }

    fn expr(&self, expr: &mut Expr) {
        match &mut expr.value {
            Value::Slot(slot) if let Some(literal) = self.literals.get(slot) => {
                expr.value = Value::Literal(literal.clone());
            }
            Value::Search(_, Some(inner)) | Value::Members(inner, _) => self.expr(inner),
            Value::Helper(_, arguments) | Value::Builtin(_, arguments) => {
                for argument in arguments {
                    self.expr(argument);
                }
            }
            _ => {}
        }
    }
}

/// Whether escaping would surely leave `text` as it is.
fn is_unchanged(text: &str, escape: Escape) -> bool {
    let is_plain = |letter: char| letter.is_alphanumeric() || " -_.,:;!?/#()".contains(letter);
    match escape {
        Escape::Raw => true,
        Escape::Html(_) | Escape::Attribute(_) | Escape::Json => text.chars().all(is_plain),
        _ => false,
    }
}

/// Adds `node`. Text joins adjacent text even across the edge of a binding, since it reads no slot.
fn push(mut node: Node, out: &mut Vec<Node>) {
    // Text before a binding moves into it, to be in one run with the values there.
    if let Node::Bind(_, _, body) = &mut node
        && let Some(text) = out.pop_if(|last| matches!(last, Node::Text(..)))
    {
        prepend(text, body);
    }
    match (out.last_mut(), node) {
        (Some(Node::Text(text, _)), Node::Text(more, _)) => text.push_str(&more),
        (Some(Node::Bind(_, _, body)), text @ Node::Text(..)) => push(text, body),
        (_, node) => out.push(node),
    }
}

fn prepend(text: Node, body: &mut Vec<Node>) {
    for node in std::mem::replace(body, vec![text]) {
        push(node, body);
    }
}
