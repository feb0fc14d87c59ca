//! The shared socket tests, on axum.

mod serve;
#[path = "../../sockets/mod.rs"]
mod sockets;

use std::net::SocketAddr;

use axum::response::IntoResponse;
use axum::{Router, routing::get};

fn serve<R: IntoResponse + 'static>(
    page: impl Fn() -> R + Clone + Send + Sync + 'static,
) -> SocketAddr {
    serve::router(Router::new().route("/", get(move || async move { page().into_response() })))
}
