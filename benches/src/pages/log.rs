//! A server's log, with addresses, floats and large numbers.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use super::SETS;
use super::displayed::Address;
use crate::engines::Engines;
use crate::page::Page;
use crate::words::Words;

const AGENTS: [&str; 4] = [
    "curl/8.5.0",
    "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
    "Mozilla/5.0 (Macintosh) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.4 Safari/605.1.15",
    "feed-reader/2.1 <reader@example.org>",
];

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
struct Log {
    host: String,
    lines: Vec<Line>,
}

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
struct Line {
    failed: bool,
    time: u64,
    #[ramhorns(skip)]
    address: IpAddr,
    /// The same, since ramhorns cannot hold another crate's type.
    #[context(skip)]
    #[serde(skip)]
    #[ramhorns(rename = "address")]
    wrapped: Address,
    method: &'static str,
    path: String,
    status: u16,
    bytes: u64,
    millis: f64,
    load: f64,
    agent: &'static str,
    trace: u64,
}

#[derive(pomade::Template)]
#[template(path = "pomade/log.mustache")]
struct Pomade<'a>(&'a Log);

#[derive(sailfish::Template)]
#[template(path = "sailfish/log.stpl")]
struct Sailfish<'a> {
    page: &'a Log,
}

#[derive(askama::Template)]
#[template(path = "askama/log.html")]
struct Askama<'a> {
    page: &'a Log,
}

fn line(words: &mut Words) -> Line {
    let status = words.rng.choice([200, 200, 200, 200, 204, 304, 404, 500]).unwrap();
    let [a, b, c] = [(); 3].map(|()| words.rng.u16(..));
    let address = match words.rng.u8(..5) {
        0 => Ipv6Addr::new(0x2001, 0xdb8, a, 0, 0, 0, b, c).into(),
        _ => Ipv4Addr::from_bits(words.rng.u32(..)).into(),
    };
    Line {
        failed: status >= 400,
        time: words.rng.u64(1_750_000_000_000..1_790_000_000_000),
        address,
        wrapped: Address(address),
        method: words.rng.choice(["GET", "GET", "GET", "POST", "DELETE"]).unwrap(),
        path: format!("/{}/{}", words.slug(1, 2), words.slug(1, 5)),
        status,
        bytes: words.number(9),
        // Neither is ever whole, since engines disagree on whether to write `.0`.
        millis: (words.number(3) * 1000 + words.rng.u64(1..1000)) as f64 / 1000.0,
        load: words.rng.f64() * 0.9 + 0.05,
        agent: words.rng.choice(AGENTS).unwrap(),
        trace: words.rng.u64(..),
    }
}

pub(super) fn page(scale: usize) -> Page {
    let words = &mut Words::new();
    let log = |_| Log {
        host: format!("{}.example.org", words.slug(1, 2)),
        lines: (0..words.rng.usize(20..=40) * scale).map(|_| line(words)).collect(),
    };
    Engines::new("log", (0..SETS / scale).map(log).collect::<Vec<_>>().leak(), Pomade)
        .interpreter("pomade/log.mustache")
        .sailfish(|page| Sailfish { page })
        .askama(|page| Askama { page })
        .ramhorns()
        .minijinja("log")
        .tera("log")
        .page
}
