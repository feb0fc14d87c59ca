//! The field that a streamed section runs over.

use alloc::boxed::Box;
use core::fmt;
use core::pin::Pin;
use core::task::{Context, Poll, ready};
use std::sync::{Mutex, PoisonError};

use futures_core::Stream;

use crate::Error;
use crate::error::{Cause, Result};

type Next<'a, T> = Box<dyn FnMut(&mut Context<'_>) -> Poll<Option<Result<T, Cause>>> + Send + 'a>;

/// Items that arrive while the page is being sent, such as rows from a database.
///
/// Make it a field of a struct with `#[template(stream)]`, and run one section over it.
///
/// Needs the feature `stream`.
///
/// ```
/// use futures_util::stream;
/// use pomade::{Streamed, Template};
///
/// #[derive(Template)]
/// #[template(stream, source = "{{#rows}}<li>{{.}}{{/rows}}")]
/// struct Report {
///     rows: Streamed<'static, u32>,
/// }
///
/// // With the feature `axum` or `actix-web`, a handler can return this as it is.
/// async fn report() -> Report {
///     Report { rows: Streamed::new(stream::iter(0..1_000_000)) }
/// }
/// ```
pub struct Streamed<'a, T>(Mutex<Source<'a, T>>);

struct Source<'a, T> {
    /// Dropped as soon as it ends, so that a connection goes back to its pool.
    next: Option<Next<'a, T>>,
    /// The first item, if a condition has waited for it and no section has taken it.
    peeked: Option<T>,
    has_items: bool,
    is_spent: bool,
}

impl<'a, T> Streamed<'a, T> {
    /// The items of `stream`.
    ///
    /// ```
    /// let rows = pomade::Streamed::new(futures_util::stream::iter(["a", "b"]));
    /// ```
    pub fn new(stream: impl Stream<Item = T> + Send + 'a) -> Self {
        let mut stream = Box::pin(stream);
        Self::of(Box::new(move |task| {
            Pin::as_mut(&mut stream).poll_next(task).map(|item| item.map(Ok))
        }))
    }

    /// The items of `stream` up to its first `Err`, which ends the page and is its error's source.
    ///
    /// ```
    /// let rows = futures_util::stream::iter([Ok("a"), Err("the database left")]);
    /// let rows = pomade::Streamed::try_new(rows);
    /// ```
    pub fn try_new<E>(stream: impl Stream<Item = Result<T, E>> + Send + 'a) -> Self
    where
        E: Into<Box<dyn core::error::Error + Send + Sync>>,
    {
        let mut stream = Box::pin(stream);
        Self::of(Box::new(move |task| Pin::as_mut(&mut stream).poll_next(task).map_err(E::into)))
    }

    fn of(next: Next<'a, T>) -> Self {
        Self(Mutex::new(Source {
            next: Some(next),
            peeked: None,
            has_items: false,
            is_spent: false,
        }))
    }

    fn with<R>(&self, use_it: impl FnOnce(&mut Source<'a, T>) -> R) -> R {
        use_it(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(super) fn poll_item(&self, task: &mut Context<'_>, at: &str) -> Poll<Result<Option<T>>> {
        self.with(|source| {
            if source.is_spent {
                return Poll::Ready(Err(Error::at(at, "is a stream that has been used up")));
            }
            ready!(source.poll_peek(task, at))?;
            source.is_spent = source.peeked.is_none();
            Poll::Ready(Ok(source.peeked.take()))
        })
    }

    pub(super) fn poll_has_items(&self, task: &mut Context<'_>, at: &str) -> Poll<Result<bool>> {
        self.with(|source| {
            if !source.has_items {
                ready!(source.poll_peek(task, at))?;
            }
            Poll::Ready(Ok(source.has_items))
        })
    }
}

impl<T> Source<'_, T> {
    fn poll_peek(&mut self, task: &mut Context<'_>, at: &str) -> Poll<Result> {
        if let (None, Some(next)) = (&self.peeked, &mut self.next) {
            match ready!(next(task)) {
                Some(Ok(item)) => (self.peeked, self.has_items) = (Some(item), true),
                Some(Err(error)) => {
                    return Poll::Ready(Err(Error::failed(at, error)));
                }
                None => self.next = None,
            }
        }
        Poll::Ready(Ok(()))
    }
}

impl<T> fmt::Debug for Streamed<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Streamed").finish_non_exhaustive()
    }
}
