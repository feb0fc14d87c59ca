//! These run on a test's own stack, which has 2 MiB.

use pomade_syntax::limits::{DELIMITER_BYTES, FILE_BYTES, NESTING, NODES, PARTIALS};
use pomade_syntax::options::Options;
use pomade_syntax::plan::{Node, walk};

use crate::{assert_error, plan};

/// `links` files in which `NEXT` includes the next, and then `last`.
fn chain(links: usize, text: &str, last: &str) -> Vec<(String, String)> {
    let link = |at: usize| (at.to_string(), text.replace("NEXT", &format!("{{{{>{}}}}}", at + 1)));
    (0..links).map(link).chain([(links.to_string(), last.to_owned())]).collect()
}

fn nested(depth: usize, inside: &str) -> String {
    ["{{#a}}".repeat(depth), inside.to_owned(), "{{/a}}".repeat(depth)].concat()
}

#[test]
fn all_the_depth_limits_can_be_reached_at_once() {
    let call = ["{{not ", &"(not ".repeat(NESTING), ".", &")".repeat(NESTING), "}}"].concat();
    plan(&chain(PARTIALS, "NEXT", &nested(NESTING, &call)), &Options::default());
}

#[test]
fn depth_is_counted_across_partials() {
    assert_error(&chain(PARTIALS + 1, "NEXT", ""), &["partials are nested more than 256"]);
    assert_error(&chain(NESTING + 1, &nested(1, "NEXT"), ""), &["nested more than 128"]);
}

#[test]
fn expansion_is_bounded() {
    let too_large = ["more than 200,000 nodes"];
    assert_error(&chain(30, &"NEXT".repeat(4), ""), &too_large);
    assert_error(&chain(1, &"NEXT".repeat(20), &"x".repeat(FILE_BYTES)), &too_large);
    assert_error(&chain(1, &(" ".repeat(100_000) + "NEXT"), &"\n".repeat(100_000)), &too_large);
    assert_error(&[("page", "{{a}}".repeat(NODES + 1))], &too_large);
}

#[test]
fn a_block_counts_once() {
    let page = ["{{$all}}", &"{{a}}".repeat(NODES - 1), "{{/all}}"].concat();
    assert_eq!(plan(&[("page", page)], &Options::default()).blocks.len(), 1);
}

#[test]
fn a_file_has_a_size_limit() {
    assert_error(&[("page", "x".repeat(FILE_BYTES + 1))], &["limit of 4 MiB"]);
}

#[test]
fn partials_that_all_choose_again_expand_once_each() {
    let files = chain(50, "{{#parts}}{{>*kind}}{{/parts}}", "");
    let partials = files.iter().map(|(name, _)| name.clone()).collect();
    let plan = plan(&files, &Options { partials, ..Options::default() });
    let mut calls = 0;
    walk(&plan.body, &mut |node| calls += usize::from(matches!(node, Node::Call(_))));
    assert_eq!(calls, 50);
}

#[test]
fn a_delimiter_has_a_size_limit() {
    let page = |bytes| [("page", ["{{=< ", &">".repeat(bytes), "=}}"].concat())];
    plan(&page(DELIMITER_BYTES), &Options::default());
    assert_error(&page(DELIMITER_BYTES + 1), &["delimiter is too long"]);
}

#[test]
fn arguments_names_and_indented_lines_count_as_nodes() {
    let too_large = ["more than 200,000 nodes"];
    assert_error(&[("page", ["{{and", &" 1".repeat(NODES + 1), "}}"].concat())], &too_large);
    assert_error(&[("page", ["{{a", &".a".repeat(NODES + 1), "}}"].concat())], &too_large);
    assert_error(&chain(1, &" NEXT\n".repeat(10), &"\n".repeat(100_000)), &too_large);
}

#[test]
fn labels_that_are_far_apart_are_both_shown() {
    let page = ["{{#a}}", &"\n".repeat(100_000), "{{/b}}"].concat();
    assert_error(&[("page", page)], &[" 1 | {{#a}}", "opened here", "...\n100001 | {{/b}}"]);
}

#[test]
fn a_huge_name_is_abridged() {
    assert_error(&[("page", ["{{#", &"é".repeat(100_000), "}}"].concat())], &["é...é"]);
}
