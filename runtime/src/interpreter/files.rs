//! Where a loader finds its templates.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use std::io;

use pomade_syntax::loader::{Folder, Loader};

type Source = dyn Fn(&str) -> io::Result<Option<Vec<u8>>> + Send + Sync;

/// A folder, then a function for what the folder lacks. Either may be absent.
#[derive(Clone, Default)]
pub(super) struct Files {
    pub(super) folder: Option<Folder>,
    pub(super) function: Option<Arc<Source>>,
}

impl Loader for Files {
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        match (
            self.folder.as_ref().map(|folder| folder.load(name)).transpose()?.flatten(),
            &self.function,
        ) {
            (None, Some(function)) => function(name),
            (found, _) => Ok(found),
        }
    }

    fn show(&self, name: &str) -> String {
        self.folder.as_ref().map_or_else(|| name.to_owned(), |folder| folder.show(name))
    }

    fn missing_root(&self) -> Option<String> {
        self.folder.as_ref()?.missing_root()
    }

    fn names(&self) -> Vec<String> {
        self.folder.as_ref().map(Folder::names).unwrap_or_default()
    }
}
