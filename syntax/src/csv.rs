//! Prepares a plan for CSV. Whether a field needs quotes is only known once it is whole, so the
//! template's own text goes through the escaper too.

use std::mem::take;

use crate::diagnostic::Diagnostic;
use crate::options::Escaping;
use crate::plan::{self, Escape, Expr, Indent, Literal, Mark, Node, Plan, Site, Value};
use crate::source::Sources;

/// `is_whole` says that no more of the last field can follow the template.
pub(crate) fn refine(plan: &mut Plan, escaping: Escaping, is_whole: bool, sources: &Sources) {
    let delimiter = match escaping {
        Escaping::Tsv => '\t',
        // Where the decimal mark is a comma, spreadsheets expect this.
        _ if has_any(&plan.body, &[';']) && !has_any(&plan.body, &[',']) => ';',
        _ => ',',
    };
    let mut rows = Rows { delimiter, indented: None };
    for body in plan.bodies_mut() {
        rows.body(body);
        body.extend(is_whole.then_some(Node::Mark(Mark::EndOfCsv)));
    }
    if let Some(site) = rows.indented {
        let warning =
            Diagnostic::new("this partial is not indented, since that would break its quotes")
                .label(site.span, "in CSV")
                .help("start the partial's tag at the left edge");
        plan.warnings.push(plan.trace(warning, site, sources));
    }
}

fn has_any(nodes: &[Node], letters: &[char]) -> bool {
    let mut found = false;
    plan::walk(nodes, &mut |node| {
        found |= matches!(node, Node::Text(text, _) if text.contains(letters));
    });
    found
}

struct Rows {
    delimiter: char,
    /// A tag in a partial whose whole output was to be indented.
    indented: Option<Site>,
}

impl Rows {
    fn body(&mut self, nodes: &mut Vec<Node>) {
        let (value, text) = (Escape::CsvValue(self.delimiter), Escape::CsvText(self.delimiter));
        for mut node in take(nodes) {
            if let Node::Section(section) = &mut node
                && section.helper().is_some()
            {
                let spans_fields = has_any(&section.body, &[self.delimiter, '"', '\n', '\r']);
                section.result = Some(if spans_fields { text } else { value });
            }
            node.bodies_mut().into_iter().for_each(|body| self.body(body));
            match node {
                Node::Text(own, site) => {
                    let own = Expr { value: Value::Literal(Literal::String(own)), site };
                    nodes.push(Node::Write(own, text));
                }
                Node::Write(data, Escape::Raw) => nodes.push(Node::Write(data, text)),
                Node::Write(data, _) => nodes.push(Node::Write(data, value)),
                Node::Indent(Indent::Output, _, body) => {
                    plan::walk_expressions(&body, &mut |it| {
                        _ = self.indented.get_or_insert(it.site);
                    });
                    nodes.extend(body);
                }
                node => nodes.push(node),
            }
        }
    }
}
