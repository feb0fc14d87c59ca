//! Responses for actix-web.

pub use actix_web::body::BoxBody;
pub use actix_web::{HttpRequest, HttpResponse, Responder};

use super::{PLAIN_TEXT, Page};

/// The response that carries `page`.
#[cfg_attr(not(feature = "stream"), allow(unused_variables))]
pub fn respond(page: Page, request: &HttpRequest) -> HttpResponse {
    match page {
        Page::Whole(body, content_type) => HttpResponse::Ok().content_type(content_type).body(body),
        Page::Failed(text) => {
            HttpResponse::InternalServerError().content_type(PLAIN_TEXT).body(text)
        }
        #[cfg(feature = "stream")]
        Page::Streamed(mut chunks) => {
            // actix-web would run the body to its end, only to throw it away.
            if request.method() == actix_web::http::Method::HEAD {
                chunks.abandon();
            }
            let mut response = HttpResponse::Ok();
            response.content_type(chunks.content_type).streaming(super::body::Body::new(chunks))
        }
    }
}
