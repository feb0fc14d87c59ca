//! Interprets a compiled template whose files have been edited.

use alloc::format;
use alloc::sync::Arc;
use core::any::Any;

use pomade_syntax::loader::{Folder, Loader as _};
use pomade_syntax::mustache::DELIMITERS;

use super::Loader;
use super::helper::Erased;
use super::machine::{Budget, Machine};
use crate::Error;
use crate::dynamic::{Entries, Held, Reflect, Scope, Shape};
use crate::error::Flow;
use crate::output::Output;
use crate::settings::Settings;

/// Generated code that calls one of the template's helpers.
pub type ErasedHelper = fn(&mut Invocation<'_>) -> Flow;

/// A call to a helper, or with no `values`, a question about its number of parameters.
pub struct Invocation<'a> {
    values: Option<&'a [&'a dyn Reflect]>,
    arity: usize,
    /// Takes the result.
    pub then: &'a mut dyn FnMut(&dyn Reflect) -> Flow,
}

impl<'a> Invocation<'a> {
    /// How errors name the tag.
    pub const AT: &'static str = super::evaluate::AT;

    /// The arguments, filled up to eight.
    pub fn values(&mut self, arity: usize) -> Option<[Option<&'a dyn Reflect>; 8]> {
        self.arity = arity;
        let values = self.values?;
        Some(core::array::from_fn(|at| Some(values.get(at).copied().unwrap_or(&()))))
    }
}

fn erase(helper: ErasedHelper) -> Flow<Erased> {
    let mut question = Invocation { values: None, arity: 0, then: &mut |_| Ok(()) };
    helper(&mut question)?;
    let call =
        Arc::new(move |values: &[&dyn Reflect], then: &mut dyn FnMut(&dyn Reflect) -> Flow| {
            helper(&mut Invocation { values: Some(values), arity: 0, then })
        });
    Ok(Erased { arity: question.arity, call })
}

/// Keeps a field's own type within reach, for a helper that an edit may pass it to.
pub fn with_type<'a>(held: Held<'a>, field: &'a dyn Any) -> Held<'a> {
    match held.shape() {
        Shape::Shown(_) | Shape::Opaque(_) | Shape::List(_) | Shape::Map => {
            Held::owned(WithType(held, field))
        }
        _ => held,
    }
}

struct WithType<'a>(Held<'a>, &'a dyn Any);

impl Reflect for WithType<'_> {
    fn shape(&self) -> Shape<'_> {
        self.0.shape()
    }

    fn field(&self, name: &str) -> Option<Held<'_>> {
        self.0.field(name)
    }

    fn item(&self, index: usize) -> Option<Held<'_>> {
        self.0.item(index)
    }

    fn entries(&self) -> Option<Entries<'_>> {
        self.0.entries()
    }

    fn is_open(&self) -> bool {
        self.0.is_open()
    }

    fn any(&self) -> Option<&dyn Any> {
        self.0.any().or(Some(self.1))
    }
}

/// The files of a compiled template, where they were when it was compiled.
pub struct Watched {
    /// The template.
    pub settings: &'static Settings,
    /// The absolute path of its root.
    pub root: &'static str,
    /// How messages spell that.
    pub shown: &'static str,
}

impl Watched {
    fn folder(&self) -> Folder {
        Folder { root: self.root.into(), shown: self.shown.into() }
    }

    /// Whether any file differs. Contents are compared, because times are too coarse. A file that
    /// is gone does not differ, so a program runs wherever it is copied.
    pub fn is_edited(&self) -> bool {
        let folder = self.folder();
        let differs = |&(name, compiled): &(&str, Option<&[u8]>)| {
            folder.load(name).is_ok_and(|now| now.is_some() && now.as_deref() != compiled)
        };
        self.settings.files.iter().any(differs)
    }

    /// Renders the files as they now are, or only their `block`.
    pub fn render(
        &self,
        data: &dyn Reflect,
        block: Option<&'static str>,
        helpers: &[ErasedHelper],
        out: &mut Output<'_>,
    ) -> Flow {
        let settings = Settings { fragment: block.or(self.settings.fragment), ..*self.settings };
        let mut loader = Loader::compiled(&settings);
        loader.files.folder = Some(self.folder());
        for (&(name, keywords), &helper) in settings.helpers.iter().zip(helpers) {
            loader = loader.erased_helper(name, keywords, erase(helper)?);
        }
        let template = match settings.source {
            Some(source) => loader.parse_as(settings.path, source, DELIMITERS),
            None => loader.load(settings.path),
        }?;
        let (budget, advice) =
            (Budget::new(&loader), Some("if the edit is right, rebuild to use it"));
        Machine { advice, ..Machine::new(&template, &budget) }.run(&Scope(data, None), out)
    }

    /// Fails if any file differs: the interpreter cannot wait for a stream.
    pub fn require_unedited(&self) -> Flow {
        if self.is_edited() {
            let path = self.folder().show(self.settings.path);
            return Err(Error::new(format!(
                "{path} runs over a stream and has been edited; rebuild to use it"
            )));
        }
        Ok(())
    }
}
