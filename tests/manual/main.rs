//! Keeps the manual whole: each page is tested and in rustdoc, and each link leads somewhere.

use std::fs;
use std::path::Path;

/// The name and the text of each page.
fn pages() -> Vec<(String, String)> {
    let paths = fs::read_dir("../docs").unwrap().map(|entry| entry.unwrap().path());
    let page = |path: std::path::PathBuf| {
        let name = path.file_name()?.to_str()?.strip_suffix(".md")?.to_owned();
        Some((name, fs::read_to_string(path).unwrap()))
    };
    let pages: Vec<_> = paths.filter_map(page).collect();
    assert!(!pages.is_empty());
    pages
}

#[test]
fn every_page_is_a_doctest_and_is_in_rustdoc() {
    let tested = [include_str!("examples.rs"), include_str!("../web/manual.rs")].concat();
    let modules = include_str!("../../runtime/src/manual.rs");
    for (name, _) in pages() {
        assert!(
            tested.contains(&format!("docs/{name}.md\"")),
            "add {name} to tests/manual/examples.rs"
        );
        assert!(modules.contains(&format!(" {name}: ")), "add {name} to runtime/src/manual.rs");
    }
}

#[test]
fn every_link_leads_somewhere() {
    let anchor = |heading: &str| -> String {
        let letters = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        letters
            .chars()
            .filter(|&letter| letter.is_alphanumeric() || "-_".contains(letter))
            .collect()
    };
    let paths = pages().into_iter().map(|(name, _)| format!("../docs/{name}.md"));
    let mut checked = 0;
    for path in paths.chain(["../README.md".into(), "../CONTRIBUTING.md".into()]) {
        let text = fs::read_to_string(&path).unwrap();
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                path.clone().into()
            } else {
                Path::new(&path).with_file_name(file)
            };
            let target = fs::read_to_string(target).unwrap_or_else(|_| panic!("{path}: {link}"));
            let mut headings = target.lines().filter(|line| line.starts_with('#'));
            assert!(wanted.is_empty() || headings.any(|it| anchor(it) == wanted), "{path}: {link}");
            checked += 1;
        }
    }
    assert!(checked > 0);
}

#[test]
fn the_templates_shown_are_the_ones_run() {
    let mut texts: Vec<_> = pages().into_iter().map(|(_, text)| text).collect();
    texts.push(include_str!("../../README.md").into());
    let listings: Vec<_> =
        texts.iter().flat_map(|text| text.split("```mustache\n{{! ").skip(1)).collect();
    assert!(!listings.is_empty());
    for listing in listings {
        let (path, rest) = listing.split_once(" }}\n").unwrap();
        let (shown, _) = rest.split_once("```").unwrap();
        assert_eq!(fs::read_to_string(path).unwrap(), shown, "{path}");
    }
}
