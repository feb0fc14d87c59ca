//! Readers of suites. Each turns a folder into groups of cases.

pub(crate) mod handlebars_ng;
pub(crate) mod mustache;

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::case::Group;

pub(crate) type Reader = fn(&Path) -> Vec<Group>;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// What `folder` holds, in order.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths = fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
        .unwrap_or_else(|error| -> Vec<_> { panic!("{}: {error}", folder.display()) });
    paths.sort();
    paths
}

fn text(object: &Value, key: &str) -> Result<String> {
    Ok(object[key].as_str().ok_or_else(|| format!("`{key}` must be a string"))?.to_owned())
}

/// An object of strings, which may be absent.
fn texts(object: &Value) -> Result<BTreeMap<String, String>> {
    let keys = object.as_object().into_iter().flat_map(|fields| fields.keys());
    keys.map(|key| Ok((key.clone(), text(object, key)?))).collect()
}
