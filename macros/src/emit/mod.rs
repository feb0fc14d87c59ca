//! The code generator: from a plan to the body of `Render::__write`.
//!
//! Every expression becomes a few `let`s, whose types the runtime's probes infer. The only other
//! variables are the output `__out`, the chain of views `__names`, and `__scope` for run time.
//! All start with `__`, since a pattern would match a unit struct of the same name.

mod body;
mod builtin;
mod compare;
mod expr;
mod form;
mod generic;
mod helper;
mod require;
mod routine;
mod scope;
mod section;
mod simple_fields;
mod stream;
pub(crate) mod tokens;
mod type_key;
mod unknown;

use std::collections::{BTreeSet, HashMap};

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::limits;
use pomade_syntax::plan::{Node, Plan, Section, Site, Slot};
use pomade_syntax::source::Sources;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::attr::TemplateAttributes;
use crate::checks::Checks;
use crate::helpers::Helpers;
use crate::item::Item;
pub(crate) use form::Form;
pub(crate) use scope::newtype_data;
use type_key::{TypeKey, TypeKeys};

/// The code of one template.
#[derive(Default)]
pub(crate) struct Code {
    /// What `body` needs beside it.
    pub(crate) items: TokenStream,
    /// What it needs of the type's parameters.
    pub(crate) predicates: TokenStream,
    pub(crate) body: TokenStream,
    /// The method `__watch`, through which `body` follows edits under `reload`.
    pub(crate) watch: TokenStream,
    /// The helpers that `body` calls, with the types of those calls.
    pub(crate) forms: Vec<Form>,
    /// The indices of all the helpers that it may call.
    pub(crate) called: BTreeSet<usize>,
    /// The body of each block that the attribute lists.
    pub(crate) blocks: Vec<TokenStream>,
    /// The body of the `async` form, if the template waits for a stream.
    pub(crate) async_body: Option<TokenStream>,
    /// The sections that a lambda may take.
    pub(crate) raw_sections: Vec<TokenStream>,
}

impl Code {
    pub(crate) fn empty() -> Self {
        Self { body: quote!(__pomade::Ok(())), ..Self::default() }
    }
}

/// The code, and the mistakes that show without types. The code is emitted even so, so that
/// the compiler reports the rest in the same build.
pub(crate) fn emit(
    plan: &Plan,
    sources: &Sources,
    item: &Item,
    attributes: &TemplateAttributes,
    helpers: &Helpers,
    span: Span,
    is_watched: bool,
) -> (Code, Vec<Diagnostic>) {
    let mut emitter = Emitter {
        plan,
        sources,
        item,
        attributes,
        helpers,
        user_span: span,
        span: Span::call_site().located_at(span),
        root_names: item.names().collect(),
        state: State::default(),
        slots: vec![None; plan.slots],
        code: TokenStream::new(),
        pending: TokenStream::new(),
        variables: 0,
        items: helpers.imports(),
        checks: Checks::default(),
        declared: HashMap::new(),
        keys: TypeKeys::default(),
        names: BTreeSet::new(),
        raw_sections: Vec::new(),
        copies_left: routine::MAX_COPIED_NODES,
        called: BTreeSet::new(),
        checked_overrides: BTreeSet::new(),
        opening: None,
        opened: None,
        was_missing: None,
        // Reloading downcasts arguments, and a type parameter may not be `'static`.
        forms: (is_watched && !item.has_type_parameters()).then(Vec::new),
        mistakes: Vec::new(),
    };
    let body = emitter.sync_body(&plan.body);
    let forms = emitter.forms.take().into_iter().flatten().map(|(_, form)| form).collect();
    let blocks =
        attributes.blocks.iter().map(|name| emitter.top_level_block(&name.value())).collect();
    let async_body = emitter.first_stream(&plan.body).filter(|_| attributes.stream);
    let async_body = async_body.map(|_| emitter.function_body(&plan.body, true));
    let predicates = emitter.predicates();
    emitter.emit_linker_warnings();
    let mut items = emitter.chain_ends();
    items.extend([emitter.items, emitter.checks.into_items()]);
    let (raw_sections, called) = (emitter.raw_sections, emitter.called);
    let watch = TokenStream::new();
    (
        Code { items, predicates, body, watch, forms, called, blocks, async_body, raw_sections },
        emitter.mistakes,
    )
}

struct Emitter<'a> {
    plan: &'a Plan,
    sources: &'a Sources,
    item: &'a Item<'a>,
    attributes: &'a TemplateAttributes,
    helpers: &'a Helpers<'a>,
    /// The template's path in the attribute, where warnings point.
    user_span: Span,
    /// The same place as a part of the derive's own code, where errors point.
    span: Span,
    root_names: BTreeSet<&'a str>,
    state: State<'a>,
    slots: Vec<Option<Variable>>,
    /// The statements of the block that is being written.
    code: TokenStream,
    /// The checks on that block's variables that are still to be added to `code`.
    pending: TokenStream,
    variables: usize,
    /// What the code needs beside it.
    items: TokenStream,
    checks: Checks,
    /// Copies of a recursive partial share their checks, so that rustc merges their errors.
    declared: HashMap<(Site, &'static str), Ident>,
    keys: TypeKeys<'a>,
    /// The names that may reach the end of a chain of views.
    names: BTreeSet<&'a str>,
    raw_sections: Vec<TokenStream>,
    /// How many more nodes may be repeated to give recursive partials their types.
    copies_left: usize,
    called: BTreeSet<usize>,
    /// The built-in helpers, by index, that are already checked not to be in a module too.
    checked_overrides: BTreeSet<usize>,
    /// The section whose helper is about to be called.
    opening: Option<&'a Section>,
    /// That call, until the section takes it.
    opened: Option<helper::Opened>,
    /// The variable that says whether the last name that had a fallback was missing.
    was_missing: Option<Ident>,
    /// The calls to helpers, by the types of their arguments, while reloading needs them.
    forms: Option<Vec<(Vec<TypeKey>, Form)>>,
    mistakes: Vec<Diagnostic>,
}

