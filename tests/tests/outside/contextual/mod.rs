//! Escaping that follows the HTML around each tag.

/// Checks the output of a template whose names are the text `a` and `b`, `n` (2), `on` and `off`.
macro_rules! renders {
    ($source:literal, $a:expr, $expected:expr) => {
        renders!($source, $a, "", $expected)
    };
    ($source:literal, $a:expr, $b:expr, $expected:expr) => {{
        #[derive(pomade::Template)]
        #[template(source = $source, escape = "contextual", root = "templates/contextual")]
        struct Page {
            a: &'static str,
            b: &'static str,
            n: u8,
            on: bool,
            off: bool,
        }
        crate::support::check(&Page { a: $a, b: $b, n: 2, on: true, off: false }, $expected);
    }};
}

mod markup;
mod scripts;
mod urls;
