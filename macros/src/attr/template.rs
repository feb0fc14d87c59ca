//! `#[template(...)]`.

use pomade_syntax::decode::Encoding;
use pomade_syntax::options::{Escaping, Options, Syntax, mistake_in_scheme};
use proc_macro2::{Ident, TokenStream};
use syn::parse::{Parse, ParseStream};
use syn::{DeriveInput, LitBool, LitStr, Token, bracketed, parenthesized, token};

use super::{Function, bound, choice, each_key, path, value};
use crate::errors::Errors;

const KEYS: [&str; 20] = [
    "path",
    "source",
    "root",
    "syntax",
    "escape",
    "schemes",
    "strict",
    "missing",
    "partials",
    "fragment",
    "blocks",
    "helpers",
    "separator",
    "whitespace",
    "encoding",
    "stream",
    "content_type",
    "response",
    "bound",
    "crate",
];

/// Where the template is.
pub(crate) enum Origin {
    Path(LitStr),
    Source(LitStr),
}

impl Origin {
    pub(crate) fn literal(&self) -> &LitStr {
        let (Self::Path(string) | Self::Source(string)) = self;
        string
    }
}

#[derive(Default)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub(crate) struct TemplateAttributes {
    pub(crate) origin: Option<Origin>,
    pub(crate) roots: Vec<LitStr>,
    pub(crate) options: Options,
    /// The function of each of `options.helpers`.
    pub(crate) helpers: Vec<Function>,
    /// The modules whose functions are all helpers.
    pub(crate) modules: Vec<syn::Path>,
    pub(crate) blocks: Vec<LitStr>,
    pub(crate) stream: bool,
    pub(crate) missing_is_error: bool,
    pub(crate) escaper: Option<syn::Path>,
    pub(crate) schemes: Vec<String>,
    pub(crate) collapses: bool,
    pub(crate) content_type: Option<String>,
    pub(crate) has_own_response: bool,
    pub(crate) bound: Option<TokenStream>,
    pub(crate) runtime: Option<syn::Path>,
    syntax: Option<Syntax>,
    pub(crate) escaping: Option<Escaping>,
}

impl TemplateAttributes {
    pub(crate) fn read(input: &DeriveInput, errors: &mut Errors) -> Self {
        let mut this = Self::default();
        each_key(&input.attrs, "template", &KEYS, errors, |key, input| this.read_key(key, input));
        if this.origin.is_none() && errors.is_empty() {
            let example = "`#[template(path = \"page.mustache\")]`";
            errors.at(
                input.ident.span(),
                format!("say which template this renders, as in {example}"),
            );
        }
        let file = this.file().unwrap_or_default();
        this.options.syntax = this.syntax.or(Syntax::of_path(&file)).unwrap_or_default();
        this.options.escaping = this.escaping.unwrap_or(Escaping::of_path(&file));
        this
    }

    /// The template's path from the root, if it is a file.
    pub(crate) fn file(&self) -> Option<String> {
        match &self.origin {
            Some(Origin::Path(path)) => Some(path.value()),
            _ => None,
        }
    }

    fn read_key(&mut self, key: &Ident, input: ParseStream) -> syn::Result<()> {
        let string = || value::<LitStr>(input);
        let options = &mut self.options;
        match key.to_string().as_str() {
            "path" | "source" if self.origin.is_some() => {
                return Err(syn::Error::new(key.span(), "give `path` or `source`, not both"));
            }
            "path" => self.origin = Some(Origin::Path(string()?)),
            "source" => self.origin = Some(Origin::Source(string()?)),
            "root" if input.peek2(token::Bracket) => {
                self.roots = strings(input)?;
                if self.roots.is_empty() {
                    return Err(syn::Error::new(key.span(), "`root` needs at least one folder"));
                }
            }
            "root" => self.roots = vec![string()?],
            "syntax" => self.syntax = Some(choice("syntax", &string()?, &Syntax::NAMES)?),
            "escape" if input.peek2(LitStr) && !names_a_path(input) => {
                self.escaping = Some(choice("escaper", &string()?, &Escaping::NAMES)?);
            }
            "escape" => {
                (self.escaping, self.escaper) = (Some(Escaping::Custom), Some(path(input)?));
            }
            "strict" => options.lenient = !value::<LitBool>(input)?.value,
            "missing" => {
                let choices = [("empty", false), ("error", true)];
                self.missing_is_error = choice("setting", &string()?, &choices)?;
            }
            "partials" => options.partials = strings(input)?.iter().map(LitStr::value).collect(),
            "fragment" | "blocks" if options.fragment.is_some() || !self.blocks.is_empty() => {
                return Err(syn::Error::new(key.span(), "give `fragment` or `blocks`, not both"));
            }
            "blocks" => self.blocks = strings(input)?,
            "fragment" => options.fragment = Some(string()?.value()),
            "helpers" => {
                let list;
                parenthesized!(list in input);
                while !list.is_empty() {
                    self.read_helper(&list)?;
                }
            }
            "stream" => self.stream = true,
            "separator" => options.separator = string()?.value(),
            "whitespace" => {
                let choices = [("preserve", true), ("collapse", false)];
                options.preserve_whitespace = choice("setting", &string()?, &choices)?;
                self.collapses = !options.preserve_whitespace;
            }
            "schemes" => {
                self.schemes = strings(input)?.iter().map(scheme).collect::<Result<_, _>>()?;
            }
            "content_type" => self.content_type = Some(media_type(&string()?)?),
            "response" => self.has_own_response = !value::<LitBool>(input)?.value,
            "encoding" => {
                let label = string()?;
                options.encoding = Encoding::for_label(&label.value())
                    .map_err(|message| syn::Error::new(label.span(), message))?;
            }
            "bound" => self.bound = Some(bound(input)?),
            _ => self.runtime = Some(path(input)?),
        }
        Ok(())
    }
}

fn scheme(string: &LitStr) -> syn::Result<String> {
    let mistake = mistake_in_scheme(&string.value());
    mistake.map_or(Ok(string.value()), |message| Err(syn::Error::new(string.span(), message)))
}

/// Frameworks panic at a header that is not printable ASCII.
fn media_type(string: &LitStr) -> syn::Result<String> {
    let text = string.value();
    let has_both_parts = text.split_once('/').is_some_and(|(a, b)| !a.is_empty() && !b.is_empty());
    if has_both_parts && text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return Ok(text);
    }
    let message = "expected a media type in ASCII, such as \"text/calendar; charset=utf-8\"";
    Err(syn::Error::new(string.span(), message))
}

fn names_a_path(input: ParseStream) -> bool {
    value::<LitStr>(&input.fork()).is_ok_and(|string| string.value().contains("::"))
}

fn strings(input: ParseStream) -> syn::Result<Vec<LitStr>> {
    input.parse::<Token![=]>()?;
    let list;
    bracketed!(list in input);
    Ok(list.parse_terminated(<LitStr as Parse>::parse, Token![,])?.into_iter().collect())
}
