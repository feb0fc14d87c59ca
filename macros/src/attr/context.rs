//! `#[context(...)]`.

use proc_macro2::{Ident, TokenStream};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, LitStr, Token, Type, parenthesized};

use super::{Case, bound, choice, each_key, is_renamed, name, path, value};
use crate::errors::Errors;

#[rustfmt::skip]
const KEYS: [&str; 13] = [
    "rename", "rename_all", "skip", "flatten", "with", "serde", "methods", "remote", "dynamic",
    "display", "transparent", "bound", "crate",
];

/// Groups of keys that exclude each other.
const EXCLUSIVE: [&[&str]; 4] = [
    &["rename", "skip", "flatten"],
    &["with", "serde", "skip"],
    &["remote", "dynamic"],
    &["display", "transparent", "dynamic"],
];

#[derive(Default)]
pub(crate) struct ContextAttributes {
    pub(crate) rename: Option<String>,
    pub(crate) rename_all: Option<Case>,
    pub(crate) skip: bool,
    pub(crate) flatten: bool,
    pub(crate) reading: Reading,
    pub(crate) methods: Vec<Method>,
    pub(crate) remote: Option<syn::Path>,
    pub(crate) dynamic: bool,
    /// The key `display` or `transparent`.
    pub(crate) printing: Option<Ident>,
    pub(crate) bound: Option<TokenStream>,
    pub(crate) runtime: Option<syn::Path>,
}

/// How a field or a method's result is read.
#[derive(Default)]
pub(crate) enum Reading {
    /// As its type is.
    #[default]
    Own,
    /// Through a definition.
    With(syn::Path),
    /// By its `Serialize`.
    Serde,
}

/// `name = method -> Type`. A derive cannot see the method, so it has to be told the type.
pub(crate) struct Method {
    pub(crate) rename: Option<String>,
    pub(crate) ident: Ident,
    pub(crate) output: Type,
    pub(crate) reading: Reading,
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
        let mut seen: Vec<String> = Vec::new();
        each_key(attributes, "context", &KEYS, errors, |key, input| {
            let fail = |message| Err(syn::Error::new(key.span(), message));
            let text = key.to_string();
            if !allowed.contains(&&*text) {
                return fail(format!("`{key}` does not apply to {place}"));
            }
            let excludes = |other: &&String| {
                EXCLUSIVE
                    .iter()
                    .any(|keys| keys.contains(&&*text) && keys.contains(&other.as_str()))
            };
            if let Some(other) = seen.iter().find(excludes) {
                return fail(format!("`{key}` conflicts with `{other}`"));
            }
            seen.push(text.clone());
            match &*text {
                "rename" => this.rename = Some(value::<LitStr>(input)?.value()),
                "rename_all" => {
                    this.rename_all = Some(choice("case", &value(input)?, &Case::NAMES)?);
                }
                "skip" => this.skip = true,
                "flatten" => this.flatten = true,
                "with" => this.reading = Reading::With(path(input)?),
                "serde" if !cfg!(feature = "serde") => {
                    this.skip = true;
                    return fail("`serde` needs Pomade's feature `serde`".into());
                }
                "serde" => this.reading = Reading::Serde,
                "remote" => this.remote = Some(path(input)?),
                "dynamic" => this.dynamic = true,
                "display" | "transparent" => this.printing = Some(key.clone()),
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
        let (attributes, mut errors) = (Attribute::parse_outer(input)?, Errors::default());
        let reading =
            ContextAttributes::read(&attributes, "a method", &["with", "serde"], &mut errors)
                .reading;
        errors.into_result()?;
        let rename = is_renamed(input).then(|| name(input)).transpose()?.map(|(name, _)| name);
        input.parse::<Option<Token![=]>>()?;
        let ident: Ident = input.parse()?;
        if input.parse::<Option<Token![->]>>()?.is_none() {
            let message = format!("say what the method returns, as in `{ident} -> String`");
            return Err(syn::Error::new(ident.span(), message));
        }
        Ok(Self { rename, ident, output: input.parse()?, reading })
    }
}
