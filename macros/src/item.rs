//! The user's type, as templates see it.

use std::collections::HashSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Generics, Member, Type};

use crate::attr::{Case, ContextAttributes, Method};
use crate::errors::Errors;
use crate::generics::Header;
use crate::source::Source;
use crate::types::{iterator_item, mentions_word, replace_self, without_lints};

#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub(crate) struct Item<'a> {
    pub(crate) ident: &'a Ident,
    pub(crate) generics: &'a Generics,
    pub(crate) header: Header,
    pub(crate) runtime: Option<syn::Path>,
    pub(crate) bound: Option<TokenStream>,
    /// Whether the user has turned off the lint that carries warnings.
    pub(crate) allows_deprecated: bool,
    /// Whether it or any part of it turns off a lint.
    pub(crate) allows_lints: bool,
    /// Whether it or any part of it has a `#[serde]` attribute.
    pub(crate) uses_serde: bool,
    /// The fields of a struct that have names.
    pub(crate) fields: Vec<Field<'a>>,
    pub(crate) flattened: Vec<Field<'a>>,
    /// The variants, if this is an enum.
    pub(crate) variants: Option<Vec<Variant<'a>>>,
    pub(crate) methods: Vec<Computed>,
    /// The path of the type that it defines, if it is not itself what templates read.
    pub(crate) remote: Option<syn::Path>,
    /// Whether a `remote` enum may have more variants.
    pub(crate) is_non_exhaustive: bool,
    /// Whether it has its names from an impl of `Fields`.
    pub(crate) is_dynamic: bool,
    /// `Some(true)` under `#[context(display)]`, and `Some(false)` under `transparent`.
    pub(crate) displays: Option<bool>,
    /// Whether this counts as its one field, which is in `flattened`.
    pub(crate) is_newtype: bool,
}

pub(crate) struct Field<'a> {
    pub(crate) name: String,
    /// Its identifier or index, for generated code.
    pub(crate) member: TokenStream,
    /// `ty` for generated code, where it sets off no lint that the user has turned off.
    pub(crate) tokens: TokenStream,
    pub(crate) ty: &'a Type,
    pub(crate) source: Source,
}

/// A name that a method computes.
pub(crate) struct Computed {
    pub(crate) name: String,
    pub(crate) method: Method,
    pub(crate) source: Source,
}

pub(crate) struct Variant<'a> {
    pub(crate) name: String,
    pub(crate) ident: TokenStream,
    pub(crate) skipped: bool,
    /// Whether it has no fields, and generated code may construct it.
    pub(crate) is_unit: bool,
    pub(crate) fields: Vec<Field<'a>>,
    /// Whether its one field is the section's item, instead of a name in it.
    pub(crate) is_newtype: bool,
}

