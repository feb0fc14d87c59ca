//! Optional and variadic parameters, and the arguments that fit them.

use std::collections::HashMap;
use std::fmt::{Debug, Display};
use std::num::NonZero;

use pomade::interpreter::{Loader, Syntax};
use serde_json::{Value as Json, json};

use crate::support::{ADA, User, check, check_error};

fn icon(name: &str, size: Option<u8>, class: Option<&str>) -> String {
    format!("{name}/{size:?}/{}", class.unwrap_or("-"))
}

fn t(key: &str, name: Option<&str>, body: Option<&str>) -> String {
    format!("[{key} {} {}]", name.unwrap_or("-"), body.unwrap_or("-"))
}

fn has(a: &str, b: Option<&str>) -> bool {
    b.is_none_or(|b| a.contains(b))
}

fn one_of(value: &str, rest: &[&str]) -> bool {
    rest.contains(&value)
}

fn total(all: &[u32]) -> u32 {
    all.iter().sum()
}

fn show(value: &Json, other: Option<&Json>) -> String {
    format!("{value}{}", other.map(Json::to_string).unwrap_or_default())
}

fn byte(number: u8) -> u8 {
    number
}

fn loader() -> Loader {
    (Loader::new().helper("has", has).helper("show", show).helper("byte", byte))
        .helper_with_keywords("icon", &["_", "class"], icon)
        .helper_with_keywords("t", &["name"], t)
        .helper_with_keywords("tr", &["name", "_"], t)
        .helper("lambda.t", t)
        .variadic_helper("one_of", one_of)
        .variadic_helper("total", total)
}

/// Checks a template that both dialects read alike, compiled and interpreted.
macro_rules! calls {
    ($source:literal => $expected:expr; $($fields:tt)*) => {
        calls!(@in Mustache "mustache" $source $expected; $($fields)*);
        calls!(@in Handlebars "handlebars" $source $expected; $($fields)*);
    };
    (@in $syntax:ident $name:literal $source:literal $expected:expr; $($fields:tt)*) => {
        let page = page!($source, syntax = $name, helpers(
            has, show, byte, icon(_, class), t(name), tr = t(name, _), "lambda.t" = t, one_of(..), total(..)
        ); $($fields)*);
        check(&page, $expected);
        let template = loader().syntax(Syntax::$syntax).parse($source).unwrap();
        assert_eq!(template.render(&page).unwrap(), $expected, "interpreted");
    };
}

#[test]
fn trailing_options_may_be_left_out() {
    calls!("{{icon 'a'}} {{icon 'a' 1}} {{icon 'a' class='c'}} {{#has 'a'}}!{{/has}}"
        => "a/None/- a/Some(1)/- a/None/c !";);
}

#[test]
fn one_helper_is_inline_and_a_block() {
    calls!("{{t 'a'}}{{t 'a' name='n'}}{{#t 'b'}}{{x}}{{/t}}{{#t 'b' name='n'}}{{/t}}"
        => "[a - -][a n -][b - &lt;][b n ]"; x: char = '<');
    calls!("{{tr 'a' name='n'}}" => "[a n -]";);
    calls!(@in Mustache "mustache" "{{lambda.t 'a'}}{{#lambda.t 'b'}}c{{/lambda.t}}" "[a - -][b - c]";);
    calls!(@in Handlebars "handlebars" "{{[lambda.t] 'a'}}" "[a - -]";);
}

#[test]
fn a_slice_takes_the_remaining_arguments() {
    calls!("{{one_of k}} {{one_of k 'b' k}} {{#one_of k j}}!{{/one_of}} {{total}} {{total 1 2 3 4 5 6 7 8 n}}"
        => "false true ! 0 45"; k: String = "a".into(), j: Json = json!("a"), n: u8 = 9);
}

#[test]
fn json_parameters_take_any_value() {
    calls!("{{{show 'a' 1.5}}} {{show null null}} {{{show user xs}}} {{show j}} [{{show none}}]"
        => r#""a"1.5 null {"name":"Ada"}[1] null []"#;
        user: User = ADA, xs: Vec<u8> = vec![1], j: Json = Json::Null, none: Option<u8> = None);
}

#[test]
fn an_integer_fits_any_that_can_hold_it() {
    calls!("{{byte a}} {{byte b}} {{byte c}} {{icon 'a' a}} {{byte (add a 1)}}[{{byte none}}]"
        => "1 2 3 a/Some(1)/- 2[]";
        a: i64 = 1, b: Option<usize> = Some(2), c: NonZero<u128> = NonZero::new(3).unwrap(),
        none: Option<u64> = None);
    check_error(
        &page!("{{byte n}}", helpers(byte); n: i16 = -1),
        "`n` at <source of Page>:1:8 does not fit",
    );
}

#[test]
fn a_generic_parameter_takes_the_form_that_its_bounds_allow() {
    fn quote(value: impl Display) -> String {
        format!("({value})")
    }
    fn debug(value: impl Debug) -> String {
        format!("{value:?}")
    }
    fn wide(number: impl Into<u64>, text: impl AsRef<str>, maybe: Option<impl Display>) -> String {
        format!(
            "{}{}{}",
            number.into(),
            text.as_ref(),
            maybe.map_or(String::new(), |it| it.to_string())
        )
    }
    let page = page!(
        "{{quote some}}{{quote none}}{{quote n}} {{debug none}} {{wide n some some}} {{get some}}",
        helpers(quote, debug, wide, self.map.get);
        some: Option<String> = Some("a".into()), none: Option<String> = None, n: Option<u8> = Some(1),
        map: HashMap<String, u8> = [("a".into(), 7)].into()
    );
    check(&page, "(a)(1) None 1aa 7");
}

#[test]
fn a_generic_parameter_takes_what_run_time_finds() {
    fn quote(value: impl Display) -> String {
        format!("({value})")
    }
    fn text(a: impl AsRef<str>, b: Option<impl Display>) -> String {
        format!("{}{}", a.as_ref(), b.map_or("-".into(), quote))
    }
    fn all(parts: &[&dyn Display]) -> String {
        parts.iter().map(ToString::to_string).collect()
    }
    let data = || json!({"s": "a", "xs": [1], "no": null});
    let page = page!("{{text j.s j.s}} {{text j.s j.no}} {{all 'a' 1 j.s some}}", helpers(text, all(..));
        j: Json = data(), some: Option<char> = Some('c'));
    check(&page, "a(a) a- a1ac");
    check_error(&page!("{{quote j.xs}}", helpers(quote); j: Json = data()), "bounds");
    check_error(&page!("{{text j.xs 1}}", helpers(text); j: Json = data()), "bounds");
    check_error(&page!("{{all j.xs}}", helpers(all(..)); j: Json = data()), "bounds");
}

#[test]
fn json_is_made_of_what_a_newtype_displays() {
    #[derive(pomade::Context)]
    #[context(display)]
    struct Password(&'static str);
    impl Display for Password {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str(&"*".repeat(self.0.len()))
        }
    }
    calls!("{{{show secret}}}" => r#""**""#; secret: Password = Password("ab"));
}

#[test]
fn a_block_helper_that_is_not_called_has_its_else() {
    calls!(@in Handlebars "handlebars" "{{#t none}}a{{else}}b{{/t}}" "b"; none: Option<String> = None);
}
