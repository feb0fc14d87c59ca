//! Keeps the errors that Pomade logs.

use std::sync::Mutex;

use log::{Level, LevelFilter, Log, Metadata, Record};

struct Errors(Mutex<String>);

static ERRORS: Errors = Errors(Mutex::new(String::new()));

impl Log for Errors {
    fn enabled(&self, about: &Metadata<'_>) -> bool {
        about.target() == "pomade" && about.level() == Level::Error
    }

    fn log(&self, record: &Record<'_>) {
        if self.enabled(record.metadata()) {
            self.0.lock().unwrap().push_str(&record.args().to_string());
        }
    }

    fn flush(&self) {}
}

pub(super) fn start() {
    // Another test may have been first.
    let _ = log::set_logger(&ERRORS);
    log::set_max_level(LevelFilter::Error);
}

pub(super) fn contains(part: &str) -> bool {
    ERRORS.0.lock().unwrap().contains(part)
}
