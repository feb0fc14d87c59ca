//! Sections, conditions and dynamic partials.

use pomade_syntax::plan::{
    self, Binding, Expr, If, Items, Node, Position, Raw, Section, Slot, Test, Truth, Value,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::simple_fields::{IS_NOT_FLAG, RUNS_ONCE};
use super::tokens::optional;
use super::type_key::Step;
use super::{Emitter, Variable};
use crate::bounds;

fn truth(truth: Truth) -> TokenStream {
    match truth {
        Truth::Usual => quote!(__pomade::Truth::Usual),
        Truth::WithZero => quote!(__pomade::Truth::WithZero),
        Truth::Present => quote!(__pomade::Truth::Present),
    }
}

fn text_of(body: &[Node]) -> &str {
    if let [Node::Text(text, _)] = body { text } else { "" }
}

/// The variables of one section's loop.
pub(super) struct Loop {
    /// The section's value and the runtime's `Loop` over it, unless it is a stream.
    over: Option<(Ident, Ident)>,
    /// How many items there have been, with the current one.
    count: TokenStream,
    pub(super) item: Ident,
    key: Ident,
    /// The variable that says whether a helper gave the value, where that decides the separator.
    is_helper: Option<Ident>,
}

/// What the body of a section needs of its item.
struct Needs {
    /// The item itself.
    item: bool,
    /// Its names.
    names: bool,
    /// Its place in the scope, for a lambda that a helper may return.
    scope: bool,
}

impl Needs {
    fn of(section: &Section) -> Self {
        let (item, names) = (!section.bindings.is_empty(), section.reads_arguments());
        let mut needs = Self { item, names, scope: false };
        plan::walk(&section.body, &mut |node| {
            needs.names |= matches!(node, Node::Call(_) | Node::Routine(_));
        });
        plan::walk_expressions(&section.body, &mut |expr| match expr.value {
            Value::Search(..) => needs.names = true,
            Value::Helper(..) | Value::Builtin(..) => needs.scope = true,
            _ => {}
        });
        needs.item |= !section.searched || needs.names || needs.scope;
        needs
    }
}

impl<'a> Emitter<'a> {
    pub(super) fn branch(&mut self, branch: &'a If) {
        let at = self.at(branch.test.site);
        let test = self.block(|emitter| {
            let answer = if emitter.state.is_async && emitter.stream_of(&branch.test).is_some() {
                let source = emitter.stream_source(&branch.test);
                quote!(__buffer.has_items(#source, #at).await?)
            } else {
                emitter.state.is_async = false;
                let (value, truth) = (emitter.tested(&branch.test, false), truth(branch.truth));
                quote!(#value.is_true(#truth, #at)?)
            };
            emitter.flush_checks();
            emitter.code.extend(answer);
        });
        let (then, otherwise) = (self.body(&branch.then), self.body(&branch.otherwise));
        self.code.extend(quote!(if { #test } { #then } else { #otherwise }));
    }

    pub(super) fn section(&mut self, section: &'a Section) {
        if let Some(name) = self.stream_of(&section.value).filter(|_| self.state.is_async) {
            return self.streamed_section(section, name);
        }
        let (value, helper) = self.open_helper(section);
        self.check_sendable(&value, section.value.site);
        if !section.repeats {
            self.check_runs_once(&value, section.value.site);
        }
        self.repeat(section, value);
        if let Some(helper) = helper {
            self.close_helper(helper, section.value.site);
        }
    }

    /// The piece of a run that stands for a condition with only text in it.
    pub(super) fn branch_of_text(&mut self, branch: &'a If) -> TokenStream {
        let (value, truth) = (self.tested(&branch.test, false), truth(branch.truth));
        let at = self.at(branch.test.site);
        let holds = self.bind("holds", &quote!(#value.is_true(#truth, #at)?));
        match (text_of(&branch.then), text_of(&branch.otherwise)) {
            (then, "") => quote!(__pomade::Times(#holds as _, #then)),
            ("", otherwise) => quote!(__pomade::Times(!#holds as _, #otherwise)),
            (then, otherwise) => {
                quote!((__pomade::Times(#holds as _, #then), __pomade::Times(!#holds as _, #otherwise)))
            }
        }
    }

    /// The piece of a run that stands for a section with only text in it.
    pub(super) fn section_of_text(&mut self, section: &'a Section) -> TokenStream {
        let (value, text) = (self.tested(&section.value, false), text_of(&section.body));
        let at = self.at(section.value.site);
        let piece = match (section.items, &section.raw) {
            (_, Some(raw)) if self.has_lambdas() => {
                let number = self.raw_section(raw, section.lambda_refusal());
                quote!(#value.section_of(#text, #number, __scope, #at, __out)?)
            }
            (items, _) => {
                let rule =
                    truth(if let Items::OrItself(rule) = items { rule } else { Truth::Usual });
                quote!(#value.times(#text, #rule, #at)?)
            }
        };
        let piece = self.bind("piece", &piece);
        quote!(#piece)
    }

    pub(super) fn loop_variables(
        &mut self,
        over: Option<(Ident, Ident)>,
        count: TokenStream,
    ) -> Loop {
        let is_helper = self.was_missing.take().filter(|_| over.is_some());
        Loop { over, count, item: self.fresh("item"), key: self.fresh("key"), is_helper }
    }

    /// Adds a section to those that a lambda may take, and returns its number.
    fn raw_section(&mut self, raw: &Raw, lambda_refusal: Option<&str>) -> usize {
        let (text, [open, close]) = (self.sources.text(raw.span), &raw.delimiters);
        let lambda_refusal = optional(lambda_refusal);
        self.raw_sections.push(
            quote!(__pomade::RawSection { text: #text, delimiters: [#open, #close], lambda_refusal: #lambda_refusal }),
        );
        self.raw_sections.len() - 1
    }

    fn repeat(&mut self, section: &'a Section, value: Ident) {
        let at = self.at(section.value.site);
        let mut items = match (section.items, &section.raw) {
            (Items::OrItself(_), Some(raw)) if self.has_lambdas() && !self.state.is_async => {
                let number = self.raw_section(raw, section.lambda_refusal());
                quote!(#value.section(#number, __scope, #at, __out)?)
            }
            (Items::OrItself(rule), _) => {
                let rule = truth(rule);
                quote!(#value.items(#rule, #at)?)
            }
            (Items::OrEntries, _) => quote!(#value.each(#at)?),
        };
        if self.state.is_async {
            let collected = self.bind("items", &quote!(#items.collected()));
            items = quote!({ #collected });
        }
        if section.uses(Position::Last) {
            items = quote!(#items.with_last());
        }
        let items = self.bind("items", &quote!(&mut #items));
        let names = self.loop_variables(Some((value, items.clone())), quote!(#items.count));
        let Loop { item, key, .. } = &names;
        let next = match section.items {
            Items::OrEntries => quote!(__pomade::Some((#key, #item)) = #items.next_entry()),
            Items::OrItself(_) => quote!(__pomade::Some(#item) = #items.next_item()),
        };
        self.run_loop(section, &next, &names, |emitter| {
            emitter.code.extend((!section.repeats).then(|| quote!(#items.require_first(#at)?;)));
        });
    }

    /// Runs the section for as long as the pattern of `next` matches. `start` begins each
    /// iteration.
    pub(super) fn run_loop(
        &mut self,
        section: &'a Section,
        next: &TokenStream,
        names: &Loop,
        start: impl FnOnce(&mut Self),
    ) {
        let iteration = self.block(|emitter| {
            start(emitter);
            emitter.iteration(section, names);
        });
        self.code.extend(quote!(while let #next { #iteration }));
        if !section.otherwise.is_empty() {
            let (count, otherwise) = (&names.count, self.body(&section.otherwise));
            self.code.extend(quote!(if #count == 0 { #otherwise }));
        }
    }

    fn separate(&mut self, section: &'a Section, Loop { count, is_helper, .. }: &Loop) {
        let mut separator = self.body(&section.separator);
        if let Some((is_helper, nodes)) = is_helper.as_ref().zip(section.helper_separator.as_ref())
        {
            let other = self.body(nodes);
            separator =
                quote!(if __pomade::Answer::holds(#is_helper) { #other } else { #separator });
        }
        if !separator.is_empty() {
            self.code.extend(quote!(if #count > 1 { #separator }));
        }
    }

    /// The body of a section's loop.
    fn iteration(&mut self, section: &'a Section, names: &Loop) {
        let (Loop { item, .. }, needs) = (names, Needs::of(section));
        self.state.writes_by_calls &= self.is_known(&section.value, RUNS_ONCE);
        self.separate(section, names);
        if needs.item {
            let list = self.type_key(&section.value);
            let key = self.keys.after(list, Step::Items(section.items == Items::OrEntries));
            let place = self.bind("place", &quote!(#item.__peel()));
            let item = self.erasable(&place);
            let item = Variable { key, ..self.unique(item, section.value.site) };
            self.fill(section.item, item.clone());
            for (slot, binding) in &section.bindings {
                let variable = self.binding(section, binding, names);
                self.fill(*slot, variable);
            }
            if section.searched && needs.names {
                self.check_usable(&item);
                self.check_associated_type(&item, None);
            }
            if section.searched && (needs.names || needs.scope) {
                self.enter(item);
            }
        }
        self.nodes(&section.body);
    }

    fn binding(&mut self, section: &'a Section, binding: &'a Binding, names: &Loop) -> Variable {
        let (Loop { over, count, key, .. }, site) = (names, section.value.site);
        match binding {
            Binding::Position(position) => {
                let value = match (position, over) {
                    (Position::Key, Some(_)) if section.items == Items::OrEntries => quote!(#key),
                    (Position::Index | Position::Key, _) => quote!(#count - 1),
                    (Position::Index1, _) => quote!(#count),
                    (Position::First, _) => quote!(#count == 1),
                    (Position::Last, Some((_, items))) => quote!(#items.is_last()),
                    // An item of a stream is written before it is known to be the last.
                    (Position::Last, None) => return self.slot(Slot::MISSING),
                };
                let place = self.owned(&quote!(__pomade::Some(#value)));
                let ident = self.erasable(&place);
                self.unique(ident, site)
            }
            Binding::Select { test: Test::Flag, otherwise, .. }
                if self.is_known(&section.value, IS_NOT_FLAG) =>
            {
                self.unchecked(otherwise)
            }
            Binding::Select { test, then, otherwise } => {
                let (answer, no) = match (test, over) {
                    (Test::Lacks, _) => self.in_item_alone(section.item, otherwise),
                    (Test::Flag, Some((value, _))) => {
                        (quote!(#value.is_flag()), self.unchecked(otherwise))
                    }
                    (Test::List, Some((value, _))) => {
                        (quote!(#value.is_list()), self.unchecked(otherwise))
                    }
                    (Test::Flag, None) => (quote!(__pomade::No), self.unchecked(otherwise)),
                    (Test::List, None) => (quote!(__pomade::Yes), self.unchecked(otherwise)),
                };
                let yes = self.slot(*then);
                let (first, second) = (&yes.ident, &no.ident);
                let ident =
                    self.bind("value", &quote!(&__pomade::select(#answer, #first, #second)));
                Variable {
                    may_be_missing: yes.may_be_missing || no.may_be_missing,
                    may_be_root: yes.may_be_root || no.may_be_root,
                    ..self.unique(ident, site)
                }
            }
        }
    }

    /// Whether `item` lacks the name that `search` is for, and what it has otherwise.
    fn in_item_alone(&mut self, item: Slot, search: &'a Expr) -> (TokenStream, Variable) {
        let name = bounds::first_name(search).unwrap_or_default();
        let (item, field) = (self.slot(item).ident, self.field(name));
        let own = self.bind("name", &quote!(#item.view(__CLOSED, __OPEN).#field));
        let scope = self.bind("scope", &quote!(&__pomade::RootScope(#item, __pomade::None)));
        let place = self.bind("place", &quote!(#own.__get(#scope, #name)));
        let value = self.erasable(&place);
        (quote!(#own.is_missing(#value)), self.unique(value, search.site))
    }

    pub(super) fn choose(&mut self, name: &'a Expr, arms: &'a [(String, Vec<Node>)]) {
        let (value, at) = (self.variable(name).ident, self.at(name.site));
        self.check_names_a_partial(&value, name.site);
        let (names, lenient) = (arms.iter().map(|(name, _)| name), self.attributes.options.lenient);
        let chosen =
            self.bind("chosen", &quote!(__pomade::choose(#value, &[#(#names),*], #lenient, #at)?));
        let bodies: Vec<_> = arms.iter().map(|(_, body)| self.body(body)).collect();
        let indices = 0..arms.len();
        self.code.extend(quote! {
            match #chosen {
                #(__pomade::Some(#indices) => { #bodies })*
                _ => {}
            }
        });
    }
}
