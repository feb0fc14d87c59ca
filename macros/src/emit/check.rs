//! Mistakes that only the type checker can find.
//!
//! Each check is a trait of its own, whose `on_unimplemented` message carries the tag's excerpt.

use std::collections::HashMap;

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{Hazard, Site, Slot};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::expr::sections;
use super::{Emitter, Variable};

/// Stands in messages for a brace of a placeholder, which no text from a template may be taken for.
const MARK: char = '\u{0}';

#[derive(Default)]
pub(super) struct Checks {
    pub(super) items: TokenStream,
    /// Copies of a recursive partial share their traits, so that rustc merges their errors.
    declared: HashMap<(Site, String), Ident>,
}

/// The text that rustc replaces by the type `parameter`.
pub(super) fn placeholder(parameter: &str) -> String {
    format!("{MARK}{parameter}{MARK}")
}

fn format_string(text: &str) -> String {
    let parts = text.split(MARK).enumerate().map(|(index, part)| match index % 2 {
        0 => part.replace('{', "{{").replace('}', "}}"),
        _ => format!("{{{part}}}"),
    });
    parts.collect()
}

impl Emitter<'_> {
    /// Declares a trait that `declare` completes, and that fails with `mistake`.
    pub(super) fn declare(
        &mut self,
        stem: &str,
        mistake: Diagnostic,
        site: Site,
        declare: impl FnOnce(&Ident) -> TokenStream,
    ) -> Ident {
        let key = (site, mistake.message.clone());
        if let Some(name) = self.checks.declared.get(&key) {
            return name.clone();
        }
        let name = format_ident!("__{stem}{}", self.checks.declared.len(), span = self.span);
        // Excerpts show control characters as pictures, so only the placeholders have the mark.
        let message =
            format_string(&self.plan.trace(mistake, site, self.sources).render(self.sources));
        let items = declare(&name);
        self.checks.items.extend(quote! {
            #[diagnostic::on_unimplemented(message = #message, label = "in this template")]
            #items
        });
        self.checks.declared.insert(key, name.clone());
        name
    }

    /// Requires that `place` exists. `searched` are slots whose types the message names.
    fn require_found(
        &mut self,
        place: &Ident,
        searched: &[Ident],
        mistake: Diagnostic,
        site: Site,
    ) {
        let types: Vec<_> = (0..searched.len()).map(|at| format_ident!("T{at}")).collect();
        let names: Vec<_> = (0..searched.len()).map(|at| format_ident!("Names{at}")).collect();
        let parameters = quote!(#(#types: ?::core::marker::Sized, #names),*);
        let name = self.declare("Found", mistake, site, |name| {
            quote! {
                trait #name<#parameters> {
                    fn check(#(_: __pomade::check::Searched<#types, #names>,)* _: &Self) {}
                }
                #[diagnostic::do_not_recommend]
                impl<P: __pomade::check::Found, #parameters> #name<#(#types, #names),*> for P {}
            }
        });
        let place = Ident::new(&place.to_string(), self.span);
        // The place comes last, or rustc would word the error before it knows the other types.
        self.code
            .push(quote_spanned!(self.span=> #name::check(#(#searched.searched(),)* &#place);));
    }

    /// Requires that the verdict on `subject` meets `condition`. The message may name `Self`.
    pub(super) fn require(
        &mut self,
        subject: &Ident,
        condition: &str,
        mistake: Diagnostic,
        site: Site,
    ) {
        if self.scope.erased {
            return;
        }
        let bound = format_ident!("{condition}");
        let name = self.declare(condition, mistake, site, |name| {
            quote! {
                trait #name<Verdict> {
                    fn check(_: &impl __pomade::check::Subject<Core = Self, Verdict = Verdict>) {}
                }
                #[diagnostic::do_not_recommend]
                impl<T: ?::core::marker::Sized, Verdict: __pomade::check::#bound> #name<Verdict> for T {}
            }
        });
        let subject = Ident::new(&subject.to_string(), self.span);
        self.code.push(quote_spanned!(self.span=> #name::check(&#subject);));
    }

    /// The text at `site`, fit for a headline.
    pub(super) fn named(&self, site: Site) -> String {
        self.quote(site).replace(char::is_control, " ")
    }

    pub(super) fn check_found(&mut self, place: &Ident, name: &str, site: Site) {
        const MOST: usize = 4;
        let frames = sections(&self.scope.frames).rev();
        let mut searched: Vec<_> = frames.map(|frame| frame.ident.clone()).collect();
        let elided = searched.len() > MOST;
        searched.truncate(MOST);
        if self.item.is_newtype {
            searched.push(self.scope.slots[&Slot::ROOT].ident.clone());
        }
        let mut types: Vec<_> =
            (0..searched.len()).map(|at| format!("`{}`", placeholder(&format!("T{at}")))).collect();
        types.extend(elided.then(|| "the sections further out".to_owned()));
        types.extend((!self.item.is_newtype).then(|| format!("`{}`", self.item.ident)));
        let types = match &types[..] {
            [rest @ .., last] if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
            _ => types.concat(),
        };
        let mut mistake =
            unknown(name, &types, searched.len(), site).suggest(name, self.item.names());
        if self.attributes.options.helpers.iter().any(|helper| helper.name == name) {
            mistake = mistake.help(format!("the helper `{name}` needs arguments"));
        }
        self.require_found(place, &searched, mistake, site);
    }

    pub(super) fn check_member(&mut self, place: &Ident, value: &Ident, name: &str, site: Site) {
        let mistake = unknown(name, &format!("`{}`", placeholder("T0")), 1, site);
        self.require_found(place, std::slice::from_ref(value), mistake, site);
    }

    pub(super) fn check_in_reach(&mut self, place: &Ident, site: Site) {
        let name = self.named(site);
        let mistake = if name == "@last" && !self.scope.streams.is_empty() {
            Diagnostic::new("a stream has no `@last`")
                .label(site.span, "an item is sent before the next is known")
                .help("put what goes between items before each one, except the `@first`")
        } else {
            out_of_reach(&name, site)
        };
        self.require_found(place, &[], mistake, site);
    }

    pub(super) fn check_printable(&mut self, printer: &Ident, site: Site) {
        let (name, ty) = (self.named(site), placeholder("Self"));
        let section = ["{{#", &name, "}}...{{/", &name, "}}"].concat();
        let mistake = Diagnostic::new(format!("cannot print `{name}`, of type `{ty}`"))
            .label(site.span, "printed here")
            .help(format!("show its items or fields in a section: `{section}`"))
            .help("or, if the type is your own, implement `Display` for it");
        self.require(printer, "Printable", mistake, site);
    }

    pub(super) fn check_harmless(&mut self, printer: &Ident, hazard: Hazard, site: Site) {
        let (name, ty) = (self.named(site), placeholder("Self"));
        let mistake = Diagnostic::new(format!(
            "`{name}`, of type `{ty}`, cannot go {}",
            hazard.place
        ))
        .label(site.span, "no escaping makes text safe here")
        .help(hazard.cure)
        .note(
            "numbers and booleans may, and so may what you vouch for by `Trusted` or triple braces",
        );
        let subject = self.bind("restricted", &quote!(#printer.restricted()));
        self.require(&subject, "Harmless", mistake, site);
    }

    pub(super) fn check_usable(&mut self, value: &Ident, site: Site) {
        let ty = placeholder("Self");
        let mistake = Diagnostic::new(format!("a template cannot look inside `{ty}`"))
            .label(site.span, "needed here")
            .help(format!(
                "derive `Context` for `{ty}`, or add the bound `{ty}: Context` if it is a type parameter"
            ));
        self.require(value, "Usable", mistake, site);
    }

    /// Requires that names can be looked for in a section's item.
    pub(super) fn check_searchable(&mut self, variable: &Variable) {
        let site = variable.site.unwrap_or_default();
        if self.is_due("usable", variable.lineage) {
            self.check_usable(&variable.ident, site);
        }
    }

    pub(super) fn check_names_a_partial(&mut self, value: &Ident, site: Site) {
        let (name, ty) = (self.named(site), placeholder("Self"));
        let mistake = Diagnostic::new(format!("`{name}`, of type `{ty}`, cannot name a partial"))
            .label(site.span, "expected a string or an enum");
        self.require(value, "Nameable", mistake, site);
    }
}

pub(super) fn out_of_reach(name: &str, site: Site) -> Diagnostic {
    let label =
        if name.starts_with('@') { "no enclosing section is a list" } else { "nothing is there" };
    Diagnostic::new(format!("`{name}` has no value here")).label(site.span, label)
}

fn unknown(name: &str, types: &str, searched: usize, site: Site) -> Diagnostic {
    let name = name.replace(char::is_control, " ");
    let mistake =
        Diagnostic::new(format!("no name `{name}` in {types}")).label(site.span, "unknown name");
    (0..searched).fold(mistake, |mistake, at| {
        mistake.note(format!(
            "names in `{}`: {}",
            placeholder(&format!("T{at}")),
            placeholder(&format!("Names{at}"))
        ))
    })
}
