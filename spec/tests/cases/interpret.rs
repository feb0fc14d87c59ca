//! What generated tests call to run a case through the interpreter.

use pomade::Context;
use pomade::interpreter::{Loader, Template};

use crate::helpers;

/// `helpers` are as a case lists them.
pub(crate) fn loader(root: &str, helpers: &[(&str, &str)]) -> Loader {
    helpers.iter().fold(Loader::folder(root), |loader, &(name, function)| match function {
        "return_literal_a" => loader.helper(name, helpers::return_literal_a),
        "identity" => loader.helper(name, helpers::identity),
        "concat_strings" => loader.helper(name, helpers::concat_strings),
        "if_then_else" => loader.helper(name, helpers::if_then_else),
        "add" => loader.helper(name, |first: f64, second: f64| helpers::add(first, second)),
        "wrap(left, right)" => loader.helper_with_keywords(name, &["left", "right"], helpers::wrap),
        "bold" => loader.helper(name, helpers::bold),
        _ => panic!("the helper `{function}` is not listed for the interpreter"),
    })
}

#[track_caller]
pub(crate) fn renders(template: &Template, data: &dyn Context, expected: &str) {
    assert_eq!(template.render(data).expect("it is interpreted"), expected, "interpreted");
}

#[track_caller]
pub(crate) fn is_refused(loader: Loader, file: &str, partials: &[&str], line: Option<usize>) {
    let loaded = loader.partials(partials.iter().copied()).load(file);
    let message = loaded.expect_err("the interpreter refuses it").to_string();
    let place = message.lines().find(|line| line.contains("--> ")).expect("the error has a place");
    if let Some(line) = line {
        assert_eq!(place.rsplit(':').nth(1), Some(&*line.to_string()), "{message}");
    }
}
