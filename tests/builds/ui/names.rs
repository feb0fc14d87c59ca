use pomade::{Context, Template};

#[derive(Context)]
struct Post {
    title: String,
    author: Author,
}

#[derive(Context)]
struct Author {
    name: String,
}

#[derive(Template)]
#[template(source = "{{titel}}")]
struct AtRoot {
    title: String,
}

#[derive(Template)]
#[template(path = "blog.mustache")]
struct Blog {
    site: String,
    posts: Vec<Post>,
}

#[derive(Template)]
#[template(source = "{{#posts}}{{#author}}{{stie}}{{/author}}{{/posts}}")]
struct OuterName {
    site: String,
    posts: Vec<Post>,
}

#[derive(Template)]
#[template(source = "{{#posts}}{{#auther}}{{name}}{{/auther}}{{/posts}}")]
struct AsSection {
    posts: Vec<Post>,
}

#[derive(Template)]
#[template(source = "{{#psots}}{{title}}{{/psots}}")]
struct AsRootSection {
    posts: Vec<Post>,
}

#[derive(Template)]
#[template(source = "{{post.auther.name}}")]
struct AfterDot {
    post: Post,
}

#[derive(Template)]
#[template(source = "{{title.text}}")]
struct InString {
    title: String,
}

#[derive(Template)]
#[template(source = "{{#tags}}{{label}}{{/tags}}")]
struct InStrings {
    tags: Vec<String>,
}

#[derive(Template)]
#[template(path = "index.mustache")]
struct InPartial {
    posts: Vec<Post>,
}

#[derive(Template)]
#[template(path = "tree.mustache")]
struct Tree {
    label: String,
    children: Vec<Tree>,
}

#[derive(Template)]
#[template(source = "{{#trees}}{{> tree}}{{/trees}}")]
struct Forest {
    trees: Vec<Tree>,
}

#[derive(Template)]
#[template(source = "{{@index}}")]
struct NoSection;

#[derive(Template)]
#[template(source = "{{#post}}{{@index}}{{/post}}")]
struct NoList {
    post: Post,
}

#[derive(Template)]
#[template(source = "{{psots}} {{#posts}}{{titel}} {{auther}}{{/posts}}")]
struct Several {
    posts: Vec<Post>,
}

#[derive(Template)]
#[template(source = "{{#shown}}{{.}}{{/shown}}")]
struct DotInFlag {
    shown: bool,
}

fn main() {
    _ = |page: AtRoot| page.render();
    _ = |page: Blog| page.render();
    _ = |page: OuterName| page.render();
    _ = |page: AsSection| page.render();
    _ = |page: AsRootSection| page.render();
    _ = |page: AfterDot| page.render();
    _ = |page: InString| page.render();
    _ = |page: InStrings| page.render();
    _ = |page: InPartial| page.render();
    _ = |page: Tree| page.render();
    _ = |page: Forest| page.render();
    _ = |page: NoSection| page.render();
    _ = |page: NoList| page.render();
}
