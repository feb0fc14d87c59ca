//! A loaded template, and the ways to render it.

use alloc::string::String;
use core::fmt;
use std::io;

use pomade_syntax::plan::Plan;
use pomade_syntax::source::Sources;

use super::Loader;
use super::budget::Budget;
use super::machine::Machine;
use crate::{Context, Error, output};

/// A template that is parsed and linked, and can be rendered any number of times from any thread.
pub struct Template {
    pub(super) plan: Plan,
    pub(super) sources: Sources,
    pub(super) loader: Loader,
}

impl Template {
    /// What is probably a mistake in the template, though it renders. Each is worded as the
    /// derive's warning is.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.plan.warnings.iter().map(|warning| warning.render(&self.sources))
    }

    /// Renders `data` to a new string.
    pub fn render(&self, data: &(impl Context + ?Sized)) -> Result<String, Error> {
        let mut string = String::new();
        self.render_into(data, &mut string).map(|()| string)
    }

    /// Renders `data` to the end of `string`. After an error or a panic, the string is as it was.
    pub fn append_to(
        &self,
        data: &(impl Context + ?Sized),
        string: &mut String,
    ) -> Result<(), Error> {
        self.render(data).map(|text| string.push_str(&text))
    }

    /// Renders `data` to `writer`, in pieces of a few kilobytes.
    pub fn render_into(
        &self,
        data: &(impl Context + ?Sized),
        writer: &mut dyn fmt::Write,
    ) -> Result<(), Error> {
        let limit = self.loader.output_limit;
        let mut limited = Limited { writer, left: Some(limit) };
        let budget = Budget::new(&self.loader);
        let functions = self.loader.functions();
        let machine = Machine::new(self, &functions, &budget);
        let rendered = output::forward(&mut limited, |out| machine.render(data, out));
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
