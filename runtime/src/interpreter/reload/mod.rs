//! Interprets a compiled template whose files have been edited.

mod invocation;

use alloc::format;
use alloc::vec::Vec;

use pomade_syntax::loader::{Folder, Loader as _, Roots};
use pomade_syntax::mustache::DELIMITERS;
use pomade_syntax::options::{Helper, Modules};

pub use invocation::{Form, Invocation, never, same};

use super::Loader;
use super::budget::Budget;
use super::helper::Callable;
use super::machine::Machine;
use crate::error::Result;
use crate::output::Output;
use crate::values::{Settings, Value};
use crate::{Error, ErrorKind};
use invocation::Compiled;

const ADVICE: &str = "if the edit is right, rebuild to use it";

/// The files of a compiled template, where they were when it was compiled.
pub struct Watched {
    /// The template.
    pub settings: &'static Settings,
    /// The absolute path of each of its roots, and how messages spell that.
    pub roots: &'static [(&'static str, &'static str)],
}

impl Watched {
    fn roots(&self) -> Roots {
        let folder =
            |&(root, shown): &(&str, &str)| Folder { root: root.into(), shown: shown.into() };
        Roots { folders: self.roots.iter().map(folder).collect(), follows_links: true }
    }

    /// Whether any file differs. Contents are compared, because times are too coarse. A file that
    /// is gone does not differ, so a program runs wherever it is copied.
    pub fn is_edited(&self) -> bool {
        let roots = self.roots();
        let differs = |&(name, compiled): &(&str, Option<&[u8]>)| {
            roots.load(name).is_ok_and(|now| now.is_some() && now.as_deref() != compiled)
        };
        self.settings.files.iter().any(differs)
    }

    /// Renders the files as they now are, or only their `block`. `helpers` has the name and the
    /// forms of each listed helper, and then of each function that a module may have.
    pub fn render(
        &self,
        data: &dyn Value,
        block: Option<&'static str>,
        helpers: &[(&str, &[Form<'_>])],
        out: &mut Output<'_>,
    ) -> Result {
        let settings = Settings { fragment: block.or(self.settings.fragment), ..*self.settings };
        let mut loader = Loader::compiled(&settings);
        loader.files.roots = self.roots();
        let (mut compiled, mut in_modules) = (Vec::new(), Vec::new());
        for (index, &(name, forms)) in helpers.iter().enumerate() {
            let keywords = settings.keywords.get(index).copied();
            let Some(function) = Compiled::new(forms, keywords == Some(&[Helper::REST])) else {
                continue;
            };
            compiled.push(function);
            match keywords.map(|keywords| keywords.iter().map(|&it| it.into()).collect()) {
                Some(keywords) => {
                    loader.options.helpers.push(Helper { name: name.into(), keywords });
                }
                None => in_modules.push(name.into()),
            }
        }
        loader.host.modules = Modules::Having(in_modules);
        let functions: Vec<_> = compiled.iter().map(|it| it as &dyn Callable).collect();
        let template = match settings.source {
            Some(source) => loader.parse_as(settings.path, source, DELIMITERS),
            None => loader.load(settings.path),
        };
        let template =
            template.map_err(|error| error.reworded(|message| format!("{message}\n\n{ADVICE}")))?;
        let (budget, advice) = (Budget::new(&loader), Some(ADVICE));
        Machine { advice, ..Machine::new(&template.0, &functions, &budget) }.render(data, out)
    }

    /// Fails if any file differs: the interpreter cannot wait for a stream.
    pub fn require_unedited(&self) -> Result {
        if self.is_edited() {
            let path = self.roots().show(self.settings.path);
            return Err(Error::new(
                ErrorKind::Syntax,
                format!("{path} runs over a stream and has been edited; rebuild to use it"),
            ));
        }
        Ok(())
    }
}
