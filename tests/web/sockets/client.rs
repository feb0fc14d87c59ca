//! An HTTP client that reads only when it is told to.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::Duration;

pub(super) const PATIENCE: Duration = Duration::from_secs(30);

pub(super) struct Reply {
    /// The status line and the headers, in lower case.
    head: String,
    socket: BufReader<TcpStream>,
}

impl Reply {
    pub(super) fn get(address: SocketAddr) -> Self {
        Self::to("GET", address)
    }

    pub(super) fn to(method: &str, address: SocketAddr) -> Self {
        let mut socket = TcpStream::connect(address).unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        let request = format!("{method} / HTTP/1.1\r\nhost: localhost\r\n\r\n");
        socket.write_all(request.as_bytes()).unwrap();
        let (mut socket, mut head) = (BufReader::new(socket), String::new());
        while !head.ends_with("\r\n\r\n") {
            assert_ne!(socket.read_line(&mut head).unwrap(), 0, "the head ends early: {head:?}");
        }
        Self { head: head.to_lowercase(), socket }
    }

    pub(super) fn status(&self) -> &str {
        self.head.split(' ').nth(1).unwrap()
    }

    pub(super) fn header(&self, name: &str) -> &str {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": ")).unwrap()
    }

    pub(super) fn body(&mut self) -> String {
        self.take(self.header("content-length").parse().unwrap())
    }

    /// Empty at the body's proper end, and `None` if the connection closes before that.
    pub(super) fn chunk(&mut self) -> Option<String> {
        let mut line = String::new();
        self.socket.read_line(&mut line).unwrap();
        let chunk = self.take(usize::from_str_radix(line.trim_end(), 16).ok()?);
        assert_eq!(self.take(2), "\r\n");
        Some(chunk)
    }

    fn take(&mut self, length: usize) -> String {
        let mut bytes = vec![0; length];
        self.socket.read_exact(&mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }
}
