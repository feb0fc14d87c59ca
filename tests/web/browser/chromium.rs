//! Runs headless Chromium.

use std::process::Command;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --disable-dev-shm-usage \
    --virtual-time-budget=60000 --timeout=120000 --dump-dom";

/// The page at `url`, once its scripts have nothing left to wait for.
pub(crate) fn dump(url: &str) -> String {
    let profile = tempfile::tempdir().unwrap();
    let mut command = Command::new("chromium");
    command.args(FLAGS.split_whitespace());
    command.arg(format!("--user-data-dir={}", profile.path().display()));
    // Neither the browser nor an injection has any business beyond this machine.
    command.arg("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    // As root, it does not start with its sandbox.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&profile.path().metadata().unwrap()) == 0 {
        command.arg("--no-sandbox");
    }
    let output = command.arg(url).output().expect("chromium should be on PATH");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
