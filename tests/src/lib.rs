//! Runs the examples in the README and the manual as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    attributes: "docs/attributes.md",
    errors: "docs/errors.md",
    helpers: "docs/helpers.md",
    language: "docs/language.md",
    performance: "docs/performance.md",
    values: "docs/values.md",
}
