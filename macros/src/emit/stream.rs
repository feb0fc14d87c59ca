//! The `async` form of a template. Only the nodes around a stream are in the `async` function
//! itself; all others are written by closures, just as they are in the plain form.

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{self, Expr, Indent, Node, Section, Site, Value};
use proc_macro2::Ident;
use quote::quote;

use super::Emitter;
use super::require::cannot_repeat;
use super::scope::views_of;
use crate::types::name_of;

impl<'a> Emitter<'a> {
    /// The name of the stream that `expr` is, if it is one. Inside the stream's own section, that
    /// name is looked up like any other.
    pub(super) fn stream_of(&self, expr: &'a Expr) -> Option<&'a str> {
        let name = match &expr.value {
            Value::Search(name, _) => name,
            Value::Members(base, names)
                if matches!(base.value, Value::Slot(_)) && names.len() == 1 =>
            {
                &names[0].text
            }
            _ => return None,
        };
        let is_field = self.item.fields.iter().any(|field| {
            field.name == *name && name_of(field.ty).is_some_and(|ty| ty == "Streamed")
        });
        (is_field && !self.state.streams.contains(&&**name)).then_some(name)
    }

    /// The first use of a stream in `nodes`.
    pub(super) fn first_stream(&self, nodes: &'a [Node]) -> Option<&'a Expr> {
        let mut found = None;
        plan::walk(nodes, &mut |node| {
            let value = match node {
                Node::Section(section) => Some(&section.value),
                Node::If(branch) => Some(&branch.test),
                _ => None,
            };
            found = found.or(value.filter(|value| self.stream_of(value).is_some()));
        });
        found
    }

    pub(super) fn async_nodes(&mut self, mut nodes: &'a [Node]) {
        while let [node, rest @ ..] = nodes {
            let stream_in = |node| self.first_stream(std::slice::from_ref(node));
            if let Some(stream) = stream_in(node) {
                self.async_node(node, stream);
                nodes = rest;
                continue;
            }
            let plain;
            (plain, nodes) =
                nodes.split_at(nodes.iter().take_while(|node| stream_in(node).is_none()).count());
            let body = self.block(|emitter| {
                emitter.state.is_async = false;
                emitter.nodes(plain);
            });
            self.code.extend(quote!(__buffer.write(|__out| { #body __pomade::Ok(()) })?;));
        }
    }

    fn async_node(&mut self, node: &'a Node, stream: &Expr) {
        let inside = match node {
            Node::Indent(Indent::Output, indent, body) => {
                let body = self.body(body);
                return self.code.extend(
                    quote!(__buffer.indent(#indent); { #body } __buffer.outdent(#indent);),
                );
            }
            Node::Routine(_) | Node::Indent(..) => "a recursive partial",
            Node::Section(section) if section.helper().is_some() => "a helper's section",
            _ => return self.node(node),
        };
        let mistake = Diagnostic::new(format!("a stream cannot be used inside {inside}"));
        self.report(mistake.label(stream.site.span, "this is a stream"), stream.site);
    }

    /// What is looked up at run time is not `Send`, so it cannot be held while a stream waits.
    pub(super) fn check_sendable(&mut self, value: &Ident, site: Site) {
        if self.state.is_async {
            self.require("Fixed", (value, quote!(is_fixed())), site, |this| {
                Diagnostic::new(format!("`{}` cannot enclose a stream", this.named(site)))
                    .label(site.span, "its type is only known at run time")
                    .help("use a field of a type that derives `Context`, or move the stream out")
            });
        }
    }

    /// A variable for the `Option` of the stream. A key of an enclosing map or JSON does not shadow
    /// it, since where to `await` is decided at compile time.
    pub(super) fn stream_source(&mut self, stream: &'a Expr) -> Ident {
        let Value::Search(name, _) = &stream.value else {
            let value = self.classified(stream).ident;
            return self.bind("source", &quote!(#value.core()));
        };
        let (sections, field, site) =
            (views_of(&self.state.sections), self.field(name), stream.site);
        let search = self.bind("search", &quote!(#sections.#field));
        self.require("NotShadowed", (&search, quote!(not_shadowed())), site, |_| {
            Diagnostic::new("a field of an enclosing section has the same name as a stream")
                .label(site.span, "rename one of them")
        });
        let place = self.bind("place", &quote!(__root_names.#field.__peel()));
        self.bind("source", &quote!((&#place.__class()).core()))
    }

    pub(super) fn streamed_section(&mut self, section: &'a Section, name: &'a str) {
        let (source, at) = (self.stream_source(&section.value), self.at(section.value.site));
        if !section.repeats {
            self.report(cannot_repeat(section.value.site), section.value.site);
        }
        let count = self.fresh("count");
        let names = self.loop_variables(None, quote!(#count));
        let item = &names.item;
        self.code.extend(quote!(let mut #count = 0_usize;));
        let next = quote!(__pomade::Some(#item) = __buffer.next(#source, #at).await?);
        self.run_loop(section, &next, &names, |emitter| {
            emitter.state.streams.push(name);
            emitter
                .code
                .extend(quote!(#count += 1; let #item = __pomade::owned(__pomade::Some(#item));));
        });
    }
}
