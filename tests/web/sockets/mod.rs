//! Tests over a real socket. Each framework's tests include them, and supply `serve`.

mod client;
mod logged;
mod streamed;
mod whole;
