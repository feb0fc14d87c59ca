//! A scratch crate that depends on Pomade.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const SCRATCH: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/projects");

/// It is a workspace of its own, so its features never unify with those of the tests.
pub(super) struct Project(PathBuf);

impl Project {
    /// Starts afresh, with Pomade as `dependency` and `keys` added to that entry.
    pub(super) fn new(name: &str, dependency: &str, keys: &str) -> Self {
        let project = Self(Path::new(SCRATCH).join(name));
        if project.0.exists() {
            fs::remove_dir_all(&project.0).unwrap();
        }
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap();
        let runtime = workspace.join("runtime");
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n\
             [workspace]\n[profile.dev]\ndebug = false\n\
             [dependencies]\n{dependency} = {{ package = 'pomade', path = '{}'{keys} }}\n",
            runtime.display(),
        );
        project.write("Cargo.toml", &manifest);
        // The workspace's versions are already downloaded, so the build needs no network.
        fs::copy(workspace.join("Cargo.lock"), project.0.join("Cargo.lock")).unwrap();
        project
    }

    /// Depends on `other`, a project called `name`, by a path that is a symbolic link.
    #[cfg(unix)]
    pub(super) fn depend_through_link(&self, name: &str, other: &Self) {
        let link = Path::new(SCRATCH).join(format!("lien à {name}"));
        if !link.is_symlink() {
            std::os::unix::fs::symlink(other.0.file_name().unwrap(), &link).unwrap();
        }
        self.depend_on(&format!("{name}.path = '{}'", link.display()));
    }

    /// Makes `path` a symbolic link to `target`.
    #[cfg(unix)]
    pub(super) fn link(&self, path: &str, target: &str) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(self.0.join(target), path).unwrap();
    }

    /// Adds lines to the dependencies.
    pub(super) fn depend_on(&self, lines: &str) {
        let manifest = fs::read_to_string(self.0.join("Cargo.toml")).unwrap();
        self.write("Cargo.toml", &format!("{manifest}{lines}\n"));
    }

    pub(super) fn write(&self, path: &str, contents: &str) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// Runs a subcommand that must succeed, and returns what it printed.
    #[track_caller]
    pub(super) fn cargo(&self, subcommand: &str) -> String {
        let output = self.run(subcommand);
        let printed = String::from_utf8(output.stdout).unwrap();
        assert!(output.status.success(), "{printed}{}", String::from_utf8_lossy(&output.stderr));
        printed
    }

    /// Runs a subcommand that must fail, and returns its errors and warnings.
    #[track_caller]
    pub(super) fn refusal(&self, subcommand: &str) -> String {
        let output = self.run(subcommand);
        assert!(!output.status.success());
        String::from_utf8(output.stderr).unwrap()
    }

    fn run(&self, subcommand: &str) -> Output {
        Command::new(env!("CARGO"))
            .args([subcommand, "--quiet", "--offline"])
            .current_dir(&self.0)
            // Shared, so that the dependencies build once.
            .env("CARGO_TARGET_DIR", Path::new(SCRATCH).join("target"))
            .output()
            .unwrap()
    }
}
