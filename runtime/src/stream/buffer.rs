//! What a streamed template has rendered and not yet sent.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use core::future::poll_fn;
use core::mem;
use core::task::{Context, Poll};
use std::sync::{Mutex, PoisonError};

use super::Streamed;
use crate::error::Result;
use crate::output::escaper::csv::Field;
use crate::output::{self, Output};

/// Once this much is waiting, it is sent before the next item is asked for.
const CHUNK: usize = 16 * 1024;
/// After this many items with no wait, or a full chunk, other tasks get a turn.
const ITEMS_IN_A_TURN: usize = 128;

/// Where a [`Buffer`] leaves text for its `Chunks`.
#[derive(Clone, Default)]
pub(super) struct Outbox(Arc<Mutex<String>>);

impl Outbox {
    pub(super) fn swap(&self, text: String) -> String {
        mem::replace(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner), text)
    }
}

/// The output of a streamed template, which lasts across its `await`s.
#[derive(Default)]
pub struct Buffer {
    text: String,
    pub(super) outbox: Outbox,
    /// The indentation of the enclosing partials, and how much of it this line has been given.
    indent: String,
    given: usize,
    url: u8,
    field: Option<Box<Field>>,
    /// How many items there have been since the task last yielded.
    items: usize,
}

impl Buffer {
    /// Renders a part that waits for nothing, on the tuned path.
    #[inline]
    pub fn write(&mut self, part: impl FnOnce(&mut Output<'_>) -> Result) -> Result {
        let start = self.text.len();
        output::append(&mut self.text, |out| {
            (out.url, out.field) = (self.url, self.field.take());
            part(out).map(|()| (self.url, self.field) = (out.url, out.field.take()))
        })?;
        if !self.indent.is_empty() {
            for line in self.text.split_off(start).split_inclusive('\n') {
                self.text.extend([&self.indent[self.given..], line]);
                self.given = if line.ends_with('\n') { 0 } else { self.indent.len() };
            }
        }
        Ok(())
    }

    /// Indents all that is written until [`Self::outdent`].
    pub fn indent(&mut self, indent: &str) {
        self.indent.push_str(indent);
    }

    /// Undoes [`Self::indent`].
    pub fn outdent(&mut self, indent: &str) {
        self.indent.truncate(self.indent.len() - indent.len());
        self.given = self.given.min(self.indent.len());
    }

    /// The next item of `source`.
    pub async fn next<T>(
        &mut self,
        source: Option<&Streamed<'_, T>>,
        at: &str,
    ) -> Result<Option<T>> {
        let Some(source) = source else { return Ok(None) };
        poll_fn(|task| self.send_around(task, |task| source.poll_item(task, at))).await
    }

    /// Whether `source` has or had any items.
    pub async fn has_items<T>(
        &mut self,
        source: Option<&Streamed<'_, T>>,
        at: &str,
    ) -> Result<bool> {
        let Some(source) = source else { return Ok(false) };
        poll_fn(|task| self.send_around(task, |task| source.poll_has_items(task, at))).await
    }

    /// Sends the text if there is plenty, or if the source has to wait.
    ///
    /// `Chunks` turns a `Pending` with text in the outbox into a chunk, so that one needs no waker.
    fn send_around<R>(
        &mut self,
        task: &mut Context<'_>,
        poll: impl FnOnce(&mut Context<'_>) -> Poll<R>,
    ) -> Poll<R> {
        if self.text.len() >= CHUNK {
            self.items = ITEMS_IN_A_TURN;
            self.send();
            return Poll::Pending;
        } else if self.items >= ITEMS_IN_A_TURN {
            self.items = 0;
            task.waker().wake_by_ref();
            return Poll::Pending;
        }
        let polled = poll(task);
        match polled {
            Poll::Ready(_) => self.items += 1,
            Poll::Pending if self.text.is_empty() => self.items = 0,
            Poll::Pending => self.send(),
        }
        polled
    }

    fn send(&mut self) {
        let next = String::with_capacity(self.text.len().min(CHUNK) + 2048);
        self.outbox.swap(mem::replace(&mut self.text, next));
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        self.outbox.swap(mem::take(&mut self.text));
    }
}
