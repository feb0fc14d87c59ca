//! Turns a page of the manual into rustdoc. Its links are to files, and have to be to modules.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs, io};

/// The text of the page `name`, less its title.
pub(crate) fn page(name: &str) -> io::Result<String> {
    let folder = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("docs");
    let mut page = String::new();
    for line in fs::read_to_string(folder.join(format!("{name}.md")))?.lines().skip(1) {
        // Rustdoc copies no images, so the chart goes into the page.
        match line.strip_prefix("![").and_then(|image| image.strip_suffix(')')?.split_once("](")) {
            Some((_, file)) => {
                let chart = fs::read_to_string(folder.join(file))?.replace('\n', "");
                _ = writeln!(page, "<div>{chart}</div>");
            }
            None => _ = writeln!(page, "{}", relinked(line)),
        }
    }
    Ok(page)
}

fn relinked(line: &str) -> String {
    let relink = |rest: &str| match rest.split_once(".md") {
        Some((page, rest)) if page.bytes().all(|byte| byte.is_ascii_lowercase()) => {
            format!("](crate::manual::{page}{rest}")
        }
        _ => format!("]({rest}"),
    };
    let mut parts = line.split("](");
    parts.next().map(str::to_owned).into_iter().chain(parts.map(relink)).collect()
}
