//! The front page, whose form updates the list in place.

use axum::extract::{Form, State};
use axum::http::HeaderMap;
use axum::response::{IntoResponse, Redirect, Response};
use pomade::Template;

use crate::shelf::{Book, Shelf};
use crate::views;
use crate::visit::Visit;

#[derive(Template)]
#[template(path = "list.html.mustache", blocks = ["main"], helpers(views::*, self.visit.t))]
pub(crate) struct List {
    visit: Visit,
    books: Vec<Book>,
    lacks_title: bool,
}

pub(crate) async fn show(State(shelf): State<Shelf>, visit: Visit) -> List {
    List { visit, books: shelf.books().clone(), lacks_title: false }
}

pub(crate) async fn add(
    State(shelf): State<Shelf>,
    visit: Visit,
    headers: HeaderMap,
    Form(book): Form<Book>,
) -> Response {
    let lacks_title = book.title.trim().is_empty();
    if !lacks_title {
        shelf.books().push(book);
    }
    let page = List { visit, books: shelf.books().clone(), lacks_title };
    // Without the page's script, the form is an ordinary one.
    if headers.contains_key("x-fragment") {
        page.as_main().into_response()
    } else if lacks_title {
        page.into_response()
    } else {
        Redirect::to(&format!("/?lang={}", page.visit.language)).into_response()
    }
}
