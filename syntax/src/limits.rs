//! The sizes past which a template is refused, so that no input can exhaust the stack or hang.

use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// The most bytes in one file.
pub const FILE_BYTES: usize = 4 << 20;
/// The most sections, or helper calls, inside one another.
pub const NESTING: usize = 128;
/// The most nodes in a template once its partials are expanded.
pub const NODES: usize = 200_000;
/// Text counts as one node for this many bytes, which bounds the memory that expansion takes.
pub(crate) const BYTES_PER_NODE: usize = 256;
/// The most partials inside one another.
pub const PARTIALS: usize = 256;
/// The most bytes in a delimiter, which the scanner compares at every place in a tag.
pub const DELIMITER_BYTES: usize = 64;
/// The most mistakes reported at once. Later ones are seldom independent of the first.
pub const ERRORS: usize = 20;

pub(crate) fn too_large(span: Span) -> Diagnostic {
    let limit = format!("{},{:03}", NODES / 1000, NODES % 1000);
    Diagnostic::new(format!("the template expands to more than {limit} nodes"))
        .label(span, "the limit is passed here")
}

pub(crate) fn too_deep(what: &str, span: Span) -> Diagnostic {
    Diagnostic::new(format!("{what} are nested more than {NESTING} deep"))
        .label(span, "this one is past the limit")
        .help("move the inner part to a template of its own, and pass that in as a field")
}
