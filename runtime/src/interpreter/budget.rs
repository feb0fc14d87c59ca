//! The limits that stop a runaway template.

use alloc::format;
use alloc::string::String;
use core::cell::Cell;

use pomade_syntax::plan::Site;

use super::Loader;
use super::machine::Machine;
use crate::Error;
use crate::error::Result;
use crate::output::Output;

/// Leaves a quarter of the 2 MiB that a spawned thread has by default.
const STACK: usize = 1536 * 1024;

/// What one render may still use, lambdas included.
pub(super) struct Budget {
    steps: Cell<usize>,
    stack_base: usize,
}

impl Budget {
    pub(super) fn new(loader: &Loader) -> Self {
        Self { steps: Cell::new(loader.step_limit), stack_base: (&raw const loader).addr() }
    }
}

impl Machine<'_> {
    /// Counts a step, and makes sure that there is stack left for it.
    #[inline]
    pub(super) fn step(&self, site: Site) -> Result {
        let left = self.budget.steps.get();
        if left == 0 || (&raw const left).addr().abs_diff(self.budget.stack_base) > STACK {
            return Err(self.exhausted(site));
        }
        self.budget.steps.set(left - 1);
        Ok(())
    }

    #[cold]
    fn exhausted(&self, site: Site) -> Error {
        let message = match self.budget.steps.get() {
            0 => format!(
                "the render takes more than its limit of {} steps",
                self.template.loader.step_limit
            ),
            _ => "sections and partials are nested so deep that they have used 1.5 MiB of stack"
                .into(),
        };
        self.locate(Error::new(message), site)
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
