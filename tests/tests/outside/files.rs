//! Files as people save them.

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