impl<'a> Item<'a> {
    /// Reads all that it can, so that impls exist even after a mistake and no more errors follow.
    pub(crate) fn read(input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let keys = [
            "rename_all",
            "methods",
            "remote",
            "dynamic",
            "display",
            "transparent",
            "bound",
            "crate",
        ];
        let attributes = ContextAttributes::read(&input.attrs, "a whole type", &keys, errors);
        let own = Header::of(input);
        let definition = &own.ty.clone();
        let header = attributes.remote.iter().fold(own, Header::remote);
        let mut reader = Reader {
            own_type: &header.ty.clone(),
            definition,
            uses_serde: false,
            allows_lints: false,
            errors,
        };
        let allows_lints = reader.note(&input.attrs);
        let mut item = Self {
            ident: &input.ident,
            generics: &input.generics,
            header,
            runtime: attributes.runtime,
            bound: attributes.bound,
            allows_deprecated: lint_levels(&input.attrs)
                .any(|level| mentions_word(level.to_token_stream(), "deprecated")),
            allows_lints: false,
            uses_serde: false,
            fields: Vec::new(),
            flattened: Vec::new(),
            variants: None,
            methods: Vec::new(),
            is_non_exhaustive: attributes.remote.is_some() && is_non_exhaustive(&input.attrs),
            remote: attributes.remote,
            is_dynamic: attributes.dynamic,
            displays: attributes.printing.as_ref().map(|key| key == "display"),
            is_newtype: false,
        };
        let (case, mut names) = (attributes.rename_all, Names::default());
        match &input.data {
            // A field could hide a name that is only known at run time.
            _ if item.is_dynamic => {}
            Data::Struct(data) => {
                (item.fields, item.flattened) =
                    reader.fields(&data.fields, case, Owner::Struct, allows_lints, &mut names);
                if is_newtype(&data.fields, &item.fields) {
                    item.flattened = std::mem::take(&mut item.fields);
                    item.is_newtype = attributes.methods.is_empty();
                }
            }
            Data::Enum(data) => {
                let read = |one| reader.variant(one, case, allows_lints, &mut names);
                item.variants = Some(data.variants.iter().map(read).collect());
            }
            Data::Union(data) => reader.errors.at(
                data.union_token.span,
                "a template cannot read a union; use a struct or an enum",
            ),
        }
        (item.uses_serde, item.allows_lints) = (reader.uses_serde, reader.allows_lints);
        for method in attributes.methods {
            let name = method.rename.clone().unwrap_or_else(|| field_name(&method.ident, case));
            if names.add(&name, method.ident.span(), errors) {
                let result = iterator_item(&method.output).unwrap_or(&method.output);
                let source = Source::of(&method.reading, result, definition);
                item.methods.push(Computed { name, method, source });
            }
        }
        if let Some(key) = attributes.printing.filter(|_| !item.is_newtype) {
            let message = format!(
                "`{key}` is for a newtype: a struct with one unnamed field, and no `methods`"
            );
            errors.at(key.span(), message);
        }
        item
    }

    pub(crate) fn has_type_parameters(&self) -> bool {
        self.generics.type_params().next().is_some()
    }

    pub(crate) fn visible_variants(&self) -> impl Iterator<Item = &Variant<'a>> {
        self.variants.iter().flatten().filter(|variant| !variant.skipped)
    }

    /// The names that it has of its own.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        (self.fields.iter().map(|field| &*field.name))
            .chain(self.visible_variants().map(|variant| &*variant.name))
            .chain(self.methods.iter().map(|computed| &*computed.name))
    }

    /// Whether `name` is one of its own that is read through serde, and so only at run time.
    pub(crate) fn serializes(&self, name: &str) -> bool {
        let payloads = self
            .visible_variants()
            .filter(|it| it.is_newtype)
            .map(|it| (&it.name, &it.fields[0].source));
        (self.fields.iter().map(|field| (&field.name, &field.source)))
            .chain(payloads)
            .chain(self.methods.iter().map(|computed| (&computed.name, &computed.source)))
            .any(|(own, source)| own == name && source.is_serde())
    }

    /// Whether it is a struct with fields that a render should serialize only once.
    pub(crate) fn needs_cache(&self) -> bool {
        self.fields.iter().chain(&self.flattened).any(|field| field.source.is_serde())
    }

    fn reachable_fields(&self) -> impl Iterator<Item = &Field<'a>> {
        let in_variants = self.visible_variants().flat_map(|variant| &variant.fields);
        self.fields.iter().chain(&self.flattened).chain(in_variants)
    }

    /// Every field that a template reads by its type.
    pub(crate) fn typed_fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.reachable_fields().filter(|field| !field.source.is_serde())
    }

    /// Every field that a template reads through serde.
    pub(crate) fn serde_fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.reachable_fields().filter(|field| field.source.is_serde())
    }
}

#[derive(Default)]
struct Names(HashSet<String>);

impl Names {
    fn add(&mut self, name: &str, span: Span, errors: &mut Errors) -> bool {
        let is_new = self.0.insert(name.to_owned());
        if !is_new {
            errors.at(span, format!("the name `{name}` is already taken in this type"));
        }
        is_new
    }
}

fn field_name(ident: &Ident, case: Option<Case>) -> String {
    let name = ident.unraw().to_string();
    case.map_or(name.clone(), |case| case.of_field(&name))
}

