//! The built-in helpers for text and numbers.

use pomade::Trusted;
use pomade::interpreter::{Escape, Loader};
use serde_json::{Value as Json, json};

use crate::support::{ADA, Id, User, check, check_error};

type Text = &'static str;

#[test]
fn text_is_changed_by_characters() {
    agree!(Mustache: "{{upper a}} {{lower b}} {{capitalize c}} [{{trim d}}] {{upper id}}{{upper none}}"
        => "STRASSE&amp;É οδος Élan McCoy [a b] &lt;1&gt;";
        a: Text = "straße&é", b: Text = "ΟΔΟΣ", c: Text = "élan McCoy", d: Text = "\u{a0} a b\n",
        id: Id = Id(1), none: Option<String> = None);
    agree!(Handlebars: "{{truncate a 2}} {{truncate a 3}} {{truncate a n}} {{truncate '<&>' 2}}"
        => "é🦀… é🦀頁 … &lt;&amp;…"; a: Text = "é🦀頁", n: i8 = 0);
    agree!(Mustache: "{{upper a}}" => "É".repeat(99).as_str(); a: String = "é".repeat(99));
    agree!(Mustache: "{{trim html}}" => "&lt;b&gt;"; html: Trusted = Trusted("<b> ".into()));
}

#[test]
fn changed_text_is_a_string() {
    agree!(Mustache:
        "{{upper (truncate (trim a) 2)}} {{eq (lower a) ' abc'}} {{len (trim a)}}{{^trim ' '}}!{{/trim}}"
        => "AB… true 3!"; a: Text = " aBc");
}

#[test]
fn data_and_listed_helpers_keep_these_names() {
    agree!(Mustache: "{{format}} {{#range ', '}}{{.}}{{/range}} {{default}}" => "a 1, 2 ";
        format: char = 'a', range: [u8; 2] = [1, 2], default: Option<u8> = None);
    check(&page!("{{upper 'aB'}}", helpers(upper = str::to_lowercase);), "ab");
}

#[test]
fn default_and_plural_choose() {
    agree!(Mustache: "{{default a 'x'}}{{default b 'x'}}{{default n 5}}{{default j.no j.yes}}"
        => "xb5y"; a: Option<String> = None, b: Text = "b", n: u8 = 0, j: Json = json!({"yes": "y"}));
    agree!(Mustache: "{{#default none user}}{{name}}{{/default}}" => "Ada";
        none: Option<User> = None, user: User = ADA);
    agree!(Handlebars: "{{#each ns}}{{plural this 'is' 'are'}} {{/each}}{{plural xs.length 'a' 'b'}}"
        => "are is are is are a"; ns: Json = json!([0, 1, 1.5, 1.0, -1]), xs: [u8; 1] = [0]);
}

#[test]
fn arithmetic_is_exact() {
    agree!(Mustache: "{{add a a}} {{sub 1 b}} {{add 0.1 0.2}} {{sub x 1}} [{{add none 1}}]"
        => "36893488147419103230 -254 0.3 0.1 []";
        a: u64 = u64::MAX, b: u8 = 255, x: f32 = 1.1, none: Option<u8> = None);
    agree!(Mustache: "{{#range -1 (add n 1)}}{{.}}{{^@last}},{{/@last}}{{/range}}{{^range 2 1}}!{{/range}}"
        => "-1,0,1,2!"; n: usize = 2);
    agree!(Mustache: "{{json (range 0 2)}}" => "[0,1]";);
    check_error(&page!("{{add a 1}}"; a: i128 = i128::MAX), "too large");
    check_error(&page!("{{add a 1}}"; a: Json = json!("1")), "needs a number");
    check_error(&page!("{{truncate 'a' n}}"; n: i8 = -1), "not negative");
    check_error(&page!("{{#range 0 1.5}}{{/range}}";), "whole numbers");
}

macro_rules! as_rust_does {
    ($type:ty = $value:expr; $($source:literal $spec:literal),*) => {$(
        agree!(Mustache: $source => format!($spec, { let x: $type = $value; x }).as_str(); x: $type = $value);
    )*};
}

#[test]
fn format_follows_rust() {
    as_rust_does!(f64 = -1.255; "{{format x '.2'}}" "{:.2}", "{{format x '+09.1'}}" "{:+09.1}",
        "{{format x '*^10'}}" "{:*^10}", "{{format x '.1e'}}" "{:.1e}", "{{format x '<08'}}" "{:<08}");
    as_rust_does!(std::num::NonZeroI8 = (-2).try_into().unwrap(); "{{format x 'x'}}" "{:x}");
    as_rust_does!(std::num::NonZeroI128 = (-2).try_into().unwrap(); "{{format x 'x'}}" "{:x}");
    as_rust_does!(std::num::NonZeroU128 = std::num::NonZeroU128::MAX; "{{format x 'b'}}" "{:b}");
    as_rust_does!(isize = -2; "{{format x 'o'}}" "{:o}");
    as_rust_does!(i8 = -2; "{{format x '#06x'}}" "{:#06x}", "{{format x '4'}}" "{:4}");
    as_rust_does!(u128 = u128::MAX; "{{format x 'X'}}" "{:X}");
    as_rust_does!(Text = "é頁 "; "{{format x 'é>6'}}" "{:é>6}", "{{format x '05.1'}}" "{:05.1}",
        "{{{format x '?'}}}" "{:?}");
    as_rust_does!(Id = Id(1); "{{{format x '>9'}}}" "{:>9}");
    agree!(Mustache: "{{format j '.2'}}{{format none '.2'}} {{format (add j 1) '.1'}}" => "3.00 4.0"; j: Json = json!(3), none: Option<f32> = None);
    check_error(&page!("{{format j 'x'}}"; j: Json = json!("a")), "does not suit its value");
    for source in
        ["{{format x '.'}}", "{{format x '1$'}}", "{{format x '{:.2}'}}", "{{format x y}}"]
    {
        let error = Loader::new().parse(source).unwrap_err().to_string();
        assert!(error.contains("needs a format spec"), "{error}");
    }
}

#[test]
fn what_is_encoded_is_never_encoded_again() {
    macro_rules! in_html {
        ($source:literal => $expected:literal) => {
            let page = page!($source, escape = "contextual"; q: Text = "c# é/%", x: f32 = 0.25);
            check(&page, $expected);
            let template = Loader::new().escape(Escape::Contextual).parse($source).unwrap();
            assert_eq!(template.render(&page).unwrap(), $expected);
        };
    }
    in_html!("<a href='/{{urlencode q}}?q={{urlencode q}}'>{{urlencode (urlencode q)}}</a>"
        => "<a href='/c%23%20%C3%A9%2F%25?q=c%23%20%C3%A9%2F%25'>c%23%20%C3%A9%2F%25</a>");
    in_html!("<a href='{{urlencode 'a:b'}}?{{default (urlencode ' ') 'a'}}&{{upper q}}'>"
        => "<a href='a%3Ab?%20&C%23%20%C3%89%2F%25'>");
    in_html!("<p style='opacity: {{format x '.1'}}; order: {{add 1 2}}'>" => "<p style='opacity: 0.2; order: 3'>");
    let text = page!("<p a={{format q '.1'}}>", escape = "contextual"; q: Text = "a");
    check_error(&text, "cannot go");
}
