//! Why a render ended early.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;

/// What the stages of a render return.
pub type Result<T = (), E = Error> = core::result::Result<T, E>;

pub(crate) type Cause = Box<dyn core::error::Error + Send + Sync>;

/// Why a template did not render.
///
/// If a writer or a helper failed, its own error is the [`source`](core::error::Error::source).
/// Converting to `std::io::Error` gives back a writer's error as it was.
pub struct Error(Box<Details>);

struct Details {
    message: String,
    cause: Option<Cause>,
}

impl Error {
    #[cold]
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details { message: message.into(), cause: None }))
    }

    #[cold]
    pub(crate) fn caused(message: impl Into<String>, cause: impl Into<Cause>) -> Self {
        Self(Box::new(Details { message: message.into(), cause: Some(cause.into()) }))
    }
}

#[cfg(any(feature = "interpreter", all(feature = "reload", debug_assertions)))]
impl Error {
    pub(crate) fn reworded(mut self, reword: impl FnOnce(String) -> String) -> Self {
        self.0.message = reword(core::mem::take(&mut self.0.message));
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

/// Shows excerpts of templates legibly, since this is what `unwrap` and `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)?;
        self.0.cause.iter().try_for_each(|cause| write!(f, ": {cause}"))
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.0.cause.as_deref()?)
    }
}

impl From<fmt::Error> for Error {
    #[cold]
    fn from(error: fmt::Error) -> Self {
        Self::caused("the writer or a `Display` impl failed", error)
    }
}

#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(mut error: Error) -> Self {
        match error.0.cause.take().map(<dyn core::error::Error + Send + Sync>::downcast) {
            Some(Ok(original)) => return *original,
            Some(Err(other)) => error.0.cause = Some(other),
            None => {}
        }
        Self::other(error)
    }
}
