//! What each mistake looks like. `TRYBUILD=overwrite` renews the snapshots; read them afterwards.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

#[test]
fn each_mistake_is_one_error() {
    let root = scratch_crate().join("templates");
    if root.exists() {
        fs::remove_dir_all(&root).unwrap();
    }
    copy(Path::new("ui/templates"), &root);
    write_oversized(&root);
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}

#[test]
fn the_errors_in_the_docs_are_real() {
    for (page, snapshot) in [("README.md", "names"), ("docs/errors.md", "syntax")] {
        let text = fs::read_to_string(Path::new("../..").join(page)).unwrap();
        let snapshot = fs::read_to_string(format!("ui/{snapshot}.stderr")).unwrap();
        let (_, listing) = text.split_once("```text\n").unwrap();
        for line in listing.lines().take_while(|line| *line != "```").map(str::trim) {
            let is_real = line.split("...").all(|part| snapshot.contains(part));
            assert!(is_real, "{page} shows a line that no error has: {line}");
        }
    }
}

/// Where trybuild compiles the cases. With templates there, errors show the paths that users see.
fn scratch_crate() -> PathBuf {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--format-version=1"])
        .output()
        .unwrap();
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let target = Path::new(metadata["target_directory"].as_str().unwrap());
    target.join("tests/trybuild").join(env!("CARGO_PKG_NAME"))
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy(&from, &to);
        } else {
            fs::copy(from, to).unwrap();
        }
    }
}

/// Writes the templates that are too large or too many to keep in the repository.
fn write_oversized(root: &Path) {
    let write = |name: &str, text: &str| {
        fs::write(root.join(format!("{name}.mustache")), text).unwrap();
    };
    write("large", &"x".repeat((4 << 20) + 1));
    write("deep", &("{{#x}}\n".repeat(129) + &"{{/x}}\n".repeat(129)));
    for (name, files, includes) in [("fan", 30, 4), ("chain", 300, 1)] {
        for at in 0..files {
            let tag = format!("{{{{> {name}{}}}}}", at + 1);
            write(&format!("{name}{at}"), &tag.repeat(includes));
        }
        write(&format!("{name}{files}"), "{{x}}");
    }
}
