//! Decides which type parameters need a `Context` bound.

use std::collections::HashMap;

use pomade_syntax::plan::{self, Builtin, Expr, Node, Plan, Site, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{TypeParam, TypeParamBound, WherePredicate};

use crate::item::{Field, Item};
use crate::types::{
    innermost, is_map, mentions_parameter, mentions_word, name_of, projections, unwrapped,
};

/// Bounds that say nothing about how a type renders.
const UNRELATED_TRAITS: &str =
    "Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd Send Serialize Sized Sync Unpin";

/// The predicates under which templates can read every field.
pub(crate) fn for_context(item: &Item) -> TokenStream {
    let needed = item.generics.type_params().filter(|parameter| {
        is_unconstrained(item, parameter)
            && item.typed_fields().any(|field| holds(field, parameter))
    });
    let context = needed.map(|TypeParam { ident, .. }| quote!(#ident: __pomade::Context,));
    context.chain([for_serde(item)]).collect()
}

/// The predicates under which the fields that have `serde` can be serialized.
pub(crate) fn for_serde(item: &Item) -> TokenStream {
    let types = item.serde_fields().map(|field| &field.tokens);
    let generic = types.filter(|ty| mentions_parameter(ty, item.generics));
    quote!(#(#generic: __pomade::Serialize,)*)
}

/// A parameter that needs `Context` for a template to read its fields.
pub(crate) struct ContextBound<'a> {
    pub(crate) parameter: &'a Ident,
    /// A tag that needs it, if one is known.
    pub(crate) site: Option<Site>,
    /// Whether the user has bounded it by `Display`, which is not enough for that tag.
    pub(crate) has_own_bounds: bool,
}

pub(crate) fn for_template<'a>(item: &Item<'a>, plan: &Plan) -> Vec<ContextBound<'a>> {
    if !item.has_type_parameters() {
        return Vec::new();
    }
    let uses = Uses::of(plan);
    let needs = |parameter: &'a TypeParam| {
        let mut holders = item.typed_fields().filter(|field| holds(field, parameter));
        let has = |name| bounds(item, parameter).any(|bound| bound == name);
        let has_own_bounds = !is_unconstrained(item, parameter);
        let site = if !has_own_bounds {
            // The plan does not show if a flattened or a variant's field is read, so assume it is.
            let is_own = |field: &Field| item.fields.iter().any(|own| std::ptr::eq(own, field));
            let read = if has("Serialize") { &uses.read_not_as_json } else { &uses.read };
            holders.find_map(|field| match read.get(&*field.name) {
                None if is_own(field) => None,
                site => Some(site.copied()),
            })?
        } else if has("Iterator") || has("ExactSizeIterator") || has("DoubleEndedIterator") {
            // It is a list, and any `Display` is that of its items.
            return None;
        } else if has("Display") && !has("Context") && !has("Template") {
            // `Display` alone is enough to print it, but not to test it or to look inside it.
            Some(holders.find_map(|field| uses.first_test_or_search(field, &parameter.ident))?)
        } else {
            return None;
        };
        Some(ContextBound { parameter: &parameter.ident, site, has_own_bounds })
    };
    item.generics.type_params().filter_map(needs).collect()
}

/// Predicates that always hold, and let the runtime's probes recognise type parameters and their
/// associated types.
pub(crate) fn markers(item: &Item) -> TokenStream {
    let parameters: Vec<_> =
        item.generics.type_params().map(|parameter| &parameter.ident).collect();
    if parameters.is_empty() {
        return TokenStream::new();
    }
    let associated = item.typed_fields().flat_map(|field| projections(field.ty, item.generics));
    quote!(#(#parameters: __pomade::Parameter,)* #(#associated: __pomade::Projection,)*)
}

/// The names of the traits in the predicates that mention `parameter`.
fn bounds<'a>(item: &'a Item, parameter: &'a TypeParam) -> impl Iterator<Item = &'a Ident> {
    let clauses = item.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let in_clauses = clauses.filter_map(|predicate| match predicate {
        WherePredicate::Type(predicate)
            if mentions_word(
                predicate.bounded_ty.to_token_stream(),
                &parameter.ident.to_string(),
            ) =>
        {
            Some(&predicate.bounds)
        }
        _ => None,
    });
    parameter.bounds.iter().chain(in_clauses.flatten()).filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) => bound.path.segments.last().map(|last| &last.ident),
        _ => None,
    })
}

fn is_unconstrained(item: &Item, parameter: &TypeParam) -> bool {
    bounds(item, parameter).all(|bound| UNRELATED_TRAITS.split(' ').any(|inert| bound == inert))
}

fn holds(field: &Field, parameter: &TypeParam) -> bool {
    let mentions = |word: &str| mentions_word(field.ty.to_token_stream(), word);
    mentions(&parameter.ident.to_string()) && !mentions("PhantomData")
}

/// What a template may do with the names of its root, and the first tag that does it.
#[derive(Default)]
struct Uses<'p> {
    read: HashMap<&'p str, Site>,
    read_not_as_json: HashMap<&'p str, Site>,
    tested: HashMap<&'p str, Site>,
    searched: HashMap<&'p str, Site>,
}

impl<'p> Uses<'p> {
    fn of(plan: &'p Plan) -> Self {
        fn note<'p>(uses: &mut HashMap<&'p str, Site>, expr: &'p Expr) {
            if let Some(name) = first_name(expr) {
                uses.entry(name).or_insert(expr.site);
            }
        }
        let mut uses = Self::default();
        let mut as_json: Option<&Expr> = None;
        plan::walk_expressions(&plan.body, &mut |expr| {
            note(&mut uses.read, expr);
            let is_whole = !matches!(&expr.value, Value::Members(_, names) if names.len() > 1);
            if !as_json.is_some_and(|argument| is_whole && std::ptr::eq(argument, expr)) {
                note(&mut uses.read_not_as_json, expr);
            }
            if let Value::Builtin(Builtin::Json, arguments) = &expr.value {
                as_json = arguments.first();
            }
        });
        plan::walk(&plan.body, &mut |node| match node {
            Node::If(branch) => note(&mut uses.tested, &branch.test),
            Node::Section(section) => {
                note(&mut uses.tested, &section.value);
                if looks_up_names(&section.body) || section.reads_arguments() {
                    note(&mut uses.searched, &section.value);
                }
            }
            _ => {}
        });
        uses
    }

    /// The tag that tests or searches a value of the type `parameter` itself, through `field`.
    fn first_test_or_search(&self, field: &Field, parameter: &Ident) -> Option<Site> {
        let is_parameter = |ty| name_of(ty) == Some(parameter);
        let uses = if is_parameter(unwrapped(field.ty)) {
            &self.tested
        } else if !is_map(unwrapped(field.ty)) && innermost(field.ty).into_iter().all(is_parameter)
        {
            &self.searched
        } else {
            return None;
        };
        uses.get(&*field.name).copied()
    }
}

/// The name of the root that `expr` may be.
pub(crate) fn first_name(expr: &Expr) -> Option<&str> {
    match &expr.value {
        Value::Search(name, _) => Some(name),
        // Any slot may turn out to be the root.
        Value::Members(base, names) if matches!(base.value, Value::Slot(_)) => {
            names.first().map(|name| &*name.text)
        }
        _ => None,
    }
}

fn looks_up_names(body: &[Node]) -> bool {
    let mut found = false;
    plan::walk_expressions(body, &mut |expr| {
        found |= matches!(expr.value, Value::Search(_, None) | Value::Members(..));
    });
    found
}
