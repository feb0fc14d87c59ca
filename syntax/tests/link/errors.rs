use pomade_syntax::diagnostic::Diagnostic;
use pomade_syntax::limits::ERRORS;
use pomade_syntax::link::{Input, link};
use pomade_syntax::options::{Options, Syntax};
use pomade_syntax::source::Sources;

use crate::{Memory, assert_error, linked, messages, plan};

#[test]
fn a_missing_partial_is_reported_once_with_its_chain() {
    let files = [("page", "{{>row}}{{>row}}"), ("row", "{{>fotter}}"), ("footer", "")];
    let expected = "\
cannot find partial `fotter`
 --> row.mustache:1:4
  |
1 | {{>fotter}}
  |    ^^^^^^ included here
  = note: looked for `fotter.mustache`
  = help: did you mean `footer`?
  = note: included from page.mustache:1:1";
    assert_eq!(messages(&linked(&files, &Options::default())), [expected]);
}

#[test]
fn a_file_with_another_extension_is_named() {
    let files = [("page", "{{>list}}"), ("list.html", ""), ("last", "")];
    let hint = "`list.html.mustache` has that name, but another extension";
    assert_error(&files, &[hint]);
    for path in ["list", "list.html", "list.hbs", "./list.mustache"] {
        let messages = messages(&link(Input::File(path), &Options::default(), &Memory(&files)));
        assert!(messages[0].contains(hint), "{messages:#?}");
    }
}

#[test]
fn a_layout_with_another_extension_is_a_warning() {
    let options = Options { syntax: Syntax::Handlebars, ..Options::default() };
    let warnings =
        |other| plan(&[("page", "{{#> base}}{{/base}}"), (other, "")], &options).warnings;
    assert_eq!(warnings("base.html").len(), 1);
    assert_eq!(warnings("base/top").len(), 0);
}

#[test]
fn a_partial_may_not_leave_the_root() {
    for name in ["../x", "a/../../x", "/x", r"a\x", "C:/x"] {
        assert_error(&[("page", format!("{{{{>{name}}}}}"))], &["leaves the template root"]);
    }
}

#[test]
fn a_cycle_needs_a_section() {
    assert_error(
        &[("a", "{{>b}}"), ("b", "{{>a}}")],
        &["never ends", "a.mustache -> b.mustache -> a.mustache"],
    );
}

#[test]
fn an_override_needs_one_block() {
    let base = ("base", "{{$title}}{{/title}}");
    assert_error(&[("page", "{{<base}}{{$titel}}{{/titel}}{{/base}}"), base], &["mean `title`?"]);
    let twice = "{{<base}}{{$title}}{{/title}}{{$title}}{{/title}}{{/base}}";
    assert_error(&[("page", twice), base], &["overridden twice"]);
}

#[test]
fn helpers_are_checked() {
    assert_error(&[("page", "{{lookpu a b}}")], &["cannot find helper", "mean `lookup`?"]);
    assert_error(&[("page", "{{eq a}}")], &["takes 2 arguments"]);
}

#[test]
fn a_dynamic_partial_needs_a_list() {
    assert_error(&[("page", "{{>*kind}}")], &["partials = ["]);
}

#[test]
fn an_unknown_fragment_is_an_error() {
    let options = Options { fragment: Some("rows".into()), ..Options::default() };
    assert!(messages(&linked(&[("page", "{{$row}}{{/row}}")], &options))[0].contains("`row`?"));
}

#[test]
fn independent_mistakes_are_all_reported_up_to_a_limit() {
    let count = |text: &str| {
        messages(&linked(&[("page", text), ("open", "{{#a}}")], &Options::default())).len()
    };
    assert_eq!(count("{{>open}}{{>open}}{{>gone}}{{not a b}}"), 3);
    assert_eq!(count(&"{{>gone}}".repeat(100)), ERRORS);
}

#[test]
fn leniency_leaves_out_what_is_missing() {
    let files = [("page", "{{>gone}}{{<base}}{{$x}}x{{/x}}{{/base}}"), ("base", "")];
    assert_eq!(plan(&files, &Options { lenient: true, ..Options::default() }).body, []);
}

#[test]
fn a_message_made_in_advance_reads_like_any_other() {
    for before in ["", "<p>", "\t語😀 ", "a\r\n", "\n\n\n\n\n\n\n\n\n\ne\u{301}\u{1}"] {
        let mut sources = Sources::default();
        let file = sources.add("page".into(), format!("{before}{{{{名x}}}} after\r\nmore"));
        let name = file.span(before.len() + 2..before.len() + 2 + "名x".len());
        let mistake = Diagnostic::new("no name").label(name, "unknown").help("look again");
        assert_eq!(mistake.render_in_advance(&sources), mistake.render(&sources), "{before:?}");
    }
}
