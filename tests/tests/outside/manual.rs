//! Keeps the manual's examples under test.

#[test]
fn every_page_is_a_doctest() {
    let listed = include_str!("../../src/lib.rs");
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "md") {
            let page = format!("\"docs/{}\"", path.file_name().unwrap().display());
            assert!(listed.contains(&page), "add {page} to tests/src/lib.rs");
        }
    }
}

#[test]
fn the_templates_shown_are_the_ones_run() {
    let pages = [
        include_str!("../../../README.md"),
        include_str!("../../../docs/language.md"),
        include_str!("../../../docs/components.md"),
    ];
    for listing in pages.iter().flat_map(|page| page.split("```mustache\n{{! ").skip(1)) {
        let (path, rest) = listing.split_once(" }}\n").unwrap();
        let (shown, _) = rest.split_once("```").unwrap();
        assert_eq!(std::fs::read_to_string(path).unwrap(), shown, "{path}");
    }
}
