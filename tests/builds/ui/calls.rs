use pomade::{Context, Template};

mod views {
    pub fn money(cents: u32) -> u32 {
        cents
    }

    pub fn eq(a: u8, b: u8) -> bool {
        a == b
    }
}

fn quote(value: impl std::fmt::Display) -> String {
    value.to_string()
}

fn count(items: impl IntoIterator, _scale: impl Into<f64>) -> usize {
    items.into_iter().count()
}

fn date(day: u8, _format: Option<&str>) -> impl std::fmt::Display {
    day
}

#[derive(Context)]
struct User {
    name: String,
}

#[derive(Template)]
#[template(
    source = "{{money 1}}{{mony 1}}{{money 1 2}}{{money 'a'}}{{eq 1 2}}{{truncate 'a'}}{{#if a}}{{/if}}",
    helpers(views::*)
)]
struct Module {
    a: bool,
}

#[derive(Template)]
#[template(source = "{{quote user}}{{count (add 1 1) 1}}{{#date 1}}{{/date}}{{money 1}}", helpers(quote, count, date, views::money(..)))]
struct Misfits {
    user: User,
}

#[derive(Template)]
#[template(source = "{{upper user}}{{plural xs 'a' 'b'}}{{add user.name 1}}{{format user.name 'x'}}")]
struct BuiltIn {
    user: User,
    xs: Vec<u8>,
}

#[derive(Template)]
#[template(source = "{{format 1 '{:.2}'}}{{range 1}}")]
struct Spec;

#[derive(Template)]
#[template(source = "", helpers(self.absent.get))]
struct Field;

#[derive(Template)]
#[template(source = "", helpers(self.a.b.get))]
struct Deep;

#[derive(Template)]
#[template(source = "{{count}}", helpers(self.count))]
struct Mutable;

impl Mutable {
    fn count(&mut self) -> u8 {
        0
    }
}

fn main() {}
