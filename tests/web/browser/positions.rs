//! One page with text in every position that takes it, under each escaper.

use axum::Router;
use axum::extract::Path;
use axum::routing::get;
use pomade::Template;

use crate::HOSTILE;

fn same(body: &str) -> String {
    body.to_owned()
}

macro_rules! pages {
    ($($name:ident: $escape:literal,)*) => {
        $(
            #[derive(Template)]
            #[template(root = "browser", path = "positions.html.mustache", escape = $escape, helpers(same))]
            struct $name {
                text: &'static str,
                letters: Vec<char>,
                level: u8,
                below: i8,
                nothing: Option<u8>,
                endless: f32,
                names: (&'static str, &'static str, &'static str),
            }
        )*

        pub(crate) fn routes() -> Router {
            Router::new()$(.route(concat!("/", $escape, "/{case}"), get(async |Path(case): Path<usize>| {
                let text = HOSTILE[case].0;
                let (letters, names) = (text.chars().collect(), ("title", "href", "onclick"));
                $name { text, letters, level: 2, below: -1, nothing: None, endless: f32::INFINITY, names }
            })))*
        }
    };
}

pages! {
    Contextual: "contextual",
    Html: "html",
    Unescaped: "none",
}
