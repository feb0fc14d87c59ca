//! Says what the words of a tag mean.

use crate::ast::{Expr, Literal, Name, Path, SectionKind, Start, Truth};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// Each operator, and how it is written.
const FORMS: [(&str, &str); 7] = [
    ("each", "each items as 'item {...}"),
    ("if", "if value {...}"),
    ("unless", "unless value {...}"),
    ("def", "def 'name value {}"),
    ("in", "in value {...}"),
    ("comment", "comment {...}"),
    ("partial", "partial name {}"),
];

pub(super) enum Operator {
    Section { kind: SectionKind, value: Expr, alias: Option<Name>, inverted: bool },
    Define(Name, Expr),
    Partial(Name),
    Comment,
}

pub(super) fn operator(words: &[Name], tag: Span) -> Result<Operator, Diagnostic> {
    let Some((name, arguments)) = words.split_first() else {
        return Err(Diagnostic::new("empty tag").label(tag, "expected an operator"));
    };
    let section = |kind, word, alias| {
        let inverted = name.text == "unless";
        Ok(Operator::Section { kind, value: value(word)?, alias, inverted })
    };
    match (name.text.as_str(), arguments) {
        ("each", [items]) => section(SectionKind::EachNamed, items, None),
        ("each", [items, keyword, alias]) if matches!(&*keyword.text, "as" | "'as") => {
            section(SectionKind::EachNamed, items, Some(new_name(alias)?))
        }
        ("if" | "unless", [test]) => section(SectionKind::If(Truth::Usual), test, None),
        ("in", [scope]) => section(SectionKind::In, scope, None),
        ("def", [name, word]) => Ok(Operator::Define(new_name(name)?, value(word)?)),
        ("partial", [name]) => {
            Ok(Operator::Partial(unquoted(name).unwrap_or_else(|| name.clone())))
        }
        ("comment", _) => Ok(Operator::Comment),
        _ => Err(misuse(name, tag)),
    }
}

/// A path, or a `'word`.
pub(super) fn value(word: &Name) -> Result<Expr, Diagnostic> {
    let span = word.span;
    if let Some(word) = unquoted(word) {
        return Ok(Expr::Literal(Literal::String(word.text), span));
    }
    let empty = || {
        Diagnostic::new(format!("`{}` is not a path", word.text))
            .label(span, "expected a name on each side of a dot")
            .help("the current item of a list is `$`")
    };
    Path::dotted(Start::Local, &word.text, span, empty).map(Expr::Path)
}

fn unquoted(word: &Name) -> Option<Name> {
    Some(Name { text: word.text.strip_prefix('\'')?.to_owned(), span: word.span })
}

fn new_name(word: &Name) -> Result<Name, Diagnostic> {
    unquoted(word).filter(|name| !name.text.is_empty() && !name.text.contains('.')).ok_or_else(
        || {
            Diagnostic::new(format!("`{}` cannot be a new name", word.text))
                .label(word.span, "expected a quote and a word without dots, as in `'item`")
        },
    )
}

fn misuse(Name { text: name, span }: &Name, tag: Span) -> Diagnostic {
    if let Some((_, form)) = FORMS.iter().find(|(known, _)| known == name) {
        return Diagnostic::new(format!("wrong arguments for `{name}`"))
            .label(tag, format!("expected `(:~ {form}:)`"));
    }
    let known = FORMS.map(|(known, _)| known);
    Diagnostic::new(format!("there is no operator `{name}`"))
        .label(*span, "unknown operator")
        .note(format!("the operators are `{}`", known.join("`, `")))
        .suggest(name, known)
}
