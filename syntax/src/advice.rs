//! Help messages for syntax that belongs to other template engines.

use crate::options::Syntax;

pub(crate) const FILTERS: &str =
    "there are no filters; put the helper first, as in `{{upper x}}` or `{{upper (trim x)}}`";

/// For a call of `helper`, which does not exist, where the first argument is written `argument`.
pub fn on_helper(helper: &str, argument: &str, syntax: Syntax) -> Option<String> {
    let [section, inverse] = ['#', '^'].map(|sigil| {
        let closer = argument.split([' ', '(', ')']).find(|word| !word.is_empty());
        format!("`{{{{{sigil}{argument}}}}}...{{{{/{}}}}}`", closer.unwrap_or_default())
    });
    let cure = match helper {
        _ if syntax != Syntax::Mustache => return None,
        "if" | "elif" | "else" => format!("{section}, and {inverse} for its `else`"),
        "unless" => inverse,
        "each" | "with" | "for" => section,
        _ => return None,
    };
    Some(format!(r#"Mustache has no `{helper}`; write {cure}, or set `syntax = "handlebars"`"#))
}

/// For a `name` that the data does not have.
pub fn on_name(name: &str, syntax: Syntax) -> Option<&'static str> {
    match name {
        "else" if syntax == Syntax::Mustache => Some(
            "Mustache has no `else`; close the section, and follow it with `{{^a}}...{{/a}}` for the same name",
        ),
        _ if name.contains('|') => Some(FILTERS),
        _ if name.ends_with("()") => Some("write a method without its parentheses"),
        _ => None,
    }
}

/// For a `name` after a dot that `owner`, as it is written, does not have.
pub fn on_member(owner: &str, name: &str, syntax: Syntax) -> Option<String> {
    match name.trim_end_matches("()") {
        "len" | "count" => Some(format!("the size of a list or a string is `{owner}.length`")),
        "is_empty" => Some(format!("test `len {owner}`, which is false if it is 0")),
        "is_none" => Some(format!("test `eq {owner} null`")),
        "is_some" => Some(format!("test `ne {owner} null`")),
        _ => on_name(name, syntax).map(str::to_owned),
    }
}
