//! Responses for axum.

pub use axum_core::response::{IntoResponse, Response};
use http::StatusCode;
use http::header::{CONTENT_TYPE, HeaderValue};

use super::{PLAIN_TEXT, Page};

/// The response that carries `page`.
pub fn respond(page: Page) -> Response {
    let (status, content_type, body) = match page {
        Page::Whole(body, content_type) => (StatusCode::OK, content_type, body.into()),
        Page::Failed(text) => (StatusCode::INTERNAL_SERVER_ERROR, PLAIN_TEXT, text.into()),
        #[cfg(feature = "stream")]
        Page::Streamed(chunks) => (
            StatusCode::OK,
            chunks.content_type,
            axum_core::body::Body::from_stream(super::body::Body::new(chunks)),
        ),
    };
    let mut response = Response::new(body);
    *response.status_mut() = status;
    response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(content_type));
    response
}
