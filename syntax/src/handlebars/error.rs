//! Mistakes, as tools see them.

use std::fmt;

use super::Position;
use crate::diagnostic::Diagnostic;

/// One mistake in a template.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// What is wrong. The wording may change in any release.
    pub message: String,
    /// Where the mistake starts.
    pub position: Position,
}

impl Error {
    pub(super) fn locate(errors: Vec<Diagnostic>, text: &str) -> Vec<Self> {
        let locate = |error: Diagnostic| {
            let offset = error.offset().unwrap_or(0);
            Self { message: error.message, position: Position::START.after(&text[..offset]) }
        };
        errors.into_iter().map(locate).collect()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: {}", self.position.line, self.position.column + 1, self.message)
    }
}

impl std::error::Error for Error {}
