//! Diverting output into a string, for whatever needs a rendered block as a value.

use alloc::string::String;
use alloc::vec::Vec;

use super::Output;
use super::room::{filled, spare};
use crate::error::Flow;

/// A capture that has started, for [`Output::finish_capture`].
#[must_use = "until it is finished, all output goes to the capture"]
pub struct Capture {
    level: usize,
}

/// The buffer of a capture. The output owns it, so a lost or misplaced [`Capture`] is harmless.
pub(super) struct Diversion {
    pub(super) bytes: Vec<u8>,
    /// The position and the end to go back to.
    suspended: (*mut u8, *mut u8),
    /// Put back at the end, or a URL in the capture would vouch for the one around it.
    url: u8,
}

impl Output<'_> {
    /// Returns what `body` writes, instead of writing it.
    pub fn capture(&mut self, body: impl FnOnce(&mut Output<'_>) -> Flow) -> Flow<String> {
        let capture = self.start_capture();
        let rendered = body(self);
        let text = self.finish_capture(capture);
        rendered.map(|()| text)
    }

    /// Holds back all that is written until the capture is finished.
    pub fn start_capture(&mut self) -> Capture {
        let level = self.diversions.len();
        let mut bytes = Vec::new();
        let window = spare(&mut bytes);
        let suspended = (self.position, self.end);
        self.diversions.push(Diversion { bytes, suspended, url: self.url });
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
        let Some(Diversion { mut bytes, suspended, url }) = self.diversions.pop() else {
            return String::new();
        };
        let len = filled(&bytes, self.position);
        (self.position, self.end) = suspended;
        self.url = url;
        // SAFETY: this was the current buffer, so it holds valid UTF-8 up to the old position.
        unsafe {
            bytes.set_len(len);
            String::from_utf8_unchecked(bytes)
        }
    }
}
