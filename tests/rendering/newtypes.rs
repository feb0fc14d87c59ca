//! Newtypes that have a `Display` of their own.

use std::fmt::{self, Display};

use pomade::{Context, Template};

use crate::support::check;

#[derive(Context)]
#[context(display)]
struct Secret<T>(T);

impl<T> Display for Secret<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<hidden>")
    }
}

#[derive(Context)]
#[context(transparent)]
struct Cents(u32);

impl Display for Cents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}c", self.0)
    }
}

#[derive(Context)]
struct Token(Secret<String>);

#[test]
fn display_prints_by_display_wherever_the_value_is() {
    agree!(Mustache: "{{a}} {{{a}}} {{#a}}{{{.}}}{{/a}} {{{xs.0}}} {{{t}}} {{{json a}}} {{{lookup xs 0}}}"
        => r#"&lt;hidden&gt; <hidden> <hidden> <hidden> <hidden> "\u003chidden\u003e" <hidden>"#;
        a: Secret<String> = Secret("key".into()), xs: Vec<Option<Secret<u8>>> = vec![Some(Secret(1))],
        t: Token = Token(Secret("key".into())));
    agree!(Mustache: "{{#j}}{{{.}}}{{/j}}" => "<hidden>"; j: Secret<serde_json::Value> = Secret("key".into()));
    agree!(Handlebars: "{{{xs}}}" => "<hidden>"; xs: Secret<Vec<u8>> = Secret(vec![1]));
}

#[test]
fn display_holds_at_every_level_of_a_recursion() {
    #[derive(Template)]
    #[template(
        source = "{{#*inline 'walk'}}{{{key}}}{{#each below}}{{> walk key=key}}{{/each}}{{/inline}}{{> walk key=key}}"
    )]
    #[template(syntax = "handlebars")]
    struct Node {
        key: Secret<u8>,
        below: Vec<Node>,
    }
    let node = |below| Node { key: Secret(1), below };
    check(&node(vec![node(vec![node(Vec::new())])]), "<hidden><hidden><hidden>");
}

#[test]
fn in_all_else_it_is_what_it_holds() {
    fn double(number: u8) -> u8 {
        number * 2
    }
    agree!(Mustache: "{{^zero}}none{{/zero}} {{gt n 1}} {{#xs}}{{.}}{{/xs}}" => "none true 12";
        zero: Secret<u8> = Secret(0), n: Secret<u8> = Secret(2), xs: Secret<[u8; 2]> = Secret([1, 2]));
    check(&page!("{{double n}}", helpers(double); n: Secret<u8> = Secret(2)), "4");
}

#[test]
fn transparent_prints_what_it_holds() {
    agree!(Mustache: "{{price}}" => "150"; price: Cents = Cents(150));
}
