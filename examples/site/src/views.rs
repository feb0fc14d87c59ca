//! Helpers that any page may call.

use axum::http::Uri;

/// The site that a link leads to.
pub(crate) fn host(link: &str) -> Option<String> {
    Some(link.parse::<Uri>().ok()?.host()?.to_owned())
}
