//! A crate that edits its own templates while it runs.

#![cfg(test)]

mod application;
mod files;
mod helpers;
mod names;

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use pomade::Template;

/// Stands for another crate's type that has `Display`, and no `Context`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Id(u8);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// Implements nothing.
struct Secret(u8);

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("templates").join(name)
}

fn edit(name: &str, text: &str) {
    fs::write(path(name), text).unwrap();
}

#[track_caller]
fn shows(page: &dyn Template, expected: &str) {
    assert_eq!(page.render().unwrap(), expected);
    assert_eq!(page.to_string(), expected);
}

#[track_caller]
fn fails(page: &dyn Template, parts: &[&str]) {
    let message = page.render().unwrap_err().to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{message}");
}
