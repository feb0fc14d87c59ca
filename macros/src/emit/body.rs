//! Sequences of nodes: straight runs of output, and the splitting of large bodies.

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{
    self, Entities, Escape, Expr, Hazard, Indent, Node, Slot, UrlPart, Value,
};
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;

/// The longest tuple that the runtime takes as one run.
const RUN_PIECES: usize = 12;
/// Borrow checking is superlinear in the size of a function, so no closure gets more nodes.
const PART_NODES: usize = 48;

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
    matches!(node, Node::Text(..) | Node::Write(..))
}

impl<'a> Emitter<'a> {
    pub(super) fn nodes(&mut self, nodes: &'a [Node]) {
        if self.scope.waits {
            return self.waiting_nodes(nodes);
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
            self.apart(|emitter| emitter.sequence(part));
        }
    }

    pub(super) fn body(&mut self, nodes: &'a [Node]) -> TokenStream {
        self.block(|emitter| emitter.nodes(nodes))
    }

    /// Puts what `write` emits in a closure, with a stack frame of its own in a debug build.
    fn apart(&mut self, write: impl FnOnce(&mut Self)) {
        let body = self.block(write);
        self.code.push(quote!(__pomade::part(out, |out| { #body __pomade::Ok(()) })?;));
    }

    fn sequence(&mut self, nodes: &'a [Node]) {
        for group in nodes.chunk_by(|a, b| is_piece(a) && is_piece(b)) {
            for run in group.chunks(RUN_PIECES) {
                let write = |emitter: &mut Self| match run {
                    [node] if !is_piece(node) => emitter.node(node),
                    _ => emitter.run(run),
                };
                if self.scope.routines.is_empty() || matches!(run, [Node::Text(..)]) || calls(run) {
                    write(self);
                } else {
                    // Every level of a recursion would otherwise keep room for these variables.
                    self.apart(write);
                }
            }
        }
    }

    fn run(&mut self, nodes: &'a [Node]) {
        let run = self.block(|emitter| {
            let pieces: Vec<_> = nodes.iter().map(|node| emitter.piece(node)).collect();
            emitter.code.push(quote!(out.run((#(#pieces,)*))?;));
        });
        self.code.push(quote!({ #run }));
    }

    fn piece(&mut self, node: &'a Node) -> TokenStream {
        match node {
            Node::Write(value, escape) => self.write(value, *escape),
            Node::Text(text, _) => quote!(#text),
            _ => TokenStream::new(),
        }
    }

    fn write(&mut self, value: &'a Expr, escape: Escape) -> TokenStream {
        if value.value == Value::Slot(Slot::ROOT) && !self.item.is_newtype {
            let mistake = Diagnostic::new(format!(
                "`{}` would print this template inside itself",
                self.named(value.site)
            ))
            .label(
                value.site.span,
                format!("outside every section, this is the whole `{}`", self.item.ident),
            );
            self.report(mistake, value.site);
        }
        let place = self.place(value);
        let (escaper, javascript, at) =
            (escaper(escape), self.plan.javascript, self.at(value.site));
        let tag = quote!(&__pomade::Tag { escape: __pomade::Escape::#escaper, javascript: #javascript, at: #at });
        let printer = self.bind("piece", &quote!(__pomade::peel(&#place).peeled().printer(#tag)));
        if self.is_due("printable", self.lineage(value)) {
            self.check_printable(&printer, value.site);
        }
        if let Escape::Restricted(hazard) = escape {
            self.check_harmless(&printer, hazard, value.site);
        }
        if !self.has_lambdas() {
            return quote!(#printer);
        }
        let chain = &self.scope.chain;
        quote!(__pomade::OrLambda(#printer, #chain, __SETTINGS))
    }

    pub(super) fn node(&mut self, node: &'a Node) {
        let code = self.block(|emitter| match node {
            Node::Section(section) => emitter.section(section),
            Node::If(branch) => emitter.branch(branch),
            Node::Bind(slot, value, body) => {
                let variable = emitter.variable(value);
                emitter.scope.slots.insert(*slot, variable);
                emitter.nodes(body);
            }
            Node::Choose(name, arms) => emitter.choose(name, arms),
            Node::Routine(routine) => emitter.routine(routine),
            Node::Call(call) => emitter.call(call),
            Node::Indent(kind, indent, body) => {
                let method =
                    if *kind == Indent::Margin { quote!(with_margin) } else { quote!(indented) };
                let body = emitter.body(body);
                emitter.code.push(quote!(out.#method(#indent, |out| { #body __pomade::Ok(()) })?;));
            }
            Node::Margin => emitter.code.push(quote!(out.margin()?;)),
            Node::UrlStart => emitter.code.push(quote!(__pomade::start_url(out);)),
            Node::Text(..) | Node::Write(..) => {}
        });
        self.code.push(quote!({ #code }));
    }
}

fn escaper(escape: Escape) -> TokenStream {
    let table = |entities| match entities {
        Entities::Basic => quote!(__pomade::HTML),
        Entities::Extended => quote!(__pomade::HTML_EXTENDED),
        Entities::Decimal => quote!(__pomade::HTML_DECIMAL),
    };
    match escape {
        Escape::Raw => quote!(Raw),
        Escape::Html(entities) => {
            let table = table(entities);
            quote!(Html(#table))
        }
        Escape::Json => quote!(Json),
        Escape::Custom => quote!(Custom(__escape)),
        Escape::Attribute(entities) => {
            let table = table(entities);
            quote!(Attribute(#table))
        }
        Escape::Url(entities, part) => {
            let (table, after_text) = (table(entities), part == UrlPart::AfterText);
            quote!(Url { table: #table, after_text: #after_text })
        }
        Escape::Query => quote!(Attribute(__pomade::QUERY)),
        Escape::ScriptString => quote!(ScriptString),
        Escape::Restricted(Hazard { place, needs_value, .. }) => {
            quote!(Restricted { place: #place, needs_value: #needs_value })
        }
    }
}
