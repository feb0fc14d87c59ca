#![deny(deprecated)]

use std::fmt::Display;

use pomade::{Context, Template};

trait Store {
    type Flag: Display;
}

#[derive(Context)]
struct Setting<T: Display> {
    value: T,
}

#[derive(Context)]
#[context(bound = "")]
struct OnlyPrinted<T: Display> {
    value: T,
}

#[derive(Template)]
#[template(source = "{{#on}}yes{{/on}}{{^on}}no{{/on}}")]
struct Tested<S: Store> {
    on: S::Flag,
}

#[derive(Template)]
#[template(source = "{{on}}")]
struct Printed<S: Store> {
    on: S::Flag,
}

#[derive(Template)]
#[template(source = "{{#on}}yes{{/on}}")]
#[allow(deprecated)]
struct Allowed<S: Store> {
    on: S::Flag,
}

fn main() {}
