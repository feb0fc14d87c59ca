//! Rewrites a plan by what the walk found.

use std::mem::take;

use super::Settings;
use super::collapse::collapse;
use super::finding::{Finding, Findings, Requirement, id};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::plan::{self, Escape, Indent, Mark, Node, Plan, Progress, Section, Site};

pub(super) struct Rewriter<'a> {
    settings: Settings<'a>,
    findings: Findings,
    warnings: Vec<(Diagnostic, Site)>,
    /// How many texts have had a newline that shows.
    kept_newlines: usize,
}

impl<'a> Rewriter<'a> {
    /// Returns the warnings.
    pub(super) fn run(
        plan: &mut Plan,
        findings: Findings,
        settings: Settings<'a>,
    ) -> Vec<(Diagnostic, Site)> {
        let mut rewriter = Self { settings, findings, warnings: Vec::new(), kept_newlines: 0 };
        for body in plan.bodies_mut() {
            if settings.picks_escapers() {
                rewriter.pick_escapers(body);
            }
            rewriter.body(body, false);
        }
        plan.given_names = rewriter.findings.given_names;
        rewriter.warnings
    }

    fn warn(&mut self, warning: Diagnostic, site: Site) {
        let is_new = self.warnings.iter().all(|(_, other)| other.span != site.span);
        if self.settings.is_strict() && is_new && self.warnings.len() < limits::ERRORS {
            self.warnings.push((warning, site));
        }
    }

    fn pick_escapers(&mut self, nodes: &mut [Node]) {
        for node in nodes {
            let findings = self.findings.by_node.get(&id(node)).map_or(&[][..], Vec::as_slice);
            match node {
                Node::Write(value, escape) => {
                    let requirements = findings.iter().filter_map(|finding| match finding {
                        Finding::Escape(requirement) => Some(*requirement),
                        _ => None,
                    });
                    let Some(all) = self.combined(requirements.clone()) else { continue };
                    *escape = all.escape;
                    let mut urls = requirements.filter_map(|requirement| requirement.url);
                    if matches!(all.escape, Escape::Url(..)) && urls.any(|it| Some(it) != all.url) {
                        self.warn(unclear_url(value.site, "this value"), value.site);
                    }
                }
                Node::Section(section) => self.settle(section, findings),
                _ => {}
            }
            node.bodies_mut().into_iter().for_each(|body| self.pick_escapers(body));
        }
    }

    fn combined(&self, requirements: impl Iterator<Item = Requirement>) -> Option<Requirement> {
        requirements.reduce(|a, b| a.merge(b, self.settings.entities))
    }

    fn settle(&self, section: &mut Section, findings: &[Finding]) {
        section.repeats = !findings.iter().any(|finding| matches!(finding, Finding::Once));
        let mut results = findings.iter().filter_map(|finding| match finding {
            Finding::Result(requirement) => Some(*requirement),
            _ => None,
        });
        if results.clone().next().is_none() {
            return;
        }
        let result = self.combined(results.clone().flatten()).map(|requirement| requirement.escape);
        let result = result.filter(|it| it.hazard().is_none() && results.all(|it| it.is_some()));
        if self.settings.is_strict() {
            (section.in_text, section.result) = (false, result);
        } else {
            section.result = result.or(section.result);
        }
    }

    /// Goes backwards, so as to add only the marks that a later tag reads. `is_read` says whether
    /// one may after `nodes`, and the result whether one may from their start.
    fn body(&mut self, nodes: &mut Vec<Node>, mut is_read: bool) -> bool {
        let ids: Vec<_> = nodes.iter().map(id).collect();
        for (mut node, id) in take(nodes).into_iter().zip(ids).rev() {
            let findings = self.findings.by_node.remove(&id).unwrap_or_default();
            let kept_newlines = self.kept_newlines;
            match &mut node {
                Node::Text(text, site) => {
                    let (text, site) = (take(text), *site);
                    is_read = self.text(text, site, findings, is_read, nodes);
                    continue;
                }
                node => {
                    let repeats = matches!(node, Node::Section(_) | Node::Routine(_));
                    let after = is_read || repeats && reads_marks(std::slice::from_ref(node));
                    let starts = node.bodies_mut().into_iter().map(|body| self.body(body, after));
                    is_read |= starts.filter(|&is_read| is_read).count() > 0;
                    is_read |= reads_marks_itself(node);
                }
            }
            // Indentation is whitespace after a newline, so it collapses to nothing.
            let collapses = self.settings.host.collapses && findings.is_empty();
            match node {
                Node::Margin if collapses => {}
                Node::Indent(Indent::Output, _, body)
                    if collapses && self.kept_newlines == kept_newlines =>
                {
                    nodes.extend(body.into_iter().rev());
                }
                node => nodes.push(node),
            }
        }
        nodes.reverse();
        is_read
    }

    /// Adds a text and its marks to the `reversed` nodes. Returns whether earlier marks are read.
    fn text(
        &mut self,
        mut text: String,
        site: Site,
        findings: Vec<Finding>,
        is_read: bool,
        reversed: &mut Vec<Node>,
    ) -> bool {
        let (mut marks, mut verbatim) = (Vec::new(), Vec::new());
        for finding in findings {
            match finding {
                Finding::Mark(mark) => marks.extend(mark.filter(|_| self.settings.is_strict())),
                Finding::Verbatim(range) => verbatim.push(range),
                Finding::Warning(warning, site) => self.warn(*warning, site),
                _ => {}
            }
        }
        if self.settings.host.collapses {
            self.kept_newlines +=
                verbatim.iter().filter(|&it| text[it.clone()].contains('\n')).count();
            text = collapse(&text, verbatim);
        }
        let mark = self.mark(&marks, site, is_read);
        let has_colon = marks.contains(&Mark::Colon);
        reversed.extend(mark.filter(|&mark| mark != Mark::Reach(Progress::Start)).map(Node::Mark));
        reversed.push(Node::Text(text, site));
        reversed.extend(has_colon.then_some(Node::Mark(Mark::Colon)));
        has_colon || matches!(mark, Some(Mark::Reach(_)))
    }

    /// The one mark that is safe in place of all of `marks`, if a later tag reads it.
    fn mark(&mut self, marks: &[Mark], site: Site, is_read: bool) -> Option<Mark> {
        let progress = marks.iter().filter(|_| is_read).filter_map(|mark| match mark {
            Mark::Start(progress) | Mark::Reach(progress) => Some(*progress),
            _ => None,
        });
        let least = progress.clone().min()?;
        if !marks.iter().any(|mark| matches!(mark, Mark::Start(_))) {
            return Some(Mark::Reach(least));
        } else if progress.max() != Some(least) {
            self.warn(unclear_url(site, "the value after this text"), site);
        }
        Some(Mark::Start(least))
    }
}

fn reads_marks(nodes: &[Node]) -> bool {
    let mut found = false;
    plan::walk(nodes, &mut |node| found |= reads_marks_itself(node));
    found
}

/// Whether `node`, apart from its bodies, escapes a URL or calls what may.
fn reads_marks_itself(node: &Node) -> bool {
    match node {
        Node::Section(section) => matches!(section.result, Some(Escape::Url(..))),
        _ => matches!(node, Node::Write(_, Escape::Url(..)) | Node::Call(_)),
    }
}

fn unclear_url(site: Site, subject: &str) -> Diagnostic {
    Diagnostic::new(format!("which attribute {subject} is in depends on a section"))
        .label(site.span, "it is checked as a URL in either")
        .help("write the whole attribute in each branch")
}
