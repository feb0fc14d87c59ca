//! Partials that have arguments, and those that declare them.

use pomade::interpreter::{Loader, Syntax};
use pomade::{Context, Lambda, Template};
use serde_json::{Value as Json, json};

use crate::support::{ADA, User, check, check_error};

fn loader() -> Loader {
    Loader::folder("templates/components")
}

macro_rules! renders {
    ($syntax:ident $name:literal: $source:literal => $expected:expr; $($fields:tt)*) => {{
        let page = page!($source, root = "templates/components", syntax = $name; $($fields)*);
        check(&page, $expected);
        let template = loader().syntax(Syntax::$syntax).parse($source).unwrap();
        assert_eq!(template.render(&page).unwrap(), $expected, "interpreted");
        assert_eq!(template.warnings().count(), 0);
    }};
}

#[test]
fn parameters_hide_outer_names_and_have_defaults() {
    const BOTH: &str = r#"<b class="plain s2">A}}</b> <b class="&lt;i&gt; s7">Ada</b>"#;
    renders!(Mustache "mustache":
        r#"{{> button label="A}}"}} {{> button label=user.name kind='<i>' size=n}}"# => BOTH;
        n: u8 = 7, kind: &'static str = "page", user: User = ADA);
    renders!(Handlebars "handlebars":
        r#"{{> button label="A}}"}} {{> button label=user.name kind='<i>' size=n}}"# => BOTH;
        n: u8 = 7, kind: &'static str = "page", user: User = ADA);
}

#[test]
fn arguments_are_evaluated_outside_the_partial() {
    renders!(Mustache "mustache":
        "{{> button label=kind kind=label}}" => r#"<b class="l s2">k</b>"#;
        kind: char = 'k', label: char = 'l');
}

#[test]
fn a_slot_takes_markup() {
    renders!(Mustache "mustache":
        "{{<card title=name}}{{$body}}{{name}}!{{/body}}{{/card}}{{<card title='T'}}{{/card}}"
        => "<h2>a</h2>a!<h2>T</h2>empty"; name: char = 'a');
    renders!(Handlebars "handlebars":
        "{{#> card title=name}}{{name}}!{{/card}}" => "<h2>a</h2>a!"; name: char = 'a');
}

#[test]
fn a_block_alone_keeps_the_arguments_around_it() {
    let page = page!(
        "{{<card title=(upper name)}}{{$body}}{{title}}{{/body}}{{/card}}",
        root = "templates/components", blocks = ["body"];
        name: char = 'a', title: &'static str = "the page's"
    );
    check(&page.as_body(), "A");
    let row = page!(
        "{{#rows}}{{<card title=heading}}{{$body}}{{name}}{{/body}}{{/card}}{{/rows}}",
        root = "templates/components", fragment = "body"; name: char = 'a'
    );
    check(&row, "a");
}

#[test]
fn a_section_hides_an_argument_only_if_its_item_has_the_name() {
    renders!(Mustache "mustache": "{{> rows rows=users name='?' unit='!'}}" => "Ada! Ada!";
        users: [User; 2] = [ADA, ADA], unit: char = 'x');
    renders!(Mustache "mustache": "{{> rows rows=json name='?' unit='!'}}" => "a! ?kg ?!";
        json: Json = json!([{"name": "a"}, {"unit": "kg"}, 1]), name: char = 'x');
}

#[test]
fn a_component_may_be_recursive() {
    #[derive(Context)]
    struct Node {
        name: char,
        children: Vec<Node>,
    }
    let node = |name, children| Node { name, children };
    let deep = node('b', vec![node('c', vec![node('d', Vec::new())])]);
    renders!(Mustache "mustache": "{{> tree node=top}}" => "0a(1b(2c(3d)))(1e)";
        top: Node = node('a', vec![deep, node('e', Vec::new())]));
}

#[test]
fn a_component_may_be_a_whole_template() {
    #[derive(Template)]
    #[template(path = "components/button.hbs")]
    struct Button {
        label: char,
        size: u8,
    }
    let (button, expected) = (Button { label: 'a', size: 9 }, r#"<b class="plain s9">a</b>"#);
    check(&button, expected);
    for file in ["button.hbs", "button.mustache"] {
        assert_eq!(loader().load(file).unwrap().render(&button).unwrap(), expected);
    }
}

#[test]
fn names_of_files_and_dynamic_partials_take_arguments() {
    renders!(Mustache "mustache": "{{> two words a=1}}" => "1";);
    let page = page!(
        "{{>*kind a=2}}", root = "templates/components", partials = ["two words"];
        kind: &'static str = "two words"
    );
    check(&page, "2");
}

#[test]
fn literal_arguments_are_escaped_for_their_places() {
    let page = page!(
        "{{> link.html to='javascript:x'}}", root = "templates/components", escape = "contextual";
    );
    check(&page, r##"<a href="#unsafe-url?q=x%20y" title="a&amp;b">a&amp;b</a>"##);
}

/// The interpreter indents as it writes, and compiled code does so ahead of time where it can.
#[test]
fn handlebars_indents_every_line_of_a_partial() {
    macro_rules! indents {
        ($($body:literal => $expected:literal,)*) => {$({
            #[derive(Template)]
            #[template(source = $body, syntax = "handlebars")]
            struct Page {
                lines: &'static str,
                long: String,
                shown: Box<dyn std::fmt::Display>,
                xs: [&'static str; 2],
                no: bool,
            }
            let long = "-".repeat(40) + "\n";
            let page = Page { lines: "a\n\nb\n", long, shown: Box::new("c\nd"), xs: ["x\n", ""], no: false };
            let template = loader().syntax(Syntax::Handlebars).parse($body).unwrap();
            check(&page, &template.render(&page).unwrap());
            assert_eq!(page.to_string().replace('-', ""), $expected);
        })*};
    }
    indents! {
        "{{#*inline 'p'}}{{lines}}|{{shown}}\n\n{{long}}.\n{{/inline}}\n\t{{> p}}\nz"
            => "\ta\n\t\n\tb\n\t|c\n\td\n\t\n\t\n\t.\nz",
        "{{#*inline 'p'}}\n{{#each xs}}\n<{{this}}>\n{{/each}}\n{{#if no}}\nn\n{{/if}}\n{{/inline}}\n {{> p}}\nz"
            => " <x\n >\n <>\nz",
        "{{#*inline 'q'}}\n{{v}};\n{{/inline}}\n{{#*inline 'p'}}\n\t{{> q v=shown}}\n{{/inline}}\n {{> p}}\nz"
            => " \tc\n \td;\nz",
        "{{#*inline 'p'}}1{{lines}}{{/inline}}\n {{> p}}\nz" => "\n 1a\n \n b\nz",
        "{{#*inline 'p'}}{{#if no}}n{{/if}}{{/inline}}\n {{> p}}\nz" => "\nz",
    }
}

#[test]
fn a_lambda_says_that_it_cannot_see_arguments() {
    let page = page!(
        "{{> bold label=1}}", root = "templates/components";
        label: char = 'x', bold: Lambda<'static> = Lambda::section(str::to_owned)
    );
    check_error(&page, "cannot see a partial's arguments");
}

#[test]
fn wrong_arguments_are_refused() {
    for (source, message) in [
        ("{{> button}}", "the component needs `label`"),
        ("{{> button label=1 knd=2}}", "did you mean `kind`?"),
        ("{{> button label=1 label=2}}", "`label` is given twice"),
        ("{{> button label= kind=1}}", "`label` has no value"),
        ("{{> button label=two words}}", "expected `key=value`"),
        ("{{!@params a=b}}", "a default must be a literal"),
        ("{{!@params a, b}}", "expected the name of a parameter"),
    ] {
        let error = loader().parse(source).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let slip = loader().parse("{{> button lable=1}}").unwrap_err().to_string();
    assert!(!slip.contains("needs"), "{slip}");
}

#[test]
fn what_is_never_used_is_a_warning_unless_lenient() {
    use Syntax::{Handlebars, Mustache};
    for (syntax, source, message) in [
        (Mustache, "{{<card title=1}}\n lost {{/card}}", "outside any block"),
        (Mustache, "{{> rows rows=a unt=1}}", "did you mean `unit`?"),
        (Mustache, "a{{!@params b}}", "only a comment"),
        (Mustache, "{{! @params b}}", "only a comment"),
        (Mustache, "{{#a}}{{else}}{{/a}}", "{{^a}}"),
        (Mustache, "{{a|upper}}", "there are no filters"),
        (Handlebars, "{{!-- @params b --}}", "only a comment"),
        (Handlebars, "{{#> crad}}a{{/crad}}", "did you mean `card`?"),
        (Handlebars, "{{#*inline 'a'}}{{/inline}}", "`a` is never used"),
    ] {
        let warnings = |loader: Loader| -> Vec<_> {
            loader.syntax(syntax).parse(source).unwrap().warnings().collect()
        };
        let strict = warnings(loader());
        assert!(matches!(&strict[..], [only] if only.contains(message)), "{source}: {strict:?}");
        assert_eq!(warnings(loader().strict(false)), [""; 0]);
    }
    renders!(Mustache "mustache": "{{<card title=1}} {{! a note }}\n{{/card}}" => "<h2>1</h2>empty";);
    renders!(Handlebars "handlebars": "{{#> sidebar a=1}}none{{/sidebar}}" => "none";);
}
