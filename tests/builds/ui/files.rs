use pomade::Template;

#[derive(Template)]
#[template(path = "idnex.mustache")]
struct NoTemplate;

#[derive(Template)]
#[template(path = "index.mustache", root = "views")]
struct NoRoot;

#[derive(Template)]
#[template(source = "{{> parts/psot}}")]
struct NoPartial;

#[derive(Template)]
#[template(source = "{{> ../secret}}")]
struct Outside;

#[derive(Template)]
#[template(path = "ping.mustache")]
struct Endless;

#[derive(Template)]
#[template(path = "latin.mustache")]
struct Latin;

#[derive(Template)]
#[template(source = "{{> latin}}")]
struct LatinPartial;

#[derive(Template)]
#[template(path = "unmarked.mustache")]
struct Unmarked;

#[derive(Template)]
#[template(path = "truncated.mustache")]
struct Truncated;

fn main() {
    _ = |page: NoTemplate| page.render();
    _ = |page: NoRoot| page.render();
    _ = |page: NoPartial| page.render();
    _ = |page: Outside| page.render();
    _ = |page: Endless| page.render();
    _ = |page: Latin| page.render();
    _ = |page: LatinPartial| page.render();
    _ = |page: Unmarked| page.render();
    _ = |page: Truncated| page.render();
}
