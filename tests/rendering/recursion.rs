//! Partials that include themselves.

use pomade::{Context, Template};
use serde_json::{Value, json};

use crate::support::{check, check_error};

#[derive(Template)]
#[template(path = "recursion/tree.mustache")]
struct Node {
    name: char,
    children: Vec<Node>,
}

fn node<const N: usize>(name: char, children: [Node; N]) -> Node {
    Node { name, children: children.into() }
}

#[test]
fn over_one_type() {
    check(&node('a', [node('b', [node('<', [])]), node('d', [])]), "a(b(&lt;())d())");
}

#[test]
fn from_a_root_of_another_type() {
    let page = page!("{{> recursion/tree}}"; name: u8 = 1, children: [Node; 1] = [node('a', [node('b', [])])]);
    check(&page, "1(a(b()))");
}

#[test]
fn over_alternating_types() {
    #[derive(Template)]
    #[template(path = "recursion/chain.mustache")]
    struct Odd {
        name: u8,
        next: Option<Box<Even>>,
    }
    #[derive(Context)]
    struct Even {
        name: char,
        next: Option<Odd>,
    }
    let link = |n, name, next| Odd { name: n, next: Some(Box::new(Even { name, next })) };
    check(&link(1, 'a', Some(link(2, 'b', None))), "1>a>2>b");
}

#[test]
fn over_json() {
    let x = json!({ "name": 1, "children": [{ "children": [{ "name": 3, "children": [] }] }] });
    check(&page!("{{#x}}{{> recursion/tree}}{{/x}}"; x: Value = x), "1(1(3()))");
}

#[test]
fn mutual() {
    #[derive(Template)]
    #[template(path = "recursion/folder.mustache")]
    struct Folder {
        name: char,
        links: Vec<Link>,
    }
    #[derive(Context)]
    struct Link {
        id: u8,
        target: Option<Folder>,
    }
    let inner = Folder { name: 'b', links: vec![Link { id: 2, target: None }] };
    let links = vec![Link { id: 1, target: Some(inner) }, Link { id: 3, target: None }];
    check(&Folder { name: 'a', links }, "a[1@a:b[2@b]3@a]");
}

#[test]
fn outer_names_reach_every_level() {
    let page = page!("{{#x}}{{> recursion/outer}}{{/x}}"; mark: char = '*', x: Node = node('a', [node('b', [node('c', [])])]));
    check(&page, "*a(*b(*c()))");
}

#[test]
fn a_section_between_calls_shadows_an_outer_name() {
    #[derive(Context)]
    struct Member {
        name: char,
        groups: Vec<Group>,
    }
    #[derive(Context)]
    struct Group {
        mark: u8,
        members: Vec<Member>,
    }
    let leader = |name, mark, members| Member { name, groups: vec![Group { mark, members }] };
    let alone = |name| Member { name, groups: vec![] };
    let x = leader('a', 1, vec![leader('b', 2, vec![alone('c')]), alone('d')]);
    let page = page!("{{#x}}{{> recursion/shadow}}{{/x}}"; mark: char = '*', x: Member = x);
    check(&page, "*a(1b(2c())1d())");
}

#[test]
fn depth_is_limited() {
    let nest = |depth| (0..depth).fold(node('a', []), |child, _| node('a', [child]));
    check(&nest(250), &("a(".repeat(251) + &")".repeat(251)));
    check_error(&nest(300), "nested more than 256 levels");
    check_error(&page!("{{> recursion/endless}}"; name: u8 = 1), "nested more than 256 levels");
}
