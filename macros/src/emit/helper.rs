//! Calls to the user's helpers.

use pomade_syntax::advice;
use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::plan::{Builtin, Escape, Expr, Items, Literal, Section, Site, Value};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::form::Form;
use super::tokens::{count, list};
use crate::checks::{DETAIL, SUBJECT};

const MAX_ARGUMENTS: usize = 8;
/// The limit for a helper whose last parameter is a slice.
const MAX_VARIADIC_ARGUMENTS: usize = 32;

/// One tag's call of a helper.
pub(super) struct Call<'a> {
    pub(super) index: usize,
    pub(super) arguments: &'a [Expr],
    pub(super) site: Site,
    pub(super) role: Role,
}

/// What else the name of a helper may mean.
pub(super) enum Role {
    /// Nothing else.
    Direct,
    /// Data, unless this variable says that it is missing. So a call that does not fit is no error.
    Fallback(Ident),
    /// A built-in helper, unless a module has the function.
    Override,
}

/// A section's helper, which may turn out to wrap the section's body.
pub(super) struct Opened {
    helper: Ident,
    pending: Ident,
    watch: Ident,
    escaper: TokenStream,
}

impl<'a> Emitter<'a> {
    /// Evaluates the arguments and calls the helper. Returns the place of its result.
    pub(super) fn helper(&mut self, call: &Call<'a>) -> Ident {
        let is_variadic = self.helpers.is_variadic(call.index);
        let most = if is_variadic { MAX_VARIADIC_ARGUMENTS } else { MAX_ARGUMENTS };
        // Taken before the arguments are evaluated, because they are never the section's helper.
        let section = self.opening.take();
        if call.arguments.len() > most {
            let message = format!("a helper takes at most {most} arguments");
            self.report(Diagnostic::new(message).label(call.site.span, ""), call.site);
            return self.owned(&quote!(__pomade::Some(__pomade::Missing)));
        }
        let signature = self.signature(call);
        let values: Vec<_> = call.arguments.iter().map(|it| self.classified(it).ident).collect();
        self.call_with(call, &signature, &values, section)
    }