/// What holds from one point of the code to the end of its block.
#[derive(Clone, Default)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
struct State<'a> {
    /// The items of the sections that a search passes through before the root, outermost first.
    sections: Vec<Variable>,
    sections_key: TypeKey,
    /// Whether a recursive call lies between here and the root, and so any number of sections.
    is_in_recursive_call: bool,
    /// Whether this is a copy of a recursive partial in which no type is known.
    is_erased: bool,
    /// Whether values are written by a call, because this code is long and runs once.
    writes_by_calls: bool,
    /// Whether this is directly in the `async` function.
    is_async: bool,
    /// The streams whose sections this is in.
    streams: Vec<&'a str>,
    routines: Vec<routine::ActiveRoutine<'a>>,
}

/// A variable that holds a reference to a `Typed` of the runtime.
#[derive(Clone)]
struct Variable {
    ident: Ident,
    /// The tag that filled it.
    site: Site,
    key: TypeKey,
    may_be_missing: bool,
    /// Whether it may be the template's own data.
    may_be_root: bool,
}

impl<'a> Emitter<'a> {
    /// Gathers what `write` emits, and then forgets the sections that it entered.
    fn block(&mut self, write: impl FnOnce(&mut Self)) -> TokenStream {
        self.flush_checks();
        let (state, outer) = (self.state.clone(), std::mem::take(&mut self.code));
        write(self);
        self.flush_checks();
        self.state = state;
        std::mem::replace(&mut self.code, outer)
    }

    fn fresh(&mut self, name: &str) -> Ident {
        self.variables += 1;
        Ident::new(&format!("__{name}{}", self.variables), self.span)
    }

    fn bind(&mut self, name: &str, value: &TokenStream) -> Ident {
        let ident = self.fresh(name);
        self.code.extend(quote!(let #ident = #value;));
        ident
    }

    /// A variable with a type key of its own, so that no check on another variable stands for it.
    fn unique(&mut self, ident: Ident, site: Site) -> Variable {
        Variable { ident, site, key: self.keys.unique(), may_be_missing: false, may_be_root: false }
    }

    /// The variable of a slot. One that nothing has filled is missing.
    fn slot(&mut self, slot: Slot) -> Variable {
        self.slots[slot.0].clone().unwrap_or_else(|| {
            let ident = self.bind("missing", &quote!(__pomade::Missing::VALUE));
            Variable { may_be_missing: true, ..self.unique(ident, Site::default()) }
        })
    }

    fn fill(&mut self, slot: Slot, variable: Variable) {
        self.slots[slot.0] = Some(variable);
    }

    /// The body of a function that cannot wait, and so fails if `nodes` use a stream.
    fn sync_body(&mut self, nodes: &'a [Node]) -> TokenStream {
        let Some(stream) = self.first_stream(nodes) else {
            return self.function_body(nodes, false);
        };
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

    fn function_body(&mut self, nodes: &'a [Node], is_async: bool) -> TokenStream {
        let mut body = self.block(|emitter| {
            emitter.state.is_async = is_async;
            emitter.state.writes_by_calls = body::is_long(nodes);
            emitter.enter_root();
            emitter.nodes(nodes);
        });
        body.extend(quote!(__pomade::Ok(())));
        body
    }

    fn top_level_block(&mut self, name: &str) -> TokenStream {
        let blocks = &self.plan.blocks;
        if let Some((_, nodes)) = blocks.iter().find(|(block, _)| block == name) {
            return self.sync_body(nodes);
        }
        let mistake = Diagnostic::new(format!("the template has no top-level block `{name}`"))
            .suggest(name, blocks.iter().map(|(block, _)| &**block))
            .note("a block inside a section needs a struct of its own, with `fragment`");
        self.mistakes.push(mistake);
        quote!(__pomade::Ok(()))
    }

    /// The text of the tag at `site`, cut short if it is long.
    fn excerpt(&self, site: Site) -> &'a str {
        let text = self.sources.text(site.span);
        &text[..text.floor_char_boundary(80)]
    }

    /// How an error at run time names `site`.
    fn at(&self, site: Site) -> String {
        format!("`{}` at {}", self.excerpt(site), self.sources.locate(site.span))
    }

    fn report(&mut self, mistake: Diagnostic, site: Site) {
        let same =
            |other: &Diagnostic| other.message == mistake.message && other.labels == mistake.labels;
        if self.mistakes.len() < limits::ERRORS && !self.mistakes.iter().any(same) {
            self.mistakes.push(self.plan.trace(mistake, site, self.sources));
        }
    }
}
