//! Templates whose sections run over streams.
//!
//! The derive writes an `async` function that renders into a [`Buffer`]. [`Chunks`] polls that
//! function, and hands on whatever the buffer has let go.

mod buffer;
mod chunks;
mod source;

pub use buffer::Buffer;
pub use chunks::{Chunks, chunks, needs_streaming};
pub use source::Streamed;
