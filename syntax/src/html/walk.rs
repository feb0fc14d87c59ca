//! Takes the possible states through texts and tags.

use std::collections::{BTreeSet, HashMap};

use super::Settings;
use super::finding::{Finding, Findings, NodeId, Requirement, id};
use super::lookahead::Lookahead;
use super::state::{State, Token};
use super::url::{Taint, Url, Usage};
use super::value::ValueKind;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::plan::{
    self, Builtin, Escape, Expr, GivenName, Mark, Node, Plan, Progress, Site, Value,
};

pub(super) type States = BTreeSet<State>;

/// Loops are walked until nothing new is possible, which deep nesting could drag out. So a walk
/// may take this many steps, and as many more as would take it through the template `PASSES` times.
const STEPS: usize = 2 << 20;
const PASSES: usize = 16;
/// A byte of text takes one step in each state, and a node this many more.
pub(super) const NODE_STEPS: usize = 32;

pub(super) struct Walk<'a> {
    pub(super) settings: Settings<'a>,
    /// The states in which each enclosing routine is entered, and left.
    pub(super) routines: HashMap<usize, (States, States)>,
    /// These and `mistakes` only grow, so a pass is undone by truncating them.
    pub(super) findings: Vec<(NodeId, Finding)>,
    pub(super) mistakes: Vec<(Diagnostic, Site)>,
    given_names: HashMap<GivenName, usize>,
    steps_left: usize,
    /// Where the steps ran out.
    pub(super) gave_up: Option<Site>,
    /// The literal in which the walk last left ordinary text.
    last_in_text: Site,
}

impl<'a> Walk<'a> {
    pub(super) fn run(
        plan: &Plan,
        settings: Settings<'a>,
    ) -> Result<Findings, Vec<(Diagnostic, Site)>> {
        let mut size = 0;
        for body in plan.blocks.iter().map(|(_, body)| body).chain([&plan.body]) {
            plan::walk(body, &mut |node| {
                size += NODE_STEPS + if let Node::Text(text, _) = node { text.len() } else { 0 };
            });
        }
        let mut walk = Self {
            settings,
            routines: HashMap::new(),
            findings: Vec::new(),
            mistakes: Vec::new(),
            given_names: HashMap::new(),
            steps_left: STEPS + PASSES * size,
            gave_up: None,
            last_in_text: Site::default(),
        };
        walk.template(plan);
        if let Some(site) = walk.gave_up {
            let mistake =
                Diagnostic::new("this template's HTML has too many possible shapes to check")
                    .label(site.span, "gave up here")
                    .help("close each tag in the section that opens it");
            walk.mistakes.push((mistake, site));
        }
        if walk.mistakes.is_empty() { Ok(walk.into_findings()) } else { Err(walk.mistakes) }
    }

    fn template(&mut self, plan: &Plan) {
        let mut start = self.settings.start();
        if self.settings.host.collapses {
            start.elements.count_preformatted();
        }
        let ends = self.nodes(&plan.body, States::from([start.clone()]));
        // Whatever is rendered after this template, or around it, assumes ordinary text.
        if let Some(state) = ends.iter().find(|state| state.token != Token::Text)
            && start.token == Token::Text
            && self.mistakes.is_empty()
            && self.gave_up.is_none()
        {
            let site = self.last_in_text;
            let mistake = Diagnostic::new(format!("the template ends {}", state.construct()));
            self.report(mistake.label(site.span, "this is never closed"), site);
        }
        if self.mistakes.is_empty() {
            for (_, block) in &plan.blocks {
                self.nodes(block, States::from([start.clone()]));
                // A block that only makes sense inside a tag is no mistake in the page.
                self.mistakes.clear();
            }
        }
    }

    fn into_findings(self) -> Findings {
        let mut by_node: HashMap<_, Vec<_>> = HashMap::new();
        for (node, finding) in self.findings {
            by_node.entry(node).or_default().push(finding);
        }
        let mut names: Vec<_> = self.given_names.into_iter().collect();
        names.sort_by_key(|(_, index)| *index);
        Findings { by_node, given_names: names.into_iter().map(|(name, _)| name).collect() }
    }

    pub(super) fn report(&mut self, mistake: Diagnostic, site: Site) {
        let is_new = self.mistakes.iter().all(|(_, other)| other.span != site.span);
        if self.settings.is_strict() && is_new && self.mistakes.len() < limits::ERRORS {
            self.mistakes.push((mistake, site));
        }
    }

