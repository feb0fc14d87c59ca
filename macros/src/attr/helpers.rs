//! The list in `helpers(...)`.

use pomade_syntax::options::Helper;
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Member, Path, Token, parenthesized, token};

use super::{TemplateAttributes, is_renamed, name};

/// What a listed helper calls.
pub(crate) enum Function {
    Path(Path),
    /// A method of the page, or of this field of it.
    Method(Option<Member>, Ident),
}

impl TemplateAttributes {
    /// Reads `module::*`, or else `name = function(keywords)`, which needs only the function.
    pub(super) fn read_helper(&mut self, input: ParseStream) -> syn::Result<()> {
        if module(&input.fork()).is_ok() {
            self.modules.push(module(input)?);
        } else {
            let renamed = is_renamed(input).then(|| name(input)).transpose()?;
            input.parse::<Option<Token![=]>>()?;
            let (function, own_name) = function(input)?;
            let (name, span) = renamed.unwrap_or(own_name);
            let keywords = if input.peek(token::Paren) { keywords(input)? } else { Vec::new() };
            if self.options.helpers.iter().any(|helper| helper.name == name) {
                return Err(syn::Error::new(span, format!("two helpers are called `{name}`")));
            }
            self.options.helpers.push(Helper { name, keywords });
            self.helpers.push(function);
        }
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        Ok(())
    }
}

fn module(input: ParseStream) -> syn::Result<Path> {
    let mut path = Path { leading_colon: input.parse()?, segments: Punctuated::new() };
    loop {
        path.segments.push(Ident::parse_any(input)?.into());
        input.parse::<Token![::]>()?;
        if input.parse::<Option<Token![*]>>()?.is_some() {
            return Ok(path);
        }
    }
}

/// The function, and the name that it has unless it is given another.
fn function(input: ParseStream) -> syn::Result<(Function, (String, Span))> {
    let named = |ident: &Ident| (ident.unraw().to_string(), ident.span());
    if !(input.peek(Token![self]) && input.peek2(Token![.])) {
        let path: Path = input.parse()?;
        let last = path.segments.last().ok_or_else(|| input.error("expected a function"))?;
        let name = named(&last.ident);
        return Ok((Function::Path(path), name));
    }
    let mut members: Vec<Member> = Vec::new();
    input.parse::<Token![self]>()?;
    while input.parse::<Option<Token![.]>>()?.is_some() {
        members.push(input.parse()?);
    }
    match (members.pop(), members.pop(), members.is_empty()) {
        (Some(Member::Named(method)), field, true) => {
            Ok((Function::Method(field, method.clone()), named(&method)))
        }
        (last, ..) => Err(syn::Error::new_spanned(
            last,
            "expected `self.method` or `self.field.method`; to go deeper, give the page a method",
        )),
    }
}

fn keywords(input: ParseStream) -> syn::Result<Vec<String>> {
    let list;
    parenthesized!(list in input);
    if list.parse::<Option<Token![..]>>()?.is_some() {
        let error = || list.error("a helper that has `..` takes no hash arguments");
        return if list.is_empty() { Ok(vec![Helper::REST.to_owned()]) } else { Err(error()) };
    }
    Ok(list.parse_terminated(name, Token![,])?.into_iter().map(|(name, _)| name).collect())
}
