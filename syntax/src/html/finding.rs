//! What a walk finds out about each node, and how the findings of several states combine.

use std::collections::HashMap;
use std::ops::Range;

use super::hazard;
use crate::diagnostic::Diagnostic;
use crate::plan::{self, Edges, Entities, Escape, GivenName, Mark, Node, Operand};
use crate::plan::{Plan, Site, UrlPlace, XmlPlace};

/// A node's address, which stays the same until its body is rewritten.
pub(super) type NodeId = usize;

pub(super) fn id(node: &Node) -> NodeId {
    std::ptr::from_ref(node).addr()
}

/// What is true of a node in one of the states that reach it.
pub(super) enum Finding {
    /// What a tag needs.
    Escape(Requirement),
    /// What a later tag may have to know of a text. `None` if no URL goes on past it.
    Mark(Option<Mark>),
    /// The whitespace in these bytes of a text, or of a margin, shows.
    Verbatim(Range<usize>),
    /// A section starts or ends outside ordinary text, and a block helper's result needs this.
    Result(Option<Requirement>),
    /// A section would go wrong if it ran twice.
    Once,
    Warning(Box<Diagnostic>, Site),
}

/// An escape, and the kind of URL that it is in.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Requirement {
    pub(super) escape: Escape,
    pub(super) url: Option<UrlPlace>,
    /// Whether the attribute's name comes from data.
    pub(super) is_given: bool,
}

pub(super) struct Findings {
    pub(super) by_node: HashMap<NodeId, Vec<Finding>>,
    pub(super) given_names: Vec<GivenName>,
}

impl Findings {
    /// See [`super::unprotected`].
    pub(super) fn unprotected(&self, plan: &Plan) -> Vec<(Site, &'static str)> {
        let mut all = Vec::new();
        plan::walk(&plan.body, &mut |node| {
            let Node::Write(value, Escape::Html(_)) = node else { return };
            let mut findings = self.by_node.get(&id(node)).into_iter().flatten();
            all.extend(findings.find_map(|finding| match finding {
                Finding::Escape(requirement) => {
                    Some((value.site, beyond_html(requirement.escape)?))
                }
                _ => None,
            }));
        });
        all
    }
}

/// The place of `escape`, if HTML escaping is not enough there.
fn beyond_html(escape: Escape) -> Option<&'static str> {
    Some(match escape {
        // With `<` and `>` escaped, text cannot leave a comment.
        Escape::Html(_)
        | Escape::Attribute(_)
        | Escape::Xml(..)
        | Escape::Restricted(hazard::COMMENT) => return None,
        Escape::Url(..) | Escape::Query => "in a URL",
        Escape::Name(_) => "in an attribute's name",
        Escape::Css | Escape::CssString => "in a style",
        _ => escape.hazard().map_or("in a script", |hazard| hazard.place),
    })
}

impl Requirement {
    /// The requirement that is right in both states, or else safe in both.
    pub(super) fn merge(self, other: Self, entities: Entities) -> Self {
        let url = self.url.max(other.url);
        let in_attribute = |escape| {
            use Escape::{Attribute, Query, Url, Xml};
            matches!(escape, Attribute(_) | Query | Url(..) | Xml(_, XmlPlace::Attribute, _))
        };
        let escape = match (self.escape, other.escape) {
            (a, b) if a == b && (a == Escape::Raw || self.is_given == other.is_given) => a,
            (Escape::Xml(_, a, first), Escape::Xml(_, b, second)) => {
                Escape::Xml(entities, a.max(b), first || second)
            }
            (Escape::Html(_), plain @ Escape::Attribute(_))
            | (plain @ Escape::Attribute(_), Escape::Html(_)) => plain,
            (Escape::Code(hazard, a), Escape::Code(_, b)) => {
                Escape::Code(hazard, Operand { after_minus: a.after_minus || b.after_minus, ..a })
            }
            (code @ Escape::Code(..), Escape::Restricted(hazard::CODE))
            | (Escape::Restricted(hazard::CODE), code @ Escape::Code(..)) => code,
            // Only the escaper of the first value can tell whether the attribute is still empty.
            (first @ Escape::Unquoted(_, Edges { is_first: true, .. }), _)
            | (_, first @ Escape::Unquoted(_, Edges { is_first: true, .. })) => first,
            (Escape::Unquoted(None, _), _) | (_, Escape::Unquoted(None, _)) => Escape::Raw,
            (a, b) if let Some(hazard) = a.hazard().or(b.hazard()) => Escape::Restricted(hazard),
            (a, b) if in_attribute(a) && in_attribute(b) && self.is_given == other.is_given => {
                Escape::Url(entities, url.unwrap_or(UrlPlace::Link))
            }
            _ => Escape::Restricted(hazard::AMBIGUOUS),
        };
        Self { escape, url, ..self }
    }
}
