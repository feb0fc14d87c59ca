//! The ways to load a template, and the loader's settings.

use std::io;

use pomade::interpreter::{Loader, Syntax};
use serde_json::json;

use super::{fails, folder_of, loader_of, render};
use crate::support::ADA;

#[test]
fn from_a_string_or_a_reader() {
    let loader = loader_of(&[("part.mustache", "{{name}}")]);
    assert_eq!(render(&loader, "a {{> part}}", &ADA).unwrap(), "a Ada");
    assert_eq!(loader.read(&b"b {{> part}}"[..]).unwrap().render(&ADA).unwrap(), "b Ada");
}

#[test]
fn from_a_folder_which_is_read_once() {
    let folder = folder_of(&[
        ("layout.mustache", b"<p>{{$main}}{{/main}}</p>"),
        ("pages/home.mustache", b"{{<layout}}{{$main}}{{> ./name}}{{/main}}{{/layout}}"),
        ("pages/name.mustache", b"{{name}}"),
    ]);
    let loader = Loader::folder(folder.path());
    let templates = ["pages/home", "pages/home.mustache"].map(|name| loader.load(name).unwrap());
    drop(folder);
    for template in templates {
        assert_eq!(template.render(&ADA).unwrap(), "<p>Ada</p>");
    }
    fails(loader.load("pages/home"), &["pages/home"]);
}

#[test]
fn a_function_or_a_reader_may_fail() {
    struct Broken;
    impl io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("offline"))
        }
    }
    let loader = Loader::from_fn(|_| Err::<Option<String>, _>(io::Error::other("offline")));
    fails(loader.load("page"), &["page.mustache", "offline"]);
    fails(loader.strict(false).parse("{{> part}}"), &["offline"]);
    fails(Loader::new().read(Broken), &["cannot read"]);
    fails(Loader::new().read(io::repeat(b'a')), &["4 MiB"]);
}

#[test]
fn the_extension_picks_the_syntax_and_the_escaper() {
    let loader = loader_of(&[
        ("a.hbs", "{{#if x}}{{> b}}{{/if}}"),
        ("b.hbs", "{{x}}"),
        ("a.txt.mustache", "{{> b}}"),
        ("b.txt.mustache", "{{x}}"),
        ("a.json.mustache", "{{x}}"),
        ("a.tpl", "{{#if x}}yes{{/if}}"),
    ]);
    let shown =
        |loader: Loader, name| loader.load(name).unwrap().render(&json!({"x": "<\""})).unwrap();
    assert_eq!(shown(loader.clone(), "a.hbs"), "&lt;&quot;");
    assert_eq!(shown(loader.clone().syntax(Syntax::Handlebars), "a"), "&lt;&quot;");
    assert_eq!(shown(loader.clone().extension("txt.mustache"), "a"), "<\"");
    assert_eq!(shown(loader.clone().extension(".json.mustache"), "a"), "<\\\"");
    assert_eq!(shown(loader.extension("tpl").syntax(Syntax::Handlebars), "a"), "yes");
}

#[test]
fn files_and_readers_are_decoded() {
    let (latin, wide): (&[u8], &[u8]) = (b"\xe9{{name}}", b"\xff\xfe\xe9\0");
    let folder = folder_of(&[("latin.mustache", latin), ("wide.mustache", wide)]);
    let loader = Loader::folder(folder.path());
    assert_eq!(loader.load("wide").unwrap().render(&ADA).unwrap(), "é");
    assert_eq!(loader.read(wide).unwrap().render(&ADA).unwrap(), "é");
    fails(loader.load("latin"), &["latin.mustache", "UTF-8"]);
    fails(loader.read(latin), &["UTF-8", "line 1"]);

    let loader = loader.encoding("windows-1252");
    assert_eq!(loader.load("latin").unwrap().render(&ADA).unwrap(), "éAda");
    assert_eq!(loader.read(latin).unwrap().render(&ADA).unwrap(), "éAda");
    fails(loader.encoding("runes").load("latin"), &["runes"]);
}

#[test]
fn settings_match_the_attribute() {
    let data = json!({"xs": [1, 2], "kind": "a"});
    let shown = |loader: Loader, text| render(&loader, text, &data).unwrap();
    assert_eq!(shown(Loader::new().separator(", "), "{{#xs}}{{.}}{{/xs}}"), "1, 2");
    assert_eq!(shown(Loader::new().fragment("b"), "a{{$b}}{{kind}}{{/b}}c"), "a");
    assert_eq!(shown(Loader::new().preserve_whitespace(), "{{! a }}\nb"), "\nb");
    assert_eq!(shown(loader_of(&[("a.mustache", "A")]).partials(["a"]), "{{>*kind}}"), "A");
    assert_eq!(render(&Loader::new().strict(false), "[{{x}}{{> y}}]", &ADA).unwrap(), "[]");
}
