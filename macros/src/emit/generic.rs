//! What a template needs of its type's parameters.

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::Expr;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::require::{DERIVE_HELP, cannot_look_inside};
use super::{Emitter, Variable};
use crate::bounds::{self, ContextBound};
use crate::item::Field;
use crate::types::{projections, unwrapped};

impl Emitter<'_> {
    /// Warns if a value that is tested or searched is of an associated type that has only
    /// `Display`.
    pub(super) fn check_associated_type(
        &mut self,
        Variable { ident, site, key, .. }: &Variable,
        expr: Option<&Expr>,
    ) {
        let item = self.item;
        if !item.has_type_parameters() {
            return;
        }
        let associated = item.typed_fields().flat_map(|field| projections(field.ty, item.generics));
        let mut associated: Vec<_> =
            associated.map(|ty| ty.to_token_stream().to_string()).collect();
        if associated.is_empty() || !self.needs_check("certain", *key) {
            return;
        }
        // Probe the root's own field, because an enclosing section may leave the name to run time,
        // which hides its type.
        let name = expr.and_then(bounds::first_name);
        let own = item.fields.iter().find(|field| Some(&*field.name) == name);
        let own = own.filter(|field| {
            projections(field.ty, item.generics)
                .first()
                .is_some_and(|it| std::ptr::eq(*it, unwrapped(field.ty)))
        });
        let verdict = if let Some(Field { member, ty, .. }) = own {
            associated = vec![unwrapped(ty).to_token_stream().to_string()];
            quote!(__pomade::field(&self.#member).__peel().__class().certain())
        } else {
            quote!(#ident.certain())
        };
        associated.sort();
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

    /// The bounds of the type's parameters. An inferred one fails with the tag that needs it.
    pub(super) fn predicates(&mut self) -> TokenStream {
        let mut predicates = bounds::markers(self.item);
        if let Some(given) = self.attributes.bound.as_ref().or(self.item.bound.as_ref()) {
            return quote!(#predicates #given);
        }
        predicates.extend(bounds::for_serde(self.item));
        let mut warnings = TokenStream::new();
        for ContextBound { parameter, site, has_own_bounds } in
            bounds::for_template(self.item, self.plan)
        {
            let Some(site) = site else {
                predicates.extend(quote!(#parameter: __pomade::Context,));
                continue;
            };
            let mistake = cannot_look_inside(site)
                .note(format!("this tag gives `{parameter}` the bound `Context`"))
                .help(DERIVE_HELP)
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
