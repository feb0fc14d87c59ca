//! Templates as the responses of web frameworks.

#[cfg(feature = "actix-web")]
pub mod actix;
#[cfg(feature = "axum")]
pub mod axum;
#[cfg(feature = "stream")]
mod body;

use alloc::string::{String, ToString};

use crate::{Error, Template};

/// What a handler's template comes to.
pub enum Page {
    /// All of it, with its media type.
    Whole(String, &'static str),
    /// The plain text of a response with the status 500.
    Failed(String),
    /// A body that is still to be rendered.
    #[cfg(feature = "stream")]
    Streamed(crate::Chunks<'static>),
}

const PLAIN_TEXT: &str = "text/plain; charset=utf-8";

impl Page {
    /// Renders `template`.
    pub fn of(template: &impl Template) -> Self {
        match template.render() {
            Ok(body) => Self::Whole(body, template.__content_type()),
            Err(error) => {
                log_failure(&error);
                let is_editing = cfg!(all(feature = "reload", debug_assertions));
                Self::Failed(if is_editing {
                    error.to_string()
                } else {
                    "Internal Server Error".into()
                })
            }
        }
    }
}

fn log_failure(error: &Error) {
    log::error!(target: "pomade", "a template did not render: {error:?}");
}

// The types that are templates without being derived.
crate::__responses!([T: crate::template::HasBlock<INDEX>, const INDEX: usize] [crate::template::Block<'_, T, INDEX>] [] |block| Page::of(&block));
crate::__responses!([] [alloc::boxed::Box<dyn Template + '_>] [] |page| Page::of(&page));
crate::__responses!([] [alloc::boxed::Box<dyn Template + Send + '_>] [] |page| Page::of(&page));
crate::__responses!([] [alloc::boxed::Box<dyn Template + Send + Sync + '_>] [] |page| Page::of(&page));
#[cfg(feature = "stream")]
crate::__responses!([] [crate::Chunks<'static>] [] |chunks| Page::Streamed(chunks));
