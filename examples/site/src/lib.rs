//! A reading list on axum. Start it with `cargo run -p pomade-site`.

mod list;
mod replay;
mod shelf;
mod views;
mod visit;

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

/// The whole site, with a shelf of its own.
pub fn site() -> Router {
    let style = ([(CONTENT_TYPE, "text/css")], include_str!("style.css"));
    Router::new()
        .route("/", get(list::show).post(list::add))
        .route("/replay", get(replay::show))
        .route("/style.css", get(async move || style))
        .with_state(shelf::Shelf::stocked())
}
