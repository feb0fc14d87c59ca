#![doc = include_str!("overview.md")]
#![no_std]
#![allow(clippy::inline_always, reason = "a page is fast only as one function; see the benchmark")]
#![allow(clippy::unused_self, reason = "a probe is chosen by the type of its receiver")]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// Each of these uses only those before it.
mod error;
mod escape;

mod output;

#[macro_use]
mod values;

mod scopes;

mod helpers;

#[macro_use]
mod gates;
mod template;

#[cfg(feature = "interpreter")]
pub mod interpreter;
#[cfg(all(feature = "reload", debug_assertions, not(feature = "interpreter")))]
mod interpreter;
#[cfg(feature = "stream")]
mod stream;
#[cfg(any(feature = "axum", feature = "actix-web"))]
mod web;

#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use error::{Error, ErrorKind, Location};
#[cfg(feature = "interpreter")]
pub use interpreter::lambda::Lambda;
/// Lets templates read the fields of a struct, or the variants of an enum.
///
/// ```
/// use pomade::{Context, Template};
///
/// #[derive(Context)]
/// enum Status {
///     Draft,
///     Published { day: u8 },
/// }
///
/// #[derive(Template)]
/// #[template(source = "{{#status}}{{#Draft}}Draft{{/Draft}}{{#Published}}May {{day}}{{/Published}}{{/status}}")]
/// struct Post {
///     status: Status,
/// }
///
/// assert_eq!(Post { status: Status::Published { day: 4 } }.render()?, "May 4");
/// # Ok::<(), pomade::Error>(())
/// ```
///
/// The manual lists [all that `#[context(...)]` takes](manual::attributes#context), and
/// [how each type renders](manual::values).
pub use pomade_macros::Context;
/// Compiles a template for a struct or an enum.
///
/// It implements [`Template`](trait@Template), [`Context`](trait@Context) and `Display`.
///
/// ```
/// use pomade::Template;
///
/// #[derive(Template)]
/// #[template(
///     source = r#"<a href="{{link}}">{{shout name}}</a>"#,
///     escape = "contextual",
///     helpers(shout),
/// )]
/// struct Card<'a> {
///     name: &'a str,
///     link: &'a str,
/// }
///
/// fn shout(text: &str) -> String {
///     format!("{text}!")
/// }
///
/// assert_eq!(Card { name: "Q&A", link: "/qa" }.render()?, r#"<a href="/qa">Q&amp;A!</a>"#);
/// # Ok::<(), pomade::Error>(())
/// ```
///
/// With `path = "card.html.mustache"` in place of `source`, the template is that file in the folder
/// `templates` beside `Cargo.toml`, and its name picks the language and the escaper. The manual lists
/// [all that `#[template(...)]` takes](manual::attributes#template).
pub use pomade_macros::Template;
#[cfg(feature = "stream")]
pub use stream::{Chunks, Streamed};
pub use template::Template;
#[cfg(feature = "serde")]
pub use values::Serialized;
pub use values::{ByHandField as Field, Context, Fields, Trusted};
