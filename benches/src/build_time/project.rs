//! A generated crate, and what cargo takes to compile it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::application::{File, Style};
use crate::{Outcome, docs};

pub(super) struct Project {
    name: String,
    folder: PathBuf,
    target: PathBuf,
    style: Style,
}

impl Project {
    /// Writes the crate under `scratch`. `features` are Pomade's.
    pub(super) fn new(
        scratch: &Path,
        name: &str,
        style: Style,
        features: &[&str],
        files: &[File],
    ) -> Outcome<Self> {
        let runtime = docs::repository().join("runtime");
        let mut dependencies = match style {
            Style::Askama => format!("askama = '={}'\n", docs::version("askama")),
            _ => {
                format!("pomade = {{ path = '{}', features = {features:?} }}\n", runtime.display())
            }
        };
        if style == Style::Json {
            dependencies += "serde_json = '1'\n";
        }
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n\
             [profile.release]\nstrip = true\n[dependencies]\n{dependencies}"
        );
        let folder = scratch.join(name);
        fs::create_dir_all(folder.join("src"))?;
        fs::create_dir_all(folder.join("templates"))?;
        fs::write(folder.join("Cargo.toml"), manifest)?;
        // The same versions as the benchmark's, which are already downloaded.
        fs::write(folder.join("Cargo.lock"), include_str!("../../Cargo.lock"))?;
        for (path, text) in files {
            fs::write(folder.join(path), text)?;
        }
        Ok(Self { name: name.to_owned(), folder, target: scratch.join("target"), style })
    }

    /// CPU seconds for `cargo command` on this crate alone, with no earlier work to reuse.
    pub(super) fn afresh(&self, command: &str) -> Outcome<f64> {
        let profile = if command.contains("--release") { "release" } else { "dev" };
        self.cargo(&format!("clean --package {} --profile {profile}", self.name), &self.target)?;
        self.cargo(command, &self.target)
    }

    /// CPU seconds for a debug build after a paragraph is added to the first page.
    pub(super) fn after_edit(&self) -> Outcome<f64> {
        let path = self.folder.join("templates").join(self.style.template("page0"));
        let edited = fs::read_to_string(&path)?.replacen("<h1>", "<p>{{title}}</p><h1>", 1);
        fs::write(path, edited)?;
        self.cargo("build", &self.target)
    }

    /// CPU seconds for a debug build of the crate and all its dependencies.
    pub(super) fn cold(&self) -> Outcome<f64> {
        let target = self.folder.join("target");
        if target.exists() {
            fs::remove_dir_all(&target)?;
        }
        self.cargo("build", &target)
    }

    /// The size of the last release build.
    pub(super) fn bytes(&self) -> Outcome<f64> {
        Ok(fs::metadata(self.target.join("release").join(&self.name))?.len() as f64)
    }

    /// Runs cargo in a shell, whose `times` ends with the user and system time of its children.
    fn cargo(&self, command: &str, target: &Path) -> Outcome<f64> {
        let output = Command::new("sh")
            .args(["-c", &format!("\"$0\" {command} --quiet --offline && times"), env!("CARGO")])
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", target)
            .env("RUSTC_WRAPPER", "")
            .env_remove("CARGO_INCREMENTAL")
            .stderr(Stdio::inherit())
            .output()?;
        if !output.status.success() {
            return Err(format!("cargo {command} failed in {}", self.folder.display()).into());
        }
        let seconds = |time: &str| -> Outcome<f64> {
            let (minutes, seconds) = time.split_once('m').ok_or("`times` gave no minutes")?;
            Ok(minutes.parse::<f64>()? * 60.0 + seconds.trim_end_matches('s').parse::<f64>()?)
        };
        String::from_utf8(output.stdout)?.split_whitespace().rev().take(2).map(seconds).sum()
    }
}
