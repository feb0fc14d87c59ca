//! Indents a Handlebars partial's text ahead of time, where it is known which text starts a line.
//!
//! A line gets its prefix only once something is written on it. So wherever more output is sure to
//! follow, the prefix can go right after each newline.

use std::mem::take;

use pomade_syntax::plan::{Escape, Indent, Mark, Node, Site};

use super::prepend;

/// Indents `body` by `prefix` if that can be done, and says whether it was.
pub(super) fn in_place(body: &mut Vec<Node>, prefix: &str) -> bool {
    let mut pass = |is_dry_run| Indenter { prefix, is_dry_run }.body(body, true, false).is_some();
    pass(true) && pass(false)
}

#[derive(Clone, Copy)]
struct Indenter<'a> {
    prefix: &'a str,
    /// Whether to only find out if the body can be indented.
    is_dry_run: bool,
}

impl Indenter<'_> {
    /// Returns whether a line still lacks its prefix after `nodes`, or `None` if only run time can
    /// tell. `is_pending` says that one does before them, and `is_followed` that more output is
    /// sure to come after them, in which case no prefix is left pending.
    fn body(self, nodes: &mut Vec<Node>, mut is_pending: bool, is_followed: bool) -> Option<bool> {
        let last_writer = nodes.iter().rposition(surely_writes);
        let starts = is_pending && (is_followed || last_writer.is_some());
        is_pending &= !starts;
        for (index, node) in nodes.iter_mut().enumerate() {
            is_pending = self.node(node, is_pending, is_followed || Some(index) < last_writer)?;
        }
        if starts && !self.is_dry_run {
            prepend(Node::Text(self.prefix.into(), Site::default()), nodes);
        }
        Some(is_pending)
    }

    fn node(self, node: &mut Node, is_pending: bool, is_followed: bool) -> Option<bool> {
        match node {
            Node::Text(text, _) => {
                let lines = text.strip_suffix('\n').filter(|_| !is_followed);
                let (lines, end) = lines.map_or((&**text, ""), |lines| (lines, "\n"));
                if !self.is_dry_run {
                    *text = lines.replace('\n', &format!("\n{}", self.prefix)) + end;
                }
                Some(!end.is_empty())
            }
            Node::Write(_, escape) if is_followed && *escape != Escape::Custom => {
                if !self.is_dry_run {
                    let write = vec![std::mem::replace(node, Node::Margin)];
                    *node = Node::Indent(Indent::Hanging, self.prefix.into(), write);
                }
                Some(false)
            }
            Node::Indent(Indent::Hanging, inner, _) if is_followed => {
                if !self.is_dry_run {
                    *inner = [self.prefix, &take(inner)].concat();
                }
                Some(false)
            }
            Node::Mark(Mark::Start(_) | Mark::Reach(_)) => Some(is_pending),
            Node::Bind(_, _, body) => self.body(body, is_pending, is_followed),
            // A block helper has to see its body before that is indented.
            Node::Section(section) if section.helper().is_some() => None,
            // Any of these bodies may be skipped, so each must leave `is_pending` as it was.
            Node::Section(_) | Node::If(_) | Node::Choose(..) => {
                let mut bodies = node.bodies_mut().into_iter();
                bodies
                    .all(|body| self.body(body, is_pending, is_followed) == Some(is_pending))
                    .then_some(is_pending)
            }
            _ => None,
        }
    }
}

fn surely_writes(node: &Node) -> bool {
    match node {
        Node::Text(text, _) => !text.is_empty(),
        Node::Bind(_, _, body) => body.iter().any(surely_writes),
        _ => false,
    }
}
