//! Indentation that is only known at run time.
//!
//! Handlebars indents all that a partial writes. Mustache indents only the template's own lines,
//! so there the template asks for the margin where it wants it.

use core::fmt;

use super::Output;
use super::entry::forward_through;
use crate::error::Result;

/// Smaller than a writer's, since a recursive partial stacks one for each level.
const BUFFER: usize = 1536;

/// One link in a list that lives on the stack.
pub(super) struct Margin {
    text: *const str,
    outer: *const Margin,
}

impl Output<'_> {
    /// Puts `prefix` before each line that `body` writes, but for an empty one at the very end.
    pub fn indented(
        &mut self,
        prefix: &str,
        body: impl FnOnce(&mut Output<'_>) -> Result,
    ) -> Result {
        self.indent(prefix, true, body).map(drop)
    }

    /// Puts `prefix` after each newline that `body` writes.
    #[inline(never)]
    pub(crate) fn hanging(
        &mut self,
        prefix: &str,
        body: impl FnOnce(&mut Output<'_>) -> Result,
    ) -> Result {
        if self.indent(prefix, false, body)? { self.text(prefix) } else { Ok(()) }
    }

    /// Returns whether `body` leaves a line that has no prefix yet.
    fn indent(
        &mut self,
        prefix: &str,
        at_line_start: bool,
        body: impl FnOnce(&mut Output<'_>) -> Result,
    ) -> Result<bool> {
        let (margin, nesting, mut url) = (self.margin, self.nesting, self.url);
        let mut indenter = Indenter { output: self, prefix, at_line_start };
        let rendered = forward_through::<BUFFER>(&mut indenter, |inner| {
            (inner.margin, inner.nesting, inner.url) = (margin, nesting, url);
            let rendered = body(inner);
            url = inner.url;
            rendered
        });
        let at_line_start = indenter.at_line_start;
        self.url = url;
        rendered.map(|()| at_line_start)
    }

    /// Adds `text` to the margin while `body` runs.
    #[inline]
    pub fn with_margin(
        &mut self,
        text: &str,
        body: impl FnOnce(&mut Output<'_>) -> Result,
    ) -> Result {
        self.link(&Margin { text, outer: self.margin }, body)
    }

    /// Makes `text` the whole margin while `body` runs.
    #[inline]
    pub fn with_new_margin(
        &mut self,
        text: &str,
        body: impl FnOnce(&mut Output<'_>) -> Result,
    ) -> Result {
        self.link(&Margin { text, outer: core::ptr::null() }, body)
    }

    #[inline]
    fn link(&mut self, margin: &Margin, body: impl FnOnce(&mut Output<'_>) -> Result) -> Result {
        let outer = core::mem::replace(&mut self.margin, margin);
        let unlink = Unlink { output: self, outer };
        body(unlink.output)
    }

    /// Writes the margin, outermost part first.
    #[inline]
    pub fn margin(&mut self) -> Result {
        // SAFETY: a margin is linked only while it, its text and those outside it are alive.
        unsafe { self.margin.as_ref() }.map_or(Ok(()), |margin| margin.write(self))
    }
}

impl Margin {
    fn write(&self, output: &mut Output<'_>) -> Result {
        // SAFETY: the text and the outer margins outlive this one.
        let (outer, text) = unsafe { (self.outer.as_ref(), &*self.text) };
        if let Some(outer) = outer {
            outer.write(output)?;
        }
        output.text(text)
    }
}

/// Unlinks a margin before it dies, even on a panic, which an outer body could catch.
struct Unlink<'o, 'a> {
    output: &'o mut Output<'a>,
    outer: *const Margin,
}

impl Drop for Unlink<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        self.output.margin = self.outer;
    }
}

struct Indenter<'o, 'a> {
    output: &'o mut Output<'a>,
    prefix: &'o str,
    at_line_start: bool,
}

impl fmt::Write for Indenter<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for line in text.split_inclusive('\n') {
            if self.at_line_start {
                self.output.text(self.prefix).map_err(|_| fmt::Error)?;
            }
            self.output.text(line).map_err(|_| fmt::Error)?;
            self.at_line_start = line.ends_with('\n');
        }
        Ok(())
    }
}
