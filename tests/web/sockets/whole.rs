//! Pages that are rendered before they are sent.

use pomade::Template;

use super::client::Reply;
use super::logged;
use crate::serve;

#[test]
fn the_content_type_follows_the_inner_extension() {
    macro_rules! check {
        ($key:ident = $origin:literal, $kind:literal, $body:literal) => {{
            #[derive(Template)]
            #[template(root = "sockets/templates", $key = $origin)]
            struct Page {
                text: &'static str,
            }
            let mut reply = Reply::get(serve(|| Page { text: "\"é" }));
            assert_eq!((reply.status(), reply.header("content-type")), ("200", $kind));
            assert_eq!(reply.body(), $body);
        }};
    }
    check!(source = "{{text}}", "text/html; charset=utf-8", "&quot;é");
    check!(path = "kind.html.mustache", "text/html; charset=utf-8", "&quot;é");
    check!(path = "kind.json.mustache", "application/json", "\\\"é");
    check!(path = "kind.svg.mustache", "image/svg+xml", "&quot;é");
    check!(path = "kind.txt.mustache", "text/plain; charset=utf-8", "\"é");
}

#[test]
fn a_boxed_template_is_a_response() {
    #[derive(Template)]
    #[template(source = "boxed")]
    struct Page;
    assert_eq!(Reply::get(serve(|| Box::new(Page) as Box<dyn Template>)).body(), "boxed");
    let shared = || Box::new(Page) as Box<dyn Template + Send + Sync>;
    assert_eq!(Reply::get(serve(shared)).body(), "boxed");
}

#[test]
fn a_render_error_is_a_logged_500_that_shows_nothing() {
    #[derive(Template)]
    #[template(source = "before {{fail 1}}", helpers(fail))]
    struct Page;

    fn fail(_: u8) -> std::io::Result<u8> {
        Err(std::io::Error::other("the password is wrong"))
    }

    logged::start();
    let mut reply = Reply::get(serve(|| Page));
    assert_eq!(
        (reply.status(), reply.header("content-type")),
        ("500", "text/plain; charset=utf-8")
    );
    assert!(logged::contains("the password is wrong"));
    assert_eq!(reply.body(), "Internal Server Error");
}
