//! The sink, through each of its entry points.

mod failures;
mod numbers;
mod scopes;
mod sizes;

use alloc::string::String;
use core::fmt;

pub(crate) use super::piece::FromFn;
use super::{Output, append, forward, render};
use crate::error::Result;

/// A writer that checks that it is given whole characters.
struct Checked(String);

impl fmt::Write for Checked {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.push_str(str::from_utf8(text.as_bytes()).unwrap());
        Ok(())
    }
}

#[track_caller]
pub(crate) fn assert_renders(expected: &str, body: impl Fn(&mut Output<'_>) -> Result) {
    let mut appended = String::from("é");
    append(&mut appended, &body).unwrap();
    assert_eq!(appended.strip_prefix('é'), Some(expected));

    assert_eq!(render(crate::__size_hint!(), &body).unwrap(), expected);

    let mut forwarded = Checked(String::new());
    forward(&mut forwarded, &body).unwrap();
    assert_eq!(forwarded.0, expected);
}
