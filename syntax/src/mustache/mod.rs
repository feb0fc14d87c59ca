//! The Mustache parser: `scan` finds the tags, `pair` matches them, and `tree` nests them.

mod expr;
mod pair;
mod scan;
mod tree;

use crate::ast::Node;
use crate::diagnostic::Diagnostic;
use crate::source::FileId;
pub(crate) use expr::params;

/// The delimiters that every file starts with.
pub const DELIMITERS: [&str; 2] = ["{{", "}}"];

/// Parses one file, and reports all the independent mistakes in it.
pub fn parse(
    file: FileId,
    text: &str,
    delimiters: [&str; 2],
    preserve_whitespace: bool,
) -> Result<Vec<Node>, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let tags = scan::scan(file, text, delimiters, &mut errors).map_err(|error| vec![error])?;
    let nodes = tree::build(file, text, &tags, preserve_whitespace, &mut errors);
    if errors.is_empty() {
        return Ok(nodes);
    }
    errors.sort_by_key(Diagnostic::offset);
    Err(errors)
}
