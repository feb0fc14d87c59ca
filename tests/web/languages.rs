//! Each request chooses its language.

mod serve;

use std::io::{Read, Write};
use std::net::TcpStream;

fn get(path: &str, accepted: &str) -> String {
    let mut socket = TcpStream::connect(serve::router(pomade_site::site())).unwrap();
    write!(socket, "GET {path} HTTP/1.0\r\naccept-language: {accepted}\r\n\r\n").unwrap();
    let mut response = String::new();
    socket.read_to_string(&mut response).unwrap();
    response
}

#[test]
fn the_query_wins_over_the_header() {
    assert!(get("/", "de, fr-CA;q=0.8").contains("<h2>Ajouter un livre</h2>"));
    assert!(get("/?lang=en", "fr").contains("<h2>Add a book</h2>"));
    assert!(get("/?lang=de", "").contains("<html lang=\"en\">"));
}
