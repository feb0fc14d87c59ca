//! Calls to helpers.

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{Builtin, Expr, Items, Literal, Section, Site, Value};
use proc_macro2::Ident;
use quote::{format_ident, quote};

use super::{Emitter, Variable};
use crate::checks::{DETAIL, SUBJECT};
use crate::reload::Form;

/// The longest signature that the runtime knows.
pub(crate) const MOST_ARGUMENTS: usize = 8;

/// A section's helper, which may turn out to wrap the section's body.
pub(super) struct Opened {
    helper: Ident,
    pending: Ident,
}

impl<'a> Emitter<'a> {
    /// Calls a helper. With a `condition`, it only stands in for data, and may not fit at all.
    pub(super) fn helper(
        &mut self,
        index: usize,
        arguments: &'a [Expr],
        site: Site,
        condition: Option<&Ident>,
    ) -> Ident {
        let (function, at) = (&self.attributes.helpers[index], self.at(site));
        let name = &self.attributes.options.helpers[index].name;
        if arguments.len() > MOST_ARGUMENTS {
            let message = format!("a helper takes at most {MOST_ARGUMENTS} arguments");
            self.report(Diagnostic::new(message).label(site.span, ""), site);
            self.opening = None;
            return self.owned(&quote!(__pomade::Some(__pomade::Missing)));
        }
        // Taken before the arguments are evaluated, because they are never the section's helper.
        let section = self.opening.take();
        let probe = if section.is_some() { quote!(block_helper) } else { quote!(helper) };
        let count = arguments.len();
        let helper =
            self.bind("helper", &quote!(&__pomade::#probe::<#count, _>(&#function).__resolve()));
        if condition.is_none() {
            self.note_form(index, arguments, section.is_some(), &helper);
            self.require("Arity", (&helper, quote!(matches())), site, |_| {
                let plural = if count == 1 { "" } else { "s" };
                Diagnostic::new(format!(
                    "the helper `{name}` does not take {count} argument{plural}"
                ))
                .label(site.span, "called here")
                .note(format!("it is `{SUBJECT}`"))
            });
        }
        if section.is_some_and(|section| !section.in_text) {
            self.require("Plain", (&helper, quote!(is_plain())), site, |_| {
                Diagnostic::new(format!(
                    "the block helper `{name}` writes markup, which cannot go here"
                ))
                .label(site.span, "not in ordinary text")
            });
        }

        let parameters: Vec<_> = arguments.iter().map(|_| self.fresh("parameter")).collect();
        self.code.extend(quote!(let (#(#parameters,)*) = #helper.parameters();));
        let given: Vec<_> = arguments
            .iter()
            .zip(&parameters)
            .map(|(value, to)| self.argument(name, value, to))
            .collect();
        let condition =
            condition.map_or(quote!(true), |answer| quote!(__pomade::Answer::holds(#answer)));
        let (returned, pending) = (self.fresh("returned"), self.fresh("pending"));
        let given = quote!(match (#condition, #(#given.value?,)*) {
            (true, #(__pomade::Some(#given),)*) => __pomade::Some((#(#given,)*)),
            _ => __pomade::None,
        });
        self.code.extend(if section.is_some() {
            quote!(let (#returned, #pending) = #helper.open(#given, __out);)
        } else {
            quote!(let #returned = #helper.call(#given);)
        });
        self.opened = section.map(|_| Opened { helper, pending });
        self.owned(
            &quote!(__pomade::result(__pomade::outcome(#returned).__settle(#at)?).__gather()),
        )
    }

    /// Lets reloading call the helper with the types that it has here.
    fn note_form(&mut self, index: usize, arguments: &'a [Expr], may_wrap: bool, helper: &Ident) {
        let Some(mut forms) = self.forms.take_if(|_| !self.state.is_erased) else { return };
        let keys: Vec<_> = arguments.iter().map(|argument| self.type_key(argument)).collect();
        if !forms.iter().any(|(known, form)| form.helper == index && *known == keys) {
            let most = arguments.len() + usize::from(may_wrap);
            let form = Form { ident: self.fresh("form"), helper: index, most };
            let unify = form.unify(&quote!(#helper.function()));
            self.code.extend(quote!(__pomade::if_reload! {{ #unify }}));
            forms.push((keys, form));
        }
        self.forms = Some(forms);
    }

    fn argument(&mut self, helper: &str, value: &'a Expr, parameter: &Ident) -> Ident {
        let (given, at) = (self.classified(value).ident, self.at(value.site));
        let is_number =
            matches!(value.value, Value::Literal(Literal::Integer(_) | Literal::Float(_)));
        let written = if is_number { quote!(Number) } else { quote!(Data) };
        let argument =
            quote!(__pomade::argument(#given, __pomade::#written, #parameter, #at).__fit());
        let (argument, site) = (self.bind("argument", &argument), value.site);
        self.require("Fits", (&argument, quote!(fits)), site, |this| {
            if matches!(value.value, Value::Literal(Literal::Null)) {
                return Diagnostic::new(format!("the helper `{helper}` is missing an argument"))
                    .label(site.span, "its parameter is not an `Option`");
            }
            let name = this.named(site);
            Diagnostic::new(format!(
                "the helper `{helper}` cannot take `{name}`, of type `{SUBJECT}`"
            ))
            .label(site.span, format!("expected `{DETAIL}`"))
        });
        argument
    }

    /// Evaluates a section's value. If that calls a block helper, its body is captured from here.
    pub(super) fn open_helper(&mut self, section: &'a Section) -> (Ident, Option<Opened>) {
        self.opening = calls_helper(section).then_some(section);
        (self.tested(&section.value, section.items == Items::OrEntries), self.opened.take())
    }

    pub(super) fn close_helper(&mut self, Opened { helper, pending }: Opened, site: Site) {
        let at = self.at(site);
        self.code.extend(quote! {
            if let __pomade::Some((__given, __body)) = #pending.finish(__out) {
                #helper.close(__given, &__body, __out, #at)?;
            }
        });
    }

    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &'a [Expr], site: Site) -> Ident {
        let at = self.at(site);
        let values: Vec<_> =
            arguments.iter().map(|it| Variable { site: it.site, ..self.variable(it) }).collect();
        let idents = values.iter().map(|variable| &variable.ident);
        let result = match builtin {
            Builtin::Eq | Builtin::Ne | Builtin::Gt | Builtin::Gte | Builtin::Lt | Builtin::Lte => {
                self.compare(builtin, arguments, &values, site)
            }
            Builtin::And | Builtin::Or | Builtin::Not => {
                for (value, argument) in values.iter().zip(arguments) {
                    self.check_testable(value);
                    self.check_certain(value, Some(argument));
                }
                let function = format_ident!("{}", format!("{builtin:?}").to_lowercase());
                quote!(__pomade::builtin::#function(&[#(#idents),*], #at)?)
            }
            Builtin::Len | Builtin::Lookup => {
                for value in &values {
                    self.check_usable(value);
                }
                if let [owner, key] = &idents.clone().collect::<Vec<_>>()[..] {
                    return self.owned(&quote!(#owner.__lookup(#key, #at)?));
                }
                quote!(__pomade::builtin::len(&[#(#idents),*], #at)?)
            }
            Builtin::Json if cfg!(feature = "serde_json") => {
                quote!(__pomade::json(#(#idents)*).__to_json(#at)?)
            }
            Builtin::Json => {
                let mistake =
                    Diagnostic::new("the helper `json` needs Pomade's feature `serde_json`");
                self.report(mistake.label(site.span, "called here"), site);
                quote!(__pomade::Missing)
            }
        };
        self.owned(&quote!(__pomade::Some(#result)))
    }
}

pub(super) fn calls_helper(section: &Section) -> bool {
    let called = match &section.value.value {
        Value::Search(_, Some(fallback)) => &fallback.value,
        value => value,
    };
    matches!(called, Value::Helper(..))
}