    /// A variable that has the runtime's `Signature` of the helper.
    pub(super) fn signature(&mut self, call: &Call<'a>) -> Ident {
        let function = self.helpers.function(call.index);
        let function = self.bind("function", &quote!(&#function));
        self.called.insert(call.index);
        if !matches!(call.role, Role::Fallback(_)) {
            self.note_form(call, &function);
        }
        self.bind("signature", &self.helpers.signature(call.index, &quote!(#function)))
    }

    /// Calls the helper with the `values` of its arguments, for a `section` if it opens one.
    pub(super) fn call_with(
        &mut self,
        call: &Call<'a>,
        signature: &Ident,
        values: &[Ident],
        section: Option<&Section>,
    ) -> Ident {
        let is_variadic = self.helpers.is_variadic(call.index);
        let section = section.filter(|_| !is_variadic);
        let helper = self.resolve(call, signature, section.is_some());
        self.check_call(call, signature, &helper, section);

        let parameters: Vec<_> = values.iter().map(|_| self.fresh("parameter")).collect();
        let markers = list(&parameters);
        self.code.extend(quote!(let #markers = #helper.parameters();));
        let watch = self.bind("watch", &quote!(&__pomade::Watch::new()));
        let given: Vec<_> = (call.arguments.iter().zip(values).zip(&parameters))
            .map(|((argument, value), to)| self.argument(call.index, argument, [value, to, &watch]))
            .collect();
        let condition = match &call.role {
            Role::Fallback(answer) => quote!(__pomade::Answer::holds(#answer)),
            Role::Direct | Role::Override => quote!(true),
        };
        let (returned, pending, all) =
            (self.fresh("returned"), self.fresh("pending"), list(&given));
        let given = quote!(match (#condition, #(#given.value?,)*) {
            (true, #(__pomade::Some(#given),)*) => __pomade::Some(#all),
            _ => __pomade::None,
        });
        let escaper = section.map(|section| self.escaper(section.result.unwrap_or(Escape::Raw)));
        let code = if section.is_some() {
            quote!(let (#returned, #pending) = #helper.open(#given, #escaper, __out);)
        } else if is_variadic {
            let rest = self.bind("rest", &quote!(&mut __pomade::Vec::new()));
            quote!(let #returned = #helper.spread(#given, #rest);)
        } else {
            quote!(let #returned = #helper.call(#given);)
        };
        self.code.extend(code);
        let at = self.at(call.site);
        self.code.extend(section.is_none().then(|| quote!(#watch.end(#at)?;)));
        self.opened = escaper.map(|escaper| Opened { helper, pending, watch, escaper });
        self.owned(
            &quote!(__pomade::result(__pomade::outcome(#returned).__settle(#at)?).__gather()),
        )
    }

    /// Lets reloading call the helper with the types that it has here.
    fn note_form(&mut self, &Call { index, arguments, .. }: &Call<'a>, function: &Ident) {
        let Some(mut forms) = self.forms.take_if(|_| !self.state.is_erased) else { return };
        let keys: Vec<_> = arguments.iter().map(|argument| self.type_key(argument)).collect();
        if !forms.iter().any(|(known, form)| form.helper == index && *known == keys) {
            let form = Form { ident: self.fresh("form"), helper: index };
            let unify = form.unify(&quote!(#function));
            self.code.extend(quote!(__pomade::if_reload! {{ #unify }}));
            forms.push((keys, form));
        }
        self.forms = Some(forms);
    }

    /// Matches the tag's arguments to the function's parameters.
    fn resolve(&mut self, call: &Call<'a>, signature: &Ident, opens_section: bool) -> Ident {
        let listed = self.helpers.listed(call.index);
        let keys: Vec<_> = listed.iter().flat_map(|helper| helper.keys()).collect();
        let (positional, hash) = call.arguments.split_at(call.arguments.len() - keys.len());
        let (n, k) = (count(positional.len()), count(keys.len()));
        let probe = match listed {
            Some(helper) if helper.is_variadic() => quote!(inline::<#n, #k>().__resolve_variadic()),
            _ if opens_section => quote!(in_section::<#n, #k>().__resolve()),
            Some(helper) if !keys.is_empty() && self.plan.expects_body(call.index, helper) => {
                quote!(before_body::<#n, #k>().__resolve())
            }
            Some(helper) if helper.declares_body().is_none() && !hash.iter().all(is_null) => {
                let verdict = quote!(#signature.inline::<#n, #k>().__unambiguous());
                self.warn(
                    "Unambiguous",
                    &verdict,
                    call.site,
                    ambiguous(&helper.name, &keys, call.site),
                );
                quote!(inline::<#n, #k>().__resolve())
            }
            _ => quote!(inline::<#n, #k>().__resolve()),
        };
        self.bind("helper", &quote!(&#signature.#probe))
    }

    fn check_call(
        &mut self,
        call: &Call<'a>,
        signature: &Ident,
        helper: &Ident,
        section: Option<&Section>,
    ) {
        let (name, site, given) = (self.helpers.names[call.index], call.site, call.arguments.len());
        let is_listed = self.helpers.listed(call.index).is_some();
        if !is_listed && matches!(call.role, Role::Direct) {
            self.require("InModule", (signature, quote!(found())), site, |it| {
                it.not_in_module(call)
            });
        }
        let matches: (_, TokenStream) = if is_listed {
            (helper, quote!(matches))
        } else {
            (signature, quote!(if_found(#helper.matches)))
        };
        if !matches!(call.role, Role::Fallback(_)) {
            self.require("Arity", matches, site, |this| {
                let plural = if given == 1 { "" } else { "s" };
                let message = format!("the helper `{name}` does not take {given} argument{plural}");
                let mistake = Diagnostic::new(message)
                    .label(site.span, "called here")
                    .note(format!("it is `{SUBJECT}`"));
                match section {
                    _ if this.helpers.is_variadic(call.index) => mistake
                        .note("`(..)` needs a last parameter that is a slice, such as `&[&str]`"),
                    Some(_) => {
                        mistake.note("to take the body, it has to return a string or `Trusted`")
                    }
                    None => mistake,
                }
            });
        }
        if section.is_some_and(|section| section.result.is_none()) {
            self.require("Plain", (helper, quote!(is_plain)), site, |_| {
                Diagnostic::new(format!(
                    "the block helper `{name}` writes markup, which cannot go here"
                ))
                .label(site.span, "not in text, a title, an attribute or a script's string")
                .note("outside text, write each character of its body as itself, and not as an entity")
            });
        }
    }

    fn not_in_module(&self, call: &Call) -> Diagnostic {
        let (name, syntax) = (self.helpers.names[call.index], self.attributes.options.syntax);
        let mistake = Diagnostic::new(format!("cannot find helper `{name}`"))
            .label(call.site.span, "called here");
        let argument = call.arguments.first().map_or("a", |first| self.excerpt(first.site));
        if let Some(help) = advice::on_helper(name, argument, syntax) {
            return mistake.help(help);
        } else if let Some(builtin) = Builtin::ALL.iter().find(|builtin| builtin.name() == name) {
            return Diagnostic::new(format!(
                "the helper `{name}` is called as `{}`",
                builtin.usage()
            ))
            .label(call.site.span, "this does not fit")
            .note("no module in `helpers(...)` has another function of that name");
        }
        mistake
            .note("no module in `helpers(...)` has a function of that name that the page can see")
            .suggest(name, self.helpers.names.iter().copied().filter(|&other| other != name))
    }

    fn argument(
        &mut self,
        helper: usize,
        value: &Expr,
        [given, parameter, watch]: [&Ident; 3],
    ) -> Ident {
        let (helper, at) = (self.helpers.names[helper], self.at(value.site));
        let written = match value.value {
            Value::Literal(Literal::Integer(_) | Literal::Float(_)) => quote!(Number),
            Value::Literal(Literal::Null) => quote!(Null),
            _ => quote!(Data),
        };
        let spare = self.bind("spare", &quote!(&mut __pomade::None));
        let argument = quote!(__pomade::argument(#given, __pomade::#written, #parameter, #watch, #at).__fit(#spare));
        let (argument, site) = (self.bind("argument", &argument), value.site);
        self.require("Fits", (&argument, quote!(fits)), site, |this| {
            if is_null(value) {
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
        self.opening = section.helper().map(|_| section);
        (self.tested(&section.value, section.items == Items::OrEntries), self.opened.take())
    }

    pub(super) fn close_helper(&mut self, opened: Opened, site: Site) {
        let Opened { helper, pending, watch, escaper } = opened;
        let at = self.at(site);
        self.code.extend(quote! {
            if let __pomade::Some((__given, __body)) = #pending.finish(#escaper, __out) {
                #helper.close(__given, &__body, #escaper, __out, #at)?;
            }
            #watch.end(#at)?;
        });
    }
}

fn is_null(argument: &Expr) -> bool {
    argument.value == Value::Literal(Literal::Null)
}

fn ambiguous(helper: &str, keys: &[&str], site: Site) -> Diagnostic {
    let keys = keys.join(", ");
    Diagnostic::new(format!("the last parameter of `{helper}` could be a hash argument or a body"))
        .label(site.span, "this tag takes it for a hash argument")
        .help(format!("list the helper as `{helper}(_, {keys})` if it is one"))
        .help(format!("list it as `{helper}({keys}, _)` if it is the body"))
}
