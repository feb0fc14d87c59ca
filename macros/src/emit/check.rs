//! The wording of the mistakes that only the type checker can find.

use pomade_syntax::advice;
use pomade_syntax::diagnostic::{Diagnostic, nearest};
use pomade_syntax::options::Syntax;
use pomade_syntax::plan::{Expr, Hazard, Site, Slot};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{Emitter, Variable};
use crate::bounds::{self, Need};
use crate::checks::{DETAIL, SUBJECT};
use crate::types::{projections, unwrapped};

/// The macro cannot tell whose a type is, so each cure says when it applies.
const DERIVE: &str = "if the type is your own, give it `#[derive(Context)]`";

impl Emitter<'_> {
    fn message(&self, mistake: Diagnostic, site: Site) -> String {
        self.plan.trace(mistake, site, self.sources).render_in_advance(self.sources)
    }

    /// Requires that a verdict, which is a field or a method of a variable, has passed.
    pub(super) fn require(
        &mut self,
        stem: &'static str,
        (variable, verdict): (&Ident, TokenStream),
        site: Site,
        mistake: impl FnOnce(&Self) -> Diagnostic,
    ) {
        if self.state.is_erased {
            return;
        }
        let name = self.declared.get(&(site, stem)).cloned().unwrap_or_else(|| {
            let name = self.checks.error(stem, &self.message(mistake(self), site), self.span);
            self.declared.insert((site, stem), name.clone());
            name
        });
        let span = self.span;
        let verdict = verdict.into_iter().map(|mut token| {
            token.set_span(span);
            token
        });
        self.pending.extend(quote_spanned!(span=> __checks::#name::check(#variable.#(#verdict)*);));
    }

    /// Emits the checks that are waiting, where they are type-checked but compile to nothing.
    pub(super) fn flush_checks(&mut self) {
        if !self.pending.is_empty() {
            let checks = std::mem::take(&mut self.pending);
            self.code.extend(quote!(if false { #checks }));
        }
    }

    /// The text at `site`, fit for a headline.
    pub(super) fn named(&self, site: Site) -> String {
        one_line(self.quote(site))
    }

    /// Requires that a search for `name` has found it.
    pub(super) fn check_found(&mut self, verdict: (&Ident, TokenStream), name: &str, site: Site) {
        // The first level of a recursive partial may have been reported already.
        if self
            .mistakes
            .iter()
            .any(|it| it.labels.first().is_some_and(|label| label.0 == site.span))
        {
            return;
        }
        self.require("Found", verdict, site, |this| {
            let root = this.item.ident;
            let types = match this.state.sections.len() {
                0 if this.item.is_newtype => format!("`{DETAIL}`"),
                0 => format!("`{root}`"),
                1 => format!("`{DETAIL}` or `{root}`"),
                _ => format!("`{DETAIL}`, the sections around it or `{root}`"),
            };
            this.unknown_in_root(name, &types, site)
        });
    }

    /// Requires that data or else its `fallback` has given `value` for `name`.
    pub(super) fn check_found_or_fallback(&mut self, value: &Ident, name: &str, site: Site) {
        if is_loop_name(name) {
            return self.check_present(value, site);
        }
        self.require("Found", (value, quote!(present())), site, |this| {
            let sections =
                if this.state.sections.is_empty() { "" } else { "the enclosing sections or " };
            this.unknown_in_root(name, &format!("{sections}`{}`", this.item.ident), site)
        });
    }

    pub(super) fn unknown_in_root(&self, name: &str, types: &str, site: Site) -> Diagnostic {
        let (options, mistake) = (&self.attributes.options, unknown(name, types, site));
        let mistake = mistake.suggest(name, self.root_names.iter().copied());
        if options.helpers.iter().any(|helper| helper.name == name) {
            return mistake.help(format!("the helper `{name}` needs arguments"));
        } else if let Some(cure) = advice::on_name(name, options.syntax) {
            return mistake.help(cure);
        } else if name.starts_with('@') {
            return mistake
                .help(format!("give a field of the page `#[context(rename = {name:?})]`"));
        } else if nearest(name, self.root_names.iter().copied()).is_some() {
            return mistake;
        }
        let mistake = may_be_method(mistake, name);
        if self.attributes.modules.is_empty() {
            return mistake;
        }
        mistake
            .help("a module's function that is called with no arguments has to be listed by name")
    }

    /// Requires that the value written at `owner` has `name`. A `place` holds that member.
    pub(super) fn check_member(
        &mut self,
        place: &Ident,
        (owner, name): (Option<Site>, &str),
        site: Site,
    ) {
        self.require("Has", (place, quote!(found)), site, |this| {
            let (syntax, mistake) =
                (this.attributes.options.syntax, unknown(name, &format!("`{DETAIL}`"), site));
            match owner {
                Some(owner)
                    if let Some(cure) = advice::on_member(&this.named(owner), name, syntax) =>
                {
                    may_be_method(mistake.help(cure), name)
                }
                None if syntax == Syntax::Handlebars && this.root_names.contains(name) => mistake
                    .note("Handlebars looks for a name in the innermost block alone")
                    .help(format!(
                        "the page has it: write `@root.{name}`, or `../{name}` for one block out"
                    )),
                None if syntax == Syntax::Handlebars => may_be_method(mistake, name)
                    .help(format!("if it is a name of an enclosing block, write `../{name}`")),
                _ => may_be_method(mistake, name),
            }
        });
    }

    pub(super) fn check_present(&mut self, value: &Ident, site: Site) {
        self.require("Present", (value, quote!(present())), site, |this| {
            let name = this.named(site);
            if name != "@last" || this.state.streams.is_empty() {
                return out_of_reach(&name, site);
            }
            Diagnostic::new("a stream has no `@last`")
                .label(site.span, "an item is sent before the next is known")
                .help("put what goes between items before each one, except the `@first`")
        });
    }

    pub(super) fn check_printable(&mut self, printer: &Ident, site: Site) {
        self.require("Printable", (printer, quote!(printable)), site, |this| {
            let name = this.named(site);
            Diagnostic::new(format!("cannot print `{name}`, of type `{SUBJECT}`"))
                .label(site.span, "printed here")
                .help(format!(
                    "show its items or fields in a section: `{{{{#{name}}}}}...{{{{/{name}}}}}`"
                ))
                .help("or, if the type is your own, implement `Display` for it")
        });
    }

    /// Requires that a tag does not print the template's own data.
    pub(super) fn check_not_root(&mut self, slot: Slot, site: Site) {
        match self.slot(slot) {
            Variable { may_be_root: false, .. } => {}
            _ if slot == Slot::ROOT => {
                self.report(self.prints_root("outside every section", site), site)
            }
            Variable { ident, .. } => {
                self.check_is_not_root(
                    &ident,
                    "since a section over a boolean leaves it as it was",
                    site,
                );
            }
        }
    }

    pub(super) fn check_is_not_root(&mut self, value: &Ident, reason: &str, site: Site) {
        self.require("NotRoot", (value, quote!(__not_root())), site, |it| {
            it.prints_root(reason, site)
        });
    }

    fn prints_root(&self, reason: &str, site: Site) -> Diagnostic {
        Diagnostic::new(format!("`{}` would print this template inside itself", self.named(site)))
            .label(site.span, format!("{reason}, this is the whole `{}`", self.item.ident))
    }

    pub(super) fn check_harmless(&mut self, printer: &Ident, hazard: Hazard, site: Site) {
        self.require("Harmless", (printer, quote!(__harmless())), site, |this| {
            let (name, place) = (this.named(site), hazard.place);
            Diagnostic::new(format!("`{name}`, of type `{SUBJECT}`, cannot go {place}"))
                .label(site.span, "no escaping makes text safe here")
                .help(hazard.cure)
                .note("numbers and booleans may, and so may what you vouch for by `Trusted` or triple braces")
        });
    }

    /// Requires that a value can be tested, and searched for names.
    pub(super) fn check_usable(&mut self, Variable { ident, site, key, .. }: &Variable) {
        if !self.needs_check("usable", *key) {
            return;
        }
        self.needs_check("testable", *key);
        self.require_readable((ident, quote!(usable())), *site);
    }

    /// Requires only that it can be tested.
    pub(super) fn check_testable(&mut self, Variable { ident, site, key, .. }: &Variable) {
        if self.needs_check("testable", *key) {
            self.require_readable((ident, quote!(testable())), *site);
        }
    }

    pub(super) fn require_readable(&mut self, verdict: (&Ident, TokenStream), site: Site) {
        self.require("Usable", verdict, site, |this| {
            let is_generic = this.item.generics.type_params().next().is_some();
            let bound = format!("if it is a type parameter, add the bound `{SUBJECT}: Context`");
            let mistake = cannot_look_inside(site);
            let mistake = if is_generic { mistake.help(bound) } else { mistake };
            mistake
                .help(DERIVE)
                .help("if not, give the field `#[context(with = ...)]`, and a definition that has `#[context(remote = ...)]`")
                .help("or, if the type has `Serialize`, give the field `#[context(serde)]`")
        });
    }

    /// Warns unless `verdict` has passed. Copies of a recursive partial warn only once.
    pub(super) fn warn(
        &mut self,
        stem: &'static str,
        verdict: &TokenStream,
        site: Site,
        warning: Diagnostic,
    ) {
        if !self.state.is_erased
            && self.declared.insert((site, stem), Ident::new(stem, self.span)).is_none()
        {
            let warning =
                self.checks.warning(verdict, &self.message(warning, site), self.user_span);
            self.pending.extend(warning);
        }
    }

    /// Warns if a value that is tested or searched is of an associated type that has only
    /// `Display`.
    pub(super) fn check_certain(
        &mut self,
        Variable { ident, site, key, .. }: &Variable,
        expr: Option<&Expr>,
    ) {
        let item = self.item;
        if item.generics.type_params().next().is_none() {
            return;
        }
        let associated = item.all_fields().flat_map(|field| projections(field.ty, item.generics));
        let mut associated: Vec<_> =
            associated.map(|ty| ty.to_token_stream().to_string()).collect();
        if associated.is_empty() || !self.needs_check("certain", *key) {
            return;
        }
        // The root's own field is asked, because a section in between may leave the name to run
        // time.
        let name = expr.and_then(bounds::first_name);
        let own = item.fields.iter().find(|field| Some(&*field.name) == name);
        let own = own.filter(|field| {
            projections(field.ty, item.generics)
                .first()
                .is_some_and(|it| std::ptr::eq(*it, unwrapped(field.ty)))
        });
        let verdict = if let Some(crate::item::Field { member, ty, .. }) = own {
            associated = vec![unwrapped(ty).to_token_stream().to_string()];
            quote!(__pomade::field(&self.#member).__peel().__class().certain())
        } else {
            quote!(#ident.certain())
        };
        associated.dedup();
        let bounds = associated.join(": Context` or `").replace(" :: ", "::");
        let warning = Diagnostic::new(format!(
            "a template cannot know whether `{}` is true, or what names it has",
            self.named(*site)
        ))
        .label(site.span, "its type has only `Display`, so even `false` and zero are true")
        .help(format!("add the bound `{bounds}: Context`"));
        let warning = self.checks.warning(&verdict, &self.message(warning, *site), self.user_span);
        self.code.extend(warning);
    }

    pub(super) fn check_names_a_partial(&mut self, value: &Ident, site: Site) {
        self.require("NamesPartial", (value, quote!(names_partial())), site, |this| {
            Diagnostic::new(format!(
                "`{}`, of type `{SUBJECT}`, cannot name a partial",
                this.named(site)
            ))
            .label(site.span, "expected a string or an enum")
        });
    }

    /// Has the compiler show the linker's warnings.
    pub(super) fn pass_on_warnings(&mut self) {
        for warning in &self.plan.warnings {
            let (failed, message) = (quote!(__pomade::FAILED), warning.render(self.sources));
            let warning = self.checks.warning(&failed, &message, self.user_span);
            self.items.extend(quote!(const _: fn() = || #warning;));
        }
    }

    /// The bounds of the type's parameters. An inferred one fails with the tag that needs it.
    pub(super) fn predicates(&mut self) -> TokenStream {
        let mut predicates = bounds::markers(self.item);
        if let Some(given) = self.attributes.bound.as_ref().or(self.item.bound.as_ref()) {
            return quote!(#predicates #given);
        }
        predicates.extend(bounds::for_serde(self.item));
        let mut warnings = TokenStream::new();
        for Need { parameter, site, has_own_bounds } in bounds::for_template(self.item, self.plan) {
            let Some(site) = site else {
                predicates.extend(quote!(#parameter: __pomade::Context,));
                continue;
            };
            let mistake = cannot_look_inside(site)
                .note(format!("this tag gives `{parameter}` the bound `Context`"))
                .help(DERIVE)
                .help("if not, hold it in a struct of your own, whose field has `#[context(with = ...)]` or `#[context(serde)]`")
                .help(format!(
                    "if `{parameter}` needs other bounds, give them by `bound = \"...\"`"
                ));
            let bound = self.checks.bound(&self.message(mistake, site), self.span);
            predicates.extend(quote!(#parameter: #bound,));
            if has_own_bounds {
                let warning = Diagnostic::new(format!(
                    "`Display` does not let a template test `{parameter}`, or look inside it"
                ))
                .label(site.span, "needed here")
                .note("only types that have `Context` will render")
                .help(format!("add the bound `{parameter}: Context`"));
                let warning = self.message(warning, site);
                warnings.extend(self.checks.warning(
                    &quote!(__pomade::FAILED),
                    &warning,
                    self.user_span,
                ));
            }
        }
        if !warnings.is_empty() {
            self.items.extend(quote!(fn __warnings() { #warnings }));
        }
        predicates
    }
}

/// Whether `name` is one of those that a section over a list supplies.
pub(super) fn is_loop_name(name: &str) -> bool {
    ["@index", "@index1", "@first", "@last", "@key", "-index", "-first", "-last"].contains(&name)
}

fn may_be_method(mistake: Diagnostic, name: &str) -> Diagnostic {
    let name = name.trim_end_matches("()");
    if !name.starts_with(char::is_lowercase) || name.contains(['-', '|']) {
        return mistake;
    }
    mistake.help(format!(
        "if it is a method, list it on its type: `#[context(methods({name} -> ...))]`"
    ))
}

fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

fn cannot_look_inside(site: Site) -> Diagnostic {
    Diagnostic::new(format!("a template cannot look inside `{SUBJECT}`"))
        .label(site.span, "needed here")
}

pub(super) fn out_of_reach(name: &str, site: Site) -> Diagnostic {
    let label =
        if is_loop_name(name) { "no enclosing section is a list" } else { "nothing is there" };
    Diagnostic::new(format!("`{name}` has no value here")).label(site.span, label)
}

fn unknown(name: &str, types: &str, site: Site) -> Diagnostic {
    Diagnostic::new(format!("no name `{}` in {types}", one_line(name)))
        .label(site.span, "unknown name")
}
