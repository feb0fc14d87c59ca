//! Mistakes in a template, and how they are shown.

use std::fmt::Write;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::source::{Source, Sources, Span};

/// How much of a long line is shown on each side of a mistake.
const WINDOW: usize = 200;

/// One mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Diagnostic {
    /// The headline.
    pub message: String,
    /// The places to underline, all in one file. The first is the mistake itself.
    pub labels: Vec<(Span, String)>,
    /// Lines for below the excerpt, each with its `note:` or `help:`.
    pub footers: Vec<String>,
}

impl Diagnostic {
    /// A mistake with no place yet.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), labels: Vec::new(), footers: Vec::new() }
    }

    /// Underlines `span`.
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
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
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    /// Says how the file was reached, given the tags that include it, innermost first.
    pub fn included_by(mut self, tags: impl Iterator<Item = Span>, sources: &Sources) -> Self {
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
        let details = self.details(sources);
        if details.is_empty() {
            self.message.clone()
        } else {
            [&*self.message, &details].join("\n")
        }
    }

    /// All that goes below the headline.
    pub fn details(&self, sources: &Sources) -> String {
        let mut text = String::new();
        let mut gutter = 1;
        if let Some(&(span, _)) = self.labels.first() {
            let excerpt = self.excerpt(sources.file(span.file));
            gutter = excerpt.find(" |").unwrap_or(gutter);
            _ = write!(text, "{:gutter$}--> {}\n{excerpt}", "", sources.locate(span));
        }
        for footer in &self.footers {
            let newline = if text.is_empty() { "" } else { "\n" };
            _ = write!(text, "{newline}{:gutter$} = {footer}", "");
        }
        text
    }

    fn excerpt(&self, file: &Source) -> String {
        let shown = self.shown_range(file);
        let marks = self.labels.iter().enumerate().map(|(index, (span, text))| {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let end = first_line(*span, file).end;
            let label = Some(text.as_str()).filter(|text| !text.is_empty());
            kind.span(span.start - shown.start..end - shown.start).label(label)
        });
        let snippet = Snippet::source(&file.text[shown.clone()])
            .line_start(file.line(shown.start))
            .annotations(marks);
        Renderer::plain().render(&[Group::with_level(Level::ERROR).element(snippet)])
    }

    /// The lines that hold the labels. Passing no more keeps an excerpt's cost off the file's size.
    fn shown_range(&self, file: &Source) -> Range<usize> {
        let around = self.labels.iter().map(|&(span, _)| {
            let (line, mark) = (file.line_range(span.start), first_line(span, file));
            let start = file.text.ceil_char_boundary(mark.start.saturating_sub(WINDOW));
            start.max(line.start)..file.text.floor_char_boundary(mark.end + WINDOW).min(line.end)
        });
        around.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default()
    }
}

fn first_line(span: Span, file: &Source) -> Range<usize> {
    let most = file.text.floor_char_boundary(span.start + WINDOW);
    span.start..span.end.min(file.line_range(span.start).end).min(most)
}

/// Whichever of `known` is most like `wrong`, if it is near enough to be what was meant.
pub fn nearest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Edit distance is quadratic, and nobody mistypes a name this long.
    if wrong.len() > WINDOW {
        return None;
    }
    let wrong = wrong.to_lowercase();
    let allowed = (wrong.chars().count() / 3).max(1);
    known
        .into_iter()
        .map(|name| (strsim::osa_distance(&wrong, &name.to_lowercase()), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, name)| name)
}
