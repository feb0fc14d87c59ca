//! The shared socket tests, on axum.

mod serve;
mod sockets;

use std::net::SocketAddr;

use axum::response::IntoResponse;
use axum::{Router, routing::get};

fn serve<R: IntoResponse + 'static>(
    page: impl Fn() -> R + Clone + Send + Sync + 'static,
) -> SocketAddr {
    serve::router(Router::new().route("/", get(move || async move { page().into_response() })))
}

#[test]
fn a_template_may_have_its_own_response() {
    use axum::http::StatusCode;
    use axum::response::Response;
    use pomade::Template;

    #[derive(Template)]
    #[template(source = "gone", response = false)]
    struct Gone;

    impl IntoResponse for Gone {
        fn into_response(self) -> Response {
            (StatusCode::GONE, self.to_string()).into_response()
        }
    }
    assert_eq!(Gone.into_response().status(), StatusCode::GONE);
}
