//! Places in a template.

use std::ops::Range;

/// A place between two characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The bytes before it.
    pub offset: usize,
    /// Its line, counted from 1.
    pub line: usize,
    /// The UTF-16 code units before it on its line, as JavaScript and most editors count.
    pub column: usize,
}

impl Position {
    pub(super) const START: Self = Self { offset: 0, line: 1, column: 0 };

    /// The position after `text`, which starts here.
    pub(super) fn after(mut self, text: &str) -> Self {
        self.offset += text.len();
        for character in text.chars() {
            match character {
                '\n' => (self.line, self.column) = (self.line + 1, 0),
                _ => self.column += character.len_utf16(),
            }
        }
        self
    }
}

/// A stretch of a template.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    /// The place before its first character.
    pub start: Position,
    /// The place after its last.
    pub end: Position,
}

impl Location {
    /// The bytes that this covers.
    pub fn range(self) -> Range<usize> {
        self.start.offset..self.end.offset
    }

    pub(super) fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }
}
