//! Where the bytes of templates come from.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::limits;

/// A store of templates. Names are relative to its root, with `/` between folders.
pub trait Loader {
    /// The bytes of `name`, or `None` if there is no such template.
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>>;

    /// How messages show the path of `name`.
    fn show(&self, name: &str) -> String {
        name.to_owned()
    }

    /// How messages show each place where `name` is looked for.
    fn places(&self, name: &str) -> Vec<String> {
        vec![self.show(name)]
    }

    /// How messages show the root, if that itself does not exist.
    fn missing_root(&self) -> Option<String> {
        None
    }

    /// Names to suggest for one that is missing.
    fn names(&self) -> Vec<String> {
        Vec::new()
    }
}

impl<F: Fn(&str) -> io::Result<Option<Vec<u8>>>> Loader for F {
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        self(name)
    }
}

/// The templates in a folder. No symbolic link may leave it.
#[derive(Clone, Debug)]
pub struct Folder {
    /// Where the folder is.
    pub root: PathBuf,
    /// How messages show the folder.
    pub shown: String,
}

impl Folder {
    fn read(&self, name: &str, confines_links: bool) -> io::Result<Option<Vec<u8>>> {
        use io::ErrorKind::{NotADirectory, NotFound};
        let path = match self.root.join(name).canonicalize() {
            Err(error) if matches!(error.kind(), NotFound | NotADirectory) => return Ok(None),
            path => path?,
        };
        if confines_links && !path.starts_with(self.root.canonicalize()?) {
            return Err(io::Error::other("it is a link that leaves the template root"));
        }
        // Opening a pipe would wait for ever.
        if !path.is_file() {
            return Err(io::Error::other("it is not a file"));
        }
        read_bounded(File::open(path)?).map(Some)
    }
}

impl Loader for Folder {
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        self.read(name, true)
    }

    fn show(&self, name: &str) -> String {
        match self.shown.trim_start_matches("./").trim_end_matches('/') {
            "" | "." => name.to_owned(),
            folder => format!("{folder}/{name}"),
        }
    }

    fn missing_root(&self) -> Option<String> {
        (!self.root.is_dir()).then(|| self.shown.clone())
    }

    fn names(&self) -> Vec<String> {
        const MOST: usize = 2000;
        let (mut names, mut folders) = (Vec::new(), vec![String::new()]);
        while let Some(folder) = folders.pop().filter(|_| names.len() < MOST) {
            for entry in self.root.join(&folder).read_dir().into_iter().flatten().flatten() {
                let name = format!("{folder}{}", Path::new(&entry.file_name()).display());
                match entry.file_type() {
                    Ok(kind) if kind.is_dir() => folders.push(name + "/"),
                    _ => names.push(name),
                }
            }
        }
        names
    }
}

/// Folders that are searched in order.
#[derive(Clone, Debug, Default)]
pub struct Roots {
    /// The folders.
    pub folders: Vec<Folder>,
    /// Whether a symbolic link may lead anywhere, as each file of a sandboxed build does.
    pub follows_links: bool,
}

impl Roots {
    /// The first folder that has `name`.
    pub fn holder(&self, name: &str) -> Option<&Folder> {
        self.folders.iter().find(|folder| folder.root.join(name).exists())
    }
}

impl Loader for Roots {
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        let read = |folder: &Folder| folder.read(name, !self.follows_links).transpose();
        self.folders.iter().find_map(read).transpose()
    }

    fn show(&self, name: &str) -> String {
        let folder = self.holder(name).or(self.folders.first());
        folder.map_or_else(|| name.to_owned(), |folder| folder.show(name))
    }

    fn places(&self, name: &str) -> Vec<String> {
        match &self.folders[..] {
            [] => vec![name.to_owned()],
            folders => folders.iter().map(|folder| folder.show(name)).collect(),
        }
    }

    fn missing_root(&self) -> Option<String> {
        let missing: Option<Vec<_>> = self.folders.iter().map(Folder::missing_root).collect();
        missing.filter(|roots| !roots.is_empty()).map(|roots| roots.join("` or `"))
    }

    fn names(&self) -> Vec<String> {
        self.folders.iter().flat_map(Folder::names).collect()
    }
}

/// Reads one byte more than a template may have, so that an endless reader ends in an error.
pub fn read_bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
