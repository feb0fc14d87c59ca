#![deny(deprecated)]

use std::fmt;
use std::net::Ipv4Addr;
use std::time::Duration;

use pomade::{Context, Template};

#[derive(Context)]
enum Status {
    Open,
}

#[derive(Template)]
#[template(source = "{{lt status status}} {{gt wait 5}} {{lt flag 1}}")]
struct Unordered {
    status: Status,
    wait: Duration,
    flag: bool,
}

#[derive(Template)]
#[template(source = r#"{{eq status "Opne"}} {{ne "Open" status}} {{eq address "::"}}"#)]
struct Misspelled {
    status: Option<Status>,
    address: Ipv4Addr,
}

#[derive(Template)]
#[template(source = r#"{{#ids}}{{eq . chosen}}{{/ids}} {{ne "2" ids.0}} {{lt ids.0 chosen}}"#)]
struct NeverEqual {
    ids: Vec<u32>,
    chosen: String,
}

#[derive(Context)]
struct Cents(u32);

impl fmt::Display for Cents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}c", self.0)
    }
}

fn main() {}
