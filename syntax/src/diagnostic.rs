//! Mistakes in a template, and how they are shown.

use std::fmt::Write;

use crate::excerpt::{excerpt, quick_excerpt};
use crate::source::{Source, Sources, Span};

/// Edit distance is quadratic, and nobody mistypes a name this long.
const LONGEST_NAME: usize = 200;
/// Comparing more names than this would hold up the error.
const MOST_NAMES: usize = 5000;

/// One mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Diagnostic {
    /// The headline.
    pub message: String,
    /// The places to underline, all in one file. The first is the mistake itself.
    pub labels: Vec<(Span, String)>,
    /// Lines for below the excerpt, each with its `note:` or `help:`.
    footers: Vec<String>,
}

impl Diagnostic {
    /// A mistake with no place yet.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: abridge(message.into()), labels: Vec::new(), footers: Vec::new() }
    }

    /// Underlines `span`.
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, abridge(text.into())));
        self
    }

    /// Adds a fact.
    pub fn note(mut self, text: impl AsRef<str>) -> Self {
        self.footers.push(format!("note: {}", text.as_ref()));
        self
    }

    /// Adds a cure.
    pub fn help(mut self, text: impl AsRef<str>) -> Self {
        self.footers.push(format!("help: {}", text.as_ref()));
        self
    }

    /// Offers whichever of `known` is nearest to `wrong`, if one is near.
    pub fn suggest<'a>(self, wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match nearest(wrong, known) {
            Some(name) => self.did_you_mean(name),
            None => self,
        }
    }

    pub(crate) fn did_you_mean(self, name: &str) -> Self {
        self.help(format!("did you mean `{name}`?"))
    }

    /// Where in its file the mistake starts, if it has a place.
    pub(crate) fn offset(&self) -> Option<usize> {
        self.labels.first().map(|(span, _)| span.start)
    }

    /// Says how the file was reached, given the tags that include it, innermost first.
    pub(crate) fn included_by(
        mut self,
        tags: impl Iterator<Item = Span>,
        sources: &Sources,
    ) -> Self {
        const SHOWN: usize = 8;
        let mut tags = tags.fuse();
        for tag in tags.by_ref().take(SHOWN) {
            self = self.note(format!("included from {}", sources.locate(tag)));
        }
        match tags.count() {
            0 => self,
            more => self.note(format!("and through {more} more partials")),
        }
    }

    /// The headline and the details, in the style of rustc.
    pub fn render(&self, sources: &Sources) -> String {
        self.render_with(sources, |file| excerpt(&self.labels, file))
    }

    /// The same with the first label alone. It is quick enough for mistakes that may never be made.
    pub fn render_in_advance(&self, sources: &Sources) -> String {
        self.render_with(sources, |file| quick_excerpt(&self.labels[0], file))
    }

    fn render_with(&self, sources: &Sources, excerpt: impl FnOnce(&Source) -> String) -> String {
        let (mut text, mut gutter) = (self.message.clone(), 1);
        if let Some(&(span, _)) = self.labels.first() {
            let excerpt = excerpt(sources.file(span.file));
            gutter = excerpt.find('|').map_or(gutter, |bar| bar.saturating_sub(1));
            _ = write!(text, "\n{:gutter$}--> {}\n{excerpt}", "", sources.locate(span));
        }
        for footer in &self.footers {
            _ = write!(text, "\n{:gutter$} = {footer}", "");
        }
        text
    }
}

/// Cuts the middle out of a text that quotes a huge tag.
fn abridge(mut text: String) -> String {
    const KEPT: usize = 500;
    if text.len() > 2 * KEPT {
        let middle = text.floor_char_boundary(KEPT)..text.ceil_char_boundary(text.len() - KEPT);
        text.replace_range(middle, "...");
    }
    text
}

/// Whichever of `known` is most like `wrong`, if it is near enough to be what was meant.
pub fn nearest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let known: Vec<&str> = known.into_iter().take(MOST_NAMES + 1).collect();
    if wrong.len() > LONGEST_NAME || known.len() > MOST_NAMES {
        return None;
    }
    let wrong = wrong.to_lowercase();
    let length = wrong.chars().count();
    let allowed = (length / 3).max(1);
    let wanted = letters(&wrong);
    known
        .into_iter()
        // An edit changes at most two of these bits, and comparing them is far quicker.
        .filter(|name| {
            !name.is_ascii() || (letters(name) ^ wanted).count_ones() as usize <= 2 * allowed
        })
        .filter(|name| name.chars().count().abs_diff(length) <= allowed)
        .map(|name| (strsim::osa_distance(&wrong, &name.to_lowercase()), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, name)| name)
}

/// A bit for each ASCII character in `text`, whatever its case.
fn letters(text: &str) -> u128 {
    let (mut bits, mut rest) = (0, text.as_bytes());
    while let [byte, tail @ ..] = rest {
        if *byte < 128 {
            bits |= 1 << (*byte | 0x20);
        }
        rest = tail;
    }
    bits
}
