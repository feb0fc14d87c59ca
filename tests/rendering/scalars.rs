//! Booleans, text, numbers and types that only have `Display`.

use std::net::Ipv4Addr;

use crate::support::{Id, check};

macro_rules! row {
    ($type:ty: $($value:expr => $expected:expr),*) => {
        for (x, expected) in [$(($value, $expected)),*] {
            check(&page!("{{x}}|{{#x}}yes{{/x}}{{^x}}no{{/x}}"; x: $type = x), expected);
        }
    };
}

#[test]
fn booleans() {
    row!(bool: true => "true|yes", false => "false|no");
}

#[test]
fn a_boolean_section_keeps_the_dot() {
    let page = page!("{{#xs}}{{#on}}{{.}}{{/on}}{{/xs}}"; xs: [u8; 2] = [1, 2], on: bool = true);
    check(&page, "12");
}

#[test]
fn text() {
    row!(&'static str: "a<é" => "a&lt;é|yes", "" => "|no", "0" => "0|yes");
    row!(String: "&".to_owned() => "&amp;|yes", String::new() => "|no");
    row!(char: '<' => "&lt;|yes", '語' => "語|yes", '\0' => "\0|yes");
}

#[test]
fn integers() {
    macro_rules! each {
        ($($type:ty),*) => {$(
            let page = page!("{{#xs}}{{.}}{{#.}}!{{/.}} {{/xs}}"; xs: [$type; 3] = [0, <$type>::MAX, <$type>::MIN]);
            let mark = if <$type>::MIN == 0 { "" } else { "!" };
            check(&page, &format!("0 {}! {}{mark} ", <$type>::MAX, <$type>::MIN));
        )*};
    }
    each!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
}

#[test]
fn floats() {
    row!(f64: 1.0 => "1|yes", 0.0 => "0|no", -0.0 => "-0|no", f64::NAN => "NaN|no");
    row!(f64: 1e21 => "1000000000000000000000|yes", f64::NEG_INFINITY => "-inf|yes");
    row!(f32: 0.1 => "0.1|yes", 0.0 => "0|no", f32::NAN => "NaN|no");
}

#[test]
fn handlebars_writes_an_f32_by_its_own_digits() {
    let page = page!("{{#each xs}}{{this}} {{/each}}", syntax = "handlebars"; xs: [f32; 3] = [1e-6, 3e-7, 1e22]);
    check(&page, "0.000001 3e-7 1e+22 ");
}

#[test]
fn foreign_display_types() {
    row!(Id: Id(0) => "&lt;0&gt;|yes");
    row!(Ipv4Addr: Ipv4Addr::LOCALHOST => "127.0.0.1|yes");
}

#[test]
fn addresses_print_as_they_display() {
    for text in ["10.0.255.7:80", "[::1]:0", "[2001:db8::a:0:0:1%3]:65535"] {
        let socket: std::net::SocketAddr = text.parse().unwrap();
        let page = page!("{{socket}} {{ip}}"; socket: std::net::SocketAddr = socket, ip: Option<std::net::IpAddr> = Some(socket.ip()));
        check(&page, &format!("{socket} {}", socket.ip()));
    }
    let page = page!("<a href='?{{ip}}'>", escape = "contextual"; ip: std::net::Ipv6Addr = std::net::Ipv6Addr::LOCALHOST);
    check(&page, "<a href='?%3A%3A1'>");
}
