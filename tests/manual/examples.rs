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
    architecture: "docs/architecture.md",
    askama: "docs/askama.md",
    attributes: "docs/attributes.md",
    components: "docs/components.md",
    errors: "docs/errors.md",
    handlebars: "docs/handlebars.md",
    escaping: "docs/escaping.md",
    helpers: "docs/helpers.md",
    interpreter: "docs/interpreter.md",
    language: "docs/language.md",
    performance: "docs/performance.md",
    reload: "docs/reload.md",
    splice: "docs/splice.md",
    values: "docs/values.md",
}
