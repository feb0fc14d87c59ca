//! From the name in a tag to the name of a file.

/// The extension of `path` from its first dot: `.html.mustache`. A leading dot does not count.
pub(super) fn extension(path: &str) -> &str {
    let file = path.rsplit('/').next().unwrap_or(path).trim_start_matches('.');
    file.find('.').map_or("", |dot| &file[dot..])
}

/// `path` without its [`extension`].
pub(super) fn stem(path: &str) -> &str {
    &path[..path.len() - extension(path).len()]
}

/// The folder that holds `path`.
pub(super) fn folder(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// The path that `name` means when written in `folder`, unless it leaves the root.
pub(super) fn resolve(name: &str, folder: &str) -> Option<String> {
    let has_drive = matches!(name.as_bytes(), [drive, b':', ..] if drive.is_ascii_alphabetic());
    if name.starts_with('/') || name.contains('\\') || has_drive {
        return None;
    }
    let base = if name.starts_with("./") || name.starts_with("../") { folder } else { "" };
    let mut steps = Vec::new();
    for step in base.split('/').chain(name.split('/')) {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop()?,
            _ => steps.push(step),
        }
    }
    Some(steps.join("/"))
}

/// The files that a partial's `path` may mean, best first, given the `extensions` of the file that
/// includes it and of the whole template.
pub(super) fn candidates(path: &str, extensions: [&str; 2]) -> Vec<String> {
    let [own, outermost] = extensions;
    let last = own.rfind('.').map_or(own, |dot| &own[dot..]);
    let as_written = (!extension(path).is_empty()).then_some("");
    let mut files = Vec::new();
    for extension in as_written.into_iter().chain([own, last, outermost]) {
        let file = [path, extension].concat();
        if !files.contains(&file) {
            files.push(file);
        }
    }
    files
}
