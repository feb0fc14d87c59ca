use pomade::Template;

#[derive(Template)]
#[template(syntax = "splice", source = "(:~ if a {x")]
struct UnclosedBody;

#[derive(Template)]
#[template(syntax = "splice", source = "(:~ if a :)")]
struct NoBody;

#[derive(Template)]
#[template(syntax = "splice", source = "(:~ each a b {}:)")]
struct Arguments;

#[derive(Template)]
#[template(syntax = "splice", source = "(:~ each a as b {}:)")]
struct Alias;

#[derive(Template)]
#[template(syntax = "splice", source = "(:~ partial a {x}:)")]
struct FullBody;

#[derive(Template)]
#[template(syntax = "splice", source = "(: if a :)")]
struct TwoValues;

#[derive(Template)]
#[template(path = "several.splice")]
struct Several;

#[derive(Template)]
#[template(syntax = "splice", source = "(: titel :)")]
struct Name {
    title: String,
}

fn main() {}
