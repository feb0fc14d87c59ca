//! What the spelling of a type tells, and copies of it that are fit for generated code.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{GenericArgument, Generics, PathArguments, Type, TypeParamBound, TypePath};

const WRAPPERS: [&str; 5] = ["Option", "Box", "Rc", "Arc", "Cow"];
const CONTAINERS: [&str; 7] =
    ["Vec", "VecDeque", "LinkedList", "BTreeSet", "HashSet", "BTreeMap", "HashMap"];
const PRIMITIVES: [&str; 16] = [
    "bool", "char", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128",
    "isize", "f32", "f64",
];

/// Puts each token that is no group through `change`.
fn rewrite(tokens: TokenStream, change: &impl Fn(TokenTree) -> TokenStream) -> TokenStream {
    let each = tokens.into_iter().map(|token| match token {
        TokenTree::Group(group) => {
            let mut copy = Group::new(group.delimiter(), rewrite(group.stream(), change));
            copy.set_span(group.span());
            change(copy.into())
        }
        _ => change(token),
    });
    each.collect()
}

fn any_token(tokens: TokenStream, test: &impl Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match &token {
        TokenTree::Group(group) => any_token(group.stream(), test),
        _ => test(&token),
    })
}

pub(crate) fn mentions_word(tokens: TokenStream, word: &str) -> bool {
    any_token(tokens, &|token| matches!(token, TokenTree::Ident(ident) if ident == word))
}

/// Marks `tokens` as the derive's own, which lints leave alone. Errors still point at them.
pub(crate) fn without_lints(tokens: TokenStream) -> TokenStream {
    rewrite(tokens, &|mut token| {
        // This one finds its crate by its span.
        if !matches!(&token, TokenTree::Ident(ident) if ident == "$crate") {
            token.set_span(token.span().resolved_at(Span::call_site()));
        }
        token.into()
    })
}

/// Has mistakes in the derive's own `tokens` reported at `ty`.
pub(crate) fn located_at(ty: &Type, tokens: TokenStream) -> TokenStream {
    let span = ty.span();
    rewrite(tokens, &|mut token| {
        token.set_span(token.span().located_at(span));
        token.into()
    })
}

/// Spells out `Self`, which in a view would mean the view.
pub(crate) fn replace_self(tokens: TokenStream, own_type: &TokenStream) -> TokenStream {
    if !mentions_word(tokens.clone(), "Self") {
        return tokens;
    }
    let own_type = Group::new(proc_macro2::Delimiter::None, own_type.clone());
    rewrite(tokens, &|token| match token {
        TokenTree::Ident(ident) if ident == "Self" => own_type.to_token_stream(),
        _ => token.into(),
    })
}

/// Turns the lifetimes that a method's return type elides into that of `&self`.
pub(crate) fn name_lifetimes(ty: TokenStream) -> TokenStream {
    let is = |token: Option<&TokenTree>, mark| matches!(token, Some(TokenTree::Punct(p)) if p.as_char() == mark);
    let tokens: Vec<_> = ty.into_iter().collect();
    let named = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), name_lifetimes(group.stream())).into_token_stream()
        }
        TokenTree::Ident(ident) if ident == "_" && is(tokens[..at].last(), '\'') => quote!(__a),
        _ if is(Some(token), '&') && !is(tokens.get(at + 1), '\'') => quote!(&'__a),
        _ => token.into_token_stream(),
    });
    named.collect()
}

pub(crate) fn mentions_parameter(ty: &TokenStream, generics: &Generics) -> bool {
    generics.type_params().any(|parameter| mentions_word(ty.clone(), &parameter.ident.to_string()))
}

/// Whether a field's type is surely `'static`. A macro in it could hide a lifetime.
pub(crate) fn borrows_nothing(ty: &TokenStream, generics: &Generics) -> bool {
    let may_be_lifetime = |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if "'!".contains(mark.as_char()));
    generics.params.is_empty()
        || !any_token(ty.clone(), &may_be_lifetime) && !mentions_parameter(ty, generics)
}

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
        (ty, parts) if name_of(ty).is_some_and(|name| name.to_string().ends_with("Map")) => {
            parts.get(1).map(|value| innermost(value)).unwrap_or_default()
        }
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

/// A layer around the type that a definition is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Layer {
    /// One that the runtime knows by its type.
    Standard,
    /// Any other list.
    List,
    /// Any other map.
    Map,
}

/// The outermost layer of `ty`, and what is inside it. A generic type goes by the end of its name.
fn peel(ty: &Type) -> Option<(Layer, &Type)> {
    let name = name_of(ty).map(ToString::to_string).unwrap_or_default();
    let ends = |endings: &[&str]| endings.iter().any(|ending| name.ends_with(ending));
    let is_standard = WRAPPERS.contains(&&*name) || CONTAINERS.contains(&&*name);
    Some(match parts(ty)[..] {
        [key, value, ..] if ends(&["Map"]) => {
            let has_text_keys = is_among(unwrapped(key), &["String", "str"]);
            (if is_standard && has_text_keys { Layer::Standard } else { Layer::Map }, value)
        }
        _ if matches!(bare(ty), Type::Tuple(_)) => return None,
        [inner, ..] if is_standard || name.is_empty() || ends(&["Guard"]) => {
            (Layer::Standard, inner)
        }
        // `SmallVec<[T; 4]>` holds no array.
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

/// What is inside the references, slices, options and vectors of `ty`.
pub(crate) fn borrowed_item(ty: &Type) -> &Type {
    let has_one_argument = || {
        match bare(ty) {
        Type::Path(it) => it.path.segments.last().is_some_and(|last| {
            matches!(&last.arguments, PathArguments::AngleBracketed(it) if it.args.len() == 1)
        }),
        _ => false,
    }
    };
    match (bare(ty), &parts(ty)[..]) {
        (Type::Reference(_) | Type::Slice(_), [inner]) => borrowed_item(inner),
        (_, [inner]) if is_among(ty, &["Option", "Vec"]) && has_one_argument() => {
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
