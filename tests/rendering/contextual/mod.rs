//! Escaping that follows the HTML around each tag.

use pomade::interpreter::{Escape, Loader};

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
        let page = Page { a: $a, b: $b, n: 2, on: true, off: false };
        crate::support::check(&page, $expected);
        assert_eq!(&super::interpreted($source, &page), $expected, "interpreted");
    }};
}

/// Checks the output of a template with the given fields, both compiled and interpreted.
macro_rules! escapes {
    ($source:literal => $expected:expr; $($fields:tt)*) => {{
        let page = page!($source, escape = "contextual"; $($fields)*);
        crate::support::check(&page, $expected);
        assert_eq!(super::interpreted($source, &page), $expected, "interpreted");
    }};
}

fn interpreted(source: &str, data: &impl pomade::Context) -> String {
    let loader = Loader::folder("templates/contextual").escape(Escape::Contextual);
    loader.parse(source).unwrap().render(data).unwrap()
}

mod markup;
mod names;
mod scripts;
mod sections;
mod styles;
mod urls;
