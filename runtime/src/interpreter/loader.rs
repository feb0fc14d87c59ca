//! The settings under which templates are loaded.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use std::io;
use std::path::PathBuf;

use pomade_syntax::loader::Folder;
use pomade_syntax::options::{self, Escaping, Host, Options};

use super::files::Files;
use super::helper::{Callable, Erased, Helper, VariadicHelper};
use super::{Escape, Syntax};
use crate::output::escaper::Custom;
use crate::values::Settings;

/// Loads templates. Its settings are those of `#[template(...)]`, and have the same defaults.
///
/// ```
/// use pomade::interpreter::Loader;
///
/// let loader = Loader::from_fn(|name| Ok((name == "hi.txt.hbs").then_some("Hi, {{this}}")));
/// assert_eq!(loader.extension("txt.hbs").load("hi")?.render(&"Ada")?, "Hi, Ada");
/// # Ok::<(), pomade::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Loader {
    pub(super) files: Files,
    pub(super) options: Options,
    pub(super) host: Host,
    pub(super) escaper: Option<Custom>,
    pub(super) helpers: Vec<Erased>,
    pub(super) missing_is_error: bool,
    pub(super) step_limit: usize,
    pub(super) output_limit: usize,
    pub(super) syntax: Option<options::Syntax>,
    pub(super) escaping: Option<Escaping>,
    pub(super) extension: Option<String>,
    pub(super) encoding: String,
}

impl Default for Loader {
    fn default() -> Self {
        Self::new()
    }
}

