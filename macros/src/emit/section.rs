//! Sections, conditions and dynamic partials.

use pomade_syntax::plan::{
    Binding, Expr, If, Items, Node, Position, Raw, Section, Slot, Test, Truth,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Emitter, Frame, Lineage, Variable};

fn truth(truth: Truth) -> TokenStream {
    match truth {
        Truth::Usual => quote!(__pomade::Truth::Usual),
        Truth::WithZero => quote!(__pomade::Truth::WithZero),
        Truth::Present => quote!(__pomade::Truth::Present),
    }
}

/// The variables of one section's loop.
pub(super) struct Loop {
    pub(super) items: Ident,
    pub(super) is_flag: Ident,
    pub(super) is_list: Ident,
    pub(super) item: Ident,
    pub(super) key: Ident,
    pub(super) index: Ident,
    pub(super) last: Ident,
}

impl<'a> Emitter<'a> {
    pub(super) fn branch(&mut self, branch: &'a If) {
        let at = self.at(branch.test.site);
        let test = self.block(|emitter| {
            let answer = if emitter.scope.waits && emitter.stream_of(&branch.test).is_some() {
                let source = emitter.source(&branch.test);
                quote!(buffer.has_items(#source, #at).await?)
            } else {
                emitter.stop_waiting();
                let (value, truth) = (emitter.usable(&branch.test), truth(branch.truth));
                quote!(#value.is_true(#truth, #at)?)
            };
            emitter.code.push(answer);
        });
        let test = self.bind("test", &quote!({ #test }));
        let (then, otherwise) = (self.body(&branch.then), self.body(&branch.otherwise));
        self.code.push(quote!(if #test { #then } else { #otherwise }));
    }

    pub(super) fn section(&mut self, section: &'a Section) {
        if let Some(name) = self.stream_of(&section.value).filter(|_| self.scope.waits) {
            return self.streamed_section(section, name);
        }
        let (value, helper) = self.open_helper(section);
        self.check_sendable(&value, section.value.site);
        match section.raw.as_ref().filter(|_| self.has_lambdas() && !self.scope.waits) {
            Some(raw) => self.lambda_or_repeat(section, raw, &value),
            None => self.repeat(section, &value),
        }
        if let Some(helper) = helper {
            self.close_helper(helper, section.value.site);
        }
    }

    pub(super) fn has_lambdas(&self) -> bool {
        cfg!(feature = "interpreter") && self.plan.has_lambdas
    }

    fn lambda_or_repeat(&mut self, section: &'a Section, raw: &Raw, value: &Ident) {
        let repeat = self.block(|emitter| emitter.repeat(section, value));
        let (text, [open, close]) = (self.sources.text(raw.span), &raw.delimiters);
        let (in_text, chain, at) =
            (section.in_text, &self.scope.chain, self.at(section.value.site));
        self.code.push(quote! {
            if let __pomade::Some(lambda) = #value.lambda() {
                // Apart, so that the levels of a recursion keep no room for it.
                __pomade::part(out, |out| {
                    let section = __pomade::Some((#text, [#open, #close]));
                    lambda.expand(&__pomade::Usage { section, in_text: #in_text, scope: #chain, at: #at }, __SETTINGS, out)
                })?;
            } else {
                #repeat
            }
        });
    }

    pub(super) fn loop_names(&mut self) -> Loop {
        let [items, is_flag, is_list, item, key, index, last] =
            ["items", "is_flag", "is_list", "item", "key", "index", "last"]
                .map(|name| self.fresh(name));
        Loop { items, is_flag, is_list, item, key, index, last }
    }

    fn repeat(&mut self, section: &'a Section, value: &Ident) {
        let names = self.loop_names();
        let Loop { items, is_flag, is_list, item, key, index, last } = &names;

        let at = self.at(section.value.site);
        let (start, mut pattern) = match section.items {
            Items::OrItself(rule) => {
                let rule = truth(rule);
                (
                    quote!(let (#items, #is_flag, #is_list) = #value.open(#rule, #at)?;),
                    quote!(#item),
                )
            }
            Items::OrEntries => (quote!(let #items = #value.each(#at)?;), quote!((#key, #item))),
        };
        self.code.push(start);

        let mut iterator = quote!(#items);
        let counts = |(_, binding): &(Slot, Binding)| matches!(binding, Binding::Position(position) if *position != Position::Last);
        if !section.separator.is_empty() || section.bindings.iter().any(counts) {
            iterator = quote!(::core::iter::Iterator::enumerate(#iterator));
            pattern = quote!((#index, #pattern));
        }
        if section.uses(Position::Last) {
            (iterator, pattern) =
                (quote!(__pomade::with_last(#iterator)), quote!((#pattern, #last)));
        }
        if self.scope.waits {
            iterator = quote!(__pomade::listed(#iterator));
        }

        let turn = self.block(|emitter| emitter.turn(section, &names));
        if section.otherwise.is_empty() {
            return self.code.push(quote!(for #pattern in #iterator { #turn }));
        }
        let (empty, otherwise) = (self.fresh("empty"), self.body(&section.otherwise));
        self.code.push(quote! {
            let mut #empty = true;
            for #pattern in #iterator { #empty = false; #turn }
            if #empty { #otherwise }
        });
    }

    /// One turn of a section's loop.
    pub(super) fn turn(&mut self, section: &'a Section, names: &Loop) {
        let Loop { item, index, .. } = names;
        if !section.separator.is_empty() {
            let separator = self.body(&section.separator);
            self.code.push(quote!(if #index > 0 { #separator }));
        }
        let site = section.value.site;
        let place = self.bind("place", &quote!(__pomade::Some(#item)));
        let ident = self.slot(&place, self.quote(site));
        let lineage =
            Lineage::of((self.lineage(&section.value), section.items == Items::OrEntries));
        let variable = Variable { ident, site: Some(site), doubtful: false, lineage };
        self.scope.slots.insert(section.item, variable.clone());
        for (slot, binding) in &section.bindings {
            let variable = self.binding(section, binding, names);
            self.scope.slots.insert(*slot, variable);
        }
        if section.searched {
            let (ident, outer) = (&variable.ident, &self.scope.chain);
            self.link(&quote!(&__pomade::Scope(&#ident, __pomade::Some(#outer))));
            self.scope.frames.push(Frame::Section(variable));
            if !self.scope.erased {
                self.share_searches(&section.body);
            }
        }
        self.nodes(&section.body);
    }

    fn binding(&mut self, section: &Section, binding: &'a Binding, names: &Loop) -> Variable {
        let Loop { is_flag, is_list, key, index, last, .. } = names;
        let (place, doubtful) = match binding {
            Binding::Position(position) => {
                let value = match position {
                    Position::Key if section.items == Items::OrEntries => quote!(#key),
                    Position::Index | Position::Key => quote!(#index),
                    Position::Index1 => quote!(#index + 1),
                    Position::First => quote!(#index == 0),
                    Position::Last => quote!(#last),
                };
                (quote!(__pomade::Some(#value)), self.scope.waits && *position == Position::Last)
            }
            Binding::Select { test, then, otherwise } => {
                let answer = if *test == Test::Flag { is_flag } else { is_list };
                let Variable { ident: yes, doubtful, .. } = self.scope.slots[then].clone();
                let Variable { ident: no, doubtful: also, .. } = self.unchecked(otherwise);
                (quote!(#answer.select(&#yes, &#no)), doubtful || also)
            }
        };
        let (place, site) = (self.bind("place", &place), section.value.site);
        Variable {
            ident: self.slot(&place, self.quote(site)),
            site: Some(site),
            doubtful,
            lineage: Lineage::of(self.variables),
        }
    }

    pub(super) fn choose(&mut self, name: &'a Expr, arms: &'a [(String, Vec<Node>)]) {
        let (value, at) = (self.variable(name).ident, self.at(name.site));
        let core = self.bind("name", &quote!(__pomade::peel(&#value).peeled().kind()));
        self.check_names_a_partial(&core, name.site);
        let (names, lenient) = (arms.iter().map(|(name, _)| name), self.attributes.options.lenient);
        let bodies: Vec<_> = arms.iter().map(|(_, body)| self.body(body)).collect();
        let indices = 0..arms.len();
        self.code.push(quote! {
            match __pomade::choose(&#value, &[#(#names),*], #lenient, #at)? {
                #(__pomade::Some(#indices) => { #bodies })*
                _ => {}
            }
        });
    }
}
