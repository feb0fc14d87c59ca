use pomade::{Context, Template};

#[derive(Context)]
struct User {
    name: String,
}

#[derive(Template)]
#[template(source = "{{#if a}}y{{else}}n{{/if}}{{#unless (eq a b)}}{{/unless}}{{a | upper}}")]
struct Keywords {
    a: bool,
}

#[derive(Template)]
#[template(source = "{{a | upper}}", syntax = "handlebars")]
struct Filter {
    a: bool,
}

#[derive(Template)]
#[template(source = "{{xs.len}}{{user.initials}}{{total}}{{#a}}{{else}}{{/a}}{{@site}}{{#a}}{{this}}{{/a}}")]
struct Names {
    a: bool,
    xs: Vec<u8>,
    user: User,
}

#[derive(Template)]
#[template(source = "{{#each users}}{{site}}{{nmae}}{{/each}}", syntax = "handlebars")]
struct Outer {
    site: String,
    users: Vec<User>,
}

#[derive(Template)]
#[template(source = "{{@stie}}{{@user}}", syntax = "handlebars")]
struct Data {
    #[context(rename = "@site")]
    site: String,
}

#[derive(Template)]
#[template(source = "{{#rate.is_some}}{{/rate.is_some}}{{rate.is_none}}{{xs.is_empty}}")]
struct Tests {
    rate: Option<u8>,
    xs: Vec<u8>,
}

fn main() {}
