//! The user's type, as templates see it.

use std::collections::HashSet;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Generics, Member, Type};

use crate::attr::{Case, ContextAttributes, Method};
use crate::errors::Errors;

pub(crate) struct Item<'a> {
    pub(crate) ident: &'a Ident,
    pub(crate) generics: &'a Generics,
    pub(crate) runtime: Option<syn::Path>,
    /// The fields of a struct that have names.
    pub(crate) fields: Vec<Field<'a>>,
    pub(crate) flattened: Vec<Field<'a>>,
    /// The variants, if this is an enum.
    pub(crate) variants: Option<Vec<Variant<'a>>>,
    pub(crate) methods: Vec<(String, Method)>,
    /// Whether this counts as its one field, which is in `flattened`.
    pub(crate) is_newtype: bool,
}

pub(crate) struct Field<'a> {
    pub(crate) name: String,
    pub(crate) member: Member,
    pub(crate) ty: &'a Type,
}

pub(crate) struct Variant<'a> {
    pub(crate) name: String,
    pub(crate) ident: &'a Ident,
    pub(crate) skipped: bool,
    pub(crate) fields: Vec<Field<'a>>,
    /// Whether its one field is the section's item, instead of a name in it.
    pub(crate) is_newtype: bool,
}

impl<'a> Item<'a> {
    /// Reads all that it can, so that impls exist even after a mistake and no more errors follow.
    pub(crate) fn read(input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let keys = ["rename_all", "methods", "crate"];
        let attributes = ContextAttributes::read(&input.attrs, "a whole type", &keys, errors);
        let mut item = Self {
            ident: &input.ident,
            generics: &input.generics,
            runtime: attributes.runtime,
            fields: Vec::new(),
            flattened: Vec::new(),
            variants: None,
            methods: Vec::new(),
            is_newtype: false,
        };
        let (case, mut names) = (attributes.rename_all, Names::default());
        match &input.data {
            Data::Struct(data) => {
                (item.fields, item.flattened) =
                    fields(&data.fields, case, false, &mut names, errors);
                if is_newtype(&data.fields, &item.fields) {
                    item.flattened = std::mem::take(&mut item.fields);
                    item.is_newtype = attributes.methods.is_empty();
                }
            }
            Data::Enum(data) => {
                let read = |one| variant(one, case, &mut names, errors);
                item.variants = Some(data.variants.iter().map(read).collect());
            }
            Data::Union(data) => errors.at(
                data.union_token.span,
                "a template cannot read a union; use a struct or an enum",
            ),
        }
        for method in attributes.methods {
            let name = method.rename.clone().unwrap_or_else(|| field_name(&method.ident, case));
            if names.add(&name, method.ident.span(), errors) {
                item.methods.push((name, method));
            }
        }
        item
    }

    pub(crate) fn shown_variants(&self) -> impl Iterator<Item = &Variant<'a>> {
        self.variants.iter().flatten().filter(|variant| !variant.skipped)
    }

    /// The names that it has of its own.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        (self.fields.iter().map(|field| &*field.name))
            .chain(self.shown_variants().map(|variant| &*variant.name))
            .chain(self.methods.iter().map(|(name, _)| &**name))
    }

    /// Every field that a template can reach.
    pub(crate) fn all_fields(&self) -> impl Iterator<Item = &Field<'a>> {
        let in_variants = self.shown_variants().flat_map(|variant| &variant.fields);
        self.fields.iter().chain(&self.flattened).chain(in_variants)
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
    declared.len() == 1 && matches!(named, [only] if only.name == "0")
}

/// The fields that have names, and those that are flattened.
fn fields<'a>(
    declared: &'a syn::Fields,
    case: Option<Case>,
    in_variant: bool,
    names: &mut Names,
    errors: &mut Errors,
) -> (Vec<Field<'a>>, Vec<Field<'a>>) {
    let (place, keys): (_, &[_]) = if in_variant {
        ("a variant's field", &["rename", "skip"])
    } else {
        ("a field", &["rename", "skip", "flatten"])
    };
    let (mut named, mut flattened) = (Vec::new(), Vec::new());
    for (field, member) in declared.iter().zip(declared.members()) {
        let attributes = ContextAttributes::read(&field.attrs, place, keys, errors);
        let name = attributes.rename.unwrap_or_else(|| match &member {
            Member::Named(ident) => field_name(ident, case),
            Member::Unnamed(position) => position.index.to_string(),
        });
        let field = Field { name, member, ty: &field.ty };
        if attributes.flatten {
            flattened.push(field);
        } else if !attributes.skip && names.add(&field.name, field.member.span(), errors) {
            named.push(field);
        }
    }
    (named, flattened)
}

fn variant<'a>(
    declared: &'a syn::Variant,
    case: Option<Case>,
    names: &mut Names,
    errors: &mut Errors,
) -> Variant<'a> {
    let keys = ["rename", "rename_all", "skip"];
    let attributes = ContextAttributes::read(&declared.attrs, "a variant", &keys, errors);
    let ident = &declared.ident;
    let name = attributes.rename.unwrap_or_else(|| {
        let name = ident.unraw().to_string();
        case.map_or(name.clone(), |case| case.of_variant(&name))
    });
    let skipped = attributes.skip || !names.add(&name, ident.span(), errors);
    let (fields, _) =
        fields(&declared.fields, attributes.rename_all, true, &mut Names::default(), errors);
    Variant { name, ident, skipped, is_newtype: is_newtype(&declared.fields, &fields), fields }
}
