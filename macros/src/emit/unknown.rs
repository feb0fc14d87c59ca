//! The errors for names that do not exist, and their advice.

use pomade_syntax::advice;
use pomade_syntax::diagnostic::{Diagnostic, nearest};
use pomade_syntax::options::Syntax;
use pomade_syntax::plan::Site;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::require::one_line;
use crate::checks::DETAIL;

impl Emitter<'_> {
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
        } else if let Some(help) = advice::on_name(name, options.syntax) {
            return mistake.help(help);
        } else if name.starts_with('@') {
            return mistake
                .help(format!("give a field of the page `#[context(rename = {name:?})]`"));
        } else if nearest(name, self.root_names.iter().copied()).is_some() {
            return mistake;
        }
        let mistake = suggest_method(mistake, name);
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
                    if let Some(help) = advice::on_member(&this.named(owner), name, syntax) =>
                {
                    suggest_method(mistake.help(help), name)
                }
                None if syntax == Syntax::Handlebars && this.root_names.contains(name) => mistake
                    .note("Handlebars looks for a name in the innermost block alone")
                    .help(format!(
                        "the page has it: write `@root.{name}`, or `../{name}` for one block out"
                    )),
                None if syntax == Syntax::Handlebars => suggest_method(mistake, name)
                    .help(format!("if it is a name of an enclosing block, write `../{name}`")),
                _ => suggest_method(mistake, name),
            }
        });
    }

    pub(super) fn check_present(&mut self, value: &Ident, site: Site) {
        self.require("Present", (value, quote!(present())), site, |this| {
            let name = this.named(site);
            if name != "@last" || this.state.streams.is_empty() {
                return no_value_here(&name, site);
            }
            Diagnostic::new("a stream has no `@last`")
                .label(site.span, "an item is sent before the next is known")
                .help("put what goes between items before each one, except the `@first`")
        });
    }
}

/// Whether `name` is one of those that a section over a list supplies.
pub(super) fn is_loop_name(name: &str) -> bool {
    ["@index", "@index1", "@first", "@last", "@key", "-index", "-first", "-last"].contains(&name)
}

fn suggest_method(mistake: Diagnostic, name: &str) -> Diagnostic {
    let name = name.trim_end_matches("()");
    if !name.starts_with(char::is_lowercase) || name.contains(['-', '|']) {
        return mistake;
    }
    mistake.help(format!(
        "if it is a method, list it on its type: `#[context(methods({name} -> ...))]`, or on a `remote` definition"
    ))
}

pub(super) fn no_value_here(name: &str, site: Site) -> Diagnostic {
    let label =
        if is_loop_name(name) { "no enclosing section is a list" } else { "nothing is there" };
    Diagnostic::new(format!("`{name}` has no value here")).label(site.span, label)
}

fn unknown(name: &str, types: &str, site: Site) -> Diagnostic {
    Diagnostic::new(format!("no name `{}` in {types}", one_line(name)))
        .label(site.span, "unknown name")
}