impl Loader {
    /// A loader with no files, for templates that have no partials.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let template = Loader::new().parse("{{.}}")?;
    /// assert_eq!(template.render(&"<")?, "&lt;");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn new() -> Self {
        Self {
            files: Files::default(),
            options: Options::default(),
            host: Host::default(),
            escaper: None,
            helpers: Vec::new(),
            missing_is_error: false,
            step_limit: 10_000_000,
            output_limit: 64 << 20,
            syntax: None,
            escaping: None,
            extension: None,
            encoding: "utf-8".into(),
        }
    }

    /// A loader of the files in `root`. It reads nothing outside it.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// # use pomade::ErrorKind;
    /// let error = Loader::folder("themes/dark").load("absent").unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::NotFound);
    /// ```
    pub fn folder(root: impl Into<PathBuf>) -> Self {
        Self::folders([root])
    }

    /// A loader that searches `roots` in order. It reads nothing outside them.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let loader = Loader::folders(["themes/dark", "themes/base"]);
    /// ```
    pub fn folders(roots: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        let folder = |root: PathBuf| Folder { shown: root.display().to_string(), root };
        let mut loader = Self::new();
        loader.files.roots.folders = roots.into_iter().map(Into::into).map(folder).collect();
        loader
    }

    /// A loader that asks `source` for each name, such as `parts/row.mustache`.
    ///
    /// `None` says that there is no such template.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let loader = Loader::from_fn(|name| Ok((name == "item.mustache").then_some("{{.}}")));
    /// let template = loader.parse("[{{> item}}]")?;
    /// assert_eq!(template.render(&1)?, "[1]");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn from_fn<T: Into<Vec<u8>>>(
        source: impl Fn(&str) -> io::Result<Option<T>> + Send + Sync + 'static,
    ) -> Self {
        let function = Arc::new(move |name: &str| Ok(source(name)?.map(T::into)));
        Self { files: Files { function: Some(function), ..Files::default() }, ..Self::new() }
    }

    /// Sets the extension, such as `html.hbs`, of each template that is not given one.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let template = Loader::new().extension("json.hbs").parse("{{this}}")?;
    /// assert_eq!(template.render(&"\n")?, r"\n");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn extension(mut self, extension: &str) -> Self {
        self.extension = Some(format!(".{}", extension.trim_start_matches('.')));
        self
    }

    /// Sets the language, which otherwise goes by the extension.
    ///
    /// ```
    /// # use pomade::interpreter::{Loader, Syntax};
    /// let template = Loader::new().syntax(Syntax::Handlebars).parse("{{#if this}}yes{{/if}}")?;
    /// assert_eq!(template.render(&1)?, "yes");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.syntax = Some(match syntax {
            Syntax::Mustache => options::Syntax::Mustache,
            Syntax::Handlebars => options::Syntax::Handlebars,
            Syntax::Splice => options::Syntax::Splice,
        });
        self
    }

    /// Sets how values are escaped, which otherwise goes by the extension.
    ///
    /// ```
    /// # use pomade::interpreter::{Escape, Loader};
    /// let template = Loader::new().escape(Escape::None).parse("{{.}}")?;
    /// assert_eq!(template.render(&"<")?, "<");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn escape(mut self, escape: Escape) -> Self {
        self.escaping = Some(match escape {
            Escape::Html => Escaping::Html,
            Escape::Contextual => Escaping::Contextual,
            Escape::Json => Escaping::Json,
            Escape::Xml => Escaping::Xml,
            Escape::Csv => Escaping::Csv,
            Escape::Tsv => Escaping::Tsv,
            Escape::None => Escaping::None,
            Escape::Custom(escaper) => {
                self.escaper = Some(Custom::of(escaper));
                Escaping::Custom
            }
        });
        self
    }

    /// Lists the URL schemes that contextual escaping lets through besides the usual ones.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let loader = Loader::new().extension("html.mustache").schemes(["myapp"]);
    /// let template = loader.parse("<a href='{{.}}'>")?;
    /// assert_eq!(template.render(&"myapp:open")?, "<a href='myapp:open'>");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn schemes(mut self, schemes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.host.schemes = schemes.into_iter().map(Into::into).collect();
        self
    }

    /// Names the encoding of files that are not Unicode. This needs the feature `encodings`.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let loader = Loader::folder("legacy").encoding("windows-1252");
    /// ```
    pub fn encoding(mut self, label: &str) -> Self {
        self.encoding = label.into();
        self
    }

    /// With `false`, what is missing renders as nothing, instead of being an error.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let template = Loader::new().strict(false).parse("[{{absent}}]")?;
    /// assert_eq!(template.render(&1)?, "[]");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn strict(mut self, strict: bool) -> Self {
        self.options.lenient = !strict;
        self
    }

    /// Makes it an error to print a name that no map, JSON or serde value has. Testing it is false.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let template = Loader::new().missing_is_error().parse("{{b}}")?;
    /// assert!(template.render(&std::collections::BTreeMap::from([("a", 1)])).is_err());
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn missing_is_error(mut self) -> Self {
        self.missing_is_error = true;
        self
    }

    /// Lists what a dynamic partial may name.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let loader = Loader::from_fn(|name| Ok(Some(name.to_owned()))).partials(["a", "b"]);
    /// let template = loader.parse("{{>*.}}")?;
    /// assert_eq!(template.render(&"b")?, "b.mustache");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn partials(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.options.partials = names.into_iter().map(Into::into).collect();
        self
    }

    /// Renders only this block of each template.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let template = Loader::new().fragment("row").parse("<ul>{{$row}}<li>{{/row}}</ul>")?;
    /// assert_eq!(template.render(&1)?, "<li>");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn fragment(mut self, block: &str) -> Self {
        self.options.fragment = Some(block.into());
        self
    }

    /// Sets what goes between the items of a list.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let template = Loader::new().separator(", ").parse("{{#.}}{{.}}{{/.}}")?;
    /// assert_eq!(template.render(&[1, 2])?, "1, 2");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn separator(mut self, separator: &str) -> Self {
        self.options.separator = separator.into();
        self
    }

    /// Keeps the lines of standalone tags.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let template = Loader::new().preserve_whitespace().parse("{{! a }}\nb")?;
    /// assert_eq!(template.render(&1)?, "\nb");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn preserve_whitespace(mut self) -> Self {
        self.options.preserve_whitespace = true;
        self
    }

    /// Makes each run of whitespace in the text of HTML one newline or one space.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let template = Loader::new().collapse_whitespace().parse("<p>   a\n    </p>")?;
    /// assert_eq!(template.render(&1)?, "<p> a\n</p>");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn collapse_whitespace(mut self) -> Self {
        self.host.collapses = true;
        self
    }

    /// Lets templates call `function`.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let template = Loader::new().helper("double", |n: i64| 2 * n).parse("{{double .}}")?;
    /// assert_eq!(template.render(&21)?, "42");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn helper<Signature>(self, name: &str, function: impl Helper<Signature>) -> Self {
        self.helper_with_keywords(name, &[], function)
    }

    /// Lets templates call `function`, whose last parameters are these hash arguments. A last
    /// `"_"` among them says that a body follows.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let price = |amount: u32, unit: Option<&str>| format!("{amount}{}", unit.unwrap_or("$"));
    /// let loader = Loader::new().helper_with_keywords("price", &["unit"], price);
    /// let template = loader.parse("{{price . unit='€'}}")?;
    /// assert_eq!(template.render(&5)?, "5€");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn helper_with_keywords<Signature>(
        self,
        name: &str,
        keywords: &[&str],
        function: impl Helper<Signature>,
    ) -> Self {
        self.erased_helper(name, keywords, function.erase())
    }

    /// Lets templates call `function`, whose last parameter is a slice of the remaining arguments.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// let loader = Loader::new().variadic_helper("total", |all: &[i64]| all.iter().sum::<i64>());
    /// let template = loader.parse("{{total . 2 3}}")?;
    /// assert_eq!(template.render(&1)?, "6");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn variadic_helper<Signature>(
        self,
        name: &str,
        function: impl VariadicHelper<Signature>,
    ) -> Self {
        self.erased_helper(name, &[options::Helper::REST], function.erase())
    }

    /// Sets how many tags and items one render may go through. The default is ten million.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// # use pomade::ErrorKind;
    /// let template = Loader::new().step_limit(10).parse("{{#.}}x{{/.}}")?;
    /// assert_eq!(template.render(&[1; 100]).unwrap_err().kind(), ErrorKind::Limit);
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn step_limit(mut self, steps: usize) -> Self {
        self.step_limit = steps;
        self
    }

    /// Sets how many bytes one render may write, and how many the results of its helpers may hold
    /// at once. The default is 64 MiB.
    ///
    /// ```
    /// # use pomade::interpreter::Loader;
    /// # use pomade::ErrorKind;
    /// let template = Loader::new().output_limit(3).parse("{{.}}")?;
    /// assert_eq!(template.render(&"four").unwrap_err().kind(), ErrorKind::Limit);
    /// # Ok::<(), pomade::Error>(())
    /// ```
    pub fn output_limit(mut self, bytes: usize) -> Self {
        self.output_limit = bytes;
        self
    }

    #[inline]
    pub(super) fn functions(&self) -> Vec<&dyn Callable> {
        self.helpers.iter().map(|helper| helper as _).collect()
    }

    fn erased_helper(mut self, name: &str, keywords: &[&str], function: Erased) -> Self {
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
            escaper: settings.escaper.map(|escaper| escaper()),
            missing_is_error: settings.missing_is_error,
            ..embedded.step_limit(usize::MAX).output_limit(usize::MAX)
        };
        loader.options.preserve_whitespace = settings.whitespace == "preserve";
        loader.host.collapses = settings.whitespace == "collapse";
        loader.options.fragment = settings.fragment.map(String::from);
        loader.host.names = settings.names.map(|names| names.iter().map(|&it| it.into()).collect());
        if settings.source.is_none() {
            loader.take_extension_of(settings.path);
        }
        (loader.strict(settings.strict).separator(settings.separator).encoding(settings.encoding))
            .schemes(settings.schemes.iter().copied())
            .partials(settings.partials.iter().copied())
    }
}

impl fmt::Debug for Loader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader").finish_non_exhaustive()
    }
}
