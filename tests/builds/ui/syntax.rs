use pomade::Template;

#[derive(Template)]
#[template(source = "Hello, {{name")]
struct UnclosedTag;

#[derive(Template)]
#[template(source = "{{#posts}}{{title}}")]
struct UnclosedSection;

#[derive(Template)]
#[template(path = "misclosed.mustache")]
struct Misclosed;

#[derive(Template)]
#[template(source = "{{#a}}{{#b}}{{/a}}{{/b}}")]
struct Crossed;

#[derive(Template)]
#[template(source = "text{{/posts}}")]
struct Stray;

#[derive(Template)]
#[template(source = "{{ }}")]
struct Empty;

#[derive(Template)]
#[template(source = "{{=<%=}}")]
struct Delimiters;

#[derive(Template)]
#[template(source = "{{{x}}")]
struct Triple;

#[derive(Template)]
#[template(path = "several.mustache")]
struct Several;

fn main() {
    _ = |page: UnclosedTag| page.render();
    _ = |page: UnclosedSection| page.render();
    _ = |page: Misclosed| page.render();
    _ = |page: Crossed| page.render();
    _ = |page: Stray| page.render();
    _ = |page: Empty| page.render();
    _ = |page: Delimiters| page.render();
    _ = |page: Triple| page.render();
    _ = |page: Several| page.render();
}
