//! The languages and escapers that a loader can be set to.

use core::fmt;

/// A template language.
///
/// ```
/// use pomade::interpreter::{Loader, Syntax};
///
/// let loader = Loader::new().syntax(Syntax::Handlebars);
/// ```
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
///
/// ```
/// use pomade::interpreter::{Escape, Loader};
///
/// let loader = Loader::new().escape(Escape::Custom(|text, out| write!(out, "[{text}]")));
/// assert_eq!(loader.parse("{{.}}")?.render(&1)?, "[1]");
/// # Ok::<(), pomade::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Escape {
    /// As HTML text, wherever the tag is.
    Html,
    /// As the tag's place in the HTML requires.
    Contextual,
    /// As the inside of a JSON string.
    Json,
    /// As XML.
    Xml,
    /// As a field of CSV.
    Csv,
    /// The same, with tabs between the fields.
    Tsv,
    /// Not at all.
    None,
    /// By your own function.
    Custom(fn(&str, &mut dyn fmt::Write) -> fmt::Result),
}
