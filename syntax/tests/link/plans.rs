use pomade_syntax::options::{Escaping, Helper, Options};
use pomade_syntax::plan::{Binding, Escape, Indent, Node, Position, Slot, Test, Value};

use crate::plan;

fn body(files: &[(&str, &str)]) -> Vec<Node> {
    plan(files, &Options::default()).body
}

#[track_caller]
fn text(nodes: &[Node]) -> &str {
    let [Node::Text(text, _)] = nodes else { panic!("not one text: {nodes:#?}") };
    text
}

#[test]
fn text_is_indented_and_joined_across_partials() {
    let files = [("page", "a\n  {{>x}}\nd"), ("x", "b\n {{>y}}\n"), ("y", "c{{! note }}\n")];
    assert_eq!(text(&body(&files)), "a\n  b\n   c\nd");
}

#[test]
fn a_partial_takes_the_whole_extension_and_may_be_relative() {
    let files = [("a/page.html", "{{>./x}}{{>x}}"), ("a/x.html", "near "), ("x.html", "far")];
    assert_eq!(text(&body(&files)), "near far");
}

#[test]
fn a_section_binds_only_what_is_used() {
    let nodes = body(&[("page", "{{#a}}{{b}}{{/a}}{{#a}}{{@last}}{{/a}}")]);
    let [Node::Section(plain), Node::Section(counted)] = &nodes[..] else { panic!("{nodes:#?}") };
    assert_eq!(plain.bindings, []);
    let [(own, Binding::Position(Position::Last)), (_, Binding::Select { test, then, otherwise })] =
        &counted.bindings[..]
    else {
        panic!("{counted:#?}")
    };
    assert_eq!((*test, then, &otherwise.value), (Test::List, own, &Value::Slot(Slot::MISSING)));
}

#[test]
fn a_string_after_a_name_is_a_separator_unless_the_name_is_a_helper() {
    let helpers = vec![Helper { name: "tagged".into(), keywords: Vec::new() }];
    let files = [("page", "{{#xs ', '}}{{/xs}}{{#tagged 'new'}}{{/tagged}}")];
    let nodes = plan(&files, &Options { helpers, ..Options::default() }).body;
    let [Node::Section(list), Node::Section(call)] = &nodes[..] else { panic!("{nodes:#?}") };
    assert_eq!(text(&list.separator), ", ");
    assert!(call.separator.is_empty() && matches!(call.value.value, Value::Helper(0, _)));
}

#[test]
fn json_is_not_escaped_twice() {
    let options = Options { escaping: Escaping::Json, ..Options::default() };
    let nodes = plan(&[("page", "{{a}}{{json a}}")], &options).body;
    assert!(matches!(nodes[..], [Node::Write(_, Escape::Json), Node::Write(_, Escape::Raw)]));
}

#[test]
fn recursion_passes_what_the_body_wants() {
    let nodes = body(&[("page", "{{>tree}}"), ("tree", "{{@index}}{{#kids}}{{>tree}}{{/kids}}")]);
    let [Node::Routine(routine)] = &nodes[..] else { panic!("{nodes:#?}") };
    assert_eq!(routine.entry.arguments, [Slot::ROOT, Slot::MISSING]);
    assert_eq!(routine.searched, Some(routine.parameters[0]));
    let [_, Node::Section(kids)] = &routine.body[..] else { panic!("{routine:#?}") };
    assert!(matches!(&kids.body[..], [Node::Call(call)] if call.arguments.len() == 2));
}

#[test]
fn only_indented_recursion_has_a_margin() {
    let tree = |tree| body(&[("page", " {{>tree}}\n"), ("tree", tree)]);
    assert!(matches!(tree("x\n{{#a}}\n{{>tree}}\n{{/a}}\n")[..], [Node::Routine(_)]));
    assert!(matches!(
        tree("x\n{{#a}}\n {{>tree}}\n{{/a}}\n")[..],
        [Node::Indent(Indent::NewMargin, ..)]
    ));
}

const PAGE: [(&str, &str); 2] = [
    ("page", "{{<base}}\n{{$row}}\n    a\n     b\n{{/row}}\n{{/base}}\n"),
    ("base", "{{$top}}T{{/top}}\n{{#rows}}\n  {{$row}}\n  {{/row}}\n{{/rows}}\n"),
];

#[test]
fn a_fragment_is_the_final_contents_as_indented_in_the_page() {
    let plan = plan(&PAGE, &Options { fragment: Some("row".into()), ..Options::default() });
    assert_eq!(text(&plan.body), "  a\n   b\n");
    assert_eq!(plan.blocks, []);
}

#[test]
fn blocks_outside_sections_are_linked_alone_too() {
    let blocks = plan(&PAGE, &Options::default()).blocks;
    assert!(matches!(&blocks[..], [(name, body)] if name == "top" && text(body) == "T"));
}
