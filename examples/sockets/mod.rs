//! Tests over a real socket. Each framework's crate includes them, and supplies `serve`.

mod client;
mod logged;
mod streamed;
mod whole;
