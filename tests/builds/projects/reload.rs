//! The feature `reload`. The tests are those of a crate that edits its own templates.

use super::Project;

const SOURCES: [(&str, &str); 5] = [
    ("src/lib.rs", include_str!("../sources/reload/lib.rs")),
    ("src/application.rs", include_str!("../sources/reload/application.rs")),
    ("src/files.rs", include_str!("../sources/reload/files.rs")),
    ("src/helpers.rs", include_str!("../sources/reload/helpers.rs")),
    ("src/names.rs", include_str!("../sources/reload/names.rs")),
];

/// Tests run at once, so each has files of its own.
const TEMPLATES: [(&str, &str); 19] = [
    ("unchanged.mustache", "{{#secrets}}{{0}}{{/secrets}}"),
    ("quick.mustache", "0{{name}}"),
    ("outer.mustache", "({{> inner}})"),
    ("inner.mustache", "{{name}}"),
    ("sourced.mustache", "a"),
    ("lenient.mustache", "[{{> awaited}}]"),
    ("broken.mustache", "{{name}}"),
    ("gone/page.mustache", "a{{> part}}"),
    ("gone/part.mustache", "b"),
    ("blocks.mustache", "<{{$main}}a{{/main}}{{#xs}}{{$row}}b{{/row}}{{/xs}}>"),
    ("settings.txt.hbs", ""),
    ("fields.mustache", ""),
    ("unreached.mustache", ""),
    ("helpers.mustache", ""),
    ("misfits.mustache", ""),
    ("borrowed.mustache", ""),
    ("modules.mustache", "{{money 1}}{{#wrap 'b'}}{{/wrap}}{{trim 'a'}}{{lower 'A'}}"),
    ("methods.hbs", ""),
    (
        "generic.mustache",
        "{{initial name}} {{price id}} {{price user}} {{sum numbers}} {{debug none}} {{held cell}} \
         {{debug 1.5}} {{debug 1}}",
    ),
];

#[test]
fn edits_show_without_a_rebuild() {
    let project = Project::new("reload", "pomade", ", features = ['reload']");
    for (path, source) in SOURCES {
        project.write(path, source);
    }
    for (name, text) in TEMPLATES {
        project.write(&format!("templates/{name}"), text);
    }
    assert!(project.cargo("test").contains("test result: ok. 17 passed"));
}

#[test]
fn generated_code_still_passes_strict_lints() {
    super::lint(
        &Project::new("reload-lints", "pomade", ", features = ['reload']"),
        super::CONSTRUCTS,
    );
}
