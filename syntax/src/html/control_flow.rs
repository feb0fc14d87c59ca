//! Takes the possible states through sections, conditions and recursion.

use super::attribute::Attribute;
use super::finding::{Finding, NodeId};
use super::lookahead::Lookahead;
use super::state::{State, Token};
use super::walk::{NODE_STEPS, States, Walk, requirement};
use super::{entity, hazard};
use crate::diagnostic::Diagnostic;
use crate::plan::{self, Escape, Expr, Items, Node, Routine, Section, Site, Truth, Value};

impl Walk<'_> {
    pub(super) fn nodes(&mut self, mut nodes: &[Node], mut states: States) -> States {
        while let [node, rest @ ..] = nodes
            && self.gave_up.is_none()
        {
            let (choice, after) = nodes.split_at(length_of_choice(nodes));
            states = match test_of(node) {
                Some((test, _)) => self.choice(choice, test.site, &widen(states)),
                None => self.node(node, rest, states),
            };
            nodes = after;
        }
        states
    }

    fn node(&mut self, node: &Node, nodes: &[Node], states: States) -> States {
        match node {
            Node::Text(text, site) => self.text(node, Lookahead { text, nodes }, *site, states),
            Node::Write(value, escape) => {
                self.write(node, (value, *escape), Lookahead { text: "", nodes }, states)
            }
            Node::Margin | Node::Indent(..) if !states.iter().all(State::collapses) => {
                self.find(node, Finding::Verbatim(0..0));
                self.structure(node, widen(states))
            }
            _ => self.structure(node, widen(states)),
        }
    }

    fn structure(&mut self, node: &Node, states: States) -> States {
        let site = node.expressions().first().map(|value| value.site);
        if !self.spend(NODE_STEPS * states.len(), site.unwrap_or_default()) {
            return states;
        }
        match node {
            Node::Choose(name, arms) => {
                let mut ends = states.clone();
                for (_, body) in arms {
                    ends.extend(self.nodes(body, states.clone()));
                }
                self.join(ends, &states, name.site)
            }
            Node::Bind(_, _, body) | Node::Indent(_, _, body) => self.nodes(body, states),
            Node::Routine(routine) => self.routine(routine, &states),
            Node::Call(call) => {
                let (entries, exits) = self.routines.entry(call.routine).or_default();
                entries.extend(states);
                exits.clone()
            }
            _ => states,
        }
    }

    /// Goes through `nodes`, which all test one value: once for when it is true, and once for when
    /// it is not.
    fn choice(&mut self, nodes: &[Node], site: Site, before: &States) -> States {
        let mut ends = States::new();
        for holds in [true, false] {
            let mut states = before.clone();
            for node in nodes {
                if !self.spend(NODE_STEPS * states.len(), site) {
                    return states;
                }
                states = match node {
                    Node::Section(section) if holds => self.section(node, section, &widen(states)),
                    Node::Section(section) => self.nodes(&section.otherwise, widen(states)),
                    Node::If(branch) if holds => self.nodes(&branch.then, widen(states)),
                    Node::If(branch) => self.nodes(&branch.otherwise, widen(states)),
                    _ => self.node(node, &[], states),
                };
            }
            ends.extend(states);
        }
        self.join(ends, before, site)
    }

    /// The states after one or more items.
    fn section(&mut self, node: &Node, section: &Section, before: &States) -> States {
        let first = self.findings.len();
        let once = self.nodes(&section.body, before.clone());
        let (findings, mistakes) = (self.findings.len(), self.mistakes.len());
        let (mut starts, mut ends) = (before.clone(), once.clone());
        loop {
            let mut again = self.nodes(&section.separator, widen(ends.clone()));
            if let Some(separator) = &section.helper_separator {
                again.extend(self.nodes(separator, widen(ends.clone())));
            }
            let wider = self.join(&starts | &again, before, section.value.site);
            if wider == starts || self.mistakes.len() > mistakes || self.gave_up.is_some() {
                break;
            }
            starts = wider;
            ends = self.nodes(&section.body, starts.clone());
        }
        // Only types tell a list from a flag, so what cannot be a loop is taken for a condition.
        let went_wrong = self.mistakes.len() > mistakes
            || has_unclear_name(&self.findings[findings..])
                && !has_unclear_name(&self.findings[first..findings]);
        if went_wrong && self.settings.is_strict() && section.items != Items::OrEntries {
            self.findings.truncate(findings);
            self.mistakes.truncate(mistakes);
            self.find(node, Finding::Once);
            (starts, ends) = (before.clone(), once);
        }
        self.note_result(node, section, &starts, &ends);
        if section.helper().is_some() {
            ends.extend(before.iter().cloned().map(State::after_helper));
        }
        ends
    }

    /// Finds how the result is escaped, should the section be a block helper's.
    fn note_result(&mut self, node: &Node, section: &Section, starts: &States, ends: &States) {
        let is_markup = |it: &State| it.token == Token::Text && !it.elements.are_in_title();
        if starts.iter().chain(ends).all(is_markup) {
            return;
        } else if section.helper().is_none() {
            return self.find(node, Finding::Result(None));
        }
        // In an event handler, an entity would have to be decoded before the backslashes are.
        let in_handler =
            starts.iter().any(|it| matches!(it.token, Token::Value(_, _, Attribute::Code(_))));
        let (mut is_plain, mut size) = (true, 0);
        plan::walk(&section.body, &mut |node| {
            size += 1;
            if let Node::Text(text, _) = node {
                size += text.len();
                is_plain &=
                    if in_handler { entity::are_none(text) } else { entity::are_all_known(text) };
            }
        });
        self.spend(size, section.value.site);
        let entities = self.settings.entities;
        let kind = |it: &State| {
            (it.construct(), it.url().map(|url| url.usage), it.result(entities).is_some())
        };
        let mut kinds = starts.iter().chain(ends).map(kind);
        is_plain &= kinds.next().is_some_and(|first| kinds.all(|other| other == first));
        for state in starts {
            let escape = state.result(entities).filter(|_| is_plain);
            self.find(node, Finding::Result(escape.map(|escape| requirement(escape, state))));
        }
    }

    fn routine(&mut self, routine: &Routine, before: &States) -> States {
        let (id, site) = (routine.entry.routine, routine.entry.site);
        let mut known = (before.clone(), before.clone());
        loop {
            self.routines.insert(id, known.clone());
            let mut exits = self.nodes(&routine.body, known.0.clone());
            exits.extend(known.1.iter().cloned());
            let entries = self.routines.remove(&id).unwrap_or_default().0;
            let wider = (self.join(entries, before, site), self.join(exits, before, site));
            if wider == known || !self.mistakes.is_empty() || self.gave_up.is_some() {
                return wider.1;
            }
            known = wider;
        }
    }

    /// Requires that all of `ends` are in the same construct. If not, goes on as from `before`.
    fn join(&mut self, ends: States, before: &States, site: Site) -> States {
        let mut constructs = ends.iter().map(State::construct);
        let first = constructs.next().unwrap_or_default();
        let other = constructs.find(|construct| *construct != first);
        let Some(other) = other.filter(|_| self.settings.is_strict()) else { return widen(ends) };
        let mistake =
            Diagnostic::new("the branches of this section end in different places in the HTML")
                .label(site.span, format!("one ends {first}, and another {other}"))
                .help("close each tag, quote and comment in the section that opens it");
        self.report(mistake, site);
        before.clone()
    }
}

