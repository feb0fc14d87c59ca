use pomade::{Context, Template};

#[derive(Template)]
#[template(source = "")]
union Union {
    bits: u8,
}

#[derive(Context)]
struct Fields {
    #[context(renmae = "x")]
    unknown: u8,
    #[context(skip, flatten)]
    conflicting: u8,
    #[context(rename_all = "camelCase")]
    misplaced: u8,
    #[context(rename = "unknown")]
    taken: u8,
}

#[derive(Template)]
struct Bare;

#[derive(Template)]
#[template(paht = "index.mustache")]
struct Unknown;

#[derive(Template)]
#[template(source = "", root = "a", root = "b")]
struct Repeated;

#[derive(Template)]
#[template(source = "", path = "index.mustache")]
struct Conflicting;

#[derive(Template)]
#[template(path = index)]
struct Unquoted;

#[derive(Template)]
#[template(source = "", escape = "htlm")]
struct Escaper;

#[derive(Template)]
#[template(source = "", encoding = "ansi")]
struct Encoding;

fn main() {
    _ = |page: Bare| page.render();
    _ = |page: Unknown| page.render();
    _ = |page: Repeated| page.render();
    _ = |page: Conflicting| page.render();
    _ = |page: Unquoted| page.render();
    _ = |page: Escaper| page.render();
    _ = |page: Encoding| page.render();
}
