use pomade::Template;

#[derive(Template)]
#[template(source = "{{<layout}}{{$mian}}x{{/mian}}{{/layout}}")]
struct UnknownOverride {
    rows: Vec<u8>,
}

#[derive(Template)]
#[template(source = "{{<layuot}}{{/layuot}}")]
struct MissingParent;

#[derive(Template)]
#[template(path = "layout.mustache", fragment = "rwo")]
struct UnknownFragment;

#[derive(Template)]
#[template(path = "layout.mustache", blocks = ["mian"])]
struct UnknownBlock {
    rows: Vec<u8>,
}

#[derive(Template)]
#[template(path = "layout.mustache", blocks = ["row"])]
struct BlockInLoop {
    rows: Vec<u8>,
}

#[derive(Template)]
#[template(path = "layout.mustache", blocks = ["main"], fragment = "row")]
struct Both {
    rows: Vec<u8>,
}

fn main() {}
