//! Loaded templates escape as compiled ones do.

use std::fmt;

use pomade::Template;
use pomade::interpreter::{Escape, Loader};

use super::{fails, render};
use crate::block_helpers::bold;

#[test]
fn the_escaper_can_be_chosen() {
    fn bracket(text: &str, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "[{text}]")
    }
    let shown = |escape| render(&Loader::new().escape(escape), "{{.}}{{{.}}}", &"<\"").unwrap();
    assert_eq!(shown(Escape::Html), "&lt;&quot;<\"");
    assert_eq!(shown(Escape::Json), "<\\\"<\"");
    assert_eq!(shown(Escape::None), "<\"<\"");
    assert_eq!(shown(Escape::Custom(bracket)), "[<\"]<\"");
}

#[test]
fn contextual_escaping_matches_compiled_code() {
    macro_rules! same {
        ($($source:literal),*) => {$(
            for x in ["a b", "javascript:f()", "\"'></script>&=", "https://example.org/?a=b", ""] {
                let page = page!($source, escape = "contextual"; x: &'static str = x);
                let loaded = Loader::new().escape(Escape::Contextual).parse($source).unwrap();
                assert_eq!(loaded.render(&page).ok(), page.render().ok(), "{x}");
            }
        )*};
    }
    same!(
        "<p title='{{x}}'>{{x}}</p>",
        "<a href=\"{{x}}\"></a><a href=\"/?q={{x}}\"></a>",
        "<script>f('{{x}}')</script>"
    );
}

#[test]
fn a_script_url_is_not_written() {
    let rendered =
        render(&Loader::new().escape(Escape::Contextual), "<a href='{{.}}'>", &"javascript:f()");
    assert!(!rendered.unwrap().contains("javascript"));
}

#[test]
fn markup_cannot_go_in_an_attribute() {
    let loader = Loader::new().escape(Escape::Contextual).helper("bold", bold);
    let title = render(&loader, "<p title='{{#bold}}a{{/bold}}'>", &1);
    assert_eq!(title.unwrap(), "<p title='&lt;b&gt;a&lt;/b&gt;'>");
    fails(render(&loader, "<p {{#bold}}a{{/bold}}>", &1), &["cannot go here"]);
}
