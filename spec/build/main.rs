//! Compiles folders of cases into tests.
//!
//! ```text
//! folder -> formats (one module a format) -> Case -> fixture -> modes (one module a mode) -> tests
//! ```

mod case;
mod dynamic_partials;
mod emit;
mod fixture;
mod formats;
mod generate;
mod lambdas;
mod loader;
mod modes;
mod names;
mod shape;
mod strictness;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use emit::Output;

/// How many templates are generated for each dialect by default. Each takes long to compile.
const GENERATED: usize = 5;

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let templates = out.join("templates");
    // A partial left by an earlier run would be found by a case that says it is missing.
    if templates.exists() {
        fs::remove_dir_all(&templates).expect("old templates can be removed");
    }

    let suites = folder_in("POMADE_SUITES");
    println!("cargo::rustc-check-cfg=cfg(public_suites)");
    if suites.is_some() {
        println!("cargo::rustc-cfg=public_suites");
    }
    let public = |name| suites.as_ref().map(|suites| suites.join(name));
    let folders: [(_, _, formats::Reader); 4] = [
        ("own", Some(PathBuf::from("cases")), formats::mustache::read),
        ("mustache", public("mustache"), formats::mustache::read),
        ("handlebars_ng", public("handlebars-ng"), formats::handlebars_ng::read),
        ("extra", folder_in("POMADE_CASES"), formats::mustache::read),
    ];
    let mut output = Output::new(templates);
    for (suite, folder, read) in folders {
        let Some(folder) = folder else { continue };
        println!("cargo::rerun-if-changed={}", folder.display());
        output.suite(suite, &read(&folder));
    }
    let count = variable("POMADE_GENERATED").map_or(GENERATED, |count| {
        count.to_string_lossy().parse().expect("POMADE_GENERATED is a number")
    });
    output.suite("generated", &generate::groups(count));
    fs::write(out.join("cases.rs"), output.finish()).expect("OUT_DIR is writable");
}

/// The folder that the variable `name` gives, relative to the workspace.
fn folder_in(name: &str) -> Option<PathBuf> {
    variable(name).map(|folder| Path::new("..").join(folder))
}

fn variable(name: &str) -> Option<OsString> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var_os(name).filter(|value| !value.is_empty())
}
