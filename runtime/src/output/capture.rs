//! Diverting output into a string, for whatever needs a rendered block as a value.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use super::Output;
use super::escaper::csv::{self, Field};
use super::room::{filled, spare};
use crate::error::{Error, ErrorKind, Result};

/// A capture that has started, for [`Output::finish_capture`].
#[must_use = "until it is finished, all output goes to the capture"]
pub struct Capture {
    level: usize,
}

/// The buffer of a capture. The output owns it, so a lost or misplaced [`Capture`] is harmless.
pub(super) struct Diversion {
    pub(super) bytes: Vec<u8>,
    /// The buffer does not grow once it holds more than this.
    pub(super) limit: usize,
    /// The position and the end to go back to.
    suspended: (*mut u8, *mut u8),
    /// Put back at the end, or a URL in the capture would vouch for the one around it.
    url: u8,
    field: Option<Box<Field>>,
}

impl Output<'_> {
    /// Returns what `body` writes, instead of writing it.
    pub fn capture(&mut self, body: impl FnOnce(&mut Output<'_>) -> Result) -> Result<String> {
        self.capture_within(usize::MAX, body)
    }

    /// As `capture`, but it is an error to write more than `limit` bytes.
    pub(crate) fn capture_within(
        &mut self,
        limit: usize,
        body: impl FnOnce(&mut Output<'_>) -> Result,
    ) -> Result<String> {
        self.capture_by(limit, Self::start_capture, body)
    }

    /// The same, for a capture that `start` begins.
    pub(crate) fn capture_by(
        &mut self,
        limit: usize,
        start: impl FnOnce(&mut Self) -> Capture,
        body: impl FnOnce(&mut Output<'_>) -> Result,
    ) -> Result<String> {
        // Captures inside one another share the limit, or each level could hold as much again.
        let outer = self
            .diversions
            .last()
            .map(|outer| outer.limit.saturating_sub(filled(&outer.bytes, self.position)));
        let (left, capture) = (outer.unwrap_or(limit).min(limit), start(self));
        self.diversions[capture.level].limit = left;
        let rendered = body(self);
        let text = self.finish_capture(capture);
        if text.len() > left { Err(too_large(limit)) } else { rendered.map(|()| text) }
    }

    /// Holds back all that is written until the capture is finished.
    pub fn start_capture(&mut self) -> Capture {
        let level = self.diversions.len();
        let mut bytes = Vec::new();
        let window = spare(&mut bytes);
        let suspended = (self.position, self.end);
        let (url, field) = (self.url, self.field.take());
        self.diversions.push(Diversion { bytes, limit: usize::MAX, suspended, url, field });
        (self.position, self.end) = window;
        Capture { level }
    }

    /// Returns what was written since `capture` started, but for any capture left open inside it.
    #[allow(clippy::needless_pass_by_value, reason = "a capture is finished once")]
    pub fn finish_capture(&mut self, capture: Capture) -> String {
        self.abandon_captures(capture.level + 1);
        if self.diversions.len() > capture.level { self.end_diversion() } else { String::new() }
    }

    /// Drops all captures but the first `kept`.
    #[inline]
    pub(super) fn abandon_captures(&mut self, kept: usize) {
        while self.diversions.len() > kept {
            self.end_diversion();
        }
    }

    #[inline(never)]
    fn end_diversion(&mut self) -> String {
        if self.field.is_some() {
            // This fails only past the limit, which the length of the text shows too.
            _ = csv::finish(self);
        }
        let Some(Diversion { mut bytes, suspended, url, field, .. }) = self.diversions.pop() else {
            return String::new();
        };
        let len = filled(&bytes, self.position);
        (self.position, self.end) = suspended;
        (self.url, self.field) = (url, field);
        // SAFETY: this was the current buffer, so it holds valid UTF-8 up to the old position.
        unsafe {
            bytes.set_len(len);
            String::from_utf8_unchecked(bytes)
        }
    }
}

#[cold]
pub(crate) fn too_large(limit: usize) -> Error {
    Error::new(
        ErrorKind::Limit,
        alloc::format!("the output is larger than its limit of {limit} bytes"),
    )
}
