//! What a block helper takes as its body, and what it may return.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::error::{Cause, Error, Result};
use crate::output::escaper::Escaper;
use crate::output::{Capture, Output};
use crate::values::Trusted;

/// What a block helper may take its body as. Any other last parameter is a forgotten argument.
pub trait Body<'b> {
    fn of(body: &'b str) -> Self;
}

impl<'b, T: Body<'b>> Body<'b> for Option<T> {
    fn of(body: &'b str) -> Self {
        Some(T::of(body))
    }
}

/// What a block helper may return. Only text counts, so that a call that has forgotten its last
/// argument is not taken for a block helper.
pub trait Markup {
    fn write(self, escaper: impl Escaper, out: &mut Output<'_>, at: &str) -> Result;
}

macro_rules! text {
    ($($type:ty),*) => {$(
        #[allow(clippy::elidable_lifetime_names, reason = "one of them has none")]
        impl<'b> Body<'b> for $type {
            fn of(body: &'b str) -> Self {
                body.into()
            }
        }

        #[allow(clippy::elidable_lifetime_names, clippy::extra_unused_lifetimes)]
        impl<'b> Markup for $type {
            fn write(self, escaper: impl Escaper, out: &mut Output<'_>, at: &str) -> Result {
                escaper.result(&self, at, out)
            }
        }
    )*};
}

text!(String, &'b str, Cow<'b, str>);

impl<T: AsRef<str>> Markup for Trusted<T> {
    fn write(self, escaper: impl Escaper, out: &mut Output<'_>, at: &str) -> Result {
        escaper.result(self.0.as_ref(), at, out)
    }
}

impl<T: Markup> Markup for Option<T> {
    fn write(self, escaper: impl Escaper, out: &mut Output<'_>, at: &str) -> Result {
        self.map_or(Ok(()), |markup| markup.write(escaper, out, at))
    }
}

impl<T: Markup, E: Into<Cause>> Markup for Result<T, E> {
    fn write(self, escaper: impl Escaper, out: &mut Output<'_>, at: &str) -> Result {
        self.map_err(|error| Error::failed(at, error))?.write(escaper, out, at)
    }
}

/// A block helper's arguments, waiting for its body.
pub struct Pending<Given>(pub(super) Option<(Given, Capture)>);

impl<Given> Pending<Given> {
    /// The arguments and the rendered body, if there is a block helper to call.
    #[inline]
    pub fn finish(self, escaper: impl Escaper, out: &mut Output<'_>) -> Option<(Given, String)> {
        self.0
            .map(|(arguments, capture)| (arguments, escaper.unescaped(out.finish_capture(capture))))
    }
}
