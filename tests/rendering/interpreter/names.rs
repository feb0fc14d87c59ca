//! No name reads outside the folder.

use pomade::interpreter::Loader;
use serde_json::json;

use super::{fails, folder_of, render};

const FILES: [(&str, &[u8]); 3] = [
    ("outside.mustache", b"SECRET"),
    ("root-too/outside.mustache", b"SECRET"),
    ("root/sub/inside.mustache", b"inside"),
];

#[track_caller]
fn is_refused(loader: &Loader, name: &str) {
    let results = [
        loader.load(name).and_then(|template| template.render(&())),
        render(loader, &format!("{{{{> {name}}}}}"), &()),
        render(loader, &format!("{{{{<{name}}}}}{{{{/{name}}}}}"), &()),
        render(&loader.clone().partials([name]), "{{>*.}}", &name),
    ];
    for result in results {
        assert!(!result.expect_err(name).to_string().contains("SECRET"));
    }
}

#[test]
fn by_dots_or_an_absolute_path() {
    let folder = folder_of(&FILES);
    let loader = Loader::folder(folder.path().join("root"));
    is_refused(&loader, folder.path().join("outside").to_str().unwrap());
    for name in ["../outside", "sub/../../outside", "./../root-too/outside", "..\\outside"] {
        is_refused(&loader, name);
    }
    assert_eq!(render(&loader, "{{> sub/../sub/inside}}", &()).unwrap(), "inside");
    fails(loader.extension("/../../outside.mustache").load("sub"), &[]);
}

#[test]
#[cfg(unix)]
fn by_a_link() {
    let folder = folder_of(&FILES);
    let root = folder.path().join("root");
    for (target, link) in [
        ("../outside.mustache", "file.mustache"),
        ("../root-too", "folder"),
        ("ring.mustache", "ring.mustache"),
        ("sub/inside.mustache", "alias.mustache"),
    ] {
        std::os::unix::fs::symlink(target, root.join(link)).unwrap();
    }
    let loader = Loader::folder(root);
    for name in ["file", "folder/outside", "ring"] {
        is_refused(&loader, name);
    }
    assert_eq!(render(&loader, "{{> alias}}", &()).unwrap(), "inside");
}

#[test]
fn a_name_that_is_no_file_is_an_error() {
    let folder = folder_of(&FILES);
    let loader = Loader::folder(folder.path().join("root"));
    for name in ["", ".", "..", "sub/", "a\0b", "sub/inside.mustache/x", &"é".repeat(3000)] {
        is_refused(&loader, name);
    }
}

#[test]
fn a_function_is_never_asked_for_a_name_outside_its_root() {
    let loader = Loader::from_fn::<String>(|name| panic!("asked for {name}"));
    for name in ["../outside", "a/../../outside", "/outside", "C:/outside"] {
        is_refused(&loader, name);
    }
}

#[test]
fn data_names_only_listed_partials() {
    let folder = folder_of(&FILES);
    let loader = Loader::folder(folder.path()).partials(["root/sub/inside"]);
    fails(render(&loader, "{{>*x}}", &json!({"x": "outside"})), &["not in `partials`"]);
}
