//! What can be told from how a type is written, which is all that a derive sees of it.

mod tokens;

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{GenericArgument, Generics, PathArguments, Type, TypeParamBound, TypePath};

pub(crate) use tokens::{
    borrows_nothing, located_at, mentions_parameter, mentions_word, name_lifetimes, replace_self,
    without_lints,
};

const WRAPPERS: [&str; 5] = ["Option", "Box", "Rc", "Arc", "Cow"];
const CONTAINERS: [&str; 7] =
    ["Vec", "VecDeque", "LinkedList", "BTreeSet", "HashSet", "BTreeMap", "HashMap"];
const PRIMITIVES: [&str; 16] = [
    "bool", "char", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128",
    "isize", "f32", "f64",
];

/// `ty` without the parentheses or the invisible group of a macro.
pub(crate) fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

/// The last name in the path of a type.
pub(crate) fn name_of(ty: &Type) -> Option<&Ident> {
    let Type::Path(TypePath { path, .. }) = bare(ty) else { return None };
    path.segments.last().map(|last| &last.ident)
}

/// The types that are written directly inside `ty`.
pub(crate) fn parts(ty: &Type) -> Vec<&Type> {
    match bare(ty) {
        Type::Reference(it) => vec![&it.elem],
        Type::Slice(it) => vec![&it.elem],
        Type::Array(it) => vec![&it.elem],
        Type::Tuple(it) => it.elems.iter().collect(),
        Type::Path(it) => match it.path.segments.last().map(|last| &last.arguments) {
            Some(PathArguments::AngleBracketed(arguments)) => (arguments.args.iter())
                .filter_map(|it| if let GenericArgument::Type(ty) = it { Some(ty) } else { None })
                .collect(),
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}

fn is_among(ty: &Type, names: &[&str]) -> bool {
    name_of(ty).is_some_and(|name| names.contains(&&*name.to_string()))
}

/// Whether `ty` is named like a map, whatever crate it is from.
pub(crate) fn is_map(ty: &Type) -> bool {
    name_of(ty).is_some_and(|name| name.to_string().ends_with("Map"))
}

/// Whether `ty` is written as a boolean, a character, a number or a `&str`.
pub(crate) fn is_primitive(ty: &Type) -> bool {
    let is_alone = |ty| matches!(bare(ty), Type::Path(it) if it.qself.is_none() && it.path.get_ident().is_some());
    match bare(ty) {
        Type::Reference(pointer) => is_alone(&pointer.elem) && is_among(&pointer.elem, &["str"]),
        _ => is_alone(ty) && is_among(ty, &PRIMITIVES),
    }
}

/// What is behind the standard pointers of `ty`, and how many those are.
pub(crate) fn pointee(ty: &Type) -> (&Type, usize) {
    let is_pointer = matches!(bare(ty), Type::Reference(_))
        || is_among(ty, &["Box", "Rc", "Arc", "Cow", "LazyLock", "LazyCell"]);
    match parts(ty)[..] {
        [inner] if is_pointer => {
            let (ty, pointers) = pointee(inner);
            (ty, pointers + 1)
        }
        _ => (bare(ty), 0),
    }
}

/// What is inside the standard pointers and options of `ty`.
pub(crate) fn unwrapped(ty: &Type) -> &Type {
    match parts(ty)[..] {
        [inner] if matches!(bare(ty), Type::Reference(_)) || is_among(ty, &WRAPPERS) => {
            unwrapped(inner)
        }
        _ => bare(ty),
    }
}

/// The types that are inside all the standard wrappers, lists, maps and tuples of `ty`.
pub(crate) fn innermost(ty: &Type) -> Vec<&Type> {
    match (unwrapped(ty), parts(unwrapped(ty))) {
        (ty @ Type::Path(_), _) if !is_among(ty, &CONTAINERS) => vec![ty],
        (ty, parts) if is_map(ty) => parts.get(1).map(|value| innermost(value)).unwrap_or_default(),
        (_, parts) => parts.into_iter().flat_map(innermost).collect(),
    }
}

/// Whether `ty` holds a type of the user's, or of another crate, that takes types as arguments.
pub(crate) fn has_generic_inside(ty: &Type) -> bool {
    innermost(ty).into_iter().any(|inner| !parts(inner).is_empty())
}

/// The associated types of parameters that `ty` mentions, such as `T::Item`.
pub(crate) fn projections<'a>(ty: &'a Type, generics: &Generics) -> Vec<&'a Type> {
    let Type::Path(TypePath { qself, path, .. }) = bare(ty) else {
        return parts(ty).into_iter().flat_map(|part| projections(part, generics)).collect();
    };
    let owner = match (qself, path.segments.first()) {
        (Some(qself), _) => qself.ty.to_token_stream(),
        (None, Some(first)) if path.segments.len() > 1 => first.ident.to_token_stream(),
        _ => TokenStream::new(),
    };
    if mentions_parameter(&owner, generics) {
        return vec![bare(ty)];
    }
    parts(ty).into_iter().flat_map(|part| projections(part, generics)).collect()
}

