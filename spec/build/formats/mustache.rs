//! The Mustache spec's format: one JSON file a group, with its cases under `tests`.

use std::error::Error;
use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::case::{Case, Group, Outcome};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub(crate) fn read(folder: &Path) -> Vec<Group> {
    let mut paths = fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
        .unwrap_or_else(|error| -> Vec<_> { panic!("{}: {error}", folder.display()) });
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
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
        Outcome::Refused
    } else if holds_code(&test["data"]) {
        Outcome::Skipped("needs a lambda")
    } else {
        Outcome::Renders(text(test, "expected")?)
    };
    let partials = test["partials"].as_object().into_iter().flatten();
    let partials = partials.map(|(name, _)| Ok((name.clone(), text(&test["partials"], name)?)));
    Ok(Case {
        name: text(test, "name")?,
        syntax: test["syntax"].as_str().unwrap_or(syntax).to_owned(),
        template: text(test, "template")?,
        partials: partials.collect::<Result<_>>()?,
        data: test["data"].clone(),
        options: test["options"].as_str().map(str::to_owned),
        dynamic_only: test["dynamic_only"] == true,
        outcome,
    })
}

fn text(object: &Value, key: &str) -> Result<String> {
    Ok(object[key].as_str().ok_or_else(|| format!("`{key}` must be a string"))?.to_owned())
}

fn holds_code(data: &Value) -> bool {
    match data {
        Value::Object(fields) => data["__tag__"] == "code" || fields.values().any(holds_code),
        Value::Array(items) => items.iter().any(holds_code),
        _ => false,
    }
}
