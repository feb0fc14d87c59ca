#![deny(deprecated)]

use pomade::Template;

#[derive(Template)]
#[template(source = "{{> button lable=1}}{{> button}}", syntax = "handlebars")]
struct Arguments;

#[derive(Template)]
#[template(
    source = "{{#> buton}}{{/buton}}{{#*inline 'a'}}{{kind}}{{/inline}}{{#*inline 'b'}}{{/inline}}{{> a knd=1}}",
    syntax = "handlebars"
)]
struct Unused {
    kind: u8,
}

fn t(key: &str, name: Option<&str>, body: Option<&str>) -> String {
    [key, name.unwrap_or_default(), body.unwrap_or_default()].concat()
}

#[derive(Template)]
#[template(source = "{{t 'a' name='b'}}", helpers(t(name)))]
struct Ambiguous;

#[derive(Template)]
#[template(source = "{{#> buton a=1}}{{/buton}}", syntax = "handlebars", strict = false)]
struct Lenient;

fn main() {}
