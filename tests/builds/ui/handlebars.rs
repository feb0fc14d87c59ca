use pomade::Template;

#[derive(Template)]
#[template(syntax = "handlebars", source = "Dear {{who}, hi")]
struct UnclosedTag;

#[derive(Template)]
#[template(syntax = "handlebars", source = "{{#if a}}x")]
struct UnclosedBlock;

#[derive(Template)]
#[template(syntax = "handlebars", source = "{{!-- x }}")]
struct UnclosedComment;

#[derive(Template)]
#[template(syntax = "handlebars", source = "{{eq a 'b}}")]
struct UnclosedString;

#[derive(Template)]
#[template(syntax = "handlebars", source = "{{a}}}")]
struct ExtraBrace;

#[derive(Template)]
#[template(syntax = "handlebars", source = "{{#if a}}{{else}}{{else}}{{/if}}")]
struct TwoElses;

#[derive(Template)]
#[template(syntax = "handlebars", source = "{{a/../b}}")]
struct Path;

#[derive(Template)]
#[template(path = "several.hbs")]
struct Several;

#[derive(Template)]
#[template(syntax = "handlebars", source = "{{* trace}}")]
struct Decorator;

#[derive(Template)]
#[template(syntax = "handlebars", source = "{{#if eq a b}}{{/if}}")]
struct Arguments;

#[derive(Template)]
#[template(syntax = "handlebars", source = "{{#with a as |b c|}}{{/with}}")]
struct Parameter;

#[derive(Template)]
#[template(syntax = "handlebars", source = "{{lenn a}}")]
struct Helper;

#[derive(Template)]
#[template(syntax = "handlebars", source = "{{#each tags}}{{title}}{{/each}}")]
struct NoFallback {
    title: String,
    tags: Vec<String>,
}

fn main() {}
