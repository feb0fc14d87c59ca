use pomade::{Context, Template};

#[derive(Context)]
struct User {
    name: String,
}

struct Plain {
    name: String,
}

#[derive(Template)]
#[template(source = "{{tags}}")]
struct ListAsText {
    tags: Vec<String>,
}

#[derive(Template)]
#[template(source = "{{user}}")]
struct StructAsText {
    user: User,
}

#[derive(Template)]
#[template(source = "{{plain}}")]
struct NoDisplay {
    plain: Option<Plain>,
}

#[derive(Template)]
#[template(source = "{{#plain}}{{name}}{{/plain}}")]
struct NoContext {
    plain: Plain,
}

#[derive(Template)]
#[template(source = "{{#plains}}{{name}}, {{name}}{{/plains}}")]
struct NoContextInList {
    plains: Vec<Plain>,
}

#[derive(Template)]
#[template(source = "{{plain.name}}")]
struct NoContextBeforeDot {
    plain: Plain,
}

#[derive(Template)]
#[template(source = "{{item.name}}")]
struct OnlyDisplay<T: std::fmt::Display> {
    item: T,
}

#[derive(Template)]
#[template(source = "{{>*kinds}}", partials = ["parts/plain"])]
struct ListAsPartial {
    kinds: Vec<String>,
}

fn main() {
    _ = |page: ListAsText| page.render();
    _ = |page: StructAsText| page.render();
    _ = |page: NoDisplay| page.render();
    _ = |page: NoContext| page.render();
    _ = |page: NoContextInList| page.render();
    _ = |page: NoContextBeforeDot| page.render();
    _ = |page: OnlyDisplay<u8>| page.render();
    _ = |page: ListAsPartial| page.render();
}
