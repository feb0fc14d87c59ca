//! One page with text in every position that takes it, under each escaper.

use axum::Router;
use axum::extract::Path;
use axum::routing::get;
use pomade::Template;

use crate::HOSTILE;

macro_rules! pages {
    ($($name:ident: $escape:literal,)*) => {
        $(
            #[derive(Template)]
            #[template(root = "tests/browser", path = "positions.html.mustache", escape = $escape)]
            struct $name {
                text: &'static str,
                letters: Vec<char>,
                level: u8,
            }
        )*

        pub(crate) fn routes() -> Router {
            Router::new()$(.route(concat!("/", $escape, "/{case}"), get(async |Path(case): Path<usize>| {
                let text = HOSTILE[case].0;
                $name { text, letters: text.chars().collect(), level: 2 }
            })))*
        }
    };
}

pages! {
    Contextual: "contextual",
    Html: "html",
    Unescaped: "none",
}
