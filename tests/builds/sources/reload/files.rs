//! Which edits are noticed.

use std::fs::{self, File};

use pomade::Template;

use crate::{Secret, edit, fails, path, shows};

#[test]
fn unchanged_files_run_compiled_code() {
    // Only compiled code can look inside a long tuple that the derive does not see spelled out.
    type Row = (char, u8, Secret);

    #[derive(Template)]
    #[template(path = "unchanged.mustache")]
    struct Page {
        secrets: Vec<Row>,
    }
    let page = Page { secrets: vec![('*', 1, Secret(1)), ('*', 2, Secret(2))] };
    shows(&page, "**");
    edit("unchanged.mustache", "{{#secrets}}+{{0}}{{/secrets}}");
    fails(&page, &["rebuild"]);
    edit("unchanged.mustache", "{{#secrets}}{{0}}{{/secrets}}");
    shows(&page, "**");
}

#[test]
fn an_edit_may_keep_the_time_and_the_size() {
    #[derive(Template)]
    #[template(path = "quick.mustache")]
    struct Page {
        name: char,
    }
    let file = File::options().write(true).open(path("quick.mustache")).unwrap();
    let time = file.metadata().unwrap().modified().unwrap();
    for digit in [0, 1, 2, 0, 3] {
        edit("quick.mustache", &format!("{digit}{{{{name}}}}"));
        file.set_modified(time).unwrap();
        shows(&Page { name: '<' }, &format!("{digit}&lt;"));
    }
}

#[test]
fn partials_may_be_edited_or_new() {
    #[derive(Template)]
    #[template(path = "outer.mustache")]
    struct Page {
        name: char,
    }
    let page = Page { name: 'a' };
    edit("inner.mustache", "{{name}}!");
    shows(&page, "(a!)");
    edit("inner.mustache", "{{> new}}");
    fails(&page, &["templates/inner.mustache:1:", "new"]);
    edit("new.mustache", "{{name}}?");
    shows(&page, "(a?)");
    edit("new.mustache", "b");
    shows(&page, "(b)");
}

#[test]
fn a_source_follows_its_partials() {
    #[derive(Template)]
    #[template(source = "({{> sourced}})")]
    struct Page;
    edit("sourced.mustache", "b");
    shows(&Page, "(b)");
}

#[test]
fn a_missing_partial_may_appear() {
    #[derive(Template)]
    #[template(path = "lenient.mustache", strict = false)]
    struct Page;
    shows(&Page, "[]");
    edit("awaited.mustache", "a{{unknown}}");
    shows(&Page, "[a]");
}

#[test]
fn a_good_edit_recovers_from_a_broken_one() {
    #[derive(Template)]
    #[template(path = "broken.mustache")]
    struct Page {
        name: char,
    }
    let page = Page { name: 'a' };
    edit("broken.mustache", "\n{{#name}}");
    fails(&page, &["templates/broken.mustache:2:", "{{#name}}"]);
    edit("broken.mustache", "\n{{nam}}");
    fails(&page, &["templates/broken.mustache:2:3", "did you mean `name`"]);
    fs::write(path("broken.mustache"), b"\xff").unwrap();
    fails(&page, &["UTF-8"]);
    edit("broken.mustache", "{{name}}!");
    shows(&page, "a!");
}

#[test]
fn files_that_are_gone_are_as_compiled() {
    #[derive(Template)]
    #[template(path = "page.mustache", root = "templates/gone")]
    struct Page;
    edit("gone/page.mustache", "A{{> part}}");
    fs::remove_file(path("gone/part.mustache")).unwrap();
    shows(&Page, "Ab");
    fs::remove_dir_all(path("gone")).unwrap();
    shows(&Page, "ab");
}

#[test]
fn blocks_and_fragments_follow_edits() {
    #[derive(Template)]
    #[template(path = "blocks.mustache", blocks = ["main"])]
    struct Page {
        xs: [u8; 2],
    }
    #[derive(Template)]
    #[template(path = "blocks.mustache", fragment = "row")]
    struct Row(u8);

    let page = Page { xs: [1, 2] };
    edit("blocks.mustache", "[{{$main}}{{xs.0}}!{{/main}}{{#xs}}{{$row}}{{.}}?{{/row}}{{/xs}}]");
    shows(&page, "[1!1?2?]");
    shows(&page.as_main(), "1!");
    shows(&Row(3), "3?");
    edit("blocks.mustache", "none");
    fails(&page.as_main(), &["main"]);
    fails(&Row(3), &["row"]);
}

#[test]
fn an_edit_keeps_the_syntax_and_the_escaper() {
    #[derive(Template)]
    #[template(path = "settings.txt.hbs")]
    struct Page {
        xs: [char; 2],
    }
    edit("settings.txt.hbs", "{{#each xs as |x|}}{{x}}{{/each}}");
    shows(&Page { xs: ['<', '>'] }, "<>");
}
