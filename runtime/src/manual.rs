//! The manual, one topic a page.

macro_rules! pages {
    ($($name:ident: $summary:literal,)*) => {$(
        #[doc = $summary]
        ///
        #[doc = pomade_macros::__manual_page!($name)]
        pub mod $name {}
    )*};
}

pages! {
    architecture: "Where each thing is in the source, and why.",
    askama: "Each of askama's features beside Pomade's.",
    attributes: "All that `#[template(...)]` and `#[context(...)]` take.",
    components: "Partials, their arguments and slots, and where files are looked for.",
    errors: "What each error and warning means, encodings, and limits.",
    escaping: "Kinds of file, and what each escaper protects.",
    handlebars: "Handlebars files, and moving from the crate handlebars.",
    helpers: "Calling Rust functions and methods, and the built-in helpers.",
    interpreter: "Loading templates while the program runs, and lambdas.",
    language: "Tags, lists, enums, layouts and fragments.",
    performance: "Render and build times beside other engines.",
    reload: "Editing templates without a rebuild.",
    splice: "Splice files.",
    values: "How each Rust type renders, and other crates' types.",
    web: "Handlers and streaming.",
}