    pub(super) fn find(&mut self, node: &Node, finding: Finding) {
        self.findings.push((id(node), finding));
    }

    /// Counts `steps` against the limit, and says whether the walk goes on.
    pub(super) fn spend(&mut self, steps: usize, site: Site) -> bool {
        self.steps_left = self.steps_left.saturating_sub(steps);
        if self.steps_left == 0 {
            self.gave_up.get_or_insert(site);
        }
        self.gave_up.is_none()
    }

    pub(super) fn text(
        &mut self,
        node: &Node,
        ahead: Lookahead,
        site: Site,
        states: States,
    ) -> States {
        if !self.spend((ahead.text.len() + NODE_STEPS) * states.len(), site) {
            return states;
        }
        states.into_iter().map(|state| self.text_from(state, node, ahead, site)).collect()
    }

    fn text_from(&mut self, mut state: State, node: &Node, whole: Lookahead, site: Site) -> State {
        let (mut at, mut starts_url, mut verbatim_from) = (0, false, None);
        while at < whole.text.len() {
            if state.token == Token::Text {
                self.last_in_text = site;
            }
            if !self.settings.host.collapses || !state.collapses() {
                verbatim_from.get_or_insert(at);
            } else if let Some(start) = verbatim_from.take() {
                self.find(node, Finding::Verbatim(start..at));
            }
            let (had_progress, before) = (state.progress().is_some(), state.url().copied());
            at += state.advance(Lookahead { text: &whole.text[at..], ..whole });
            starts_url |= !had_progress;
            if let Some(&url) = state.url().filter(|&&url| Some(url) != before) {
                starts_url |= url == Url::new(url.usage);
                self.check_scheme(url, node, site);
            }
        }
        if let Some(start) = verbatim_from.filter(|_| self.settings.host.collapses) {
            self.find(node, Finding::Verbatim(start..at));
        }
        // A name from data has started its attribute already.
        starts_url &= state.url().is_none_or(|url| url.usage != Usage::Given);
        let mark: fn(Progress) -> Mark = if starts_url { Mark::Start } else { Mark::Reach };
        self.find(node, Finding::Mark(state.progress().map(mark)));
        state
    }

    fn check_scheme(&mut self, url: Url, node: &Node, site: Site) {
        let mistake = || {
            Diagnostic::new("a value before this `:` could make any scheme of the URL")
                .label(site.span, "in this text")
                .help("put the scheme in the value with the rest, or write it in the template")
        };
        match url.forged() {
            Taint::No => {}
            _ if url.usage == Usage::Refresh => {
                self.find(node, Finding::Warning(Box::new(mistake()), site));
            }
            Taint::Perhaps => self.find(node, Finding::Mark(Some(Mark::Colon))),
            Taint::Yes => self.report(mistake(), site),
        }
    }

    pub(super) fn write(
        &mut self,
        node: &Node,
        (value, escape): (&Expr, Escape),
        ahead: Lookahead,
        states: States,
    ) -> States {
        if !self.spend(NODE_STEPS * states.len(), value.site) {
            return states;
        }
        let kind = match value.value {
            _ if escape == Escape::Raw => ValueKind::Raw,
            Value::Builtin(Builtin::Json, _) => ValueKind::Json,
            _ => ValueKind::Escaped,
        };
        let mut ends = States::new();
        for state in states.into_iter().map(State::before_value) {
            let name = state.given_name(ahead).filter(|_| kind != ValueKind::Raw);
            let (is_name, next) = (name.is_some(), self.given_names.len());
            let escape = match name {
                Some(name) => Escape::Name(*self.given_names.entry(name).or_insert(next)),
                None => state.escape(kind, self.settings.entities, ahead),
            };
            if let Some(hazard) = escape.hazard().filter(|_| state.refuses_numbers()) {
                let mistake = Diagnostic::new(format!("no value can go {}", hazard.place));
                let mistake = mistake.label(value.site.span, "written here").help(hazard.cure);
                self.report(mistake, value.site);
            }
            self.find(node, Finding::Escape(requirement(escape, &state)));
            ends.insert(state.after_value(kind, is_name));
        }
        ends
    }
}

pub(super) fn requirement(escape: Escape, state: &State) -> Requirement {
    let is_given = state.url().is_some_and(|url| url.usage == Usage::Given);
    Requirement { escape, url: state.url().map(Url::place), is_given }
}
