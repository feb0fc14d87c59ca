//! Runs sections.

use alloc::string::String;
use core::ops::Range;

use pomade_syntax::plan::{self, Binding, Expr, Node, Section, Slot, Test};

use super::environment::{Datum, Environment, Link};
use super::evaluate::{AT, Then};
use super::loop_state::{Iteration, LoopState};
use super::machine::{Machine, truth};
use crate::error::Result;
use crate::output::Output;
use crate::values::rules::Items;
use crate::values::{Chain, DynValue, Entries, Expand, RawSection, Shape, Usage, Value, rules};

impl Machine<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn section(
        &self,
        section: &Section,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        // What comes after a dot is open-ended if what is before it is, which takes the longer way.
        if let plan::Value::Search(..) = section.value.value
            && let Some(done) = Self::at_hand(&section.value, env, |found| {
                self.step(&section.value.site)?;
                self.open(section, &Datum::of(found, false), found.erased(), env, out)
            })
        {
            return done;
        }
        self.evaluate_and_repeat(section, env, out)
    }

    #[inline(never)]
    fn evaluate_and_repeat(
        &self,
        section: &Section,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        self.block_helper(section, env, out).unwrap_or_else(|| {
            self.evaluate(&section.value, env, &mut |datum| self.repeat(section, datum, env, out))
        })
    }

    pub(super) fn repeat(
        &self,
        section: &Section,
        datum: Datum<'_>,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        self.open(section, &datum, datum.value(), env, out)
    }

    /// `value` is that of `datum`, but quicker to ask.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(
        &self,
        section: &Section,
        datum: &Datum<'_>,
        value: &dyn Value,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let shape = &value.shape();
        if let (Shape::Bool(false), []) = (shape, &section.otherwise[..]) {
            return Ok(());
        }
        self.open_shaped(section, datum, (value, shape), env, out)
    }

    #[inline(never)]
    fn open_shaped(
        &self,
        section: &Section,
        datum: &Datum<'_>,
        (value, shape): (&dyn Value, &Shape<'_>),
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        match shape {
            Shape::Null | Shape::List(0) if section.otherwise.is_empty() => Ok(()),
            // A boolean has no names, so the chain stays as it is.
            Shape::Bool(true) if section.searched && section.bindings.is_empty() => {
                self.count(&section.value.site)?;
                if let [Node::Text(text, _)] = &section.body[..] {
                    return out.text(text);
                }
                let slots = &Link((section.item, *datum), Some(env.slots));
                self.nodes(&section.body, &Environment { slots, ..*env }, out)
            }
            Shape::Lambda(lambda) if let Some(raw) = &section.raw => {
                self.section_lambda(*lambda, section, raw, env, out)
            }
            shape => {
                let state =
                    &mut LoopState::new(section, shape, datum.is_in_open || value.is_open());
                self.run_loop(state, datum, value, env, out)
            }
        }
    }

    #[inline]
    fn run_loop(
        &self,
        state: &mut LoopState<'_>,
        datum: &Datum<'_>,
        value: &dyn Value,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let section = state.section;
        let mut items = match section.items {
            plan::Items::OrItself(rule) => rules::open_as(value, state.shape, truth(rule), AT),
            plan::Items::OrEntries => rules::each(value, AT),
        };
        match &mut items {
            Ok(Items::Once(None)) => {}
            Ok(Items::Once(Some(item))) => {
                // A helper may need the type that only the datum knows.
                let item = if let Shape::Variant = state.shape { &*item } else { datum.value() };
                self.iteration(&state.next(item, None, true), env, out)?;
            }
            Ok(Items::Indexed(list, Range { end, .. })) => {
                for index in 0..*end {
                    let Some(item) = &list.item(index) else { break };
                    let item = if let DynValue::Borrowed(value) = item { *value } else { item };
                    self.iteration(&state.next(item, None, index + 1 == *end), env, out)?;
                }
            }
            Ok(Items::Boxed(entries)) => self.go_through(entries, state, env, out)?,
            Err(_) => {
                return items.map(drop).map_err(|error| self.locate(error, section.value.site));
            }
        }
        if state.count == 0 { self.nodes(&section.otherwise, env, out) } else { Ok(()) }
    }

    /// Kept apart so that each level of a recursion has a small stack frame.
    #[inline(never)]
    fn go_through(
        &self,
        entries: &mut Entries<'_>,
        state: &mut LoopState<'_>,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let mut entries = entries.peekable();
        while let Some((key, item)) = &entries.next() {
            self.iteration(&state.next(item, key.as_ref(), entries.peek().is_none()), env, out)?;
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn iteration(
        &self,
        turn: &Iteration<'_>,
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let LoopState { section, count, is_open_ended, .. } = *turn.state;
        self.count(&section.value.site)?;
        if count > 1
            && !(section.repeats
                && section.separator.is_empty()
                && section.helper_separator.is_none())
        {
            self.separate(section, env, out)?;
        }
        let slots = &Link((section.item, Datum::of(turn.item, is_open_ended)), Some(env.slots));
        match &section.bindings[..] {
            [] => self.body(turn, &Environment { slots, ..*env }, out),
            bindings => self.bind(turn, bindings, &Environment { slots, ..*env }, out),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn body(&self, turn: &Iteration<'_>, env: &Environment<'_>, out: &mut Output<'_>) -> Result {
        let (section, inner) = (turn.state.section, Chain(turn.item, Some(env.chain)));
        let chain = if section.searched { &inner } else { env.chain };
        self.nodes(&section.body, &Environment { chain, ..*env }, out)
    }

    fn separate(&self, section: &Section, env: &Environment<'_>, out: &mut Output<'_>) -> Result {
        if !section.repeats {
            return rules::require_first(2, AT)
                .map_err(|error| self.locate(error, section.value.site));
        }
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
        turn: &Iteration<'_>,
        bindings: &[(Slot, Binding)],
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let [(slot, binding), rest @ ..] = bindings else { return self.body(turn, env, out) };
        let state = turn.state;
        self.step(&state.section.value.site)?;
        let mut go_on = |datum: Datum<'_>| {
            // Whether JSON is a list is not known beforehand, so neither is what it leaves missing.
            let datum = if state.is_open_ended { datum.or_null() } else { datum };
            let slots = &Link((*slot, datum), Some(env.slots));
            self.bind(turn, rest, &Environment { slots, ..*env }, out)
        };
        match binding {
            Binding::Position(position) => go_on(Datum::of(&turn.position(*position), false)),
            Binding::Select { test: Test::Lacks, then, otherwise } => {
                own_or(turn.item, otherwise, env.slot(*then), &mut go_on)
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
        env: &Environment<'_>,
        out: &mut Output<'_>,
    ) -> Result {
        let written = RawSection {
            text: self.template.sources.text(raw.span),
            delimiters: raw.delimiters.each_ref().map(String::as_str),
            lambda_refusal: section.lambda_refusal(),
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
