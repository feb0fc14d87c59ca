//! What follows a point in a template.

use crate::plan::Node;

/// Stands for whatever a tag writes.
pub(super) const VALUE: char = '\u{FFFC}';
const VALUE_TEXT: &str = "\u{FFFC}";

/// The most letters or nodes to look at, which keeps a walk linear.
const LIMIT: usize = 512;

/// The rest of a text, and the nodes after it in the same body.
#[derive(Clone, Copy)]
pub(super) struct Lookahead<'a> {
    pub(super) text: &'a str,
    pub(super) nodes: &'a [Node],
}

impl Lookahead<'_> {
    /// The letters that are sure to follow.
    pub(super) fn letters(self) -> impl Iterator<Item = char> + Clone {
        let later = self.nodes.iter().map_while(|node| match node {
            Node::Text(text, _) => Some(text.as_str()),
            Node::Write(..) => Some(VALUE_TEXT),
            _ => None,
        });
        self.text.chars().chain(later.flat_map(str::chars)).take(LIMIT)
    }

    pub(super) fn starts_with(self, start: &str) -> bool {
        self.letters().take(start.len()).eq(start.chars())
    }

    /// All that may follow up to the next `>`, in lower case and without quotes or whitespace.
    pub(super) fn rest_of_tag(self) -> String {
        let (mut tag, mut left) = (String::new(), LIMIT);
        _ = push(self.text, &mut tag, &mut left)
            .and_then(|()| gather(self.nodes, &mut tag, &mut left));
        tag
    }
}

fn gather(nodes: &[Node], tag: &mut String, left: &mut usize) -> Option<()> {
    nodes.iter().try_for_each(|node| {
        *left = left.checked_sub(1)?;
        match node {
            Node::Text(text, _) => push(text, tag, left),
            Node::Write(..) => push(VALUE_TEXT, tag, left),
            _ => node.bodies().into_iter().try_for_each(|body| gather(body, tag, left)),
        }
    })
}

fn push(text: &str, tag: &mut String, left: &mut usize) -> Option<()> {
    for letter in text.chars() {
        *left = left.checked_sub(1).filter(|_| letter != '>')?;
        if !letter.is_ascii_whitespace() && letter != '"' && letter != '\'' {
            tag.push(letter.to_ascii_lowercase());
        }
    }
    Some(())
}
