//! The Mustache spec's format: one JSON file a group, with its cases under `tests`.

use std::fs;
use std::path::Path;

use serde_json::Value;

use super::{Result, entries, text, texts};
use crate::case::{Case, Group, Outcome};
use crate::lambdas;

pub(crate) fn read(folder: &Path) -> Vec<Group> {
    let mut paths = entries(folder);
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths
        .iter()
        .map(|path| group(path).unwrap_or_else(|error| panic!("{}: {error}", path.display())))
        .collect()
}

fn group(path: &Path) -> Result<Group> {
    let file: Value = serde_json::from_slice(&fs::read(path)?)?;
    let syntax = file["syntax"].as_str().unwrap_or("mustache");
    let tests = file["tests"].as_array().ok_or("`tests` must be a list")?;
    let cases = tests.iter().map(|test| {
        case(test, syntax).map_err(|error| format!("case {}: {error}", test["name"]).into())
    });
    let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    Ok(Group { name, cases: cases.collect::<Result<_>>()? })
}

fn case(test: &Value, syntax: &str) -> Result<Case> {
    let outcome = if test["error"] == true {
        Outcome::Refused(test["line"].as_u64())
    } else {
        Outcome::Renders(text(test, "expected")?)
    };
    Ok(Case {
        name: text(test, "name")?,
        syntax: test["syntax"].as_str().unwrap_or(syntax).to_owned(),
        template: text(test, "template")?,
        partials: texts(&test["partials"])?,
        data: lambdas::complete(test["data"].clone(), &text(test, "name")?),
        options: test["options"].as_str().map(str::to_owned),
        dynamic_only: test["dynamic_only"] == true,
        helpers: texts(&test["helpers"])?,
        ast: None,
        outcome,
    })
}
