//! Contextual escaping: follows the HTML tokenizer through a plan, and picks each tag's escaper.
//!
//! Which way a section goes is unknown, so the walk carries every state that is possible.

mod attribute;
mod hazard;
mod script;
mod state;
mod url;

use std::collections::{BTreeSet, HashMap};

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::plan::{Builtin, Entities, Escape, Expr, Node, Plan, Routine, Section, Site, Value};
use crate::source::Sources;
use state::State;

type States = BTreeSet<State>;

/// Loops are walked until nothing new is possible, which a hostile nest could drag out.
const STEPS: usize = 64 * limits::FILE_BYTES;

/// Replaces each plain HTML escape in `plan` by the one that its place needs.
pub(crate) fn refine(plan: &mut Plan, sources: &Sources) -> Result<(), Vec<Diagnostic>> {
    let mut walk = Walk {
        entities: Entities::Basic,
        routines: HashMap::new(),
        steps_left: STEPS,
        last_in_text: Site::default(),
        mistakes: Vec::new(),
    };
    let end = walk.nodes(&mut plan.body, States::from([State::Text]));
    // Whatever is rendered after this template, or around it, takes itself to be in text.
    if let Some(state) = end.iter().find(|state| **state != State::Text)
        && walk.mistakes.is_empty()
    {
        let site = walk.last_in_text;
        let mistake = Diagnostic::new(format!("the template ends {}", state.place()));
        walk.report(mistake.label(site.span, "this is never closed"), site);
    }
    if walk.mistakes.is_empty() {
        for (_, block) in &mut plan.blocks {
            walk.nodes(block, States::from([State::Text]));
        }
        // A block that only makes sense inside a tag is no mistake in the page.
        return Ok(());
    }
    Err(walk
        .mistakes
        .into_iter()
        .map(|(mistake, site)| plan.trace(mistake, site, sources))
        .collect())
}

struct Walk {
    /// The dialect's spelling of entities, which the first visit to any tag shows.
    entities: Entities,
    /// The states in which each enclosing routine is entered, and left.
    routines: HashMap<usize, (States, States)>,
    steps_left: usize,
    /// The literal in which the walk last left ordinary text.
    last_in_text: Site,
    mistakes: Vec<(Diagnostic, Site)>,
}

impl Walk {
    fn report(&mut self, mistake: Diagnostic, site: Site) {
        let is_new = self.mistakes.iter().all(|(_, other)| other.span != site.span);
        if is_new && self.mistakes.len() < limits::ERRORS {
            self.mistakes.push((mistake, site));
        }
    }

    fn nodes(&mut self, nodes: &mut Vec<Node>, mut states: States) -> States {
        let mut rest = std::mem::take(nodes).into_iter().peekable();
        while let Some(mut node) = rest.next() {
            let mut opens_url = false;
            states = match &mut node {
                _ if self.steps_left == 0 => states,
                Node::Text(text, site) => self.text(text, *site, states, &mut opens_url),
                Node::Write(value, escape) => self.write(value, escape, states),
                node => self.structure(node, states),
            };
            nodes.push(node);
            if opens_url && rest.peek() != Some(&Node::UrlStart) {
                nodes.push(Node::UrlStart);
            }
        }
        states
    }

    fn spend(&mut self, steps: usize, site: Site) {
        self.steps_left = self.steps_left.saturating_sub(steps);
        if self.steps_left == 0 {
            let mistake =
                Diagnostic::new("this template's HTML has too many possible shapes to check")
                    .label(site.span, "gave up here")
                    .help("close each tag in the section that opens it");
            self.report(mistake, site);
        }
    }

    fn text(&mut self, text: &str, site: Site, states: States, opens_url: &mut bool) -> States {
        self.spend((text.len() + 64) * states.len(), site);
        let mut after = States::new();
        for mut state in states {
            let mut opened = false;
            for (at, letter) in text.char_indices() {
                let was_at_start = state.url() == Some(&url::Url::START);
                if state == State::Text {
                    self.last_in_text = site;
                }
                state = state.after(letter, &text[at..]);
                opened |= !was_at_start && state.url() == Some(&url::Url::START);
                if state.url() == Some(&url::Url::Forged) {
                    let mistake = Diagnostic::new(
                        "a value before this `:` could make any scheme of the URL",
                    )
                    .label(site.span, "in this text")
                    .help("put the scheme in the value with the rest, or write it in the template");
                    self.report(mistake, site);
                }
            }
            *opens_url |= opened && state.url().is_some_and(url::Url::is_undecided);
            after.insert(state);
        }
        after
    }

