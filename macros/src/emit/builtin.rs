//! Calls to the built-in helpers.

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::format::Spec;
use pomade_syntax::plan::{Builtin, Expr, Literal, Site, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::expr::Evaluated;
use super::helper::{Call, Role};
use super::{Emitter, Variable};
use crate::checks::SUBJECT;

/// One tag's call of a built-in helper.
#[derive(Clone, Copy)]
pub(super) struct BuiltinCall<'a> {
    pub(super) builtin: Builtin,
    pub(super) arguments: &'a [Expr],
    pub(super) site: Site,
    /// Whether the result is only written.
    pub(super) is_printed: bool,
}

/// Whether a module's function may override `builtin`. The rest are used too often to compile each
/// call twice, or else decide how their result is escaped.
fn is_overridable(builtin: Builtin) -> bool {
    use Builtin::{And, Eq, Gt, Gte, Json, Lt, Lte, Ne, Not, Or};
    !matches!(builtin, Eq | Ne | Gt | Gte | Lt | Lte | And | Or | Not | Json)
}

impl<'a> Emitter<'a> {
    pub(super) fn builtin(&mut self, call: BuiltinCall<'a>) -> Evaluated {
        let BuiltinCall { builtin, arguments, site, .. } = call;
        let values: Vec<_> =
            arguments.iter().map(|it| Variable { site: it.site, ..self.variable(it) }).collect();
        match self.helpers.override_of(builtin) {
            Some(index) if is_overridable(builtin) => {
                let overriding = Call { index, arguments, site, role: Role::Override };
                return Evaluated::Variable(self.builtin_or(call, &overriding, &values));
            }
            Some(index) => self.check_not_overridden(index, site),
            None => {}
        }
        Evaluated::Place(self.apply(call, &values))
    }