fn is_newtype(declared: &syn::Fields, named: &[Field]) -> bool {
    let is_tuple = matches!(declared, syn::Fields::Unnamed(_));
    is_tuple && declared.len() == 1 && matches!(named, [only] if only.name == "0")
}

fn is_non_exhaustive(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident("non_exhaustive"))
}

fn lint_levels(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|it| it.path().is_ident("allow") || it.path().is_ident("expect"))
}

#[derive(Clone, Copy)]
enum Owner {
    Struct,
    Variant,
}

/// Reads fields and variants.
///
/// An `allows_lints` argument says that an enclosing item turns off a lint.
struct Reader<'r> {
    own_type: &'r TokenStream,
    /// The type that the derive is on, even if `own_type` is its `remote`.
    definition: &'r TokenStream,
    uses_serde: bool,
    allows_lints: bool,
    errors: &'r mut Errors,
}

impl Reader<'_> {
    /// Takes note of serde's attributes, and says whether any of these turns off a lint.
    fn note(&mut self, attributes: &[Attribute]) -> bool {
        self.uses_serde |= attributes.iter().any(|attribute| attribute.path().is_ident("serde"));
        let allows_lints = lint_levels(attributes).next().is_some();
        self.allows_lints |= allows_lints;
        allows_lints
    }

    /// The fields that have names, and those that are flattened.
    fn fields<'a>(
        &mut self,
        declared: &'a syn::Fields,
        case: Option<Case>,
        owner: Owner,
        allows_lints: bool,
        names: &mut Names,
    ) -> (Vec<Field<'a>>, Vec<Field<'a>>) {
        let (place, keys): (_, &[_]) = match owner {
            Owner::Variant => ("a variant's field", &["rename", "skip", "with", "serde"]),
            Owner::Struct => ("a field", &["rename", "skip", "flatten", "with", "serde"]),
        };
        let (mut named, mut flattened) = (Vec::new(), Vec::new());
        for (field, member) in declared.iter().zip(declared.members()) {
            let attributes = ContextAttributes::read(&field.attrs, place, keys, self.errors);
            let (own_name, span) = match &member {
                Member::Named(ident) => (field_name(ident, case), ident.span()),
                Member::Unnamed(position) => (position.index.to_string(), field.ty.span()),
            };
            // The type keeps its span where it can, so that rustc reports a mistake in it once, and
            // not for each copy.
            let mut tokens = replace_self(field.ty.to_token_stream(), self.own_type);
            if self.note(&field.attrs) || allows_lints {
                tokens = without_lints(tokens);
            }
            let (name, member) =
                (attributes.rename.unwrap_or(own_name), without_lints(member.into_token_stream()));
            let source = Source::of(&attributes.reading, &field.ty, self.definition);
            let field = Field { name, member, tokens, ty: &field.ty, source };
            if attributes.flatten {
                flattened.push(field);
            } else if !attributes.skip && names.add(&field.name, span, self.errors) {
                named.push(field);
            }
        }
        (named, flattened)
    }

    fn variant<'a>(
        &mut self,
        declared: &'a syn::Variant,
        case: Option<Case>,
        allows_lints: bool,
        names: &mut Names,
    ) -> Variant<'a> {
        let keys = ["rename", "rename_all", "skip"];
        let attributes = ContextAttributes::read(&declared.attrs, "a variant", &keys, self.errors);
        let name = attributes.rename.unwrap_or_else(|| {
            let name = declared.ident.unraw().to_string();
            case.map_or(name.clone(), |case| case.of_variant(&name))
        });
        let skipped = attributes.skip || !names.add(&name, declared.ident.span(), self.errors);
        let allows_lints = self.note(&declared.attrs) || allows_lints;
        let (case, own_names) = (attributes.rename_all, &mut Names::default());
        let (fields, _) =
            self.fields(&declared.fields, case, Owner::Variant, allows_lints, own_names);
        let ident = without_lints(declared.ident.to_token_stream());
        let is_unit = declared.fields.is_empty() && !is_non_exhaustive(&declared.attrs);
        Variant {
            name,
            ident,
            skipped,
            is_unit,
            is_newtype: is_newtype(&declared.fields, &fields),
            fields,
        }
    }
}