/// Whether a value is in an attribute's name, or in an attribute whose name is not known.
fn has_unclear_name(findings: &[(NodeId, Finding)]) -> bool {
    findings.iter().any(|(_, finding)| {
        matches!(finding, Finding::Escape(requirement) if matches!(
            requirement.escape,
            Escape::Name(_) | Escape::Restricted(hazard::ATTRIBUTE_NAME | hazard::UNKNOWN_ATTRIBUTE)
        ))
    })
}

fn widen(states: States) -> States {
    states.into_iter().map(State::widened).collect()
}

/// The value that decides which way `node` goes, and the rule if that is a matter of truth.
fn test_of(node: &Node) -> Option<(&Expr, Option<Truth>)> {
    match node {
        Node::If(branch) => Some((&branch.test, Some(branch.truth))),
        Node::Section(section) => Some(match section.items {
            Items::OrItself(truth) => (&section.value, Some(truth)),
            Items::OrEntries => (&section.value, None),
        }),
        _ => None,
    }
}

/// How many of `nodes` make one choice, as a section and its inverse do. Only text is between them.
fn length_of_choice(nodes: &[Node]) -> usize {
    let Some((first, rule @ Some(_))) = test_of(&nodes[0]) else { return 1 };
    let is_same = |node| test_of(node).is_some_and(|it| it.1 == rule && are_same(first, it.0));
    let later = nodes.iter().enumerate().skip(1).filter(|it| !matches!(it.1, Node::Text(..)));
    later.take_while(|(_, node)| is_same(node)).last().map_or(1, |(index, _)| index + 1)
}

/// Whether both surely give the same value. The user's helper may not, when it is called twice.
fn are_same(a: &Expr, b: &Expr) -> bool {
    match (&a.value, &b.value) {
        (Value::Search(a, Some(first)), Value::Search(b, Some(second))) => {
            a == b && are_same(first, second)
        }
        (Value::Members(a, first), Value::Members(b, second)) => {
            are_same(a, b) && first.iter().map(|it| &it.text).eq(second.iter().map(|it| &it.text))
        }
        (Value::Builtin(a, first), Value::Builtin(b, second)) => {
            a == b
                && first.len() == second.len()
                && first.iter().zip(second).all(|(a, b)| are_same(a, b))
        }
        (Value::Helper(..), _) => false,
        (a, b) => a == b,
    }
}
