//! The `async` form of a template. Only the nodes around a stream are in the `async` function
//! itself; all others are written by closures, just as they are in the plain form.

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{self, Expr, Indent, Node, Section, Site, Value};
use proc_macro2::Ident;
use quote::quote;
use syn::Type;

use super::Emitter;
use super::section::Loop;

fn is_streamed(ty: &Type) -> bool {
    match ty {
        Type::Path(ty) => ty.path.segments.last().is_some_and(|last| last.ident == "Streamed"),
        Type::Group(group) => is_streamed(&group.elem),
        _ => false,
    }
}

impl<'a> Emitter<'a> {
    /// The name of the stream that `expr` is, if it is one. Inside its section the name is an item's.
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
        let is_field =
            self.item.fields.iter().any(|field| field.name == *name && is_streamed(field.ty));
        (is_field && !self.scope.streams.contains(&&**name)).then_some(name)
    }

    /// The first use of a stream in `nodes`.
    pub(super) fn first_wait(&self, nodes: &'a [Node]) -> Option<&'a Expr> {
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

    pub(super) fn waiting_nodes(&mut self, mut nodes: &'a [Node]) {
        while let [node, rest @ ..] = nodes {
            let waits = |node| self.first_wait(std::slice::from_ref(node));
            if let Some(stream) = waits(node) {
                self.waiting_node(node, stream);
                nodes = rest;
                continue;
            }
            let plain;
            (plain, nodes) =
                nodes.split_at(nodes.iter().take_while(|node| waits(node).is_none()).count());
            let body = self.block(|emitter| {
                emitter.stop_waiting();
                emitter.nodes(plain);
            });
            self.code.push(quote!(buffer.write(|out| { #body __pomade::Ok(()) })?;));
        }
    }

    /// Starts a block with no `await` in it, which may hold what is not `Send`.
    pub(super) fn stop_waiting(&mut self) {
        if std::mem::take(&mut self.scope.waits) {
            self.link(&self.scope.chain.clone());
        }
    }

    fn waiting_node(&mut self, node: &'a Node, stream: &Expr) {
        let inside = match node {
            Node::Indent(Indent::Output, indent, body) => {
                let body = self.body(body);
                return self
                    .code
                    .push(quote!(buffer.indent(#indent); { #body } buffer.outdent(#indent);));
            }
            Node::Routine(_) | Node::Indent(..) => "a recursive partial",
            Node::Section(section) if super::helper::calls_helper(section) => "a helper's section",
            _ => return self.node(node),
        };
        let mistake = Diagnostic::new(format!("a stream cannot be used inside {inside}"));
        self.report(mistake.label(stream.site.span, "this is a stream"), stream.site);
    }

    /// What is looked up at run time is not `Send`, so it cannot be held while a stream waits.
    pub(super) fn check_sendable(&mut self, value: &Ident, site: Site) {
        if self.scope.waits {
            let mistake =
                Diagnostic::new(format!("`{}` cannot enclose a stream", self.named(site)))
                    .label(site.span, "its type is only known at run time")
                    .help("use a field of a type that derives `Context`, or move the stream out");
            self.require(value, "Fixed", mistake, site);
        }
    }

    /// The place of a stream. A map or JSON cannot hide it, since run time would be too late.
    pub(super) fn source(&mut self, stream: &'a Expr) -> Ident {
        let Value::Search(name, _) = &stream.value else { return self.place(stream) };
        let (handle, field) = (self.handle(name, &self.scope.frames), self.handle(name, &[]));
        self.bind("source", &quote!(__pomade::unhidden(#handle, #field)))
    }

    pub(super) fn streamed_section(&mut self, section: &'a Section, name: &'a str) {
        let (source, at) = (self.source(&section.value), self.at(section.value.site));
        let names = self.loop_names();
        let Loop { items: count, is_flag, is_list, item, key, index, last } = &names;
        let otherwise = self.body(&section.otherwise);
        let turn = self.block(|emitter| {
            emitter.scope.streams.push(name);
            emitter.turn(section, &names);
        });
        self.code.push(quote! {
            let (#is_flag, #is_list, mut #count) = (__pomade::No, __pomade::Yes, 0_usize);
            while let __pomade::Some(#item) = buffer.next(#source, #at).await? {
                // Nobody knows yet whether it is the last, so asking is the usual error.
                let (#index, #key, #last) = (#count, #count, __pomade::Missing);
                #count += 1;
                #turn
            }
            if #count == 0 { #otherwise }
        });
    }
}
