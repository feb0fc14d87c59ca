//! Renders each generated template in four ways, which must agree.

mod data;

use std::collections::BTreeMap;
use std::fs;

use data::{Data, cents, count, first_octet, is_nil, or_zero, pad, shout, total};
use pomade::interpreter::Loader;
use pomade::{Context, Template};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/templates");

/// Declares a page for each of a case's files, and compares them on every sample.
macro_rules! case {
    ($typed:literal, $dynamic:literal) => {{
        #[derive(Template)]
        #[template(path = $typed, helpers(cents, count, first_octet, is_nil, or_zero, pad, shout, total))]
        struct Typed<'a>(&'a Data);

        #[derive(Template)]
        #[template(path = $dynamic, helpers(cents, count, first_octet, is_nil, or_zero, pad, shout, total))]
        struct Dynamic<'a> {
            #[context(flatten)]
            data: &'a Data,
            empty: BTreeMap<String, u8>,
            holder: Holder<'a>,
        }

        for data in &data::samples() {
            let dynamic = Dynamic { data, empty: BTreeMap::new(), holder: Holder { data } };
            compare($typed, data, &Typed(data), &dynamic);
        }
    }};
}

/// Handlebars searches no section, so there it is `lookup` that leaves the names to run time.
#[derive(Context)]
struct Holder<'a> {
    data: &'a Data,
}

/// `pad` is generic, so it is given the one signature that the interpreter can take.
fn loader() -> Loader {
    (Loader::folder(FOLDER).helper("cents", cents).helper("count", count))
        .helper("first_octet", first_octet)
        .helper("is_nil", is_nil)
        .helper("or_zero", or_zero)
        .helper("pad", |text: &str| pad(text))
        .helper("shout", shout)
        .helper("total", total)
}

fn compare(file: &str, data: &Data, typed: &dyn Template, dynamic: &dyn Template) {
    let path = format!("{FOLDER}/{file}");
    let source = fs::read_to_string(&path).unwrap();
    let render = |way, result: Result<String, pomade::Error>| {
        result.unwrap_or_else(|error| panic!("{file} fails {way}: {error:?}\n{source}"))
    };
    let compiled = render("compiled", typed.render());
    let interpreted = loader().load(file).and_then(|template| template.render(data));

    // The mark shows that the edited file was the one rendered.
    fs::write(&path, format!("{source}!")).unwrap();
    let reloaded = typed.render();
    fs::write(&path, &source).unwrap();

    for (way, result, mark) in [
        ("at run time", dynamic.render(), ""),
        ("interpreted", interpreted, ""),
        ("reloaded", reloaded, "!"),
    ] {
        assert_eq!(render(way, result), format!("{compiled}{mark}"), "{file} {way}:\n{source}");
    }
    println!("agreed");
}

fn main() {
    include!("cases.rs");
}
