//! What a template renders, going by its file's name.

use crate::options::{Escaping, Syntax};

const HTML: &str = "text/html; charset=utf-8";
const PLAIN: &str = "text/plain; charset=utf-8";

/// Each kind with its extensions and its media type.
const KINDS: [(&str, Kind, &str); 15] = [
    ("html htm", Kind::Html, HTML),
    ("xhtml", Kind::Document, "application/xhtml+xml"),
    ("svg", Kind::Document, "image/svg+xml"),
    ("xml", Kind::Xml, "application/xml"),
    ("rss", Kind::Xml, "application/rss+xml"),
    ("atom", Kind::Xml, "application/atom+xml"),
    ("json", Kind::Json, "application/json"),
    ("csv", Kind::Csv, "text/csv; charset=utf-8"),
    ("tsv", Kind::Tsv, "text/tab-separated-values; charset=utf-8"),
    ("js mjs cjs", Kind::Script, "text/javascript; charset=utf-8"),
    ("css", Kind::Style, "text/css; charset=utf-8"),
    ("sh bash zsh", Kind::Shell, PLAIN),
    ("sql", Kind::Sql, PLAIN),
    ("md markdown", Kind::Text, "text/markdown; charset=utf-8"),
    ("txt text rst adoc rs toml yaml yml ini cfg conf env", Kind::Text, PLAIN),
];

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Html,
    /// XML that a browser runs: XHTML or SVG.
    Document,
    Xml,
    Json,
    Csv,
    Tsv,
    Script,
    Style,
    Shell,
    Sql,
    Text,
    Unknown,
}

impl Kind {
    pub(crate) fn of_path(path: &str) -> Self {
        row(&extension(path)).map_or(Self::Unknown, |(kind, _)| kind)
    }
}

/// The extension that says what `path` renders, in lower case: the last that is no language's.
fn extension(path: &str) -> String {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let mut extensions = file.split('.').skip(1).collect::<Vec<_>>();
    if Syntax::of_path(path).is_some() {
        extensions.pop();
    }
    extensions.pop().unwrap_or_default().to_ascii_lowercase()
}

fn row(extension: &str) -> Option<(Kind, &'static str)> {
    let found = KINDS.iter().find(|(all, ..)| all.split(' ').any(|known| known == extension));
    found.map(|&(_, kind, media_type)| (kind, media_type))
}

impl Escaping {
    /// The default for the file `path`.
    pub fn of_path(path: &str) -> Self {
        match Kind::of_path(path) {
            // A bare `x.html` gets a warning instead, since some of its tags would be refused.
            Kind::Html if Syntax::of_path(path).is_some() => Self::Contextual,
            Kind::Xml => Self::Xml,
            Kind::Json => Self::Json,
            Kind::Csv => Self::Csv,
            Kind::Tsv => Self::Tsv,
            Kind::Text => Self::None,
            _ => Self::Html,
        }
    }
}

/// The media type of the template at `path`. The escaper decides where the extension does not.
pub fn content_type(path: &str, escaping: Escaping) -> &'static str {
    let extension = extension(path);
    let implied = match escaping {
        Escaping::Json => "json",
        Escaping::Xml => "xml",
        Escaping::Csv => "csv",
        Escaping::Tsv => "tsv",
        Escaping::None if !extension.is_empty() => "txt",
        _ => "html",
    };
    row(&extension).or(row(implied)).map_or(HTML, |(_, media_type)| media_type)
}

/// Whether the template at `path` renders markup when it is escaped by context.
pub fn is_markup(path: &str) -> bool {
    !matches!(Kind::of_path(path), Kind::Script | Kind::Style)
}
