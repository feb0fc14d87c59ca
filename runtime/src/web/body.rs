//! A streamed page as both frameworks take it.

use core::pin::Pin;
use core::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_core::Stream;

use crate::{Chunks, Error};

/// The status has gone by the time of an error, so that is logged and breaks off the body.
pub(super) struct Body {
    chunks: Chunks<'static>,
    failure: Option<Error>,
}

impl Body {
    pub(super) fn new(chunks: Chunks<'static>) -> Self {
        Self { chunks, failure: None }
    }
}

impl Stream for Body {
    type Item = Result<Bytes, Error>;

    fn poll_next(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        if let Some(error) = self.failure.take() {
            return Poll::Ready(Some(Err(error)));
        }
        match ready!(Pin::new(&mut self.chunks).poll_next(task)) {
            // At an error, servers discard what they have not sent, headers and all. A pause lets
            // them send it.
            Some(Err(error)) => {
                super::log_failure(&error);
                self.failure = Some(error);
                task.waker().wake_by_ref();
                Poll::Pending
            }
            item => Poll::Ready(item.map(|chunk| chunk.map(Bytes::from))),
        }
    }
}
