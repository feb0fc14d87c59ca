//! The code generator: from a plan to the body of `Template::__write`.
//!
//! Every expression becomes a few `let`s, whose types the runtime's probes infer. The output `out`
//! and the chain of enclosing sections are the only other variables.

mod body;
mod check;
mod expr;
mod helper;
mod lineage;
mod routine;
mod section;
mod stream;

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::limits;
use pomade_syntax::plan::{Node, Plan, Section, Site, Slot};
use pomade_syntax::source::Sources;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::attr::TemplateAttributes;
use crate::item::Item;
use lineage::Lineage;

/// The code of one template.
pub(crate) struct Code {
    /// What `body` needs beside it.
    pub(crate) items: TokenStream,
    pub(crate) body: TokenStream,
    /// The body of each block that the attribute lists.
    pub(crate) blocks: Vec<TokenStream>,
    /// The body of the `async` form, if the template waits for a stream.
    pub(crate) waiting: Option<TokenStream>,
}

impl Code {
    pub(crate) fn empty() -> Self {
        Self {
            items: TokenStream::new(),
            body: quote!(__pomade::Ok(())),
            blocks: Vec::new(),
            waiting: None,
        }
    }
}

pub(crate) fn emit(
    plan: &Plan,
    sources: &Sources,
    item: &Item,
    attributes: &TemplateAttributes,
    span: Span,
) -> Result<Code, Vec<Diagnostic>> {
    let mut emitter = Emitter {
        plan,
        sources,
        item,
        attributes,
        span: Span::call_site().located_at(span),
        scope: Scope::default(),
        code: Vec::new(),
        variables: 0,
        checks: check::Checks::default(),
        checked: HashSet::new(),
        keys: RefCell::default(),
        copies_left: routine::COPIED_NODES,
        opening: None,
        opened: None,
        mistakes: Vec::new(),
    };
    let body = emitter.function(&plan.body);
    let blocks =
        attributes.blocks.iter().map(|name| emitter.top_level_block(&name.value())).collect();
    let waiting = emitter.first_wait(&plan.body).map(|_| emitter.whole(&plan.body, true));
    if !emitter.mistakes.is_empty() {
        return Err(emitter.mistakes);
    }
    let mut items = emitter.checks.items;
    items.extend(emitter.keys.into_inner().into_iter().map(|key| {
        let name = expr::key_constant(key);
        quote!(const #name: __pomade::Key<#key> = __pomade::Key;)
    }));
    items.extend(attributes.escaper.iter().map(|escaper| {
        quote! {
            fn __escape(text: &::core::primitive::str, mut out: &mut dyn ::core::fmt::Write) -> ::core::fmt::Result {
                #escaper(text, &mut out)
            }
        }
    }));
    Ok(Code { items, body, blocks, waiting })
}

struct Emitter<'a> {
    plan: &'a Plan,
    sources: &'a Sources,
    item: &'a Item<'a>,
    attributes: &'a TemplateAttributes,
    /// Where type errors point: the template's path in the attribute.
    span: Span,
    scope: Scope<'a>,
    /// The statements of the block that is being written.
    code: Vec<TokenStream>,
    variables: usize,
    checks: check::Checks,
    checked: HashSet<(&'static str, Lineage)>,
    /// The keys of the names that are searched for.
    keys: RefCell<BTreeSet<u64>>,
    /// How many more nodes may be repeated to give recursive partials their types.
    copies_left: usize,
    /// The section whose helper is about to be called, and then that call.
    opening: Option<&'a Section>,
    opened: Option<helper::Opened>,
    mistakes: Vec<Diagnostic>,
}

/// What the code at one point can see.
#[derive(Clone, Default)]
struct Scope<'a> {
    slots: HashMap<Slot, Variable>,
    /// What a search passes through after the root, outermost first.
    frames: Vec<Frame>,
    /// Where a name is among the root and this many frames.
    handles: HashMap<(&'a str, usize), Ident>,
    /// The same frames, for lookups at run time.
    chain: TokenStream,
    /// Whether this is directly in the `async` function.
    waits: bool,
    /// The streams whose sections this is in.
    streams: Vec<&'a str>,
    routines: Vec<routine::Active<'a>>,
    /// Whether this is a copy of a recursive partial in which no type is known.
    erased: bool,
}

/// A variable that holds a `Slot` of the runtime.
#[derive(Clone)]
struct Variable {
    ident: Ident,
    /// The tag that filled it.
    site: Option<Site>,
    /// Whether it may stand for something that does not exist.
    doubtful: bool,
    lineage: Lineage,
}

#[derive(Clone)]
enum Frame {
    Section(Variable),
    /// The start of a recursive call, beyond which there may be any number of sections.
    Call,
}

impl<'a> Emitter<'a> {
    /// Gathers what `write` emits, and then forgets the variables that it declared.
    fn block(&mut self, write: impl FnOnce(&mut Self)) -> TokenStream {
        let (scope, outer) = (self.scope.clone(), std::mem::take(&mut self.code));
        write(self);
        self.scope = scope;
        std::mem::replace(&mut self.code, outer).into_iter().collect()
    }

    fn fresh(&mut self, name: &str) -> Ident {
        self.variables += 1;
        format_ident!("{name}{}", self.variables)
    }

    fn bind(&mut self, name: &str, value: &TokenStream) -> Ident {
        let ident = self.fresh(name);
        self.code.push(quote!(let #ident = #value;));
        ident
    }

    /// Makes `chain` the chain of sections. It is not `Send`, so across an `await` it has no variable.
    fn link(&mut self, chain: &TokenStream) {
        self.scope.chain = if self.scope.waits {
            chain.clone()
        } else {
            self.bind("scope", chain).into_token_stream()
        };
    }

    fn function(&mut self, nodes: &'a [Node]) -> TokenStream {
        let Some(stream) = self.first_wait(nodes) else { return self.whole(nodes, false) };
        if !self.attributes.stream {
            let mistake = Diagnostic::new(format!("`{}` is a stream", self.named(stream.site)))
                .label(stream.site.span, "used here")
                .help("add `stream` to `#[template(...)]`");
            self.report(mistake, stream.site);
        }
        let name = self.item.ident.to_string();
        quote!(
            __pomade::if_stream! { { __pomade::needs_streaming(#name) } else { __pomade::Ok(()) } }
        )
    }

    fn whole(&mut self, nodes: &'a [Node], waits: bool) -> TokenStream {
        let body = self.block(|emitter| {
            emitter.scope.waits = waits;
            emitter.root();
            emitter.nodes(nodes);
        });
        quote!(#body __pomade::Ok(()))
    }

    fn top_level_block(&mut self, name: &str) -> TokenStream {
        let blocks = &self.plan.blocks;
        if let Some((_, nodes)) = blocks.iter().find(|(block, _)| block == name) {
            return self.function(nodes);
        }
        let mistake = Diagnostic::new(format!("the template has no top-level block `{name}`"))
            .suggest(name, blocks.iter().map(|(block, _)| &**block))
            .note("a block inside a section needs a struct of its own, with `fragment`");
        self.mistakes.push(mistake);
        TokenStream::new()
    }

    fn root(&mut self) {
        let data = if self.item.is_newtype { quote!(&self.0) } else { quote!(self) };
        let place = self.bind("root", &quote!(__pomade::Some(#data)));
        let ident = self.slot(&place, &self.item.ident.to_string());
        self.link(&quote!(&__pomade::Scope(&#ident, __pomade::None)));
        self.scope.slots.insert(
            Slot::ROOT,
            Variable { ident, site: None, doubtful: false, lineage: Lineage::of("root") },
        );
        let ident = self.bind("missing", &quote!(__pomade::Slot::MISSING));
        self.scope.slots.insert(
            Slot::MISSING,
            Variable { ident, site: None, doubtful: true, lineage: Lineage::of("missing") },
        );
    }

    /// The text of the tag at `site`, cut short if it is long.
    fn quote(&self, site: Site) -> &'a str {
        let text = self.sources.text(site.span);
        &text[..text.floor_char_boundary(80)]
    }

    /// How an error at run time names `site`.
    fn at(&self, site: Site) -> String {
        format!("`{}` at {}", self.quote(site), self.sources.locate(site.span))
    }

    fn report(&mut self, mistake: Diagnostic, site: Site) {
        let same =
            |other: &Diagnostic| other.message == mistake.message && other.labels == mistake.labels;
        if self.mistakes.len() < limits::ERRORS && !self.mistakes.iter().any(same) {
            self.mistakes.push(self.plan.trace(mistake, site, self.sources));
        }
    }
}
