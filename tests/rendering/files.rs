//! Files as people save them.

use pomade::interpreter::Loader;

use crate::support::check;

/// Checks a file both as a template and as a partial.
macro_rules! check_file {
    ($path:literal, $include:literal $(, $key:ident = $option:literal)* => $expected:expr) => {{
        #[derive(pomade::Template)]
        #[template(path = $path $(, $key = $option)*)]
        struct File {
            name: &'static str,
        }
        check(&File { name: "Ada" }, $expected);
        check(&page!($include $(, $key = $option)*; name: &'static str = "Ada"), $expected);
    }};
}

#[test]
fn a_byte_order_mark_picks_the_encoding_and_is_dropped() {
    let clean = "<p>Ada é😀</p>\n";
    check_file!("files/utf-8.mustache", "{{> files/utf-8}}" => clean);
    check_file!("files/utf-16le.mustache", "{{> files/utf-16le}}" => clean);
    check_file!("files/utf-16be.mustache", "{{> files/utf-16be}}" => clean);
}

#[test]
fn a_legacy_encoding_may_be_named() {
    check_file!(
        "files/windows-1252.mustache", "{{> files/windows-1252}}", encoding = "windows-1252"
        => "Ada: café €"
    );
}

#[test]
fn crlf_ends_standalone_lines_and_is_kept() {
    let page = page!("{{> files/crlf}}"; items: [u8; 2] = [1, 2]);
    check(&page, "<ul>\r\n  <li>\r\n  1\r\n  <li>\r\n  2\r\n</ul>\r\n");
}

#[test]
fn paths_may_have_spaces_and_any_letters() {
    check_file!("ma page 頁.mustache", "[{{> en-tête}}]", root = "templates/files/mes modèles" => "[Ada]");
}

#[test]
fn a_partial_is_looked_for_with_each_extension_in_turn() {
    #[derive(pomade::Template)]
    #[template(path = "page.html.hbs", root = "templates/extensions")]
    struct Page;

    let expected = "both.html top(nav.html) extra.css plain.css";
    check(&Page, expected);
    let loaded = Loader::folder("templates/extensions").load("page.html.hbs").unwrap();
    assert_eq!(loaded.render(&Page).unwrap(), expected);
}

#[test]
fn roots_are_searched_in_order() {
    #[derive(pomade::Template)]
    #[template(path = "page.mustache", root = ["templates/roots/theme", "$CARGO_MANIFEST_DIR/templates/roots/base"])]
    struct Page;

    check(&Page, "theme's head, base's foot");
    let loader = Loader::folders(["templates/roots/theme", "templates/roots/base"]);
    assert_eq!(loader.load("page").unwrap().render(&Page).unwrap(), "theme's head, base's foot");

    let error = loader.extension("html.hbs").parse("{{> absent}}").unwrap_err().to_string();
    let places: Vec<_> = error.lines().filter_map(|line| line.split("roots/").nth(1)).collect();
    let tried = "theme/absent.html.hbs` base/absent.html.hbs` theme/absent.hbs` base/absent.hbs`";
    assert_eq!(places.join(" "), tried);
}
