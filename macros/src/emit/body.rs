//! Sequences of nodes: straight runs of output, and the splitting of large bodies.

use pomade_syntax::plan::{self, Escape, Expr, Indent, Items, Mark, Node, Value, XmlPlace};
use pomade_syntax::with_escaper;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Emitter;

/// The longest tuple that the runtime takes as one run.
const RUN_PIECES: usize = 12;
/// Borrow checking is superlinear in the size of a function, so no closure gets more nodes.
const PART_NODES: usize = 200;
/// Up to this many values outside every section are written inline too, as a small page needs.
const INLINED_VALUES: usize = 12;

/// Whether so many values are outside every section that each is better written by a call.
pub(super) fn is_long(nodes: &[Node]) -> bool {
    fn values(nodes: &[Node]) -> usize {
        let inside = |node: &Node| match node {
            Node::Write(..) => 1,
            Node::Section(_) | Node::Routine(_) => 0,
            _ => node.bodies().into_iter().map(values).sum(),
        };
        nodes.iter().map(inside).sum()
    }
    values(nodes) > INLINED_VALUES
}

pub(super) fn size(nodes: &[Node]) -> usize {
    let mut size = 0;
    plan::walk(nodes, &mut |_| size += 1);
    size
}

fn calls(nodes: &[Node]) -> bool {
    let mut found = false;
    plan::walk(nodes, &mut |node| found |= matches!(node, Node::Call(_)));
    found
}

fn is_piece(node: &Node) -> bool {
    let is_text = |body: &[Node]| matches!(body, [] | [Node::Text(..)]);
    match node {
        Node::Text(..) | Node::Write(..) | Node::Mark(_) | Node::Indent(Indent::Hanging, ..) => {
            true
        }
        Node::If(branch) => is_text(&branch.then) && is_text(&branch.otherwise),
        Node::Section(section) => {
            matches!(section.items, Items::OrItself(_))
                && is_text(&section.body)
                && section.repeats
                && section.helper().is_none()
                && section.separator.is_empty()
                && section.otherwise.is_empty()
        }
        _ => false,
    }
}

impl<'a> Emitter<'a> {
    pub(super) fn nodes(&mut self, nodes: &'a [Node]) {
        if self.state.is_async {
            return self.async_nodes(nodes);
        }
        let (mut parts, mut start, mut filled) = (Vec::new(), 0, 0);
        for (index, node) in nodes.iter().enumerate() {
            // A large node is split inside, which leaves little of it here.
            let weight = size(std::slice::from_ref(node)).min(PART_NODES / 2);
            if filled + weight > PART_NODES {
                parts.push(&nodes[start..index]);
                (start, filled) = (index, 0);
            }
            filled += weight;
        }
        if parts.is_empty() {
            return self.sequence(nodes);
        }
        parts.push(&nodes[start..]);
        for part in parts {
            self.in_closure(|emitter| emitter.sequence(part));
        }
    }

    pub(super) fn body(&mut self, nodes: &'a [Node]) -> TokenStream {
        self.block(|emitter| emitter.nodes(nodes))
    }