    fn write(&mut self, value: &Expr, escape: &mut Escape, states: States) -> States {
        self.spend(64 * states.len(), value.site);
        if let Escape::Html(entities) = *escape {
            self.entities = entities;
        }
        let states: States = states.into_iter().map(State::before_value).collect();
        let is_json = matches!(value.value, Value::Builtin(Builtin::Json, _));
        let is_raw = *escape == Escape::Raw;
        if is_json && states.iter().all(State::is_in_code) {
            *escape = Escape::Raw;
        } else if !is_raw {
            let escapes = states.iter().map(|state| state.escape(self.entities));
            *escape = escapes.reduce(hazard::safer).unwrap_or(*escape);
        }
        if let Escape::Restricted(hazard) = *escape
            && states.iter().any(State::refuses_numbers)
        {
            let mistake = Diagnostic::new(format!("no value can go {}", hazard.place));
            self.report(
                mistake.label(value.site.span, "written here").help(hazard.cure),
                value.site,
            );
        }
        states.into_iter().map(|state| state.after_value(is_raw)).collect()
    }

    fn structure(&mut self, node: &mut Node, states: States) -> States {
        let states = seal(states);
        match node {
            Node::Section(section) => self.section(section, &states),
            Node::If(branch) => {
                let mut ends = self.nodes(&mut branch.then, states.clone());
                ends.extend(self.nodes(&mut branch.otherwise, states.clone()));
                self.join(ends, &states, branch.test.site)
            }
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
            Node::Text(..) | Node::Write(..) | Node::Margin | Node::UrlStart => states,
        }
    }

    fn section(&mut self, section: &mut Section, before: &States) -> States {
        let site = section.value.site;
        let mut starts = before.clone();
        let mut ends = loop {
            let (mistakes, ends) =
                (self.mistakes.len(), self.nodes(&mut section.body, starts.clone()));
            let again = self.nodes(&mut section.separator, seal(ends.clone()));
            let wider = self.join(&starts | &again, before, site);
            if wider == starts || self.mistakes.len() > mistakes || self.steps_left == 0 {
                break ends;
            }
            starts = wider;
        };
        section.in_text = starts.iter().chain(&ends).all(|state| *state == State::Text);
        ends.extend(self.nodes(&mut section.otherwise, before.clone()));
        self.join(ends, before, site)
    }

    fn routine(&mut self, routine: &mut Routine, before: &States) -> States {
        let (id, site) = (routine.entry.routine, routine.entry.site);
        let mut known = (before.clone(), before.clone());
        loop {
            self.routines.insert(id, known.clone());
            let mut exits = self.nodes(&mut routine.body, known.0.clone());
            exits.extend(known.1.iter().cloned());
            let entries = self.routines.remove(&id).unwrap_or_default().0;
            let wider = (self.join(entries, before, site), self.join(exits, before, site));
            if wider == known || !self.mistakes.is_empty() {
                return wider.1;
            }
            known = wider;
        }
    }

    /// Requires that all of `ends` are in the same construct. If not, goes on as from `before`.
    fn join(&mut self, ends: States, before: &States, site: Site) -> States {
        let mut places = ends.iter().map(State::place);
        let first = places.next().unwrap_or_default();
        let Some(other) = places.find(|place| *place != first) else { return seal(ends) };
        let mistake =
            Diagnostic::new("the branches of this section end in different places in the HTML")
                .label(site.span, format!("one ends {first}, and another {other}"))
                .help("close each tag, quote and comment in the section that opens it");
        self.report(mistake, site);
        before.clone()
    }
}

fn seal(states: States) -> States {
    states.into_iter().map(State::sealed).collect()
}
