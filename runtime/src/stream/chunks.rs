//! A page as a stream.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;
use core::pin::Pin;
use core::task::{Context, Poll};

use futures_core::Stream;

use super::buffer::{Buffer, Outbox};
use crate::error::Result;
use crate::{Error, ErrorKind};

/// A page as a stream of text, made by the `into_stream` method that `#[template(stream)]` adds.
///
/// It renders only when polled. Dropping it drops the page and its [`Streamed`](super::Streamed)
/// fields. An `Err` is its last item.
///
/// Needs the feature `stream`.
///
/// ```
/// use futures_util::{FutureExt, TryStreamExt, stream};
/// use pomade::{Streamed, Template};
///
/// #[derive(Template)]
/// #[template(stream, source = "{{#rows}}<li>{{.}}{{/rows}}")]
/// struct Report {
///     rows: Streamed<'static, u32>,
/// }
///
/// let chunks = Report { rows: Streamed::new(stream::iter([1, 2])) }.into_stream();
/// assert_eq!(chunks.try_collect::<String>().now_or_never().unwrap()?, "<li>1<li>2");
/// # Ok::<(), pomade::Error>(())
/// ```
#[must_use = "a stream renders nothing until it is polled"]
pub struct Chunks<'a> {
    render: Option<Pin<Box<dyn Future<Output = Result> + Send + 'a>>>,
    outbox: Outbox,
    error: Option<Error>,
    #[cfg_attr(not(any(feature = "axum", feature = "actix-web")), allow(dead_code))]
    pub(crate) content_type: &'static str,
}

/// The stream of what `render` writes to its buffer.
pub fn chunks<'a, F: Future<Output = Result> + Send + 'a>(
    content_type: &'static str,
    render: impl FnOnce(Buffer) -> F,
) -> Chunks<'a> {
    let buffer = Buffer::default();
    let outbox = buffer.outbox.clone();
    Chunks { render: Some(Box::pin(render(buffer))), outbox, error: None, content_type }
}

/// The error for rendering all at once a template that has to wait for a stream.
pub fn needs_streaming(name: &str) -> Result {
    Err(Error::new(
        ErrorKind::Data,
        alloc::format!("`{name}` runs over a stream, so it renders only by `into_stream`"),
    ))
}

#[cfg(feature = "actix-web")]
impl Chunks<'_> {
    /// Drops the page, and ends the stream.
    pub(crate) fn abandon(&mut self) {
        self.render = None;
        self.outbox.swap(String::new());
    }
}

impl Stream for Chunks<'_> {
    type Item = Result<String, Error>;

    fn poll_next(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        if let Some(Poll::Ready(result)) =
            self.render.as_mut().map(|render| render.as_mut().poll(task))
        {
            (self.render, self.error) = (None, result.err());
        }
        match self.outbox.swap(String::new()) {
            text if !text.is_empty() => Poll::Ready(Some(Ok(text))),
            _ if self.render.is_some() => Poll::Pending,
            _ => Poll::Ready(self.error.take().map(Err)),
        }
    }
}

impl fmt::Debug for Chunks<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunks").finish_non_exhaustive()
    }
}
