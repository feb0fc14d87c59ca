use pomade_syntax::options::Options;
use pomade_syntax::plan::Node;

use crate::{assert_error, plan};

#[test]
fn a_byte_order_mark_names_the_encoding_and_is_dropped() {
    for bytes in [&b"\xEF\xBB\xBF\xC3\xA9"[..], b"\xFF\xFE\xE9\0", b"\xFE\xFF\0\xE9"] {
        let plan = plan(&[("page", bytes)], &Options::default());
        assert!(matches!(&plan.body[..], [Node::Text(text, _)] if text == "é"));
    }
}

#[test]
fn a_bad_byte_is_shown_with_its_line_and_a_cure() {
    assert_error(
        &[("page", &b"{{>menu}}"[..]), ("menu", b"tea\ncaf\xE9")],
        &["0xE9", "menu.mustache:2:4", "save the file as UTF-8", "included from page.mustache:1:1"],
    );
}

#[test]
fn unmarked_utf16_is_refused() {
    assert_error(&[("page", b"{\0{\0a\0}\0}\0")], &["no byte-order mark"]);
}
