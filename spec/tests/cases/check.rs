//! What generated tests call.

use pomade_syntax::link::{Input, link};
use pomade_syntax::loader::Folder;
use pomade_syntax::options::{Options, Syntax};

/// Checks both sinks: the tuned one, and the one that forwards to `fmt::Write`.
macro_rules! renders {
    ($template:expr, $expected:expr) => {
        let template = $template;
        $crate::check::agree(pomade::Template::render(&template), &template, $expected);
    };
}
pub(crate) use renders;

#[track_caller]
pub(crate) fn agree(
    rendered: Result<String, pomade::Error>,
    template: &dyn std::fmt::Display,
    expected: &str,
) {
    assert_eq!(rendered.expect("it renders"), expected, "through `render`");
    assert_eq!(template.to_string(), expected, "through `Display`");
}

pub(crate) fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).expect("the build script wrote JSON")
}

#[track_caller]
pub(crate) fn is_refused(root: &str, file: &str, partials: &[&str]) {
    let options = Options {
        syntax: Syntax::of_path(file).unwrap_or_default(),
        partials: partials.iter().map(|&name| name.to_owned()).collect(),
        ..Options::default()
    };
    let folder = Folder { root: root.into(), shown: String::new() };
    // A file that cannot be read is refused too.
    assert!(folder.root.join(file).is_file(), "the template was not written");
    let plan = link(Input::File(file), &options, &folder).plan;
    assert!(plan.is_err(), "the template was accepted, as {plan:#?}");
}
