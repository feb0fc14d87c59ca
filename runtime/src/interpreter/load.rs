//! From a name, a text or a reader to a template.

use alloc::borrow::ToOwned;
use alloc::format;
use alloc::vec::Vec;
use std::io;

use pomade_syntax::decode::{Encoding, decode};
use pomade_syntax::link::{Input, link_for};
use pomade_syntax::loader::read_bounded;
use pomade_syntax::mustache::DELIMITERS;
use pomade_syntax::options::{self, Escaping, Host, Modules};

use super::files::Reading;
use super::machine::location;
use super::{Loader, Template};
use crate::{Error, ErrorKind};

impl Loader {
    /// Loads the template called `name`, and all that it includes.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let loader = Loader::from_fn(|name| Ok((name == "page.mustache").then_some("{{.}}")));
    /// assert_eq!(loader.load("page")?.render(&1)?, "1");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn load(&self, name: &str) -> Result<Template, Error> {
        let has_extension = name.rsplit('/').next().is_some_and(|file| file.contains('.'));
        let name = if has_extension {
            name.to_owned()
        } else {
            format!("{name}{}", self.default_extension())
        };
        self.link(Input::File(&name), &name)
    }

    /// Makes a template of `text`.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// # use pomade::ErrorKind;
    /// assert_eq!(Loader::new().parse("{{#open}}").unwrap_err().kind(), ErrorKind::Syntax);
    /// ```
    pub fn parse(&self, text: &str) -> Result<Template, Error> {
        self.parse_as("<text>", text, DELIMITERS)
    }

    /// Makes a template of all that `reader` has.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// assert_eq!(Loader::new().read(&b"{{.}}!"[..])?.render(&1)?, "1!");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn read(&self, reader: impl io::Read) -> Result<Template, Error> {
        let bytes = read_bounded(reader).map_err(|error| {
            Error::new(ErrorKind::Read, "cannot read the template").caused_by(error)
        })?;
        if bytes.len() > pomade_syntax::limits::FILE_BYTES {
            return Err(Error::new(ErrorKind::Syntax, "the template is larger than 4 MiB"));
        }
        let text = decode(&bytes, self.resolve_encoding()?).map_err(|bad| {
            let line = bad.before.split('\n').count();
            Error::new(
                ErrorKind::Syntax,
                format!("the template {}, on line {line}; {}", bad.cause, bad.cure),
            )
        })?;
        self.parse(&text)
    }

    pub(super) fn parse_as(
        &self,
        path: &str,
        text: &str,
        delimiters: [&str; 2],
    ) -> Result<Template, Error> {
        let extension = self.default_extension();
        self.link(Input::Text { path, text, delimiters, extension }, &format!("text{extension}"))
    }

    fn default_extension(&self) -> &str {
        self.extension.as_deref().unwrap_or(self.syntax.unwrap_or_default().extension())
    }

    pub(super) fn take_extension_of(&mut self, path: &str) {
        let file = path.rsplit('/').next().unwrap_or(path);
        self.extension = file.find('.').map(|dot| file[dot..].into());
    }

    fn resolve_encoding(&self) -> Result<Encoding, Error> {
        Encoding::for_label(&self.encoding).map_err(|why| Error::new(ErrorKind::Read, why))
    }

    /// `file` is the name whose extension decides the defaults.
    fn link(&self, input: Input, file: &str) -> Result<Template, Error> {
        let mut loader = self.clone();
        loader.options.syntax = self.syntax.or(options::Syntax::of_path(file)).unwrap_or_default();
        loader.options.escaping = self.escaping.unwrap_or(Escaping::of_path(file));
        loader.options.encoding = self.resolve_encoding()?;
        loader.host.has_escape = self.escaping.is_some();
        let files = Reading::new(&loader.files);
        let linked = link_for(&loader.host, input, &loader.options, &files);
        let kind = files.kind_of_failure(matches!(input, Input::File(_)));
        // What a lambda returns is loaded as this template was, and whole.
        loader.take_extension_of(file);
        loader.options.fragment = None;
        loader.host =
            Host { is_lambda: true, names: None, modules: Modules::default(), ..loader.host };
        match linked.plan {
            Ok(plan) => Ok(Template::new(plan, linked.sources, loader)),
            Err(mistakes) => {
                let messages: Vec<_> =
                    mistakes.iter().map(|mistake| mistake.render(&linked.sources)).collect();
                let first = mistakes.first().and_then(|mistake| mistake.labels.first());
                let location = first.map(|&(span, _)| location(span, &linked.sources));
                Err(Error::new(kind, messages.join("\n\n")).located(location))
            }
        }
    }
}
