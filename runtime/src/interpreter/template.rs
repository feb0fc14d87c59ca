//! A loaded template, and the ways to render it.

use alloc::string::String;
use core::fmt;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::io;

use pomade_syntax::plan::Plan;
use pomade_syntax::source::Sources;

use super::Loader;
use super::budget::Budget;
use super::machine::Machine;
use crate::output::{self, Output};
use crate::{Context, Error};

const MOST_RESERVED: usize = 1 << 20;

/// A template that is parsed and linked, and can be rendered any number of times from any thread.
pub struct Template {
    pub(super) plan: Plan,
    pub(super) sources: Sources,
    pub(super) loader: Loader,
    /// A capacity that was enough for a recent render.
    pub(super) length: AtomicUsize,
}

impl Template {
    /// What is probably a mistake in the template, though it renders. Each is worded as the
    /// derive's warning is.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.plan.warnings.iter().map(|warning| warning.render(&self.sources))
    }

    /// Renders `data` to a new string.
    pub fn render(&self, data: &(impl Context + ?Sized)) -> Result<String, Error> {
        // One huge render must not make the next ones reserve as much.
        let mut string = String::with_capacity(self.length.load(Relaxed).min(MOST_RESERVED));
        self.append_to(data, &mut string)?;
        let wanted = string.len() + string.len() / 8 + 256;
        if string.capacity() < wanted - wanted / 8 || string.capacity() > 2 * wanted {
            self.length.store(wanted, Relaxed);
        }
        Ok(string)
    }

    /// Renders `data` to the end of `string`. After an error or a panic, the string is as it was.
    pub fn append_to(
        &self,
        data: &(impl Context + ?Sized),
        string: &mut String,
    ) -> Result<(), Error> {
        output::append_within(string, self.loader.output_limit, |out| self.write(data, out))
    }

    fn write(&self, data: &(impl Context + ?Sized), out: &mut Output<'_>) -> Result<(), Error> {
        let (budget, functions) = (Budget::new(&self.loader), self.loader.functions());
        Machine::new(self, &functions, &budget).render(data, out)
    }

    /// Renders `data` to `writer`, in pieces of a few kilobytes.
    pub fn render_into(
        &self,
        data: &(impl Context + ?Sized),
        writer: &mut dyn fmt::Write,
    ) -> Result<(), Error> {
        let limit = self.loader.output_limit;
        let mut limited = Limited { writer, left: Some(limit) };
        let rendered = output::forward(&mut limited, |out| self.write(data, out));
        match limited.left {
            Some(_) => rendered,
            None => Err(output::too_large(limit)),
        }
    }

    /// Renders `data` to `writer`. Its error comes back as [`crate::Template::write_into`]'s does.
    pub fn write_into(
        &self,
        data: &(impl Context + ?Sized),
        writer: &mut dyn io::Write,
    ) -> Result<(), Error> {
        crate::template::write_bytes(writer, |text| self.render_into(data, text))
    }
}

impl fmt::Debug for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Template").finish_non_exhaustive()
    }
}

struct Limited<'w> {
    writer: &'w mut dyn fmt::Write,
    /// `None` once the limit is passed.
    left: Option<usize>,
}

impl fmt::Write for Limited<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.left = self.left.and_then(|left| left.checked_sub(text.len()));
        self.left.map_or(Err(fmt::Error), |_| self.writer.write_str(text))
    }
}
