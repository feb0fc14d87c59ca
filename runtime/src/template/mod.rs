//! The ways to render a template.

mod block;
mod erased;

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;

pub use block::{Block, HasBlock};
pub use erased::display;

use crate::error::{Error, Result};
use crate::output::escaper::Format;
use crate::output::{Hint, Output};
use crate::values::{Context, Render};

/// A compiled template, together with its data.
///
/// Derive it; do not implement it. Templates of different types can be boxed as `dyn Template`.
///
/// ```
/// use pomade::Template;
///
/// #[derive(Template)]
/// #[template(source = "Hello, {{name}}!")]
/// struct Hello {
///     name: &'static str,
/// }
///
/// let pages: Vec<Box<dyn Template>> = vec![Box::new(Hello { name: "Ada" })];
/// assert_eq!(pages[0].render()?, "Hello, Ada!");
/// # Ok::<(), pomade::Error>(())
/// ```
#[diagnostic::on_unimplemented(note = "add `#[derive(Template)]` to `{Self}`")]
pub trait Template: Context + Render + fmt::Display {
    /// Renders to a new string, which is allocated once when its size is much like the last one's.
    ///
    /// ```
    /// # use pomade::Template;
    /// # #[derive(Template)]
    /// # #[template(source = "Hello, {{name}}!")]
    /// # struct Hello {
    /// #     name: &'static str,
    /// # }
    /// assert_eq!(Hello { name: "<you>" }.render()?, "Hello, &lt;you&gt;!");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    #[inline]
    fn render(&self) -> Result<String, Error> {
        erased::render(&self, self.__hint())
    }

    /// Renders to the end of `string`. After an error or a panic, the string is as it was.
    ///
    /// ```
    /// # use pomade::Template;
    /// # #[derive(Template)]
    /// # #[template(source = "Hello, {{name}}!")]
    /// # struct Hello {
    /// #     name: &'static str,
    /// # }
    /// let mut text = String::from("> ");
    /// Hello { name: "Ada" }.append_to(&mut text)?;
    /// assert_eq!(text, "> Hello, Ada!");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    #[inline]
    fn append_to(&self, string: &mut String) -> Result<(), Error> {
        erased::append_to(&self, string)
    }

    /// Renders to `writer`, through a buffer of a few kilobytes on the stack.
    ///
    /// ```
    /// # use pomade::Template;
    /// # #[derive(Template)]
    /// # #[template(source = "Hello, {{name}}!")]
    /// # struct Hello {
    /// #     name: &'static str,
    /// # }
    /// let mut text = String::new();
    /// Hello { name: "Ada" }.render_into(&mut text)?;
    /// assert_eq!(text, "Hello, Ada!");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    #[inline]
    fn render_into(&self, writer: &mut dyn fmt::Write) -> Result<(), Error> {
        erased::render_into(&self, writer)
    }

    /// Renders to `writer`, in pieces of a few kilobytes, so it needs no buffer of its own.
    ///
    /// If the writer fails, its error is the source of the one returned, and converting that to
    /// [`std::io::Error`] gives it back.
    ///
    /// Needs the feature `std`, which is on by default.
    ///
    /// ```
    /// # use pomade::Template;
    /// # #[derive(Template)]
    /// # #[template(source = "Hello, {{name}}!")]
    /// # struct Hello {
    /// #     name: &'static str,
    /// # }
    /// let mut bytes = Vec::new();
    /// Hello { name: "Ada" }.write_into(&mut bytes)?;
    /// assert_eq!(bytes, b"Hello, Ada!");
    /// # Ok::<(), pomade::Error>(())
    /// ```
    #[cfg(feature = "std")]
    fn write_into(&self, writer: &mut dyn std::io::Write) -> Result<(), Error> {
        erased::write_into(&self, writer)
    }

    /// The media type of the output, as a `Content-Type` header has it.
    ///
    /// ```
    /// use pomade::Template;
    ///
    /// #[derive(Template)]
    /// #[template(source = "[]", escape = "json")]
    /// struct Empty;
    ///
    /// assert_eq!(Empty.content_type(), "application/json");
    /// ```
    #[inline]
    fn content_type(&self) -> &'static str {
        self.__content_type()
    }

    #[doc(hidden)]
    fn __hint(&self) -> Hint;

    #[doc(hidden)]
    fn __content_type(&self) -> &'static str;
}

/// Runs one part of a large template. Closures are checked apart, which keeps builds linear.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn part(out: &mut Output<'_>, part: impl FnOnce(&mut Output<'_>) -> Result) -> Result {
    part(out)
}

macro_rules! forward_template {
    ($($pointer:ty),*) => {$(
        impl<T: Render + ?Sized> Render for $pointer {
            fn __write(&self, out: &mut Output<'_>) -> Result {
                T::__write(self, out)
            }

            fn __format(&self) -> Format {
                T::__format(self)
            }
        }

        impl<T: Template + ?Sized> Template for $pointer {
            fn __hint(&self) -> Hint {
                T::__hint(self)
            }

            fn __content_type(&self) -> &'static str {
                T::__content_type(self)
            }
        }
    )*};
}

forward_template!(&T, &mut T, Box<T>, alloc::rc::Rc<T>);
#[cfg(target_has_atomic = "ptr")]
forward_template!(alloc::sync::Arc<T>);
