//! Options, pointers and newtypes count as what they hold.

use std::{borrow::Cow, fmt::Display, rc::Rc, sync::Arc};

use pomade::{Context, Template};

use crate::support::{ADA, Id, User, check};

macro_rules! row {
    ($type:ty = $value:expr => $expected:expr) => {
        check(&page!("{{x}}|{{#x}}({{.}}){{/x}}{{^x}}no{{/x}}"; x: $type = $value), $expected);
    };
}

#[test]
fn options() {
    row!(Option<u8> = None => "|no");
    row!(Option<u8> = Some(0) => "0|no");
    row!(Option<u8> = Some(1) => "1|(1)");
    row!(Option<&'static str> = Some("") => "|no");
    row!(Option<Box<Option<u8>>> = Some(Box::new(None)) => "|no");
    check(&page!("{{x}}{{^x}}!{{/x}}"; x: Option<bool> = Some(false)), "false!");
}

#[test]
fn pointers() {
    row!(&'static &'static u8 = &&0 => "0|no");
    row!(Box<str> = "".into() => "|no");
    row!(Rc<str> = "<".into() => "&lt;|(&lt;)");
    row!(Arc<f32> = Arc::new(0.0) => "0|no");
    row!(Cow<'static, str> = "a".into() => "a|(a)");
}

#[test]
fn around_foreign_display_types() {
    row!(Option<Id> = None => "|no");
    row!(Option<Arc<Id>> = Some(Arc::new(Id(1))) => "&lt;1&gt;|(&lt;1&gt;)");
    row!(Cow<'static, Id> = Cow::Borrowed(&Id(2)) => "&lt;2&gt;|(&lt;2&gt;)");
    row!(Box<dyn Display> = Box::new(0) => "0|(0)");
}

#[test]
fn around_structs_and_lists() {
    let page = page!("{{a.name}} {{#b}}{{name}}{{/b}} {{#c}}{{name}}{{/c}}";
        a: Rc<Box<User>> = Rc::new(Box::new(ADA)),
        b: Option<&'static User> = Some(&ADA),
        c: Option<Arc<[User]>> = Some(Arc::new([ADA, ADA])),
    );
    check(&page, "Ada Ada AdaAda");
}

#[test]
fn newtypes() {
    #[derive(Context)]
    struct Count(u8);
    #[derive(Context)]
    struct Key(Option<Id>);
    #[derive(Context)]
    struct Team(Vec<User>);

    row!(Count = Count(0) => "0|no");
    row!(Key = Key(None) => "|no");
    row!(Key = Key(Some(Id(1))) => "&lt;1&gt;|(&lt;1&gt;)");
    check(&page!("{{#x}}{{name}}{{/x}}"; x: Team = Team(vec![ADA, ADA])), "AdaAda");
}

#[test]
fn a_newtype_template_starts_at_its_inner_value() {
    #[derive(Template)]
    #[template(source = "{{name}}")]
    struct Profile(User);
    #[derive(Template)]
    #[template(source = "{{#.}}{{.}};{{/.}}")]
    struct Numbers(Vec<u8>);

    check(&Profile(ADA), "Ada");
    check(&Numbers(vec![0, 1]), "0;1;");
}

#[test]
fn a_newtype_template_may_hold_a_foreign_type() {
    #[derive(Template)]
    #[template(source = "#{{.}}")]
    struct Badge(Id);
    let page =
        page!("{{#xs}}{{.}}{{end}}{{/xs}}"; xs: [Badge; 1] = [Badge(Id(1))], end: char = ';');
    check(&page, "#&lt;1&gt;;");
}
