//! Reads templates from the crate's folder, and remembers which, so that editing one rebuilds.

use std::cell::RefCell;
use std::io;
use std::path::PathBuf;

use pomade_syntax::loader::{Folder, Loader};
use proc_macro2::TokenStream;
use quote::quote;

pub(crate) struct Tracked {
    pub(crate) folder: Folder,
    read: RefCell<Vec<String>>,
}

impl Tracked {
    pub(crate) fn new(root: Option<&str>) -> Self {
        let shown = root.unwrap_or("templates").to_owned();
        let manifest = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        let folder = Folder { root: PathBuf::from(manifest).join(&shown), shown };
        Self { folder, read: RefCell::default() }
    }

    /// Items that make each file a dependency of the crate, and add nothing to the binary.
    pub(crate) fn dependencies(&self) -> TokenStream {
        let read = self.read.borrow();
        let paths = read.iter().map(|name| self.folder.root.join(name).display().to_string());
        quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*)
    }
}

impl Loader for Tracked {
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        let bytes = self.folder.load(name)?;
        self.read.borrow_mut().extend(bytes.is_some().then(|| name.to_owned()));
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
