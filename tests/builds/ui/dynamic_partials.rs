use pomade::Template;

#[derive(Template)]
#[template(source = "{{>*kind}}")]
struct Unlisted {
    kind: String,
}

#[derive(Template)]
#[template(source = "{{>*kind}}", partials = ["layuot"])]
struct Missing {
    kind: String,
}

#[derive(Template)]
#[template(source = "{{>*rows}}", partials = ["layout"])]
struct NotAName {
    rows: Vec<u8>,
}

fn main() {}
