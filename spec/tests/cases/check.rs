//! What generated tests call.

use pomade_syntax::link::{Input, link};
use pomade_syntax::loader::Folder;
use pomade_syntax::options::{Helper, Options, Syntax};

/// Checks both sinks: the tuned one, and the one that forwards to `fmt::Write`. Then interprets.
macro_rules! renders {
    // As data, a template prints as its own output, so the interpreter is given what it wraps.
    ($newtype:ident($data:expr), $loaded:expr, $expected:expr) => {
        let template = $newtype($data);
        $crate::check::agree(pomade::Template::render(&template), &template, $expected);
        #[cfg(feature = "full")]
        $crate::interpret::renders(&$loaded.expect("it loads"), &template.0, $expected);
    };
    ($template:expr, $loaded:expr, $expected:expr) => {
        // Each render has its own data, since a lambda may count its calls.
        let make = || $template;
        $crate::check::agree(pomade::Template::render(&make()), &make(), $expected);
        #[cfg(feature = "full")]
        $crate::interpret::renders(&$loaded.expect("it loads"), &make(), $expected);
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

#[allow(dead_code, reason = "with default features, only the public suite needs it")]
pub(crate) fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).expect("the build script wrote JSON")
}

#[track_caller]
pub(crate) fn is_refused(
    root: &str,
    file: &str,
    partials: &[&str],
    helpers: &[&str],
    line: Option<usize>,
) {
    let helper = |&name: &&str| Helper { name: name.to_owned(), keywords: Vec::new() };
    let options = Options {
        syntax: Syntax::of_path(file).unwrap_or_default(),
        partials: partials.iter().map(|&name| name.to_owned()).collect(),
        helpers: helpers.iter().map(helper).collect(),
        ..Options::default()
    };
    let folder = Folder { root: root.into(), shown: String::new() };
    // A file that cannot be read is refused too.
    assert!(folder.root.join(file).is_file(), "the template was not written");
    let linked = link(Input::File(file), &options, &folder);
    let errors = linked.plan.expect_err("the template is refused");
    if let Some(line) = line {
        let (span, _) = errors[0].labels[0];
        assert_eq!(linked.sources.file(span.file).line(span.start), line, "{errors:#?}");
    }
}

#[track_caller]
#[allow(dead_code, reason = "only the public suite has trees")]
pub(crate) fn parses_to(template: &str, ast: &str) {
    let program = pomade_syntax::handlebars::parse(template).expect("it parses");
    assert_eq!(serde_json::to_value(program).expect("it serializes"), json(ast));
}
