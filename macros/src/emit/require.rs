//! What tags require of their values' types, and the errors if they are not met.

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{Hazard, Site, Slot};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::{Emitter, Variable};
use crate::checks::SUBJECT;

/// The macro cannot tell which crate a type is from, so the help says when it applies.
pub(super) const DERIVE_HELP: &str = "if the type is your own, give it `#[derive(Context)]`";

impl Emitter<'_> {
    pub(super) fn message(&self, mistake: Diagnostic, site: Site) -> String {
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
        one_line(self.excerpt(site))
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
                .help("an enum that derives `Context` prints the name of its variant")
        });
    }

    /// Requires that a tag does not print the template's own data.
    pub(super) fn check_not_root(&mut self, slot: Slot, site: Site) {
        match self.slot(slot) {
            Variable { may_be_root: false, .. } => {}
            _ if slot == Slot::ROOT => {
                self.report(self.prints_root("outside every section", site), site);
            }
            Variable { ident, .. } => {
                self.require_not_root(
                    &ident,
                    "since a section over a boolean leaves it as it was",
                    site,
                );
            }
        }
    }

    pub(super) fn require_not_root(&mut self, value: &Ident, reason: &str, site: Site) {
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
            let is_generic = this.item.has_type_parameters();
            let bound = format!("if it is a type parameter, add the bound `{SUBJECT}: Context`");
            let mistake = cannot_look_inside(site);
            let mistake = if is_generic { mistake.help(bound) } else { mistake };
            mistake
                .help(DERIVE_HELP)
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

    pub(super) fn check_names_a_partial(&mut self, value: &Ident, site: Site) {
        self.require("NamesPartial", (value, quote!(names_partial())), site, |this| {
            Diagnostic::new(format!(
                "`{}`, of type `{SUBJECT}`, cannot name a partial",
                this.named(site)
            ))
            .label(site.span, "expected a string or an enum")
        });
    }

    /// Warns of a nested template that XML or CSV will escape like text.
    pub(super) fn check_nests(&mut self, printer: &Ident, site: Site) {
        let (name, escape) = (self.named(site), self.attributes.options.escaping.name());
        let warning = Diagnostic::new(format!("`{name}` is a template with another escaper"))
            .label(site.span, "so it is escaped like text")
            .help(format!(
                "give it `escape = \"{escape}\"`, or give this template that if text is meant"
            ));
        self.warn("Nests", &quote!((&#printer).__nests()), site, warning);
    }

    /// Requires that a section whose HTML only makes sense once is not over a list.
    pub(super) fn check_runs_once(&mut self, value: &Ident, site: Site) {
        self.require("RunsOnce", (value, quote!(may_run_once())), site, |_| cannot_repeat(site));
    }

    /// Makes the compiler show the linker's warnings.
    pub(super) fn emit_linker_warnings(&mut self) {
        for warning in &self.plan.warnings {
            let (failed, message) = (quote!(__pomade::FAILED), warning.render(self.sources));
            let warning = self.checks.warning(&failed, &message, self.user_span);
            self.items.extend(quote!(const _: fn() = || #warning;));
        }
    }
}

pub(super) fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub(super) fn cannot_look_inside(site: Site) -> Diagnostic {
    Diagnostic::new(format!("a template cannot look inside `{SUBJECT}`"))
        .label(site.span, "needed here")
}

pub(super) fn cannot_repeat(site: Site) -> Diagnostic {
    Diagnostic::new("a second item would start in another place in the HTML than the first")
        .label(site.span, "this is a list")
        .help("close each tag, quote and comment in the section that opens it")
}
