//! The Splice parser: `scan` finds text and tags, `operator` reads them, and `tree` nests them.

mod operator;
mod scan;
mod tree;

use crate::ast::Node;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::FileId;

/// Parses one file, and reports all the independent mistakes in it.
pub fn parse(file: FileId, text: &str) -> Result<Vec<Node>, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let nodes = tree::build(file, text, &mut errors);
    if errors.is_empty() {
        return Ok(nodes);
    }
    errors.sort_by_key(Diagnostic::offset);
    errors.truncate(limits::ERRORS);
    Err(errors)
}
