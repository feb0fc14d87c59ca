//! The text of the files that a template is made of, and places in them.

use std::ops::Range;

/// What may stand on the line of a standalone tag, and what indents a line.
pub(crate) const BLANK: [char; 2] = [' ', '\t'];

/// Names one file of a [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct FileId(usize);

/// A range of bytes in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The file.
    pub file: FileId,
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl FileId {
    /// The span of `range` in this file.
    pub fn span(self, range: Range<usize>) -> Span {
        Span { file: self, start: range.start, end: range.end }
    }
}

impl Span {
    /// The bytes that this covers.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub(crate) fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }
}

/// One decoded file.
#[derive(Debug)]
pub struct Source {
    /// The path as messages show it.
    pub path: String,
    /// The contents, without a byte-order mark.
    pub text: String,
    line_starts: Vec<usize>,
}

impl Source {
    /// The line that holds `offset`, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The column of `offset` in characters, counted from 1.
    pub fn column(&self, offset: usize) -> usize {
        self.text[self.line_range(offset).start..offset].chars().count() + 1
    }

    /// The line that holds `offset`, without its line end.
    pub(crate) fn line_range(&self, offset: usize) -> Range<usize> {
        let line = self.line(offset);
        let start = self.line_starts[line - 1];
        let end = self.line_starts.get(line).map_or(self.text.len(), |next| next - 1);
        let carriage_return = usize::from(self.text[start..end].ends_with('\r'));
        start..(end - carriage_return).max(offset)
    }
}

/// Every file that was read for one template.
#[derive(Debug, Default)]
pub struct Sources(Vec<Source>);

impl Sources {
    /// Adds a file.
    pub fn add(&mut self, path: String, text: String) -> FileId {
        let after_newlines = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(after_newlines).collect();
        self.0.push(Source { path, text, line_starts });
        FileId(self.0.len() - 1)
    }

    /// The file called `id`.
    pub fn file(&self, id: FileId) -> &Source {
        &self.0[id.0]
    }

    /// The text that `span` covers.
    pub fn text(&self, span: Span) -> &str {
        &self.file(span.file).text[span.range()]
    }

    /// Where `span` starts, as `path:line:column`.
    pub fn locate(&self, span: Span) -> String {
        let file = self.file(span.file);
        format!("{}:{}:{}", file.path, file.line(span.start), file.column(span.start))
    }
}
