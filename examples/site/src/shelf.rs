//! The site's data, which lasts until it stops.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pomade::Context;
use serde::Deserialize;

#[derive(Clone, Context, Deserialize)]
pub(crate) struct Book {
    pub(crate) title: String,
    pub(crate) link: String,
    pub(crate) status: Status,
}

#[derive(Clone, Context, Deserialize)]
pub(crate) enum Status {
    Wanted,
    Reading,
    Finished,
}

#[derive(Clone)]
pub(crate) struct Shelf(Arc<Mutex<Vec<Book>>>);

impl Shelf {
    pub(crate) fn stocked() -> Self {
        let books = [
            ("The Rust Programming Language", "https://doc.rust-lang.org/book/", Status::Finished),
            ("The Mustache manual", "https://mustache.github.io/mustache.5.html", Status::Reading),
            ("Tags & <brackets>: a memoir", "", Status::Wanted),
        ];
        let book = |(title, link, status): (&str, &str, _)| Book {
            title: title.into(),
            link: link.into(),
            status,
        };
        Self(Arc::new(Mutex::new(books.map(book).into())))
    }

    pub(crate) fn books(&self) -> MutexGuard<'_, Vec<Book>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
