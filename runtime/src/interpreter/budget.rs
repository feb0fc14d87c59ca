//! The limits that stop a runaway template.

use alloc::format;
use alloc::string::String;
use core::cell::Cell;

use pomade_syntax::plan::Site;

use super::Loader;
use super::machine::Machine;
use crate::error::Result;
use crate::output::Output;
use crate::values::{Shape, Value};
use crate::{Error, ErrorKind};

/// Leaves a quarter of the 2 MiB that a spawned thread has by default.
const STACK: usize = 1536 * 1024;

/// A helper's result costs a step for this many bytes of text, or for this many items.
const BYTES_A_STEP: usize = 256;
const ITEMS_A_STEP: usize = 16;

/// What one render may still use, lambdas included.
pub(super) struct Budget {
    steps: Cell<usize>,
    /// How many more bytes of text the results of helpers may hold at once.
    bytes: Cell<usize>,
    stack_base: usize,
}

impl Budget {
    pub(super) fn new(loader: &Loader) -> Self {
        let (steps, bytes) = (Cell::new(loader.step_limit), Cell::new(loader.output_limit));
        Self { steps, bytes, stack_base: (&raw const loader).addr() }
    }
}

impl Machine<'_> {
    /// Counts a step, and makes sure that there is stack left for it.
    #[inline]
    pub(super) fn step(&self, site: &Site) -> Result {
        let here = 0_u8;
        if (&raw const here).addr().abs_diff(self.budget.stack_base) > STACK {
            return Err(self.exhausted(site));
        }
        self.count(site)
    }

    /// Counts a step that goes no deeper.
    #[inline]
    pub(super) fn count(&self, site: &Site) -> Result {
        let Some(left) = self.budget.steps.get().checked_sub(1) else {
            return Err(self.exhausted(site));
        };
        self.budget.steps.set(left);
        Ok(())
    }

    /// Pays for the `result` that a helper has made of `arguments`, and runs `then` while it lives.
    pub(super) fn paying_for(
        &self,
        result: &dyn Value,
        arguments: &[&dyn Value],
        site: Site,
        then: impl FnOnce() -> Result,
    ) -> Result {
        let (bytes, items) = match result.shape() {
            Shape::Text(text) | Shape::Trusted(text) if !is_part_of(text, arguments) => {
                (text.len(), 0)
            }
            Shape::List(items) | Shape::Pairs(items) => (0, items),
            _ => return then(),
        };
        let Budget { steps, bytes: room, .. } = self.budget;
        // Another helper may go through all the items, with no step of its own.
        if items > steps.get() {
            steps.set(0);
            return Err(self.exhausted(&site));
        }
        steps.set(steps.get().saturating_sub(bytes / BYTES_A_STEP + items / ITEMS_A_STEP));
        let before = room.get();
        room.set(before.checked_sub(bytes).ok_or_else(|| self.built_too_much(site))?);
        let done = then();
        room.set(before);
        done
    }

    #[cold]
    fn built_too_much(&self, site: Site) -> Error {
        let limit = self.template.loader.output_limit;
        let message = format!("helpers have built more text than the limit of {limit} bytes");
        self.locate(Error::new(ErrorKind::Limit, message), site)
    }

    #[cold]
    fn exhausted(&self, site: &Site) -> Error {
        let message = match self.budget.steps.get() {
            0 => format!(
                "the render takes more than its limit of {} steps",
                self.template.loader.step_limit
            ),
            _ => "sections and partials are nested so deep that they have used 1.5 MiB of stack"
                .into(),
        };
        self.locate(Error::new(ErrorKind::Limit, message), *site)
    }

    /// Returns what `body` writes. The writer never sees it, so it is held to the limit here.
    pub(super) fn capture(
        &self,
        out: &mut Output<'_>,
        body: impl FnOnce(&mut Output<'_>) -> Result,
    ) -> Result<String> {
        out.capture_within(self.template.loader.output_limit, body)
    }
}

/// Whether `text` is only borrowed from one of `arguments`.
fn is_part_of(text: &str, arguments: &[&dyn Value]) -> bool {
    arguments.iter().any(|argument| match argument.shape() {
        Shape::Text(whole) | Shape::Trusted(whole) => {
            whole.as_bytes().as_ptr_range().contains(&text.as_ptr())
        }
        _ => false,
    })
}
