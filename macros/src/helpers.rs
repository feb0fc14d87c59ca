//! The Rust function behind each of a template's helpers.

use pomade_syntax::options::{Helper, Host, Modules};
use pomade_syntax::plan::{Builtin, Plan};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Member, Type};

use crate::attr::{Function, TemplateAttributes};
use crate::errors::Errors;
use crate::item::Item;
use crate::names;
use crate::types::{name_of, parts, pointee};

/// What the linker may know of the template's data and modules.
pub(crate) fn host(item: &Item, attributes: &TemplateAttributes) -> Host {
    let is_closed = item.flattened.is_empty() && !item.is_dynamic;
    Host {
        names: is_closed.then(|| item.names().map(str::to_owned).collect()),
        modules: if attributes.modules.is_empty() { Modules::default() } else { Modules::Unseen },
        is_lambda: false,
        has_escape: attributes.escaping.is_some(),
        collapses: attributes.collapses,
        schemes: attributes.schemes.clone(),
    }
}

/// A template's helpers, by their indices in its plan. If it imports modules, the names of the
/// built-in helpers follow, since a module may override them.
pub(crate) struct Helpers<'a> {
    attributes: &'a TemplateAttributes,
    receivers: &'a [Option<Receiver>],
    pub(crate) names: Vec<&'a str>,
}

/// What a helper that is a method is called on.
pub(crate) struct Receiver {
    ty: TokenStream,
    reference: TokenStream,
}

/// The receiver of each listed helper that is a method.
pub(crate) fn receivers(
    data: &syn::Data,
    attributes: &TemplateAttributes,
    errors: &mut Errors,
) -> Vec<Option<Receiver>> {
    let receiver = |function: &Function| match function {
        Function::Path(_) => None,
        Function::Method(None, _) => Some(Receiver { ty: quote!(Self), reference: quote!(self) }),
        Function::Method(Some(member), _) => {
            let (ty, pointers) = pointee(errors.handle(field(data, member))?);
            // Without the `*`s, rustc would try to coerce the pointer itself to `dyn Trait`.
            let stars = std::iter::repeat_n(quote!(*), pointers);
            Some(Receiver { ty: receiver_type(ty), reference: quote!(&#(#stars)*self.#member) })
        }
    };
    attributes.helpers.iter().map(receiver).collect()
}

fn field<'a>(data: &'a syn::Data, member: &Member) -> syn::Result<&'a Type> {
    let fields = if let syn::Data::Struct(data) = data { Some(&data.fields) } else { None };
    let mut all = fields.into_iter().flat_map(|fields| fields.members().zip(fields));
    all.find(|(name, _)| name == member).map(|(_, field)| &field.ty).ok_or_else(|| {
        let message = format!("this type has no field `{}`", member.to_token_stream());
        syn::Error::new_spanned(member, message)
    })
}

/// The type that has the methods of `ty`. Unlike a method call, `<T>::method` does not auto-deref.
fn receiver_type(ty: &Type) -> TokenStream {
    match (name_of(ty).map(ToString::to_string).as_deref(), ty, &parts(ty)[..]) {
        (Some("String"), ..) => quote!(__pomade::str),
        (Some("PathBuf"), ..) => quote!(::std::path::Path),
        (Some("Vec"), _, [item]) | (_, Type::Array(_), [item]) => quote!([#item]),
        _ => quote!(#ty),
    }
}

impl<'a> Helpers<'a> {
    pub(crate) fn new(
        plan: &'a Plan,
        attributes: &'a TemplateAttributes,
        receivers: &'a [Option<Receiver>],
    ) -> Self {
        let listed = attributes.options.helpers.iter().map(|helper| &*helper.name);
        let mut names: Vec<_> = listed.chain(plan.functions.iter().map(String::as_str)).collect();
        for builtin in Builtin::ALL.iter().filter(|_| !attributes.modules.is_empty()) {
            if !names.contains(&builtin.name()) {
                names.push(builtin.name());
            }
        }
        Self { attributes, receivers, names }
    }

    pub(crate) fn listed(&self, index: usize) -> Option<&'a Helper> {
        self.attributes.options.helpers.get(index)
    }

    pub(crate) fn is_variadic(&self, index: usize) -> bool {
        self.listed(index).is_some_and(Helper::is_variadic)
    }

    /// The index of the function that overrides `builtin` if a module turns out to have it.
    pub(crate) fn override_of(&self, builtin: Builtin) -> Option<usize> {
        self.names.iter().position(|&name| name == builtin.name())
    }

    /// An expression for the function.
    pub(crate) fn function(&self, index: usize) -> TokenStream {
        match (self.attributes.helpers.get(index), self.receivers.get(index)) {
            (Some(Function::Path(path)), _) => quote!(#path),
            (Some(Function::Method(_, name)), Some(Some(Receiver { ty, .. }))) => {
                quote!(<#ty>::#name)
            }
            _ => self.in_modules(self.names[index]),
        }
    }

    /// An expression for the runtime's `Signature`, given a `reference` to the function.
    pub(crate) fn signature(&self, index: usize, reference: &TokenStream) -> TokenStream {
        let receiver = self.receivers.get(index).and_then(Option::as_ref);
        let bind = receiver.map(|Receiver { ty, reference }| quote!(.bind::<#ty>(#reference)));
        quote!(__pomade::function(#reference).__signature()#bind)
    }

    /// Items that make a module's path count as used, and a wrong one an error.
    pub(crate) fn imports(&self) -> TokenStream {
        let modules = &self.attributes.modules;
        quote!(#(const _: () = { #[allow(unused_imports)] use #modules::*; };)*)
    }

    /// An expression for the modules' function `name`, or for `NoFunction` if they have none.
    ///
    /// The globs shadow the constant, which shadows any such name in the user's own module.
    fn in_modules(&self, name: &str) -> TokenStream {
        let Some(ident) = names::function(name) else { return quote!(__pomade::NoFunction) };
        let modules = &self.attributes.modules;
        quote!({
            #[allow(non_upper_case_globals, dead_code)]
            const #ident: __pomade::NoFunction = __pomade::NoFunction;
            {
                #[allow(unused_imports)]
                use {#(#modules::*),*};
                #ident
            }
        })
    }
}
