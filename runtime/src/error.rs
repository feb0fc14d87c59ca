//! Why a template did not load or render.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt::{self, Display};

/// What the stages of a render return.
pub type Result<T = (), E = Error> = core::result::Result<T, E>;

pub(crate) type Cause = Box<dyn core::error::Error + Send + Sync>;

/// Why a template did not load or render.
///
/// If a writer or a helper failed, its own error is the [`source`](core::error::Error::source).
/// Converting to `std::io::Error` gives back a writer's error as it was.
///
/// ```
/// use std::error::Error as _;
/// use std::num::ParseIntError;
///
/// use pomade::Template;
///
/// #[derive(Template)]
/// #[template(source = "{{stars rating}}", helpers(stars))]
/// struct Review {
///     rating: &'static str,
/// }
///
/// fn stars(rating: &str) -> Result<String, ParseIntError> {
///     Ok("*".repeat(rating.parse()?))
/// }
///
/// let error = Review { rating: "many" }.render().unwrap_err();
/// assert!(error.source().unwrap().is::<ParseIntError>());
/// ```
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    message: String,
    location: Option<Location>,
    cause: Option<Cause>,
}

/// The sorts of [`Error`].
///
/// ```
/// use pomade::ErrorKind;
///
/// fn status(error: &pomade::Error) -> u16 {
///     if error.kind() == ErrorKind::NotFound { 404 } else { 500 }
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// There is no template of that name.
    NotFound,
    /// The template is broken: it does not parse or link, or one of its partials is missing.
    Syntax,
    /// The template or one of its partials could not be read.
    Read,
    /// The data does not fit a tag.
    Data,
    /// A helper or a stream returned an error.
    Helper,
    /// The render passed a limit on steps, depth or size.
    Limit,
    /// The writer or a `Display` impl failed.
    Write,
}

/// The place in a template that an [`Error`] is about.
///
/// It displays as `file:line:column`.
///
/// ```
/// use pomade::Template;
///
/// #[derive(Template)]
/// #[template(source = "Start:\n{{truncate 'text' length}}")]
/// struct Page {
///     length: i8,
/// }
///
/// let error = Page { length: -1 }.render().unwrap_err();
/// let place = error.location().unwrap();
/// assert_eq!((place.file(), place.line(), place.column()), ("<source of Page>", 2, 3));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    pub(crate) file: String,
    pub(crate) line: usize,
    pub(crate) column: usize,
}

impl Error {
    /// What sort of error this is.
    ///
    /// ```
    /// use pomade::{ErrorKind, Template};
    ///
    /// #[derive(Template)]
    /// #[template(source = "{{truncate 'text' length}}")]
    /// struct Page {
    ///     length: i8,
    /// }
    ///
    /// assert_eq!(Page { length: -1 }.render().unwrap_err().kind(), ErrorKind::Data);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The tag or the mistake that this is about, if there is one. Of several mistakes, it is the
    /// first. [`Location`] has an example.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), location: None, cause: None }))
    }

    /// An error in the data of the tag that `at` names.
    #[cold]
    pub(crate) fn at(at: &str, complaint: impl Display) -> Self {
        Self::new(ErrorKind::Data, format!("{at} {complaint}")).located(Location::of_tag(at))
    }

    /// The error for a helper or a stream that returned one.
    #[cold]
    pub(crate) fn failed(at: &str, cause: impl Into<Cause>) -> Self {
        let mut error = Self::at(at, "failed").caused_by(cause);
        error.0.kind = ErrorKind::Helper;
        error
    }

    pub(crate) fn caused_by(mut self, cause: impl Into<Cause>) -> Self {
        self.0.cause = Some(cause.into());
        self
    }

    /// Gives it a place, unless it has one already from a template further in.
    pub(crate) fn located(mut self, location: Option<Location>) -> Self {
        self.0.location = self.0.location.take().or(location);
        self
    }

    #[cfg(any(feature = "interpreter", all(feature = "reload", debug_assertions)))]
    pub(crate) fn reworded(mut self, reword: impl FnOnce(String) -> String) -> Self {
        self.0.message = reword(core::mem::take(&mut self.0.message));
        self
    }
}

impl Location {
    /// The template's path as messages show it, or a name such as `<source of Page>`.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// Compiled code names a tag by one string, ``"`name` at file:line:column"``, to stay small.
    fn of_tag(at: &str) -> Option<Self> {
        let mut parts = at.rsplit_once("` at ")?.1.rsplitn(3, ':');
        let (column, line) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        Some(Self { file: parts.next()?.into(), line, column })
    }
}

impl Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl Display for Error {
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
        Self::new(ErrorKind::Write, "the writer or a `Display` impl failed").caused_by(error)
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
