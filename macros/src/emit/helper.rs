//! Calls to helpers.

use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{Builtin, Expr, Literal, Section, Site, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::check::placeholder;

/// The longest signature that the runtime knows.
const MOST_ARGUMENTS: usize = 8;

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
        }
        // Taken before the arguments are evaluated, because they are never the section's helper.
        let section = self.opening.take();
        let probe = if section.is_some() { quote!(block_helper) } else { quote!(helper) };
        let count = arguments.len();
        let helper =
            self.bind("helper", &quote!(__pomade::#probe::<#count, _>(&#function).resolve()));
        if condition.is_none() {
            let plural = if count == 1 { "" } else { "s" };
            let mistake = Diagnostic::new(format!(
                "the helper `{name}` does not take {count} argument{plural}"
            ))
            .label(site.span, "called here")
            .note(format!("it is `{}`", placeholder("Self")));
            self.require(&helper, "Arity", mistake, site);
        }
        if section.is_some_and(|section| !section.in_text) {
            let mistake = Diagnostic::new(format!(
                "the block helper `{name}` writes markup, which cannot go here"
            ))
            .label(site.span, "not in ordinary text");
            self.require(&helper, "Plain", mistake, site);
        }

        let parameters: Vec<_> = arguments.iter().map(|_| self.fresh("parameter")).collect();
        self.code.push(quote!(let (#(#parameters,)*) = #helper.parameters();));
        let given: Vec<_> = arguments
            .iter()
            .zip(&parameters)
            .map(|(value, to)| self.argument(name, value, to))
            .collect();
        let condition = condition.map_or(quote!(true), |lacks| quote!(#lacks.holds()));
        let (returned, pending) = (self.fresh("returned"), self.fresh("pending"));
        let given = quote!(match (#condition, #(#given.0?,)*) {
            (true, #(__pomade::Some(#given),)*) => __pomade::Some((#(#given,)*)),
            _ => __pomade::None,
        });
        self.code.push(if section.is_some() {
            quote!(let (#returned, #pending) = #helper.open(#given, out);)
        } else {
            quote!(let #returned = #helper.call(#given);)
        });
        self.opened = section.map(|_| Opened { helper, pending });
        self.bind("place", &quote!(__pomade::outcome(#returned).settle(#at)?))
    }

    fn argument(&mut self, helper: &str, value: &'a Expr, parameter: &Ident) -> Ident {
        let (place, at) = (self.place(value), self.at(value.site));
        let slot = self.bind("value", &quote!(__pomade::peel(&#place).peeled().kind()));
        let is_number =
            matches!(value.value, Value::Literal(Literal::Integer(_) | Literal::Float(_)));
        let written = if is_number { quote!(Number) } else { quote!(Data) };
        let argument = self.bind(
            "argument",
            &quote!(__pomade::argument(&#slot, __pomade::#written, #parameter, #at).adapt()),
        );
        let mistake = if matches!(value.value, Value::Literal(Literal::Null)) {
            Diagnostic::new(format!("the helper `{helper}` is missing an argument"))
                .label(value.site.span, "its parameter is not an `Option`")
        } else {
            let (name, ty) = (self.named(value.site), placeholder("Self"));
            Diagnostic::new(format!("the helper `{helper}` cannot take `{name}`, of type `{ty}`"))
                .label(value.site.span, format!("expected `{}`", placeholder("Verdict")))
        };
        self.require(&argument, "Fitting", mistake, value.site);
        argument
    }

    /// Evaluates a section's value. If that calls a block helper, its body is captured from here.
    pub(super) fn open_helper(&mut self, section: &'a Section) -> (Ident, Option<Opened>) {
        self.opening = calls_helper(section).then_some(section);
        (self.usable(&section.value), self.opened.take())
    }

    pub(super) fn close_helper(&mut self, Opened { helper, pending }: Opened, site: Site) {
        let at = self.at(site);
        self.code.push(quote! {
            if let __pomade::Some((given, body)) = #pending.finish(out) {
                #helper.close(given, &body, out, #at)?;
            }
        });
    }

    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &'a [Expr], site: Site) -> Ident {
        let at = self.at(site);
        let values: Vec<_> = arguments.iter().map(|value| self.variable(value)).collect();
        let slots: Vec<_> = values.iter().map(|variable| &variable.ident).collect();
        let result: TokenStream = if builtin == Builtin::Json {
            if !cfg!(feature = "serde_json") {
                let mistake =
                    Diagnostic::new("the helper `json` needs Pomade's feature `serde_json`");
                self.report(mistake.label(site.span, "called here"), site);
            }
            quote!(__pomade::json(#(__pomade::Place::value(&#slots), &#slots)*).to_json(#at))
        } else {
            for (slot, value) in slots.iter().zip(arguments) {
                self.check_usable(slot, value.site);
            }
            let function = format_ident!("{}", format!("{builtin:?}").to_lowercase());
            quote!(__pomade::builtin::#function(&[#(&#slots),*], #at))
        };
        self.bind("place", &quote!(__pomade::Some(#result?)))
    }
}

pub(super) fn calls_helper(section: &Section) -> bool {
    let called = match &section.value.value {
        Value::Search(_, Some(fallback)) => &fallback.value,
        value => value,
    };
    matches!(called, Value::Helper(..))
}
