//! Writing results into the manual.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread;

use crate::Outcome;

pub(crate) fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub(crate) fn manual(file: &str) -> PathBuf {
    repository().join("docs").join(file)
}

/// Replaces what lies between `<!-- name -->` and `<!-- /name -->`.
pub(crate) fn replace(path: &Path, name: &str, text: &str) -> Outcome {
    let (open, close) = (format!("<!-- {name} -->"), format!("<!-- /{name} -->"));
    let old = fs::read_to_string(path)?;
    let missing = || format!("{} lacks {open} or {close}", path.display());
    let (before, rest) = old.split_once(&open).ok_or_else(missing)?;
    let (_, after) = rest.split_once(&close).ok_or_else(missing)?;
    Ok(fs::write(path, format!("{before}{open}\n{}\n{close}{after}", text.trim()))?)
}

/// The hardware and the compiler, as a sentence.
pub(crate) fn machine() -> Outcome<String> {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let cpu = model.map_or(std::env::consts::ARCH, |(_, name)| name);
    let rustc = String::from_utf8(Command::new("rustc").arg("-V").output()?.stdout)?;
    let (rustc, cores) = (rustc.split(" (").next().unwrap_or(""), thread::available_parallelism()?);
    Ok(format!("Measured on {cpu}, {cores} cores, {}, with {rustc}.", std::env::consts::OS))
}

/// The loop that Pomade picks on this CPU.
pub(crate) fn vector_path() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    return match (is_x86_feature_detected!("avx512vbmi2"), is_x86_feature_detected!("avx2")) {
        (true, _) => "AVX-512",
        (_, true) => "AVX2",
        _ => "SSE2",
    };
    #[cfg(not(target_arch = "x86_64"))]
    return if cfg!(target_arch = "aarch64") { "NEON" } else { "the portable one" };
}

/// The version of `package` that the benchmark was built with.
pub(crate) fn version(package: &str) -> &'static str {
    let entry = include_str!("../Cargo.lock").split_once(&format!("name = \"{package}\"\n"));
    entry.and_then(|(_, rest)| rest.split('"').nth(1)).unwrap_or("*")
}
