//! What a file's name and `escape` make of a template.

use std::fmt;

use futures_util::{FutureExt, TryStreamExt, stream};
use pomade::interpreter::{Escape, Loader};
use pomade::{Streamed, Template, Trusted};
use serde_json::json;

use crate::support::{check, check_error};

/// A loader that has the file `name`, and an HTML partial.
fn loader_of(name: &'static str, text: &'static str) -> Loader {
    let files = [(name, text), ("link.html.mustache", "<a href='{{x}}'>")];
    Loader::from_fn(move |wanted| Ok(files.iter().find(|it| it.0 == wanted).map(|it| it.1)))
}

#[test]
fn the_last_extension_that_is_no_languages_picks_the_escaper() {
    for (name, expected) in [
        ("a.json", "<\\b,"),
        ("a.html.TXT", "<\u{8},"),
        ("a.atom.hbs", "&lt;\u{fffd},"),
        ("a.csv", "\"<\u{8},\""),
        ("a.tsv.mustache", "<\u{8},"),
        ("a.txt.unknown", "&lt;\u{8},"),
    ] {
        let template = loader_of(name, "{{x}}").load(name).unwrap();
        assert_eq!(template.render(&json!({"x": "<\u{8},"})).unwrap(), expected, "{name}");
    }
}

#[test]
fn contextual_escaping_starts_where_the_file_does() {
    for (name, text, expected) in [
        (
            "a.js",
            "f('</script>{{x}}', {{json x}}) // end",
            r#"f('</script>\u0027\b', "\u0027\b") // end"#,
        ),
        ("a.css", "a { b: {{x}}; c: '{{x}}' }", r"a { b: unsafe-css; c: '\27 \8 ' }"),
        (
            "a.svg",
            "<title/>{{x}}<script>'{{x}}'</script>",
            "<title/>&#x27;\u{fffd}<script>'\\u0027\\b'</script>",
        ),
    ] {
        let template = loader_of(name, text).escape(Escape::Contextual).load(name).unwrap();
        assert_eq!(template.render(&json!({"x": "'\u{8}"})).unwrap(), expected, "{name}");
    }
}

#[test]
fn a_tag_that_the_default_cannot_protect_gets_a_warning() {
    for (name, text, part) in [
        ("a.html", "<a href='{{x}}'>", Some("in a URL")),
        ("a.xhtml.hbs", "<script>'{{x}}'</script>", Some("in a script")),
        ("a.svg.mustache", "<g style='{{x}}'/>", Some("in a style")),
        ("a.js.mustache", "{{x}}{{x}}", Some("escape = \"contextual\"")),
        ("a.css", "{{x}}", Some("a style sheet")),
        ("a.sh", "{{x}}", Some("a shell script")),
        ("a.sql.hbs", "{{x}}", Some("SQL")),
        ("a.md.mustache", "{{> link.html.mustache}}", Some("`link.html.mustache` is HTML")),
        ("a.mustache", "{{> link.html.mustache}}", Some("link.html.mustache")),
        ("a.html", "<a title='{{x}}' href='/{{x}}'>{{x}}<b", None),
        ("a.js.mustache", "{{{x}}}", None),
        ("a.mustache", "<a href='{{x}}'>", None),
        ("a.hbs", "<script>{{x}}", None),
    ] {
        let warnings = |loader: Loader| loader.load(name).unwrap().warnings().collect::<Vec<_>>();
        match (&warnings(loader_of(name, text).strict(false))[..], part) {
            ([warning], Some(part)) => assert!(warning.contains(part), "{warning}"),
            (all, _) => assert!(all.is_empty() && part.is_none(), "{name} {text}: {all:?}"),
        }
        assert_eq!(warnings(loader_of(name, text).escape(Escape::Html)), [""; 0]);
    }
}

#[test]
fn media_types_follow_the_file_and_then_the_escaper() {
    #[derive(Template)]
    #[template(path = "value.txt.mustache", escape = "json")]
    struct File {
        x: u8,
    }
    assert_eq!(File { x: 0 }.content_type(), "text/plain; charset=utf-8");
    assert_eq!(page!("", escape = "xml";).content_type(), "application/xml");
    assert_eq!(
        page!("", escape = "tsv";).content_type(),
        "text/tab-separated-values; charset=utf-8"
    );
    let page = page!("{{$a}}{{/a}}", content_type = "text/calendar", blocks = ["a"];);
    assert_eq!(page.as_a().content_type(), "text/calendar");
    assert_eq!((Box::new(page) as Box<dyn Template>).content_type(), "text/calendar");
}