/// The item of the iterator that `ty` is, if it is an `impl` or a boxed `dyn`, or an `Option` of
/// one.
pub(crate) fn iterator_item(ty: &Type) -> Option<&Type> {
    let bounds = match unwrapped(ty) {
        Type::ImplTrait(it) => &it.bounds,
        Type::TraitObject(it) if !matches!(bare(ty), Type::Reference(_)) => &it.bounds,
        _ => return None,
    };
    bounds.iter().find_map(|bound| {
        let TypeParamBound::Trait(bound) = bound else { return None };
        let last =
            bound.path.segments.last().filter(|it| it.ident.to_string().ends_with("Iterator"))?;
        let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
        arguments.args.iter().find_map(|argument| match argument {
            GenericArgument::AssocType(item) => Some(&item.ty),
            _ => None,
        })
    })
}

/// A pointer, an option or a collection around the type that a definition is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Layer {
    /// One that the runtime knows by its type.
    Standard,
    /// Any other list.
    List,
    /// Any other map.
    Map,
}

/// The outermost layer of `ty`, and what is inside it. Collections are known by their names.
fn peel(ty: &Type) -> Option<(Layer, &Type)> {
    let name = name_of(ty).map(ToString::to_string).unwrap_or_default();
    let ends = |endings: &[&str]| endings.iter().any(|ending| name.ends_with(ending));
    let is_standard = WRAPPERS.contains(&&*name) || CONTAINERS.contains(&&*name);
    Some(match parts(ty)[..] {
        [key, value, ..] if is_map(ty) => {
            let has_text_keys = is_among(unwrapped(key), &["String", "str"]);
            (if is_standard && has_text_keys { Layer::Standard } else { Layer::Map }, value)
        }
        _ if matches!(bare(ty), Type::Tuple(_)) => return None,
        [inner, ..] if is_standard || name.is_empty() || ends(&["Guard"]) => {
            (Layer::Standard, inner)
        }
        // The items of `SmallVec<[T; 4]>` are `T`, not arrays.
        [inner, ..] if ends(&["Vec", "Vector", "Set", "List", "Deque", "Heap", "Slab"]) => {
            (Layer::List, if let Type::Array(array) = bare(inner) { &*array.elem } else { inner })
        }
        _ => return None,
    })
}

/// The layers of `ty`, outermost first.
pub(crate) fn layers(ty: &Type) -> Vec<Layer> {
    std::iter::successors(peel(ty), |(_, inner)| peel(inner)).map(|(layer, _)| layer).collect()
}

/// What the first tuple, `Result` or other collection inside the standard layers of `ty` holds.
pub(crate) fn members(ty: &Type) -> Vec<&Type> {
    match peel(ty) {
        Some((Layer::Standard, inner)) => members(inner),
        Some((Layer::List, inner)) => vec![inner],
        Some((Layer::Map, value)) => vec![parts(ty)[0], value],
        None if matches!(bare(ty), Type::Tuple(_)) || is_among(ty, &["Result"]) => parts(ty),
        None => Vec::new(),
    }
}

/// Whether a generic argument that is parsed as a type may be a constant, as in `BitSet<WORDS>`.
pub(crate) fn may_be_constant(ty: &Type, generics: &Generics) -> bool {
    name_of(ty).is_some_and(|name| {
        generics.const_params().any(|it| it.ident == *name)
            || !name.to_string().contains(char::is_lowercase)
                && generics.type_params().all(|it| it.ident != *name)
    })
}

fn has_one_argument(ty: &Type) -> bool {
    let Type::Path(TypePath { path, .. }) = bare(ty) else { return false };
    let arguments = path.segments.last().map(|last| &last.arguments);
    matches!(arguments, Some(PathArguments::AngleBracketed(it)) if it.args.len() == 1)
}

/// What is inside the references, slices, options and vectors of `ty`.
pub(crate) fn borrowed_item(ty: &Type) -> &Type {
    match (bare(ty), &parts(ty)[..]) {
        (Type::Reference(_) | Type::Slice(_), [inner]) => borrowed_item(inner),
        (_, [inner]) if is_among(ty, &["Option", "Vec"]) && has_one_argument(ty) => {
            borrowed_item(inner)
        }
        (ty, _) => ty,
    }
}

/// Whether `ty` is written as a string, a number or a boolean, in any standard layers.
pub(crate) fn is_simple(ty: &Type) -> bool {
    is_among(ty, &["String", "str"])
        || is_primitive(ty)
        || peel(ty).is_some_and(|(layer, inner)| layer == Layer::Standard && is_simple(inner))
}
