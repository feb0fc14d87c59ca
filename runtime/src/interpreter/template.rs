//! A loaded template, and the ways to render it.

use alloc::string::String;
use alloc::sync::Arc;
use core::fmt;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::io;

use pomade_syntax::plan::Plan;
use pomade_syntax::source::{FileId, Sources};

use super::Loader;
use super::budget::Budget;
use super::machine::Machine;
use crate::output::{self, Output};
use crate::{Context, Error};

const MAX_RESERVED: usize = 1 << 20;

/// A template that is parsed and linked, and can be rendered any number of times from any thread.
///
/// A clone shares it.
///
/// ```
/// let template = pomade::interpreter::Loader::new().parse("Hi, {{.}}")?;
/// let shared = template.clone();
/// assert_eq!(std::thread::spawn(move || shared.render(&"Ada")).join().unwrap()?, "Hi, Ada");
/// # Ok::<(), pomade::Error>(())
/// ```
#[derive(Clone)]
pub struct Template(pub(super) Arc<Loaded>);

pub(super) struct Loaded {
    pub(super) plan: Plan,
    pub(super) sources: Sources,
    pub(super) loader: Loader,
    /// A capacity that was enough for a recent render.
    capacity: AtomicUsize,
}

impl Template {
    pub(super) fn new(plan: Plan, sources: Sources, loader: Loader) -> Self {
        Self(Arc::new(Loaded { plan, sources, loader, capacity: AtomicUsize::new(0) }))
    }

    /// What is probably a mistake in the template, though it renders. Each is worded as the
    /// derive's warning is.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let template = Loader::new().extension("sql").parse("select {{.}}")?;
    /// assert!(template.warnings().any(|warning| warning.contains("SQL")));
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.0.plan.warnings.iter().map(|warning| warning.render(&self.0.sources))
    }

    /// Renders `data` to a new string.
    ///
    /// ```
    /// # let template = pomade::interpreter::Loader::new().parse("Hi, {{.}}")?;
    /// assert_eq!(template.render(&"Ada")?, "Hi, Ada");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn render(&self, data: &(impl Context + ?Sized)) -> Result<String, Error> {
        self.to_new_string(&|out| self.write(data, out))
    }

    /// Renders `data` to the end of `string`. After an error or a panic, the string is as it was.
    ///
    /// ```
    /// # let template = pomade::interpreter::Loader::new().parse("Hi, {{.}}")?;
    /// let mut text = String::from("> ");
    /// template.append_to(&"Ada", &mut text)?;
    /// assert_eq!(text, "> Hi, Ada");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn append_to(
        &self,
        data: &(impl Context + ?Sized),
        string: &mut String,
    ) -> Result<(), Error> {
        self.to_end_of(string, &|out| self.write(data, out))
    }

    /// Renders `data` to `writer`, in pieces of a few kilobytes.
    ///
    /// ```
    /// # let template = pomade::interpreter::Loader::new().parse("Hi, {{.}}")?;
    /// let mut text = String::new();
    /// template.render_into(&"Ada", &mut text)?;
    /// assert_eq!(text, "Hi, Ada");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn render_into(
        &self,
        data: &(impl Context + ?Sized),
        writer: &mut dyn fmt::Write,
    ) -> Result<(), Error> {
        self.to_writer(writer, &|out| self.write(data, out))
    }

    /// Renders `data` to `writer`. Its error comes back as [`crate::Template::write_into`]'s does.
    ///
    /// ```
    /// # let template = pomade::interpreter::Loader::new().parse("Hi, {{.}}")?;
    /// let mut bytes = Vec::new();
    /// template.write_into(&"Ada", &mut bytes)?;
    /// assert_eq!(bytes, b"Hi, Ada");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn write_into(
        &self,
        data: &(impl Context + ?Sized),
        writer: &mut dyn io::Write,
    ) -> Result<(), Error> {
        output::write_bytes(writer, |text| self.render_into(data, text))
    }

    fn write(&self, data: &(impl Context + ?Sized), out: &mut Output<'_>) -> Result<(), Error> {
        let (budget, functions) = (Budget::new(&self.0.loader), self.0.loader.functions());
        Machine::new(&self.0, &functions, &budget).render(data, out)
    }

    fn to_new_string(&self, body: Body<'_>) -> Result<String, Error> {
        // One huge render must not make the next ones reserve as much.
        let mut string = String::with_capacity(self.0.capacity.load(Relaxed).min(MAX_RESERVED));
        self.to_end_of(&mut string, body)?;
        let wanted = string.len() + string.len() / 8 + 256;
        if string.capacity() < wanted - wanted / 8 || string.capacity() > 2 * wanted {
            self.0.capacity.store(wanted, Relaxed);
        }
        Ok(string)
    }

    fn to_end_of(&self, string: &mut String, body: Body<'_>) -> Result<(), Error> {
        output::append_within(string, Some(self.0.loader.output_limit), body)
    }

    fn to_writer(&self, writer: &mut dyn fmt::Write, body: Body<'_>) -> Result<(), Error> {
        let limit = self.0.loader.output_limit;
        let mut limited = Limited { writer, left: Some(limit) };
        let rendered = output::forward(&mut limited, body);
        match limited.left {
            Some(_) => rendered,
            None => Err(output::too_large(limit)),
        }
    }
}

/// Writes the template over some data. It is not generic, so that what takes one is compiled once.
type Body<'a> = &'a dyn Fn(&mut Output<'_>) -> Result<(), Error>;

impl fmt::Debug for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = &self.0.sources.file(FileId::default()).path;
        f.debug_struct("Template").field("file", file).finish_non_exhaustive()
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
