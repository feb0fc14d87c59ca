//! Where a loader finds its templates.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use std::io;

use pomade_syntax::loader::{Loader, Roots};

type Source = dyn Fn(&str) -> io::Result<Option<Vec<u8>>> + Send + Sync;

/// Folders, then a function for what they lack. Either may be absent.
#[derive(Clone, Default)]
pub(super) struct Files {
    pub(super) roots: Roots,
    pub(super) function: Option<Arc<Source>>,
}

impl Loader for Files {
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        match (self.roots.load(name)?, &self.function) {
            (None, Some(function)) => function(name),
            (found, _) => Ok(found),
        }
    }

    fn show(&self, name: &str) -> String {
        self.roots.show(name)
    }

    fn places(&self, name: &str) -> Vec<String> {
        self.roots.places(name)
    }

    fn missing_root(&self) -> Option<String> {
        self.roots.missing_root()
    }

    fn names(&self) -> Vec<String> {
        self.roots.names()
    }
}
