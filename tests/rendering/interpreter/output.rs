//! The ways to render a loaded template.

use std::{io, thread};

use pomade::interpreter::{Loader, Template};
use serde_json::json;

use crate::support::{ADA, Id, Map, User};

#[test]
fn every_output_gets_the_same_text() {
    let template = Loader::new().parse("{{x}}!").unwrap();
    let (data, expected) = (json!({"x": "é<".repeat(9000)}), "é&lt;".repeat(9000) + "!");
    assert_eq!(template.render(&data).unwrap(), expected);

    let (mut text, mut bytes) = (String::from("é"), Vec::new());
    template.append_to(&data, &mut text).unwrap();
    template.render_into(&data, &mut text).unwrap();
    template.write_into(&data, &mut bytes).unwrap();
    assert_eq!(text, format!("é{expected}{expected}"));
    assert_eq!(bytes, expected.as_bytes());
}

#[test]
fn any_context_is_data() {
    #[derive(pomade::Context)]
    struct Team {
        ids: Vec<Id>,
        lead: Option<User>,
    }
    let template = Loader::new().parse("{{#ids}}{{.}}{{/ids}}{{lead.name}}").unwrap();
    assert_eq!(
        template.render(&Team { ids: vec![Id(1)], lead: Some(ADA) }).unwrap(),
        "&lt;1&gt;Ada"
    );
    assert_eq!(template.render(&Map::from([("lead", ADA)])).unwrap(), "Ada");
    assert_eq!(template.render(&json!({"ids": [1, 2]})).unwrap(), "12");
}

#[test]
fn a_failure_leaves_the_string_as_it_was() {
    let mut text = String::from("kept");
    assert!(Loader::new().parse("a{{x}}").unwrap().append_to(&ADA, &mut text).is_err());
    assert_eq!(text, "kept");
}

#[test]
fn a_writer_gets_its_own_error_back() {
    let error = Loader::new().parse("{{name}}").unwrap().write_into(&ADA, &mut &mut [0; 1][..]);
    assert_eq!(io::Error::from(error.unwrap_err()).kind(), io::ErrorKind::WriteZero);
}

#[test]
fn threads_share_loaders_and_templates() {
    fn is_shared<T: Send + Sync + 'static>() {}
    is_shared::<(Loader, Template, pomade::Lambda<'static>, pomade::Error)>();

    let template = &Loader::new().parse("{{.}}").unwrap();
    thread::scope(|scope| {
        for n in 0..4_u8 {
            scope.spawn(move || assert_eq!(template.render(&n).unwrap(), n.to_string()));
        }
    });
}
