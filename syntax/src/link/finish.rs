//! Completes a plan with the slots that its tags turned out to use, and joins its text.

use std::mem::take;

use super::scope::Scopes;
use crate::plan::{Call, Node, Plan};

pub(super) fn finish(mut plan: Plan, mut scopes: Scopes) -> Plan {
    scopes.fill_arguments();
    for nodes in plan.bodies_mut() {
        body(nodes, &mut scopes);
    }
    Plan { slots: scopes.slots, ..plan }
}

fn body(nodes: &mut Vec<Node>, scopes: &mut Scopes) {
    join_text(nodes);
    for node in nodes {
        match node {
            Node::Section(section) => {
                section.bindings = scopes.bindings.remove(&section.item).unwrap_or_default();
            }
            Node::Routine(routine) => {
                connect(&mut routine.entry, scopes);
                routine.parameters = take(&mut scopes.routines[routine.entry.routine].parameters);
            }
            Node::Call(call) => connect(call, scopes),
            _ => {}
        }
        for inner in node.bodies_mut() {
            body(inner, scopes);
        }
    }
}

fn connect(call: &mut Call, scopes: &mut Scopes) {
    let caller = &mut scopes.callers[call.routine];
    (call.routine, call.arguments) = (caller.routine, take(&mut caller.arguments));
}

fn join_text(nodes: &mut Vec<Node>) {
    nodes.retain(|node| !matches!(node, Node::Text(text, _) if text.is_empty()));
    nodes.dedup_by(|next, kept| {
        let (Node::Text(more, _), Node::Text(text, _)) = (next, kept) else { return false };
        text.push_str(more);
        true
    });
}
