//! Where a loader finds its templates.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::Cell;
use std::io;

use pomade_syntax::loader::{Loader, Roots};

use crate::ErrorKind;

type Source = dyn Fn(&str) -> io::Result<Option<Vec<u8>>> + Send + Sync;

/// Folders, then a function for what they lack. Either may be absent.
#[derive(Clone, Default)]
pub(super) struct Files {
    pub(super) roots: Roots,
    pub(super) function: Option<Arc<Source>>,
}

impl Files {
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        match (self.roots.load(name)?, &self.function) {
            (None, Some(function)) => function(name),
            (found, _) => Ok(found),
        }
    }
}

/// The files as one template is linked from them, and how reading them has gone.
pub(super) struct Reading<'a> {
    files: &'a Files,
    has_found_any: Cell<bool>,
    has_failed: Cell<bool>,
}

impl<'a> Reading<'a> {
    pub(super) fn new(files: &'a Files) -> Self {
        Self { files, has_found_any: Cell::new(false), has_failed: Cell::new(false) }
    }

    /// The kind of error that it is if linking has failed. `is_file` says that the template is one.
    pub(super) fn kind_of_failure(&self, is_file: bool) -> ErrorKind {
        match (self.has_failed.get(), self.has_found_any.get()) {
            (true, _) => ErrorKind::Read,
            (_, false) if is_file => ErrorKind::NotFound,
            _ => ErrorKind::Syntax,
        }
    }
}

impl Loader for Reading<'_> {
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        let loaded = self.files.load(name);
        match &loaded {
            Ok(None) => {}
            Ok(Some(_)) => self.has_found_any.set(true),
            Err(_) => self.has_failed.set(true),
        }
        loaded
    }

    fn show(&self, name: &str) -> String {
        self.files.roots.show(name)
    }

    fn places(&self, name: &str) -> Vec<String> {
        self.files.roots.places(name)
    }

    fn missing_root(&self) -> Option<String> {
        self.files.roots.missing_root()
    }

    fn names(&self) -> Vec<String> {
        self.files.roots.names()
    }
}
