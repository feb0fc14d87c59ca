//! The shared socket tests, on actix-web.

mod sockets;

use std::net::{SocketAddr, TcpListener};
use std::{future, thread};

use actix_web::{App, HttpServer, Responder, rt, web};

fn serve<R: Responder + 'static>(page: impl Fn() -> R + Clone + Send + 'static) -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let handler = move || future::ready(page());
    let app = move || App::new().route("/", web::to(handler.clone()));
    thread::spawn(move || {
        let server = HttpServer::new(app).workers(1).disable_signals().h1_allow_half_closed(false);
        rt::System::new().block_on(async { server.listen(listener)?.run().await })
    });
    address
}
