//! Ending runaway recursion with an error, before it overflows the stack.

use super::Output;
use crate::error::{Error, ErrorKind, Result};

const MAX_DEPTH: u32 = 256;

/// Leaves a quarter of the 2 MiB that a spawned thread has by default.
const MAX_STACK: usize = 1536 * 1024;

#[derive(Clone, Copy, Default)]
pub(super) struct Nesting {
    depth: u32,
    /// The address of a local of the outermost call.
    stack_base: usize,
}

impl Output<'_> {
    /// Runs `body` one level deeper, unless that is too deep.
    #[inline]
    pub fn nested(&mut self, body: impl FnOnce(&mut Output<'_>) -> Result) -> Result {
        let depth = self.nesting.depth;
        let here = (&raw const depth).addr();
        if depth == 0 {
            self.nesting.stack_base = here;
        } else if depth >= MAX_DEPTH || here.abs_diff(self.nesting.stack_base) > MAX_STACK {
            return Err(too_deep(depth));
        }
        self.nesting.depth = depth + 1;
        let rendered = body(self);
        self.nesting.depth = depth;
        rendered
    }
}

#[cold]
fn too_deep(depth: u32) -> Error {
    let limit = if depth >= MAX_DEPTH { "" } else { ", which has used 1.5 MiB of stack" };
    Error::new(
        ErrorKind::Limit,
        alloc::format!(
            "partials are nested more than {depth} levels deep{limit}; does one include itself without end?"
        ),
    )
}
