//! Keeps the expansion in `docs/architecture.md` the real one.

use crate::{context, template};

/// The contents of the page's code blocks that have this language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// Code without comments, white space, commas or empty `where` clauses.
fn bare(code: &str) -> String {
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code: String = lines.flat_map(str::split_whitespace).collect();
    code.replace(',', "").replace("where{", "{")
}

#[test]
#[cfg_attr(feature = "interpreter", ignore = "the docs show the expansion with default features")]
fn the_expansion_in_the_docs_is_real() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/architecture.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (blog, post) = blocks(&page, "rust")[0].split_once("\n\n").unwrap();
    let mut expansion = template::derive(&syn::parse_str(blog).unwrap());
    expansion.extend(context::derive(&syn::parse_str(post).unwrap()));

    let listings = blocks(&page, "rust,ignore");
    assert!(!listings.is_empty());
    for listing in listings {
        assert!(bare(&expansion.to_string()).contains(&bare(listing)), "{listing}");
    }
}
