use std::fmt::Display;
use std::net::Ipv4Addr;

use pomade::Template;

#[derive(Template)]
#[template(source = "{{#items}}{{name}}{{/items}}")]
struct List<T: Display> {
    items: Vec<T>,
}

fn main() {
    _ = List { items: vec![Ipv4Addr::LOCALHOST] }.render();
}
