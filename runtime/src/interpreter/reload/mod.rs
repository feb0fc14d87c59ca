//! Interprets a compiled template whose files have been edited.

mod invocation;

use alloc::format;

use pomade_syntax::loader::{Folder, Loader as _, Roots};
use pomade_syntax::mustache::DELIMITERS;

pub use invocation::{ErasedHelper, Invocation, never, same};

use super::Loader;
use super::budget::Budget;
use super::machine::Machine;
use crate::Error;
use crate::error::Result;
use crate::output::Output;
use crate::values::{Settings, Value};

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

    /// Renders the files as they now are, or only their `block`.
    pub fn render(
        &self,
        data: &dyn Value,
        block: Option<&'static str>,
        helpers: &[&[ErasedHelper]],
        out: &mut Output<'_>,
    ) -> Result {
        let settings = Settings { fragment: block.or(self.settings.fragment), ..*self.settings };
        let mut loader = Loader::compiled(&settings);
        loader.files.roots = self.roots();
        for (&(name, keywords), forms) in settings.helpers.iter().zip(helpers) {
            loader = loader.erased_helper(name, keywords, invocation::erase(forms.to_vec())?);
        }
        let template = match settings.source {
            Some(source) => loader.parse_as(settings.path, source, DELIMITERS),
            None => loader.load(settings.path),
        };
        let template =
            template.map_err(|error| error.reworded(|message| format!("{message}\n\n{ADVICE}")))?;
        let (budget, advice) = (Budget::new(&loader), Some(ADVICE));
        Machine { advice, ..Machine::new(&template, &budget) }.render(data, out)
    }

    /// Fails if any file differs: the interpreter cannot wait for a stream.
    pub fn require_unedited(&self) -> Result {
        if self.is_edited() {
            let path = self.roots().show(self.settings.path);
            return Err(Error::new(format!(
                "{path} runs over a stream and has been edited; rebuild to use it"
            )));
        }
        Ok(())
    }
}
