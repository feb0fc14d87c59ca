//! Reads templates from the crate's folder, and remembers which, so that editing one rebuilds.

use std::cell::RefCell;
use std::io;
use std::path::PathBuf;

use pomade_syntax::loader::{Folder, Loader};
use proc_macro2::TokenStream;
use quote::quote;

pub(crate) struct Tracked {
    pub(crate) folder: Folder,
    /// Each name that was looked for, and whether it was there.
    read: RefCell<Vec<(String, bool)>>,
}

impl Tracked {
    pub(crate) fn new(root: Option<&str>) -> Self {
        let shown = root.unwrap_or("templates").to_owned();
        let manifest = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        let folder = Folder { root: PathBuf::from(manifest).join(&shown), shown };
        Self { folder, read: RefCell::default() }
    }

    /// Each name that was looked for, with its path if it was there.
    pub(crate) fn looked_for(&self) -> Vec<(String, Option<String>)> {
        let path = |name| self.folder.root.join(name).display().to_string();
        let read = self.read.borrow();
        read.iter().map(|(name, found)| (name.clone(), found.then(|| path(name.clone())))).collect()
    }

    /// Items that make each file a dependency of the crate, and add nothing to the binary.
    pub(crate) fn dependencies(&self) -> TokenStream {
        let paths = self.looked_for().into_iter().filter_map(|(_, path)| path);
        quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*)
    }
}

impl Loader for Tracked {
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        let bytes = self.folder.load(name)?;
        self.read.borrow_mut().push((name.to_owned(), bytes.is_some()));
        Ok(bytes)
    }

    fn show(&self, name: &str) -> String {
        self.folder.show(name)
    }

    fn missing_root(&self) -> Option<String> {
        self.folder.missing_root()
    }

    fn names(&self) -> Vec<String> {
        self.folder.names()
    }
}
