//! Expressions.

use pomade_syntax::plan::{Builtin, Expr, Literal, Name, Site, Slot, Value};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::builtin::BuiltinCall;
use super::helper::{Call, Role};
use super::type_key::Step;
use super::unknown::{is_loop_name, no_value_here};
use super::{Emitter, Variable};
use crate::names;

/// The variable that an expression leaves its result in.
pub(super) enum Evaluated {
    /// A `Place` of the runtime, which is still to be classified.
    Place(Ident),
    /// A value that has been through all the probes.
    Variable(Variable),
}

/// How an expression is evaluated.
#[derive(Clone, Copy, Default)]
struct Mode {
    /// Whether a name that does not exist is a compile error.
    strict: bool,
    /// Whether a name that does not exist is an error at run time.
    at_run_time: bool,
    /// Whether the value is only written.
    is_printed: bool,
}

impl<'a> Emitter<'a> {
    /// Evaluates `expr`, which is a compile error if it does not exist.
    fn checked(&mut self, expr: &'a Expr) -> Evaluated {
        let mode = self.mode(expr);
        self.evaluate(expr, mode)
    }

    fn mode(&mut self, expr: &'a Expr) -> Mode {
        let key = self.type_key(expr);
        let strict = !self.attributes.options.lenient && self.needs_check("found", key);
        Mode { strict, ..Mode::default() }
    }