    /// Only the compiler knows whether a module has the `overriding` function, so both calls are
    /// emitted. If it has, the built-in helper gets missing arguments and its result is ignored.
    fn builtin_or(
        &mut self,
        call: BuiltinCall<'a>,
        overriding: &Call<'a>,
        values: &[Variable],
    ) -> Variable {
        let signature = self.signature(overriding);
        let idents: Vec<_> = values.iter().map(|value| value.ident.clone()).collect();
        let from_module = self.call_with(overriding, &signature, &idents, None);
        let select = |yes: TokenStream, no: &Ident| quote!(&__pomade::select(#signature.exists(), #yes, #no));
        let unless_overridden = |value: &Variable| {
            let ident = self.bind("value", &select(quote!(__pomade::Missing::VALUE), &value.ident));
            self.unique(ident, value.site)
        };
        let values: Vec<_> = values.iter().map(unless_overridden).collect();
        let built_in = self.apply(call, &values);
        let [from_module, built_in] = [from_module, built_in].map(|place| self.erasable(&place));
        let ident = self.bind("value", &select(quote!(#from_module), &built_in));
        self.unique(ident, call.site)
    }

    fn check_not_overridden(&mut self, index: usize, site: Site) {
        let name = self.helpers.names[index];
        if self.state.is_erased || !self.checked_overrides.insert(index) {
            return;
        }
        let function = self.helpers.function(index);
        let function = self.bind("function", &quote!(&#function));
        let signature = self.bind("signature", &self.helpers.signature(index, &quote!(#function)));
        self.require("Unrivalled", (&signature, quote!(absent())), site, |_| {
            Diagnostic::new(format!("`{name}` is both built in and a function of a module"))
                .label(site.span, "this could mean either")
                .help("to call the module's, list it by name in `helpers(...)`; or else rename it")
        });
    }

    /// The place of the result.
    fn apply(&mut self, call: BuiltinCall<'a>, values: &[Variable]) -> Ident {
        let BuiltinCall { builtin, arguments, site, .. } = call;
        let at = self.at(site);
        let idents: Vec<_> = values.iter().map(|variable| &variable.ident).collect();
        self.check_arguments(call, values);
        let result = match (builtin, &idents[..]) {
            (Builtin::And | Builtin::Or | Builtin::Not | Builtin::Len, _) => {
                let function = format_ident!("{}", builtin.name());
                quote!(__pomade::builtin::#function(&[#(#idents),*], #at)?)
            }
            (Builtin::Lookup, [owner, key]) => {
                return self.owned(&quote!(#owner.__lookup(#key, #at)?));
            }
            (Builtin::Json, [value]) if cfg!(feature = "serde_json") => {
                quote!(__pomade::json(#value).__to_json(#at)?)
            }
            (Builtin::Json, _) => {
                let mistake =
                    Diagnostic::new("the helper `json` needs Pomade's feature `serde_json`");
                self.report(mistake.label(site.span, "called here"), site);
                quote!(__pomade::Missing)
            }
            (
                Builtin::Upper
                | Builtin::Lower
                | Builtin::Capitalize
                | Builtin::Trim
                | Builtin::UrlEncode,
                [text],
            ) => {
                let change = format_ident!("{}", format!("{builtin:?}"));
                self.change(call, text, &quote!(__pomade::Some(__pomade::builtin::Change::#change)))
            }
            (Builtin::Truncate, [text, length]) => {
                self.change(call, text, &quote!(__pomade::builtin::Change::truncate(#length, #at)?))
            }
            (Builtin::Default, [first, second]) => {
                quote!(__pomade::either(__pomade::builtin::is_true(#first, #at)?, #first, #second).__either())
            }
            (Builtin::Plural, [count, one, many]) => {
                quote!(__pomade::either(__pomade::builtin::is_one(#count, #at)?, #one, #many).__either())
            }
            (Builtin::Format, [value, _]) => {
                let spec = format!("{{:{}}}", spec(arguments));
                let write = quote!(
                    |__text, __value| __text.write_fmt(::core::format_args!(#spec, __value))
                );
                quote!(__pomade::builtin::format(#value, #write, #at)?)
            }
            (Builtin::Add | Builtin::Sub, [a, b]) => {
                let subtracts = builtin == Builtin::Sub;
                quote!(__pomade::builtin::sum(#a, #b, #subtracts, #at)?)
            }
            (Builtin::Range, [start, end]) => quote!(__pomade::builtin::range(#start, #end, #at)?),
            _ => self.compare(builtin, arguments, values, site),
        };
        self.owned(&quote!(__pomade::Some(#result)))
    }

    fn change(&self, call: BuiltinCall, text: &Ident, change: &TokenStream) -> TokenStream {
        let (javascript, at) = (self.plan.javascript, self.at(call.site));
        let changed = quote!(__pomade::builtin::changed(#text, #change, #javascript, #at)?);
        match call.builtin {
            _ if call.is_printed => changed,
            Builtin::UrlEncode => quote!(#changed.map(__pomade::builtin::Changed::into_encoded)),
            _ => quote!(#changed.map(__pomade::builtin::Changed::into_text)),
        }
    }

    fn check_arguments(&mut self, call: BuiltinCall<'a>, values: &[Variable]) {
        use Builtin::{Add, And, Capitalize, Default, Format, Len, Lookup, Lower, Not, Or};
        use Builtin::{Plural, Range, Sub, Trim, Truncate, Upper, UrlEncode};
        let kind = Spec::parse(spec(call.arguments)).and_then(|spec| spec.kind);
        for (position, (value, argument)) in values.iter().zip(call.arguments).enumerate() {
            match (call.builtin, position) {
                (And | Or | Not, _) | (Default, 0) => {
                    self.check_testable(value);
                    self.check_associated_type(value, Some(argument));
                    if call.builtin == Default && call.is_printed {
                        self.check_printable_argument(value);
                    }
                }
                (Len | Lookup, _) => self.check_usable(value),
                (Add | Sub | Range, _) | (Truncate, 1) | (Plural, 0) => {
                    self.check_number_argument(call, value);
                }
                (Format, 0) if kind.is_some_and(|kind| kind != '?') => {
                    self.check_number_argument(call, value);
                }
                (Upper | Lower | Capitalize | Trim | Truncate | UrlEncode | Format, 0) => {
                    self.check_printable_argument(value);
                }
                (Default | Plural, _) if call.is_printed => self.check_printable_argument(value),
                _ => {}
            }
        }
    }

    fn check_printable_argument(&mut self, Variable { ident, site, key, .. }: &Variable) {
        if self.needs_check("printable", *key) {
            let (place, printer) = (self.fresh("place"), self.fresh("piece"));
            self.pending.extend(quote! {
                let #place = #ident.place();
                let #printer = #place.__print(__pomade::Raw(), false, __scope, "");
            });
            self.check_printable(&printer, *site);
        }
    }

    fn check_number_argument(
        &mut self,
        call: BuiltinCall,
        Variable { ident, site, .. }: &Variable,
    ) {
        self.require("Counts", (ident, quote!(may_count())), *site, |this| {
            let (helper, name) = (call.builtin.name(), this.named(*site));
            Diagnostic::new(format!(
                "the helper `{helper}` cannot take `{name}`, of type `{SUBJECT}`"
            ))
            .label(site.span, "expected a number")
            .note(format!("if you mean its size, write `{name}.length`"))
        });
    }
}

/// The last of the `arguments`, where it is a string.
fn spec(arguments: &[Expr]) -> &str {
    match arguments.last().map(|last| &last.value) {
        Some(Value::Literal(Literal::String(spec))) => spec,
        _ => "",
    }
}
