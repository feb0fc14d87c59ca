//! `eq`, `lt` and the like, and their mistakes.

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{Builtin, Expr, Literal, Site, Value};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Emitter, Variable};
use crate::checks::{DETAIL, SUBJECT};

fn literal(expr: &Expr) -> Option<&Literal> {
    if let Value::Literal(literal) = &expr.value { Some(literal) } else { None }
}

impl<'a> Emitter<'a> {
    /// A `bool`: whether the `values` of the two `arguments` are related as `builtin` asks.
    pub(super) fn compare(
        &mut self,
        builtin: Builtin,
        arguments: &'a [Expr],
        values: &[Variable],
        site: Site,
    ) -> TokenStream {
        let (probe, negation, test) = match builtin {
            Builtin::Gt => (quote!(__order), None, quote!(is_gt)),
            Builtin::Gte => (quote!(__order), None, quote!(is_ge)),
            Builtin::Lt => (quote!(__order), None, quote!(is_lt)),
            Builtin::Lte => (quote!(__order), None, quote!(is_le)),
            _ => (quote!(__equate), (builtin == Builtin::Ne).then(|| quote!(!)), quote!(is_eq)),
        };
        let operand = |(argument, Variable { ident, .. }): (_, &Variable)| match literal(argument) {
            Some(_) => self.bind("operand", &quote!(&__pomade::literal(#ident))),
            None => self.bind("operand", &quote!(&__pomade::operand(#ident).__comparisons())),
        };
        let operands: Vec<_> = arguments.iter().zip(values).map(operand).collect();
        let compared = self.bind("compared", &quote!(__pomade::compare(#(#operands),*).#probe()));
        if matches!(builtin, Builtin::Eq | Builtin::Ne) {
            self.check_equatable(&compared, arguments, values, site);
        } else {
            self.check_ordered(&compared, site);
        }
        for (word, value) in arguments.iter().zip(values.iter().rev()) {
            if let Some(Literal::String(text)) = literal(word) {
                self.check_variant(text, value, word.site);
            }
        }
        let at = self.at(site);
        quote!(#negation #compared.is(__pomade::Ordering::#test, #at)?)
    }

    fn check_ordered(&mut self, compared: &Ident, site: Site) {
        self.require("Ordered", (compared, quote!(first)), site, |_| {
            Diagnostic::new(format!("`{SUBJECT}` and `{DETAIL}` can never be ordered"))
                .label(site.span, "compared here")
                .note("that takes two numbers, strings or booleans, or else `PartialOrd`")
                .note(
                    "a number or a string is converted to the other type by `FromStr` or `TryFrom`",
                )
        });
    }

    fn check_equatable(
        &mut self,
        compared: &Ident,
        arguments: &[Expr],
        values: &[Variable],
        site: Site,
    ) {
        if arguments.iter().any(|argument| literal(argument) == Some(&Literal::Null)) {
            return values.iter().for_each(|value| self.check_testable(value));
        }
        for (argument, side) in arguments.iter().zip([quote!(first), quote!(second)]) {
            if literal(argument).is_none() {
                self.require_readable((compared, side), argument.site);
            }
        }
        let names: Vec<_> = arguments.iter().map(|argument| self.named(argument.site)).collect();
        let warning = Diagnostic::new(format!("`{}` can never be equal", names.join("` and `")))
            .label(site.span, "one is a number, and the other a string")
            .help("give them the same type, by parsing the string or by taking the quotes off a literal");
        self.warn("Alike", &quote!(#compared.alike), site, warning);
    }

    /// Warns if `value` is an enum, and has no variant called `word`.
    fn check_variant(&mut self, word: &'a str, value: &Variable, site: Site) {
        let (field, ident, name) = (self.field(word), &value.ident, self.named(value.site));
        let verdict =
            quote!(__pomade::word(#ident.view(__CLOSED, __OPEN).#field, #ident).__names_variant());
        let warning = Diagnostic::new(format!(
            "`{name}` is an enum with no variant called {}",
            self.named(site)
        ))
        .label(site.span, "compared with this")
        .help("spell the variant as templates do, after any `rename` or `rename_all`");
        self.warn("NamesVariant", &verdict, site, warning);
    }
}