#[test]
fn xml_refuses_a_name_that_is_none() {
    let page = |x| page!("<{{x}} a{{x}}='1'/>", escape = "xml"; x: &'static str = x);
    check(&page("é:b"), "<é:b aé:b='1'/>");
    for name in ["", "1", "a b", "a>"] {
        check_error(&page(name), "is in a name");
    }
}

#[test]
fn xml_nests_xml_and_keeps_html_in_cdata() {
    #[derive(Template)]
    #[template(source = "<b>]]></b>")]
    struct Html;
    #[derive(Template)]
    #[template(source = "<item/>", escape = "xml")]
    struct Item;
    let page = page!("{{item}}{{html}}<![CDATA[{{html}}]]>{{raw}}", escape = "xml";
        item: Item = Item, html: Html = Html, raw: Trusted<&'static str> = Trusted("<a>\0</a>"));
    check(
        &page,
        "<item/>&lt;b&gt;]]&gt;&lt;/b&gt;<![CDATA[<b>]]]]><![CDATA[></b>]]><a>\u{fffd}</a>",
    );
}

#[test]
fn csv_quotes_whole_fields_and_guards_only_formulas() {
    let page = page!("{{a}} {{b}},{{n}},-{{n}},={{n}},+{{u}},\"{{f}}\",{{{b}}}\n{{none}}\n", escape = "csv";
        a: char = 'a', b: &'static str = "b,c", n: i8 = -1, u: u8 = 1, f: &'static str = "@f", none: Option<u8> = None);
    check(&page, "\"a b,c\",-1,'--1,=-1,+1,\"'@f\",b,c\n\"\"\n");
}

#[test]
fn csv_nests_rows_and_streams_them() {
    #[derive(Template)]
    #[template(source = "{{.}},{{.}}", escape = "csv")]
    struct Row(&'static str);
    let page = page!("{{row}}\n\"{{row}}\"", escape = "csv"; row: Row = Row("\n"));
    check(&page, "\"\n\",\"\n\"\n\"\"\"\n\"\",\"\"\n\"\"\"");

    let page = page!("a {{#xs}}{{.}}{{/xs}}", escape = "csv", stream; xs: Streamed<'static, char> = Streamed::new(stream::iter([',', 'b'])));
    let text = page.into_stream().try_collect::<String>().now_or_never();
    assert_eq!(text.unwrap().unwrap(), "\"a ,b\"");
}

#[test]
fn a_nested_template_passes_only_under_the_very_same_function() {
    fn round(text: &str, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "({text})")
    }
    fn square(text: &str, out: &mut impl fmt::Write) -> fmt::Result {
        write!(out, "[{text}]")
    }
    #[derive(Template)]
    #[template(source = "{{.}}", escape = round)]
    struct Round(u8);
    #[derive(Template)]
    #[template(source = "{{.}}", escape = square)]
    struct Square(u8);
    let page = page!("{{a}}{{b}}", escape = round; a: Round = Round(1), b: Square = Square(2));
    check(&page, "(1)([2])");
    let loaded = Loader::new().escape(Escape::Custom(round)).parse("{{a}}{{b}}").unwrap();
    assert_eq!(loaded.render(&page).unwrap(), "(1)([2])");
    check(
        &page!("{{a}}{{b}}", escape = square; a: Round = Round(1), b: Square = Square(2)),
        "[(1)][2]",
    );
}

#[test]
fn whitespace_collapses_only_where_it_does_not_show() {
    macro_rules! collapses {
        ($source:literal => $expected:literal) => {
            let page = page!($source, whitespace = "collapse"; x: &'static str = "a  b");
            check(&page, $expected);
            let loaded = Loader::new().collapse_whitespace().parse($source).unwrap();
            assert_eq!(loaded.render(&page).unwrap(), $expected);
        };
    }
    collapses!("<p  a='1  2'> \t{{x}} \r\n \n  é\u{a0}\u{a0}</p>" => "<p  a='1  2'> a  b\né\u{a0}\u{a0}</p>");
    collapses!("<pre><b>  {{#x}}  {{/x}}</b></pre>  <textarea>  </textarea>" => "<pre><b>    </b></pre> <textarea>  </textarea>");
    collapses!("<script>  </script>  <style>  </style><!--  -->" => "<script>  </script> <style>  </style><!--  -->");
    assert!(Loader::new().escape(Escape::Csv).collapse_whitespace().parse("").is_err());
}
