//! The settings that decide what a template means.

use crate::decode::Encoding;

/// A template language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    /// Mustache.
    #[default]
    Mustache,
    /// Handlebars 4.7.
    Handlebars,
    /// Splice.
    Splice,
}

impl Syntax {
    /// Each language under its name in `#[template(syntax = ...)]`.
    pub const NAMES: [(&str, Self); 3] =
        [("mustache", Self::Mustache), ("handlebars", Self::Handlebars), ("splice", Self::Splice)];

    /// The language that the last extension of `path` names.
    pub fn of_path(path: &str) -> Option<Self> {
        match path.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "mustache" => Some(Self::Mustache),
            "hbs" | "handlebars" => Some(Self::Handlebars),
            "splice" => Some(Self::Splice),
            _ => None,
        }
    }

    /// The extension of the partials of a template that is not a file.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Mustache => ".mustache",
            Self::Handlebars => ".hbs",
            Self::Splice => ".splice",
        }
    }
}

/// How values are escaped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Escaping {
    /// As HTML text, wherever the tag is.
    #[default]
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
    /// By the user's function.
    Custom,
}

impl Escaping {
    /// Each built-in way under its name in `#[template(escape = ...)]`.
    pub const NAMES: [(&str, Self); 7] = [
        ("html", Self::Html),
        ("contextual", Self::Contextual),
        ("json", Self::Json),
        ("xml", Self::Xml),
        ("csv", Self::Csv),
        ("tsv", Self::Tsv),
        ("none", Self::None),
    ];

    /// Its name, which is empty for the user's function.
    pub fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(_, named)| *named == self).map_or("", |(name, _)| name)
    }
}

/// Why `scheme` cannot be let through, if it cannot.
pub fn mistake_in_scheme(scheme: &str) -> Option<String> {
    let is_allowed = |letter: char| letter.is_ascii_alphanumeric() || "+-.".contains(letter);
    if !scheme.starts_with(|it: char| it.is_ascii_alphabetic()) || !scheme.chars().all(is_allowed) {
        return Some(format!("`{scheme}` is no scheme; write one with no `:`, such as `myapp`"));
    }
    let runs = ["javascript", "vbscript"].iter().any(|it| scheme.eq_ignore_ascii_case(it));
    runs.then(|| {
        format!("`{scheme}` would let data run as a script; vouch for one URL with `Trusted`")
    })
}

/// A function that the template may call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Helper {
    /// Its name in the template.
    pub name: String,
    /// What is listed in parentheses after it: the hash arguments that fill its last parameters,
    /// with [`Self::UNNAMED`] for a parameter before or after them, or else [`Self::REST`].
    pub keywords: Vec<String>,
}

impl Helper {
    /// Stands for an optional parameter before the hash arguments, or for the body after them.
    pub const UNNAMED: &str = "_";
    /// Says that the last parameter is a slice, which takes the remaining arguments.
    pub const REST: &str = "..";

    /// The names of its hash arguments, in order.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        let all = self.keywords.iter().map(String::as_str);
        all.filter(|key| ![Self::UNNAMED, Self::REST].contains(key))
    }

    /// Whether its last parameter takes the remaining arguments.
    pub fn is_variadic(&self) -> bool {
        self.keywords == [Self::REST]
    }

    /// Whether a body follows the hash arguments, if the list says.
    pub fn declares_body(&self) -> Option<bool> {
        let position = self.keywords.iter().rposition(|key| key == Self::UNNAMED)?;
        Some(position + 1 == self.keywords.len())
    }
}

/// What the derive or the loader knows of a template, besides its [`Options`].
#[derive(Clone, Debug, Default)]
pub struct Host {
    /// The names of the template's data, if they are all known.
    pub names: Option<Vec<String>>,
    /// The functions of the modules in `helpers(...)`.
    pub modules: Modules,
    /// Whether the template is a lambda's result, whose outermost scope is not the root.
    pub is_lambda: bool,
    /// Whether the user chose the escaper.
    pub has_escape: bool,
    /// Whether runs of whitespace in HTML text are collapsed.
    pub collapses: bool,
    /// The URL schemes that pass besides the usual ones.
    pub schemes: Vec<String>,
}

/// Which functions the modules of helpers have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Modules {
    /// Only the compiler can tell, so any name is linked as if they had it.
    Unseen,
    /// These and no others.
    Having(Vec<String>),
}

impl Default for Modules {
    fn default() -> Self {
        Self::Having(Vec::new())
    }
}

/// All that linking needs to know, apart from the files.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The language of the template and of its partials.
    pub syntax: Syntax,
    /// How values are escaped.
    pub escaping: Escaping,
    /// Whether what is missing renders as nothing, instead of being an error.
    pub lenient: bool,
    /// What a dynamic partial may name.
    pub partials: Vec<String>,
    /// The one block to render.
    pub fragment: Option<String>,
    /// The user's functions.
    pub helpers: Vec<Helper>,
    /// What goes between the items of a list, unless the section says otherwise.
    pub separator: String,
    /// Whether the lines of standalone tags are kept.
    pub preserve_whitespace: bool,
    /// The encoding of files that are not UTF-8 and have no byte-order mark.
    pub encoding: Encoding,
}
