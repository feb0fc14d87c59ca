//! Responses for actix-web.

pub use actix_web::body::BoxBody;
pub use actix_web::{HttpRequest, HttpResponse, Responder};

use super::{PLAIN_TEXT, Page};

/// The response that carries `page`.
pub fn respond(page: Page) -> HttpResponse {
    match page {
        Page::Whole(body, content_type) => HttpResponse::Ok().content_type(content_type).body(body),
        Page::Failed(text) => {
            HttpResponse::InternalServerError().content_type(PLAIN_TEXT).body(text)
        }
        #[cfg(feature = "stream")]
        Page::Streamed(chunks) => HttpResponse::Ok()
            .content_type(chunks.content_type)
            .streaming(super::body::Body::new(chunks)),
    }
}
