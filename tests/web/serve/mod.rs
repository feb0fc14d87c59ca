//! Serves on loopback until the tests end.

use std::net::{SocketAddr, TcpListener};
use std::thread;

use axum::Router;

pub(crate) fn router(router: Router) -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    listener.set_nonblocking(true).unwrap();
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let serving = async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await };
    thread::spawn(move || runtime.block_on(serving));
    address
}
