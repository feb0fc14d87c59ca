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
