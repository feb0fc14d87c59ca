//! Runs sections.

use alloc::string::String;

use pomade_syntax::plan::{self, Binding, Section, Slot};

use super::evaluate::AT;
use super::machine::Machine;
use super::place::{Datum, Link, Place};
use super::turns::Turns;
use crate::dynamic::Scope;
use crate::error::Flow;
use crate::expand::Usage;
use crate::output::Output;

impl Machine<'_> {
    pub(super) fn section(
        &self,
        section: &Section,
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Flow {
        if let Some(done) = self.block_helper(section, place, out) {
            return done;
        }
        self.evaluate(&section.value, place, &mut |datum| self.repeat(section, datum, place, out))
    }

    pub(super) fn repeat(
        &self,
        section: &Section,
        datum: Datum<'_>,
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Flow {
        if let (Some(raw), Some(lambda)) = (&section.raw, datum.value().shape().lambda()) {
            return self.section_lambda(lambda, section, raw, place, out);
        }
        let mut turns = Turns::new(section, datum);
        turns.start().map_err(|error| self.locate(error, section.value.site))?;
        if turns.is_last() {
            return self.nodes(&section.otherwise, place, out);
        }
        while turns.advance() {
            self.turn(&turns, place, out)?;
        }
        Ok(())
    }

    fn turn(&self, turns: &Turns<'_>, place: Place<'_>, out: &mut Output<'_>) -> Flow {
        let section = turns.section;
        self.step(section.value.site)?;
        if turns.count > 1 {
            self.nodes(&section.separator, place, out)?;
        }
        let slots =
            &Link((section.item, Datum::of(&turns.item, turns.datum.is_loose)), Some(place.slots));
        self.bind(turns, &section.bindings, Place { slots, ..place }, out)
    }

    /// Fills the slots of `bindings`, and then runs the section's body.
    fn bind(
        &self,
        turns: &Turns<'_>,
        bindings: &[(Slot, Binding)],
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Flow {
        let [(slot, binding), rest @ ..] = bindings else {
            let inner = Scope(&turns.item, Some(place.scope));
            let scope = if turns.section.searched { &inner } else { place.scope };
            return self.nodes(&turns.section.body, Place { scope, ..place }, out);
        };
        self.step(turns.section.value.site)?;
        let mut go_on = |datum: Datum<'_>| {
            // Whether JSON is a list is not known beforehand, so neither is what it leaves missing.
            let datum = if turns.datum.is_loose { datum.or_null() } else { datum };
            let slots = &Link((*slot, datum), Some(place.slots));
            self.bind(turns, rest, Place { slots, ..place }, out)
        };
        match binding {
            Binding::Position(position) => go_on(Datum::of(&turns.position(*position), false)),
            Binding::Select { test, then, .. } if turns.passes(*test) => go_on(place.slot(*then)),
            Binding::Select { otherwise, .. } => self.find(otherwise, place, false, &mut go_on),
        }
    }

    fn section_lambda(
        &self,
        lambda: &dyn crate::expand::Expand,
        section: &Section,
        raw: &plan::Raw,
        place: Place<'_>,
        out: &mut Output<'_>,
    ) -> Flow {
        let written =
            (self.template.sources.text(raw.span), raw.delimiters.each_ref().map(String::as_str));
        let usage =
            Usage { section: Some(written), in_text: section.in_text, scope: place.scope, at: AT };
        super::lambda::expand(lambda, &usage, &self.template.loader, self.budget, out)
            .map_err(|error| self.locate(error, section.value.site))
    }
}
