//! A streamed page.

use std::time::Duration;

use axum::extract::State;
use futures_util::{StreamExt, stream};
use pomade::{Streamed, Template};

use crate::shelf::{Book, Shelf};
use crate::views;
use crate::visit::Visit;

#[derive(Template)]
#[template(path = "replay.html.mustache", stream, helpers(views::*, self.visit.t))]
pub(crate) struct Replay {
    visit: Visit,
    books: Streamed<'static, Book>,
}

pub(crate) async fn show(State(shelf): State<Shelf>, visit: Visit) -> Replay {
    // This stands for a slow query.
    let slowly = stream::iter(shelf.books().clone()).then(|book| async {
        tokio::time::sleep(Duration::from_millis(300)).await;
        book
    });
    Replay { visit, books: Streamed::new(slowly) }
}
