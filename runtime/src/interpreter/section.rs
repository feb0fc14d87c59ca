//! Runs sections.

use alloc::string::String;

use pomade_syntax::plan::{self, Binding, Expr, Section, Slot, Test};

use super::environment::{Datum, Environment, Link};
use super::evaluate::{AT, Then};
use super::loop_state::LoopState;
use super::machine::Machine;
use crate::error::Result;
use crate::output::Output;
use crate::values::{Chain, Expand, RawSection, Shape, Usage, Value, rules};

impl Machine<'_> {
    pub(super) fn section(
        &self,
        section: &Section,
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        if let Some(done) = self.block_helper(section, env, out) {
            return done;
        }
        self.evaluate(&section.value, env, &mut |datum| self.repeat(section, datum, env, out))
    }

    pub(super) fn repeat(
        &self,
        section: &Section,
        datum: Datum<'_>,
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        if let (Some(raw), Shape::Lambda(lambda)) = (&section.raw, datum.value().shape()) {
            return self.section_lambda(lambda, section, raw, env, out);
        }
        let mut state = LoopState::new(section, datum);
        state.start().map_err(|error| self.locate(error, section.value.site))?;
        if state.is_last() {
            return self.nodes(&section.otherwise, env, out);
        }
        while state.advance() {
            self.iteration(&state, env, out)?;
        }
        Ok(())
    }

    fn iteration(
        &self,
        state: &LoopState<'_>,
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let section = state.section;
        self.step(section.value.site)?;
        if state.count > 1 {
            if !section.repeats {
                let refused = rules::require_first(state.count, AT);
                return refused.map_err(|error| self.locate(error, section.value.site));
            }
            self.separate(section, env, out)?;
        }
        let slots = &Link(
            (section.item, Datum::of(&state.item, state.datum.is_open_ended)),
            Some(env.slots),
        );
        self.bind(state, &section.bindings, Environment { slots, ..env }, out)
    }

    fn separate(&self, section: &Section, env: Environment<'_>, out: &mut Output<'_>) -> Result {
        match (&section.helper_separator, &section.value.value) {
            (Some(separator), plan::Value::Search(name, _)) if env.chain.find(name).is_none() => {
                self.nodes(separator, env, out)
            }
            _ => self.nodes(&section.separator, env, out),
        }
    }

    /// Fills the slots of `bindings`, and then runs the section's body.
    fn bind(
        &self,
        state: &LoopState<'_>,
        bindings: &[(Slot, Binding)],
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let [(slot, binding), rest @ ..] = bindings else {
            let inner = Chain(&state.item, Some(env.chain));
            let chain = if state.section.searched { &inner } else { env.chain };
            return self.nodes(&state.section.body, Environment { chain, ..env }, out);
        };
        self.step(state.section.value.site)?;
        let mut go_on = |datum: Datum<'_>| {
            // Whether JSON is a list is not known beforehand, so neither is what it leaves missing.
            let datum = if state.datum.is_open_ended { datum.or_null() } else { datum };
            let slots = &Link((*slot, datum), Some(env.slots));
            self.bind(state, rest, Environment { slots, ..env }, out)
        };
        match binding {
            Binding::Position(position) => go_on(Datum::of(&state.position(*position), false)),
            Binding::Select { test: Test::Lacks, then, otherwise } => {
                own_or(&state.item, otherwise, env.slot(*then), &mut go_on)
            }
            Binding::Select { test, then, .. } if state.passes(*test) => go_on(env.slot(*then)),
            Binding::Select { otherwise, .. } => self.find(otherwise, env, false, &mut go_on),
        }
    }

    fn section_lambda(
        &self,
        lambda: &dyn Expand,
        section: &Section,
        raw: &plan::Raw,
        env: Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let written = RawSection {
            text: self.template.sources.text(raw.span),
            delimiters: raw.delimiters.each_ref().map(String::as_str),
            bar: section.bar_to_lambdas(),
        };
        let usage = Usage { section: Some(written), chain: env.chain, at: AT };
        self.expand(lambda, &usage, out).map_err(|error| self.locate(error, section.value.site))
    }
}

/// Lends what `item` has of the name that `search` is for, or else the `outer` value.
fn own_or(item: &dyn Value, search: &Expr, outer: Datum<'_>, then: Then<'_>) -> Result {
    match &search.value {
        plan::Value::Search(name, _) if let Some(own) = item.field(name) => {
            then(Datum::of(&own, false))
        }
        _ => then(outer),
    }
}
