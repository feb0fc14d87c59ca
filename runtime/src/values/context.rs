//! The data that templates read.

use core::fmt;

use super::Value;

/// A type whose contents a template can read.
///
/// Derive it on your structs and enums. Strings, numbers, booleans and the standard containers
/// have it already. As a bound, it lets a template look inside a type parameter.
///
/// ```
/// use pomade::{Context, Template};
///
/// #[derive(Template)]
/// #[template(source = "{{#items}}<li>{{name}}{{/items}}")]
/// struct List<T: Context> {
///     items: Vec<T>,
/// }
///
/// #[derive(Context)]
/// struct User {
///     name: &'static str,
/// }
///
/// assert_eq!(List { items: vec![User { name: "Ada" }] }.render()?, "<li>Ada");
/// # Ok::<(), pomade::Error>(())
/// ```
pub trait Context: Value {}

impl<T: Value + ?Sized> Context for T {}

/// HTML that you vouch for, which templates write without escaping it as HTML.
///
/// ```
/// # use pomade::{Template, Trusted};
/// #[derive(Template)]
/// #[template(source = "{{body}}")]
/// struct Page {
///     body: Trusted,
/// }
///
/// assert_eq!(Page { body: "<hr>".into() }.render()?, "<hr>");
/// # Ok::<(), pomade::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Trusted<T = alloc::string::String>(pub T);

impl<T: AsRef<str>> fmt::Display for Trusted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.as_ref())
    }
}

impl<T> From<T> for Trusted<T> {
    fn from(html: T) -> Self {
        Self(html)
    }
}

impl From<&str> for Trusted {
    fn from(html: &str) -> Self {
        Self(html.into())
    }
}
