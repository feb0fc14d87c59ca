//! A streamed page.

use std::time::Duration;

use axum::extract::State;
use futures_util::{StreamExt, stream};
use pomade::{Streamed, Template};

use crate::shelf::{Book, Shelf};

#[derive(Template)]
#[template(path = "replay.html.mustache", stream)]
pub(crate) struct Replay {
    books: Streamed<'static, Book>,
}

pub(crate) async fn show(State(shelf): State<Shelf>) -> Replay {
    // This stands for a slow query.
    let slowly = stream::iter(shelf.books().clone()).then(|book| async {
        tokio::time::sleep(Duration::from_millis(300)).await;
        book
    });
    Replay { books: Streamed::new(slowly) }
}