    /// The place of `expr`, to print.
    pub(super) fn place(&mut self, expr: &'a Expr) -> Ident {
        let at_run_time = self.attributes.missing_is_error;
        let mode = Mode { at_run_time, is_printed: true, ..self.mode(expr) };
        match self.evaluate(expr, mode) {
            Evaluated::Place(place) => place,
            Evaluated::Variable(Variable { ident, .. }) => {
                self.bind("place", &quote!(#ident.place()))
            }
        }
    }

    /// The value of `expr`, with its class but perhaps without its abilities.
    pub(super) fn classified(&mut self, expr: &'a Expr) -> Variable {
        let evaluated = self.checked(expr);
        let ident = self.class_of(evaluated);
        Variable { key: self.type_key(expr), ..self.unique(ident, expr.site) }
    }

    /// The value of `expr`, to test, or to go through if its `entries` are needed.
    pub(super) fn tested(&mut self, expr: &'a Expr, entries: bool) -> Ident {
        let value = self.classified(expr);
        if entries {
            self.check_usable(&value);
        } else {
            self.check_testable(&value);
        }
        self.check_associated_type(&value, Some(expr));
        value.ident
    }

    /// The value of `expr`, for any use.
    pub(super) fn variable(&mut self, expr: &'a Expr) -> Variable {
        let evaluated = self.checked(expr);
        let variable = self.variable_of(evaluated, expr);
        self.check_sendable(&variable.ident, expr.site);
        Variable { may_be_missing: false, ..variable }
    }

    /// The value of `expr`, which need not exist unless it is used.
    pub(super) fn unchecked(&mut self, expr: &'a Expr) -> Variable {
        let evaluated = self.evaluate(expr, Mode::default());
        self.variable_of(evaluated, expr)
    }

    fn class_of(&mut self, evaluated: Evaluated) -> Ident {
        match evaluated {
            Evaluated::Place(place) => self.bind("value", &quote!(&#place.__class())),
            Evaluated::Variable(variable) => variable.ident,
        }
    }

    fn variable_of(&mut self, evaluated: Evaluated, expr: &'a Expr) -> Variable {
        match evaluated {
            Evaluated::Variable(variable) => variable,
            Evaluated::Place(place) => {
                let (ident, key) = (self.erasable(&place), self.type_key(expr));
                Variable { key, may_be_missing: true, ..self.unique(ident, expr.site) }
            }
        }
    }

    /// Probes `place` for its class and its abilities, after which it can be a `&dyn Value`.
    pub(super) fn erasable(&mut self, place: &Ident) -> Ident {
        self.bind("value", &quote!(&#place.__classify(__pomade::Borrows).__abilities()))
    }

    /// The place of an `Option` that generated code has made.
    pub(super) fn owned(&mut self, value: &TokenStream) -> Ident {
        self.bind("place", &quote!(__pomade::owned(#value).__peel()))
    }

    fn evaluate(&mut self, expr: &'a Expr, mode: Mode) -> Evaluated {
        let site = expr.site;
        Evaluated::Place(match &expr.value {
            Value::Slot(slot) => {
                let variable = self.slot(*slot);
                if mode.strict && variable.may_be_missing {
                    self.check_present(&variable.ident, site);
                }
                return Evaluated::Variable(variable);
            }
            Value::Search(name, None) => return self.search(name, site, mode),
            Value::Search(name, Some(fallback)) => {
                return self.search_or(name, fallback, site, mode);
            }
            Value::Members(base, names) => return self.members(base, names, site, mode),
            Value::Literal(literal) => self.owned(&constant(literal)),
            &Value::Helper(index, ref arguments) => {
                self.helper(&Call { index, arguments, site, role: Role::Direct })
            }
            &Value::Builtin(builtin, ref arguments) => {
                let is_printed = mode.is_printed;
                let result = self.builtin(BuiltinCall { builtin, arguments, site, is_printed });
                if mode.at_run_time && builtin == Builtin::Lookup {
                    let (Evaluated::Place(ident) | Evaluated::Variable(Variable { ident, .. })) =
                        &result;
                    let at = self.at(site);
                    self.code.extend(quote!(__pomade::require(#ident.exists(), #at)?;));
                }
                return result;
            }
        })
    }

    /// Evaluates a name of the root, if the macro can tell whether there is one.
    fn in_root(&mut self, name: &str, site: Site, strict: bool) -> Option<Evaluated> {
        if self.item.serializes(name) {
            return None;
        } else if self.root_names.contains(name) {
            let field = names::field(name);
            return Some(Evaluated::Place(
                self.bind("place", &quote!(__root_names.#field.__peel())),
            ));
        } else if !self.item.flattened.is_empty() || self.item.is_dynamic {
            return None;
        }
        if strict && is_loop_name(name) {
            self.report(no_value_here(name, site), site);
        } else if strict {
            self.report(self.unknown_in_root(name, &format!("`{}`", self.item.ident), site), site);
        }
        Some(Evaluated::Variable(Variable { site, ..self.slot(Slot::MISSING) }))
    }

    fn search(&mut self, name: &'a str, site: Site, mode: Mode) -> Evaluated {
        let strict = mode.strict;
        let is_outermost = self.state.sections.is_empty() && !self.state.is_in_recursive_call;
        if is_outermost && let Some(known) = self.in_root(name, site, strict) {
            return known;
        }
        if self.item.is_newtype {
            let root = Variable { site, ..self.slot(Slot::ROOT) };
            self.check_usable(&root);
        }
        let field = self.field(name);
        let place = self.bind("place", &quote!(__names.#field.__get(__scope, #name)));
        if strict && !self.state.is_in_recursive_call && !self.root_names.contains(name) {
            self.check_found((&place, quote!(found)), name, site);
        }
        // In Handlebars, only the application's own `@` names are searched for.
        let is_required = self.plan.javascript && !self.attributes.options.lenient;
        let mode = Mode { at_run_time: mode.at_run_time || is_required, ..mode };
        self.require_name(name, &quote!(#place.exists()), site, mode);
        Evaluated::Place(place)
    }

    fn require_name(&mut self, name: &'a str, exists: &TokenStream, site: Site, mode: Mode) {
        if mode.at_run_time && (self.plan.javascript || !name.starts_with('@')) {
            let (field, at) = (self.field(name), self.at(site));
            self.code.extend(quote!(__pomade::require_name(__names.#field, #exists, #at)?;));
        }
    }

    fn search_or(
        &mut self,
        name: &'a str,
        fallback: &'a Expr,
        site: Site,
        mode: Mode,
    ) -> Evaluated {
        let field = self.field(name);
        let found = self.bind("place", &quote!(__names.#field.__get(__scope, #name)));
        let found = self.erasable(&found);
        let is_missing = self.bind("is_missing", &quote!(__names.#field.is_missing(#found)));
        let mut may_be_root = false;
        let fallback = if let &Value::Helper(index, ref arguments) = &fallback.value {
            let role = Role::Fallback(is_missing.clone());
            let place = self.helper(&Call { index, arguments, site: fallback.site, role });
            self.erasable(&place)
        } else {
            let fallback = self.unchecked(fallback);
            may_be_root = fallback.may_be_root;
            fallback.ident
        };
        let value = self.bind("value", &quote!(&__pomade::select(#is_missing, #fallback, #found)));
        self.require_name(name, &quote!(#found.exists() || #fallback.exists()), site, mode);
        if mode.strict && !self.state.is_in_recursive_call {
            self.check_found_or_fallback(&value, name, site);
        }
        if may_be_root && mode.is_printed && mode.strict {
            self.require_not_root(&value, "where no section has a value of its own", site);
        }
        self.was_missing = Some(is_missing);
        Evaluated::Variable(Variable {
            may_be_missing: true,
            may_be_root,
            ..self.unique(value, site)
        })
    }

    fn members(
        &mut self,
        base: &'a Expr,
        mut names: &'a [Name],
        site: Site,
        mode: Mode,
    ) -> Evaluated {
        let mut key = self.type_key(base);
        let mut evaluated = if let (Value::Slot(Slot::ROOT), [first, rest @ ..]) =
            (&base.value, names)
            && let Some(known) = self.in_root(&first.text, site.at(first.span), mode.strict)
        {
            (names, key) = (rest, self.keys.after(key, Step::Member(&first.text)));
            known
        } else {
            self.evaluate(base, mode)
        };
        for name in names {
            let before = site.span.start..name.span.start.saturating_sub(1).max(site.span.start);
            let owner_site = match &evaluated {
                Evaluated::Variable(variable) if variable.site != Site::default() => variable.site,
                _ => site.at(site.span.file.span(before.clone())),
            };
            let ident = self.class_of(evaluated);
            let owner = Variable { key, ..self.unique(ident, owner_site) };
            self.check_usable(&owner);
            key = self.keys.after(key, Step::Member(&name.text));
            let (owner, text, field, sort) =
                (owner.ident, &name.text, self.field(&name.text), sort(&name.text));
            let member = quote!(#owner.view(__CLOSED, __OPEN).#field.of(#owner, __pomade::sort::#sort, #text));
            let place = self.bind("place", &quote!(#member.__peel()));
            if mode.strict {
                let written = (!before.is_empty()).then(|| site.at(site.span.file.span(before)));
                self.check_member(&place, (written, text), site.at(name.span));
            }
            if mode.at_run_time {
                let (strict, at) = (!self.attributes.options.lenient, self.at(site));
                self.code.extend(
                    quote!(__pomade::require_member(#place.exists(), #owner, #strict, #at)?;),
                );
            }
            evaluated = Evaluated::Place(place);
        }
        evaluated
    }
}

fn sort(name: &str) -> TokenStream {
    match (name, name.parse::<usize>()) {
        ("length" | "size", _) => quote!(Length),
        ("@entries", _) => quote!(Entries),
        (_, Ok(index)) if index.to_string() == name => quote!(Index(#index)),
        _ => quote!(Plain),
    }
}

fn constant(literal: &Literal) -> TokenStream {
    let value = match literal {
        Literal::Null => quote!(()),
        Literal::Bool(value) => quote!(#value),
        Literal::Integer(value) => quote!(#value),
        // By its bits, because a long enough literal is infinite, and no token spells that.
        Literal::Float(value) => {
            let bits = value.to_bits();
            quote!(::core::primitive::f64::from_bits(#bits))
        }
        Literal::String(value) => quote!(#value),
    };
    quote!(__pomade::Some(#value))
}
