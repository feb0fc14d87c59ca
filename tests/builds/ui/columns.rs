use pomade::Template;

#[derive(Template)]
#[template(path = "tabs.mustache")]
struct Tabs {
    name: String,
}

#[derive(Template)]
#[template(path = "crlf.mustache")]
struct Crlf {
    name: String,
}

#[derive(Template)]
#[template(path = "wide.mustache")]
struct Wide {
    name: String,
}

fn main() {
    _ = |page: Tabs| page.render();
    _ = |page: Crlf| page.render();
    _ = |page: Wide| page.render();
}
