//! `#[context(...)]`.

use proc_macro2::{Ident, TokenStream};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, LitStr, Token, Type, parenthesized};

use super::{Case, bound, choice, each_key, is_renamed, name, path, value};
use crate::errors::Errors;

const KEYS: [&str; 7] = ["rename", "rename_all", "skip", "flatten", "methods", "bound", "crate"];

#[derive(Default)]
pub(crate) struct ContextAttributes {
    pub(crate) rename: Option<String>,
    pub(crate) rename_all: Option<Case>,
    pub(crate) skip: bool,
    pub(crate) flatten: bool,
    pub(crate) methods: Vec<Method>,
    pub(crate) bound: Option<TokenStream>,
    pub(crate) runtime: Option<syn::Path>,
}

/// `name = method -> Type`. A derive cannot see the method, so it has to be told the type.
pub(crate) struct Method {
    pub(crate) rename: Option<String>,
    pub(crate) ident: Ident,
    pub(crate) output: Type,
}

impl ContextAttributes {
    /// Reads the attributes of a `place` that takes only the keys `allowed`.
    pub(crate) fn read(
        attributes: &[Attribute],
        place: &str,
        allowed: &[&str],
        errors: &mut Errors,
    ) -> Self {
        let mut this = Self::default();
        let mut exclusive: Option<Ident> = None;
        each_key(attributes, "context", &KEYS, errors, |key, input| {
            let fail = |message| Err(syn::Error::new(key.span(), message));
            let text = key.to_string();
            if !allowed.contains(&&*text) {
                return fail(format!("`{key}` does not apply to {place}"));
            }
            if matches!(&*text, "rename" | "skip" | "flatten")
                && let Some(other) = exclusive.replace(key.clone())
            {
                return fail(format!("`{key}` conflicts with `{other}`"));
            }
            match &*text {
                "rename" => this.rename = Some(value::<LitStr>(input)?.value()),
                "rename_all" => {
                    this.rename_all = Some(choice("case", &value(input)?, &Case::NAMES)?);
                }
                "skip" => this.skip = true,
                "flatten" => this.flatten = true,
                "methods" => {
                    let list;
                    parenthesized!(list in input);
                    this.methods.extend(list.parse_terminated(Method::parse, Token![,])?);
                }
                "bound" => this.bound = Some(bound(input)?),
                _ => this.runtime = Some(path(input)?),
            }
            Ok(())
        });
        this
    }
}

impl Parse for Method {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let rename = is_renamed(input).then(|| name(input)).transpose()?.map(|(name, _)| name);
        input.parse::<Option<Token![=]>>()?;
        let ident: Ident = input.parse()?;
        if input.parse::<Option<Token![->]>>()?.is_none() {
            let message = format!("say what the method returns, as in `{ident} -> String`");
            return Err(syn::Error::new(ident.span(), message));
        }
        Ok(Self { rename, ident, output: input.parse()? })
    }
}
