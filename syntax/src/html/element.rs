//! The elements that change how what is inside them is parsed.

use super::lookahead::{Lookahead, VALUE};

/// Elements of HTML whose contents are not markup.
const RAW_TEXT: &str = "script style textarea title xmp iframe noembed noframes plaintext";
/// Those whose whitespace shows.
const PREFORMATTED: &str = "pre listing textarea";
/// Those of `svg` and of `math` that hold HTML again.
const IN_SVG: &str = "foreignobject desc title";
const IN_MATH: &str = "mi mo mn ms mtext annotation-xml";
/// Those that end any `svg` or `math` that is still open.
const BREAKOUTS: &str = "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 \
    head hr i img li listing menu meta nobr ol p pre ruby s small span strong strike sub sup table tt \
    u ul var";
/// The other elements that have special rules.
const OTHERS: &str = "svg math animate set";

/// Deeper nesting is not tracked, or a loop that never closes an element would have endless states.
const MAX_DEPTH: usize = 8;

fn has(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

fn all_known() -> impl Iterator<Item = &'static str> {
    [RAW_TEXT, OTHERS, IN_SVG, IN_MATH, BREAKOUTS].into_iter().flat_map(|list| list.split(' '))
}

/// Whether more letters could make `start` the name of an element that matters.
pub(super) fn may_become_known(start: &str) -> bool {
    all_known().any(|known| known.starts_with(start))
}

/// A tag whose name is whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tag {
    /// In lower case, or empty if the element has no special rules.
    name: &'static str,
    is_end: bool,
    /// Whether its attributes make a `meta` a refresh, a `script` JSON, or an annotation HTML.
    is_special: bool,
}

impl Tag {
    pub(super) const OTHER: Self = Self { name: "", is_end: false, is_special: false };

    pub(super) fn new(name: &str, is_end: bool, ahead: Lookahead) -> Self {
        let name = all_known().find(|known| *known == name).unwrap_or_default();
        let value_of = |key| ahead.rest_of_tag().split_once(key).map(|(_, it)| it.to_owned());
        let is_special = match name {
            _ if is_end => false,
            "meta" => value_of("http-equiv=")
                .is_some_and(|value| value.starts_with("refresh") || value.starts_with(VALUE)),
            "script" => value_of("type=").is_some_and(|value| {
                let kinds = ["application/json", "application/ld+json", "importmap"];
                kinds.iter().any(|kind| value.starts_with(kind))
            }),
            "annotation-xml" => value_of("encoding=").is_some_and(|value| value.contains("html")),
            _ => false,
        };
        Self { name, is_end, is_special }
    }

    /// Whether it is SVG's `animate` or `set`, which can set an `href`.
    pub(super) fn animates(self) -> bool {
        matches!(self.name, "animate" | "set")
    }

    pub(super) fn refreshes(self) -> bool {
        self.name == "meta" && self.is_special
    }

    pub(super) fn holds_json(self) -> bool {
        self.name == "script" && self.is_special
    }
}

/// The rules that a document is parsed by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Language {
    Html,
    /// XHTML or SVG, whose scripts run.
    Document,
    Xml,
}

/// The open elements that matter.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Elements {
    pub(super) language: Language,
    /// Each switch to `svg` or `math` and back, outermost first.
    open: Vec<&'static str>,
    /// How many are preformatted, if that is being counted.
    preformatted: Option<usize>,
}

impl Elements {
    pub(super) fn new(language: Language) -> Self {
        Self { language, open: Vec::new(), preformatted: None }
    }

    pub(super) fn count_preformatted(&mut self) {
        self.preformatted = Some(0);
    }

    pub(super) fn are_preformatted(&self) -> bool {
        self.preformatted > Some(0)
    }

    /// Whether tags can close themselves, CDATA exists, and no element's text is raw.
    pub(super) fn are_foreign(&self) -> bool {
        self.language != Language::Html || matches!(self.open.last(), Some(&("svg" | "math")))
    }

    pub(super) fn are_in_title(&self) -> bool {
        self.open.last() == Some(&"title")
    }

    /// Opens or closes an element. Returns its name if what follows is not markup.
    pub(super) fn after(&mut self, tag: Tag, closes_itself: bool) -> Option<&'static str> {
        let (name, is_html) = (tag.name, self.language == Language::Html);
        if name.is_empty() {
            return None;
        }
        while is_html && self.are_foreign() && has(BREAKOUTS, name) {
            self.open.pop();
        }
        if closes_itself && !tag.is_end && (self.are_foreign() || has("svg math", name)) {
            return None;
        }
        if let Some(count) = self.preformatted.as_mut().filter(|_| has(PREFORMATTED, name)) {
            *count = if tag.is_end { count.saturating_sub(1) } else { MAX_DEPTH.min(*count + 1) };
        }
        if tag.is_end {
            let depth = self.open.iter().rposition(|open| *open == name);
            self.open.truncate(depth.unwrap_or(MAX_DEPTH));
            return None;
        }
        let switches = match self.open.last() {
            _ if name == "annotation-xml" && !tag.is_special => false,
            Some(&"svg") => name == "svg" || has(IN_SVG, name),
            Some(&"math") => name == "math" || has(IN_MATH, name),
            _ => is_html && has("svg math", name),
        };
        if switches {
            self.open.extend((self.open.len() < MAX_DEPTH).then_some(name));
            return None;
        }
        let raw = match self.language {
            Language::Xml => "",
            _ if self.are_foreign() => "script style",
            _ => RAW_TEXT,
        };
        has(raw, name).then_some(name)
    }
}
