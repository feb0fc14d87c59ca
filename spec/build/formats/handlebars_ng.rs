//! The Handlebars language specification's format: one folder a chapter, and one file a case.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde_json::Value;

use super::{Result, entries, text, texts};
use crate::case::{Case, Group, Outcome};

pub(crate) fn read(folder: &Path) -> Vec<Group> {
    let chapters = entries(folder).into_iter().filter(|path| path.is_dir());
    let group = |chapter: &Path| {
        let name = file_name(chapter).trim_start_matches(|c: char| c.is_ascii_digit()).to_owned();
        Group { name, cases: cases(chapter) }
    };
    chapters.map(|chapter| group(&chapter)).collect()
}

fn cases(folder: &Path) -> Vec<Case> {
    let mut found = Vec::new();
    for path in entries(folder) {
        if path.is_dir() {
            found.extend(cases(&path));
        } else if let Some(name) = file_name(&path).strip_suffix(".hb-spec.json") {
            let case = case(name, &path);
            found.push(case.unwrap_or_else(|error| panic!("{}: {error}", path.display())));
        }
    }
    found
}

fn case(name: &str, path: &Path) -> Result<Case> {
    let test: Value = serde_json::from_slice(&fs::read(path)?)?;
    let outcome = match text(&test, "type")?.as_str() {
        "success" => Outcome::Renders(text(&test, "output")?),
        "parseError" => {
            Outcome::Refused(Some(test["expected"]["line"].as_u64().ok_or("`line` is missing")?))
        }
        // What JavaScript only finds as it renders, the linker finds first.
        "runtimeError" => Outcome::Refused(None),
        other => return Err(format!("unknown type `{other}`").into()),
    };
    Ok(Case {
        name: name.to_owned(),
        syntax: "handlebars".to_owned(),
        template: text(&test, "template")?,
        partials: BTreeMap::new(),
        data: test["input"].clone(),
        options: None,
        dynamic_only: false,
        helpers: texts(&test["helpers"])?,
        ast: test.get("ast").cloned(),
        outcome,
    })
}

fn file_name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}
