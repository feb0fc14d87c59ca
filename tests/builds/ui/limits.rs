use pomade::Template;

#[derive(Template)]
#[template(path = "large.mustache")]
struct Large {
    x: bool,
}

#[derive(Template)]
#[template(path = "deep.mustache")]
struct Deep {
    x: bool,
}

#[derive(Template)]
#[template(path = "fan0.mustache")]
struct Fan {
    x: bool,
}

#[derive(Template)]
#[template(path = "chain0.mustache")]
struct Chain {
    x: bool,
}

fn main() {
    _ = |page: Large| page.render();
    _ = |page: Deep| page.render();
    _ = |page: Fan| page.render();
    _ = |page: Chain| page.render();
}
