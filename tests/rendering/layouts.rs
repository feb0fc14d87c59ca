//! Inheritance, fragments and blocks.

use pomade::Template;

use crate::support::{ADA, User, check};

#[test]
fn layouts_nest_and_indent_their_blocks() {
    check(
        &page!("{{<layouts/base}}{{/layouts/base}}";),
        "<title>Site</title>\n<main>\n  nothing\n</main>\n",
    );
    let page = page!("{{<layouts/section}}\n{{$article}}\n<p>\n  {{x}}\n</p>\n{{/article}}\n{{/layouts/section}}\n";
        x: char = '<');
    check(&page, "<title>Docs</title>\n<main>\n  <nav></nav>\n  <p>\n    &lt;\n  </p>\n</main>\n");
}

#[test]
fn each_use_of_a_parent_has_its_own_overrides() {
    let page = page!("{{#xs}}{{<card}}{{$body}}{{.}}{{/body}}{{/card}}{{/xs}}{{<card}}{{/card}}",
        root = "templates/layouts"; xs: [u8; 2] = [1, 2]);
    check(&page, "[1][2][empty]");
}

#[test]
fn an_override_may_end_a_cycle() {
    check(&page!("{{<ring}}{{$next}}end{{/next}}{{/ring}}", root = "templates/layouts";), "(end)");
}

#[test]
fn an_unknown_override_is_ignored_unless_strict() {
    let page = page!("{{<card}}{{$other}}x{{/other}}{{/card}}", root = "templates/layouts", strict = false;);
    check(&page, "[empty]");
}

#[test]
fn a_fragment_needs_only_its_own_names() {
    #[derive(Template)]
    #[template(path = "layouts/table.mustache", fragment = "row")]
    struct Row {
        name: char,
    }
    check(&Row { name: '<' }, "  <p>&lt;</p>");
    let page = page!("{{a}}{{#b}}{{#c}}{{$cell}}{{#xs}}{{@index}}{{/xs}}{{/cell}}{{/c}}{{/b}}", fragment = "cell";
        xs: [u8; 2] = [5, 5]);
    check(&page, "01");
}

#[test]
fn a_page_renders_its_blocks_alone() {
    #[derive(Template)]
    #[template(path = "layouts/table.mustache", blocks = ["title", "main"])]
    struct Table<'a, T> {
        site: T,
        users: &'a [User],
    }
    let page = Table { site: "A&B", users: &[ADA, ADA] };
    check(&page, "<title>A&amp;B</title>\n<main>\n  <p>Ada</p>\n  <p>Ada</p>\n</main>\n");
    check(&page.as_title(), "A&amp;B");
    check(&page.as_main(), "  <p>Ada</p>\n  <p>Ada</p>\n");
}

#[test]
fn a_block_may_have_a_name_outside_ascii() {
    let page = page!("{{$título}}1{{/título}}{{$頭}}2{{/頭}}{{$足}}3{{/足}}", blocks = ["título", "頭", "足"];);
    check(&page.as_título(), "1");
    check(&page.as_t_tulo(), "1");
    check(&page.as_頭(), "2");
    check(&page.as_足(), "3");
}
