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

use super::{Loader, Template};
use crate::Error;

impl Loader {
    /// Loads the template called `name`, and all that it includes.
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
    pub fn parse(&self, text: &str) -> Result<Template, Error> {
        self.parse_as("<text>", text, DELIMITERS)
    }

    /// Makes a template of all that `reader` has.
    pub fn read(&self, reader: impl io::Read) -> Result<Template, Error> {
        let bytes = read_bounded(reader)
            .map_err(|error| Error::caused("cannot read the template", error))?;
        if bytes.len() > pomade_syntax::limits::FILE_BYTES {
            return Err(Error::new("the template is larger than 4 MiB"));
        }
        let text = decode(&bytes, self.resolve_encoding()?).map_err(|bad| {
            let line = bad.before.split('\n').count();
            Error::new(format!("the template {}, on line {line}; {}", bad.cause, bad.cure))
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
        Encoding::for_label(&self.encoding).map_err(Error::new)
    }

    /// `file` is the name whose extension decides the defaults.
    fn link(&self, input: Input, file: &str) -> Result<Template, Error> {
        let mut loader = self.clone();
        loader.options.syntax = self.syntax.or(options::Syntax::of_path(file)).unwrap_or_default();
        loader.options.escaping = self.escaping.unwrap_or(Escaping::of_path(file));
        loader.options.encoding = self.resolve_encoding()?;
        loader.host.has_escape = self.escaping.is_some();
        let linked = link_for(&loader.host, input, &loader.options, &loader.files);
        // What a lambda returns is loaded as this template was, and whole.
        loader.take_extension_of(file);
        loader.options.fragment = None;
        loader.host =
            Host { is_lambda: true, names: None, modules: Modules::default(), ..loader.host };
        match linked.plan {
            Ok(plan) => Ok(Template { plan, sources: linked.sources, loader, length: 0.into() }),
            Err(mistakes) => {
                let messages: Vec<_> =
                    mistakes.iter().map(|mistake| mistake.render(&linked.sources)).collect();
                Err(Error::new(messages.join("\n\n")))
            }
        }
    }
}
