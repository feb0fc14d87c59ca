//! The settings under which templates are loaded.

use alloc::borrow::ToOwned;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use std::io;
use std::path::PathBuf;

use pomade_syntax::decode::{Encoding, decode};
use pomade_syntax::link::{Input, link};
use pomade_syntax::loader::{Folder, read_bounded};
use pomade_syntax::mustache::DELIMITERS;
use pomade_syntax::options::{self, Escaping, Options};

use super::files::Files;
use super::helper::{Erased, Helper};
use super::template::Template;
use crate::Error;
use crate::settings::{Escaper, Settings};

/// A template language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// Mustache.
    Mustache,
    /// Handlebars 4.7.
    Handlebars,
    /// Splice.
    Splice,
}

/// How values are escaped.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Escape {
    /// As HTML text, wherever the tag is.
    Html,
    /// As the tag's place in the HTML requires.
    Contextual,
    /// As the inside of a JSON string.
    Json,
    /// Not at all.
    None,
    /// By your own function.
    Custom(fn(&str, &mut dyn fmt::Write) -> fmt::Result),
}

/// Loads templates. Its settings are those of `#[template(...)]`, and have the same defaults.
#[derive(Clone)]
#[must_use]
pub struct Loader {
    pub(super) files: Files,
    pub(super) options: Options,
    pub(super) escaper: Option<Escaper>,
    pub(super) helpers: Vec<Erased>,
    pub(super) step_limit: usize,
    pub(super) output_limit: usize,
    syntax: Option<options::Syntax>,
    escaping: Option<Escaping>,
    extension: Option<String>,
    encoding: String,
}

impl Default for Loader {
    fn default() -> Self {
        Self::new()
    }
}

impl Loader {
    /// A loader with no files, for templates that have no partials.
    pub fn new() -> Self {
        Self {
            files: Files::default(),
            options: Options::default(),
            escaper: None,
            helpers: Vec::new(),
            step_limit: 10_000_000,
            output_limit: 64 << 20,
            syntax: None,
            escaping: None,
            extension: None,
            encoding: "utf-8".into(),
        }
    }

    /// A loader of the files in `root`. It reads nothing outside it.
    pub fn folder(root: impl Into<PathBuf>) -> Self {
        let root = root.into();
        let folder = Some(Folder { shown: root.display().to_string(), root });
        Self { files: Files { folder, function: None }, ..Self::new() }
    }

    /// A loader that asks `source` for each name, such as `parts/row.mustache`.
    ///
    /// `None` says that there is no such template.
    pub fn from_fn<T: Into<Vec<u8>>>(
        source: impl Fn(&str) -> io::Result<Option<T>> + Send + Sync + 'static,
    ) -> Self {
        let function = Arc::new(move |name: &str| Ok(source(name)?.map(T::into)));
        Self { files: Files { folder: None, function: Some(function) }, ..Self::new() }
    }

    /// Sets the extension, such as `html.hbs`, of each template that is not given one.
    pub fn extension(mut self, extension: &str) -> Self {
        self.extension = Some(format!(".{}", extension.trim_start_matches('.')));
        self
    }

