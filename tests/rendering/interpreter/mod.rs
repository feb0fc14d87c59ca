//! Templates that are loaded at run time.

mod errors;
mod escaping;
mod helpers;
mod lambdas;
mod limits;
mod loading;
mod names;
mod output;

use std::fs;

use pomade::interpreter::Loader;
use pomade::{Context, Error};
use tempfile::TempDir;

fn render(loader: &Loader, text: &str, data: &impl Context) -> Result<String, Error> {
    loader.parse(text)?.render(data)
}

/// A loader of these files, which are in memory.
fn loader_of(files: &[(&str, &str)]) -> Loader {
    let files: Vec<_> =
        files.iter().map(|&(name, text)| (name.to_owned(), text.to_owned())).collect();
    Loader::from_fn(move |name| {
        Ok(files.iter().find(|file| file.0 == name).map(|file| file.1.clone()))
    })
}

fn folder_of(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

/// Checks that `result` is an error whose message holds each of `parts`.
#[track_caller]
fn fails<T>(result: Result<T, Error>, parts: &[&str]) {
    let message = result.err().expect("an error").to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{message}");
}
