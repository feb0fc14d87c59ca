//! Decides which type parameters need a `Context` bound.

use std::collections::HashSet;

use pomade_syntax::plan::{self, Expr, Node, Plan, Slot, Value};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Generics, Type, TypeParam, TypeParamBound, WherePredicate, parse_quote};

use crate::item::{Field, Item};

/// Bounds that say nothing about how a type renders.
const INERT: &str =
    "Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd Send Serialize Sized Sync Unpin";
const WRAPPERS: &str = "Option Box Rc Arc Cow mut";
const LISTS: &str = "Vec VecDeque LinkedList BTreeSet HashSet [";

/// The generics under which templates can read every field.
pub(crate) fn for_context(item: &Item) -> Generics {
    bounded(item, |parameter| {
        is_unconstrained(item, parameter) && item.all_fields().any(|field| holds(field, parameter))
    })
}

/// The generics under which `plan` can read the fields that it uses.
pub(crate) fn for_template(item: &Item, plan: &Plan) -> Generics {
    if item.generics.type_params().next().is_none() {
        return item.generics.clone();
    }
    let uses = Uses::of(plan);
    let unused = |field: &Field| {
        item.fields.iter().any(|own| own.member == field.member)
            && !uses.read.contains(&*field.name)
    };
    let mut generics = bounded(item, |parameter| {
        let mut used = item.all_fields().filter(|field| !unused(field) && holds(field, parameter));
        if is_unconstrained(item, parameter) {
            return used.next().is_some();
        }
        // `Display` alone is enough to print it, but not to test it or to look inside it.
        bounds(item, parameter).any(|bound| bound == "Display")
            && used.any(|field| uses.opens(field, &parameter.ident))
    });
    for TypeParam { ident, .. } in item.generics.type_params() {
        generics.make_where_clause().predicates.push(parse_quote!(#ident: __pomade::Parameter));
    }
    generics
}

fn bounded(item: &Item, needs_context: impl Fn(&TypeParam) -> bool) -> Generics {
    let mut generics = item.generics.clone();
    for TypeParam { ident, .. } in item.generics.type_params().filter(|p| needs_context(p)) {
        generics.make_where_clause().predicates.push(parse_quote!(#ident: __pomade::Context));
    }
    generics
}

/// The names of the traits in the predicates that mention `parameter`.
fn bounds<'a>(item: &'a Item, parameter: &'a TypeParam) -> impl Iterator<Item = &'a Ident> {
    let clauses = item.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let in_clauses = clauses.filter_map(|predicate| match predicate {
        WherePredicate::Type(predicate) if mentions(&predicate.bounded_ty, &parameter.ident) => {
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
    bounds(item, parameter).all(|bound| among(INERT, &bound.to_string()))
}

fn holds(field: &Field, parameter: &TypeParam) -> bool {
    mentions(field.ty, &parameter.ident)
        && !words(field.ty).iter().any(|word| word == "PhantomData")
}

fn mentions(ty: &Type, parameter: &Ident) -> bool {
    words(ty).iter().any(|word| parameter == word)
}

fn among(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// The names in a type, and `[` for each slice or array. Lifetimes and modules are left out.
fn words(ty: &Type) -> Vec<String> {
    fn gather(tokens: TokenStream, words: &mut Vec<String>) {
        for token in tokens {
            match token {
                TokenTree::Ident(ident) => words.push(ident.to_string()),
                TokenTree::Group(group) => {
                    words.extend((group.delimiter() == Delimiter::Bracket).then(|| "[".into()));
                    gather(group.stream(), words);
                }
                _ => {}
            }
        }
    }
    let mut words = Vec::new();
    gather(ty.to_token_stream(), &mut words);
    words.retain(|word| !word.starts_with(char::is_lowercase));
    words
}

/// What a template may do with the names of its root.
#[derive(Default)]
struct Uses<'p> {
    read: HashSet<&'p str>,
    tested: HashSet<&'p str>,
    searched: HashSet<&'p str>,
}

impl<'p> Uses<'p> {
    fn of(plan: &'p Plan) -> Self {
        let mut uses = Self::default();
        plan::walk(&plan.body, &mut |node| {
            for expr in node.expressions() {
                expr.walk(&mut |expr| uses.read.extend(first_name(expr)));
            }
            match node {
                Node::If(branch) => uses.tested.extend(first_name(&branch.test)),
                Node::Section(section) => {
                    uses.tested.extend(first_name(&section.value));
                    if looks_up_names(&section.body) {
                        uses.searched.extend(first_name(&section.value));
                    }
                }
                _ => {}
            }
        });
        uses
    }

    /// Whether a value of the type `parameter` itself is tested or searched through `field`.
    fn opens(&self, field: &Field, parameter: &Ident) -> bool {
        let mut words = words(field.ty);
        words.retain(|word| parameter != word && !among(WRAPPERS, word));
        let names = if words.is_empty() { &self.tested } else { &self.searched };
        words.iter().all(|word| among(LISTS, word)) && names.contains(&*field.name)
    }
}

fn first_name(expr: &Expr) -> Option<&str> {
    match &expr.value {
        Value::Search(name, _) => Some(name),
        // Any slot may turn out to be the root.
        Value::Members(base, names) if matches!(base.value, Value::Slot(Slot(_))) => {
            names.first().map(|name| &*name.text)
        }
        _ => None,
    }
}

fn looks_up_names(body: &[Node]) -> bool {
    let mut found = false;
    plan::walk(body, &mut |node| {
        for expr in node.expressions() {
            expr.walk(&mut |expr| {
                found |= matches!(expr.value, Value::Search(_, None) | Value::Members(..));
            });
        }
    });
    found
}