    /// Sets the language, which otherwise goes by the extension.
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.syntax = Some(match syntax {
            Syntax::Mustache => options::Syntax::Mustache,
            Syntax::Handlebars => options::Syntax::Handlebars,
            Syntax::Splice => options::Syntax::Splice,
        });
        self
    }

    /// Sets how values are escaped, which otherwise goes by the extension.
    pub fn escape(mut self, escape: Escape) -> Self {
        self.escaping = Some(match escape {
            Escape::Html => Escaping::Html,
            Escape::Contextual => Escaping::Contextual,
            Escape::Json => Escaping::Json,
            Escape::None => Escaping::None,
            Escape::Custom(escaper) => {
                self.escaper = Some(escaper);
                Escaping::Custom
            }
        });
        self
    }

    /// Names the encoding of files that are not Unicode. This needs the feature `encodings`.
    pub fn encoding(mut self, label: &str) -> Self {
        self.encoding = label.into();
        self
    }

    /// With `false`, what is missing renders as nothing, instead of being an error.
    pub fn strict(mut self, strict: bool) -> Self {
        self.options.lenient = !strict;
        self
    }

    /// Lists what a dynamic partial may name.
    pub fn partials(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.options.partials = names.into_iter().map(Into::into).collect();
        self
    }

    /// Renders only this block of each template.
    pub fn fragment(mut self, block: &str) -> Self {
        self.options.fragment = Some(block.into());
        self
    }

    /// Sets what goes between the items of a list.
    pub fn separator(mut self, separator: &str) -> Self {
        self.options.separator = separator.into();
        self
    }

    /// Keeps the lines of standalone tags.
    pub fn preserve_whitespace(mut self) -> Self {
        self.options.preserve_whitespace = true;
        self
    }

    /// Lets templates call `function`.
    pub fn helper<Signature>(self, name: &str, function: impl Helper<Signature>) -> Self {
        self.helper_with_keywords(name, &[], function)
    }

    /// Lets templates call `function`, whose last parameters are these hash arguments.
    pub fn helper_with_keywords<Signature>(
        self,
        name: &str,
        keywords: &[&str],
        function: impl Helper<Signature>,
    ) -> Self {
        self.erased_helper(name, keywords, function.erase())
    }

    /// Sets how many tags and items one render may go through. The default is ten million.
    pub fn step_limit(mut self, steps: usize) -> Self {
        self.step_limit = steps;
        self
    }

    /// Sets how many bytes one render may write. The default is 64 MiB.
    pub fn output_limit(mut self, bytes: usize) -> Self {
        self.output_limit = bytes;
        self
    }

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

    pub(super) fn erased_helper(mut self, name: &str, keywords: &[&str], function: Erased) -> Self {
        let keywords = keywords.iter().map(|&keyword| keyword.into()).collect();
        // In front, so that it takes the place of an earlier one of the same name.
        self.options.helpers.insert(0, options::Helper { name: name.into(), keywords });
        self.helpers.insert(0, function);
        self
    }

    /// The loader that a compiled template came from, less its helpers.
    pub(super) fn compiled(settings: &Settings) -> Self {
        fn named<T: Copy>(name: &str, choices: &[(&str, T)]) -> Option<T> {
            choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1)
        }
        let files = settings.files;
        let embedded = Self::from_fn(move |name| Ok(named(name, files).flatten()));
        let mut loader = Self {
            syntax: named(settings.syntax, &options::Syntax::NAMES),
            escaping: named(settings.escape, &Escaping::NAMES).or(Some(Escaping::Custom)),
            escaper: settings.escaper,
            ..embedded.step_limit(usize::MAX).output_limit(usize::MAX)
        };
        loader.options.preserve_whitespace = settings.preserve_whitespace;
        loader.options.fragment = settings.fragment.map(String::from);
        if settings.source.is_none() {
            loader.take_extension_of(settings.path);
        }
        (loader.strict(settings.strict).separator(settings.separator).encoding(settings.encoding))
            .partials(settings.partials.iter().copied())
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

    fn take_extension_of(&mut self, path: &str) {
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
        let linked = link(input, &loader.options, &loader.files);
        // What a lambda returns is loaded as this template was, and whole.
        loader.take_extension_of(file);
        loader.options.fragment = None;
        match linked.plan {
            Ok(plan) => Ok(Template { plan, sources: linked.sources, loader }),
            Err(mistakes) => {
                let messages: Vec<_> =
                    mistakes.iter().map(|mistake| mistake.render(&linked.sources)).collect();
                Err(Error::new(messages.join("\n\n")))
            }
        }
    }
}

impl fmt::Debug for Loader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader").finish_non_exhaustive()
    }
}
