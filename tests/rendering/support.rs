//! Checks and data that the topics share.

use std::fmt;

use pomade::Template;

/// Declares a template with the given fields, and makes one.
macro_rules! page {
    (
        $source:literal $(, $key:ident $(($($list:tt)*))? $(= $option:expr)?)*;
        $($(#[$attribute:meta])* $name:ident: $type:ty = $value:expr),* $(,)?
    ) => {{
        #[derive(pomade::Template)]
        #[template(source = $source $(, $key $(($($list)*))? $(= $option)?)*)]
        struct Page { $($(#[$attribute])* $name: $type),* }
        Page { $($name: $value),* }
    }};
}

/// Checks that a template gives the expected text, both compiled and interpreted.
macro_rules! agree {
    ($syntax:ident: $source:literal => $expected:expr; $($(#[$attribute:meta])* $name:ident: $type:ty = $value:expr),* $(,)?) => {{
        agree!(@declare $syntax $source $($(#[$attribute])* $name: $type),*);
        let page = Page { $($name: $value),* };
        $crate::support::check(&page, $expected);
        let loader = pomade::interpreter::Loader::new().syntax(pomade::interpreter::Syntax::$syntax);
        assert_eq!(loader.parse($source).unwrap().render(&page).unwrap(), $expected, "interpreted");
    }};
    (@declare Mustache $($rest:tt)*) => { agree!(@declare "mustache" $($rest)*) };
    (@declare Handlebars $($rest:tt)*) => { agree!(@declare "handlebars" $($rest)*) };
    (@declare Splice $($rest:tt)*) => { agree!(@declare "splice" $($rest)*) };
    (@declare $syntax:literal $source:literal $($fields:tt)*) => {
        #[derive(pomade::Template)]
        #[template(source = $source, syntax = $syntax)]
        struct Page { $($fields)* }
    };
}

/// Checks that every way to render `template` gives `expected`.
#[track_caller]
pub(crate) fn check(template: &dyn Template, expected: &str) {
    assert_eq!(template.render().unwrap(), expected, "render");
    assert_eq!(template.to_string(), expected, "Display");

    let mut text = String::from("é");
    template.append_to(&mut text).unwrap();
    assert_eq!(text, format!("é{expected}"), "append_to");

    text.clear();
    template.render_into(&mut text).unwrap();
    assert_eq!(text, expected, "render_into");

    let mut bytes = Vec::new();
    template.write_into(&mut bytes).unwrap();
    assert_eq!(bytes, expected.as_bytes(), "write_into");
}

/// Checks that rendering fails with a message that holds `part`.
#[track_caller]
pub(crate) fn check_error(template: &dyn Template, part: &str) {
    let message = template.render().unwrap_err().to_string();
    assert!(message.contains(part), "{message}");
}

/// Stands for another crate's type that has only `Display`.
#[derive(Clone)]
pub(crate) struct Id(pub(crate) u8);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.0)
    }
}

/// Stands for another crate's collection.
pub(crate) struct Bag<T>(pub(crate) Vec<T>);

impl<'a, T> IntoIterator for &'a Bag<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

/// Implements nothing.
pub(crate) struct Opaque;

#[derive(Clone, pomade::Context)]
pub(crate) struct User {
    pub(crate) name: &'static str,
}

pub(crate) const ADA: User = User { name: "Ada" };

pub(crate) type Map<V> = std::collections::BTreeMap<&'static str, V>;