    /// Puts what `write` emits in a closure, with a stack frame of its own in a debug build.
    fn in_closure(&mut self, write: impl FnOnce(&mut Self)) {
        let body = self.block(write);
        self.code.extend(quote!(__pomade::part(__out, |__out| { #body __pomade::Ok(()) })?;));
    }

    fn sequence(&mut self, nodes: &'a [Node]) {
        for group in nodes.chunk_by(|a, b| is_piece(a) && is_piece(b)) {
            for run in group.chunks(RUN_PIECES) {
                let write = |emitter: &mut Self| match run {
                    [node] if !is_piece(node) => emitter.node(node),
                    _ => emitter.run(run),
                };
                if self.state.routines.is_empty() || matches!(run, [Node::Text(..)]) || calls(run) {
                    write(self);
                } else {
                    // Every level of a recursion would otherwise keep room for these variables.
                    self.in_closure(write);
                }
            }
        }
    }

    fn run(&mut self, nodes: &'a [Node]) {
        let run = self.block(|emitter| {
            let pieces: Vec<_> = nodes.iter().map(|node| emitter.piece(node)).collect();
            emitter.flush_checks();
            let run =
                if emitter.state.writes_by_calls { quote!(run_outlined) } else { quote!(run) };
            emitter.code.extend(quote!(__out.#run((#(#pieces,)*))?;));
        });
        self.code.extend(quote!({ #run }));
    }

    fn piece(&mut self, node: &'a Node) -> TokenStream {
        match node {
            Node::Write(value, escape) => self.write(value, *escape),
            Node::Text(text, _) => quote!(#text),
            Node::Indent(_, prefix, value) if let [value] = &value[..] => {
                let printer = self.piece(value);
                quote!(#printer.hanging(#prefix))
            }
            Node::Mark(mark) => self::mark(*mark),
            Node::If(branch) => self.branch_of_text(branch),
            Node::Section(section) => self.section_of_text(section),
            _ => quote!(""),
        }
    }

    fn write(&mut self, value: &'a Expr, escape: Escape) -> TokenStream {
        if let Value::Slot(slot) = value.value {
            self.check_not_root(slot, value.site);
        }
        let place = self.place(value);
        let (escaper, javascript, at) =
            (self.escaper(escape), self.plan.javascript, self.at(value.site));
        let printer =
            self.bind("piece", &quote!(#place.__print(#escaper, #javascript, __scope, #at)));
        let key = self.type_key(value);
        if self.needs_check("printable", key) {
            self.check_printable(&printer, value.site);
        }
        if let Some(hazard) = escape.hazard() {
            self.check_harmless(&printer, hazard, value.site);
        }
        if matches!(escape, Escape::Xml(_, XmlPlace::Text, _) | Escape::CsvValue(_))
            && self.attributes.escaping.is_none()
        {
            self.check_nests(&printer, value.site);
        }
        quote!(#printer)
    }

    pub(super) fn node(&mut self, node: &'a Node) {
        let code = self.block(|emitter| match node {
            Node::Section(section) => emitter.section(section),
            Node::If(branch) => emitter.branch(branch),
            Node::Bind(slot, value, body) => {
                let variable = emitter.variable(value);
                emitter.fill(*slot, variable);
                emitter.nodes(body);
            }
            Node::Choose(name, arms) => emitter.choose(name, arms),
            Node::Routine(routine) => emitter.routine(routine),
            Node::Call(call) => emitter.call(call),
            Node::Indent(kind, indent, body) => {
                let method = match kind {
                    Indent::Margin => quote!(with_margin),
                    Indent::NewMargin => quote!(with_new_margin),
                    Indent::Output | Indent::Hanging => quote!(indented),
                };
                let body = emitter.body(body);
                emitter
                    .code
                    .extend(quote!(__out.#method(#indent, |__out| { #body __pomade::Ok(()) })?;));
            }
            Node::Margin => emitter.code.extend(quote!(__out.margin()?;)),
            Node::Text(..) | Node::Write(..) | Node::Mark(_) => {}
        });
        self.code.extend(quote!({ #code }));
    }

    pub(super) fn escaper(&self, escape: Escape) -> TokenStream {
        macro_rules! construct {
            ($($escaper:ident)::+ $([$table:ident])?; $($field:ident),*) => {
                quote!(__pomade$(::$escaper)+($(__pomade::$table,)? $(#$field),*))
            };
        }
        with_escaper!(escape, self.plan, quote!(__escaper()), construct)
    }
}

/// The runtime's marks have the names of the plan's.
fn mark(mark: Mark) -> TokenStream {
    let progress = |progress| format_ident!("{}", format!("{progress:?}"));
    match mark {
        Mark::Start(reached) => {
            let reached = progress(reached);
            quote!(__pomade::Mark::Start(__pomade::Progress::#reached))
        }
        Mark::Reach(reached) => {
            let reached = progress(reached);
            quote!(__pomade::Mark::Reach(__pomade::Progress::#reached))
        }
        Mark::Colon => quote!(__pomade::Mark::Colon),
        Mark::EndOfCsv => quote!(__pomade::Mark::EndOfCsv),
    }
}
