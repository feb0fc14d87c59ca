//! What an error says of itself.

use std::io;

use pomade::interpreter::Loader;
use pomade::{Error, ErrorKind, Template};

fn summary(error: &Error) -> (ErrorKind, Option<String>) {
    (error.kind(), error.location().map(ToString::to_string))
}

#[test]
fn a_missing_template_is_told_from_a_broken_one() {
    let loader = Loader::from_fn(|name| match name {
        "broken.mustache" => Ok(Some("a\né {{#b}}")),
        "outer.mustache" => Ok(Some("{{> absent}}")),
        "locked.mustache" => Err(io::Error::other("no")),
        _ => Ok(None),
    });
    let failure = |name| summary(&loader.load(name).unwrap_err());
    assert_eq!(failure("absent"), (ErrorKind::NotFound, None));
    assert_eq!(failure("../absent"), (ErrorKind::NotFound, None));
    assert_eq!(failure("locked"), (ErrorKind::Read, None));
    assert_eq!(failure("broken"), (ErrorKind::Syntax, Some("broken.mustache:2:3".into())));
    assert_eq!(failure("outer").0, ErrorKind::Syntax);
    let unsafe_scheme = loader.clone().schemes(["javascript"]).load("outer");
    assert_eq!(unsafe_scheme.unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn a_failed_render_has_the_place_of_its_tag() {
    fn fail(_: &str) -> io::Result<u8> {
        Err(io::Error::other("no"))
    }
    let page = page!("\n {{fail '` at a:1:1'}}", helpers(fail););
    let compiled = summary(&page.render().unwrap_err());
    assert_eq!(compiled, (ErrorKind::Helper, Some("<source of Page>:2:4".into())));
    let loaded = Loader::new().helper("fail", fail).parse("\n {{fail 'a'}}").unwrap();
    let interpreted = summary(&loaded.render(&page).unwrap_err());
    assert_eq!(interpreted, (ErrorKind::Helper, Some("<text>:2:4".into())));
}

#[test]
fn a_writer_and_a_limit_have_kinds_of_their_own() {
    let error = page!("text";).write_into(&mut &mut [0; 1][..]).unwrap_err();
    assert_eq!(summary(&error), (ErrorKind::Write, None));
    let error = Loader::new().output_limit(1).parse("text").unwrap().render(&0).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
