//! Reads templates from the crate's folders, and remembers which, so that editing one rebuilds.

use std::cell::RefCell;
use std::path::{self, PathBuf};
use std::{env, io};

use pomade_syntax::loader::{Folder, Loader, Roots};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::LitStr;

use crate::errors::Errors;

pub(crate) struct TrackedFiles {
    pub(crate) roots: Roots,
    /// The variables of the build that the roots start with.
    variables: Vec<String>,
    looked_for: RefCell<Vec<(String, Option<String>)>>,
}

impl TrackedFiles {
    pub(crate) fn new(roots: &[LitStr], errors: &mut Errors) -> Self {
        let manifest = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
        let default = [LitStr::new("templates", Span::call_site())];
        let (mut folders, mut variables) = (Vec::new(), Vec::new());
        for written in if roots.is_empty() { &default } else { roots } {
            let shown = written.value();
            let mut root = manifest.join(&shown);
            if let Some((variable, rest)) = split_variable(&shown).filter(|_| !root.is_dir()) {
                variables.push(variable.to_owned());
                match env::var_os(variable) {
                    Some(value) => root = expand(&manifest, value.into()).join(rest),
                    None => errors.at(written.span(), unset(variable)),
                }
            }
            // `include_bytes!` would take a relative path to start at the user's source file.
            folders.push(Folder { root: path::absolute(&root).unwrap_or(root), shown });
        }
        Self {
            roots: Roots { folders, follows_links: true },
            variables,
            looked_for: RefCell::default(),
        }
    }

    /// Each name that was looked for, with its path if it was there.
    pub(crate) fn looked_for(&self) -> Vec<(String, Option<String>)> {
        self.looked_for.borrow().clone()
    }

    /// Items that make each file and variable a dependency of the crate, and add nothing to the
    /// binary.
    pub(crate) fn dependencies(&self) -> TokenStream {
        let paths = self.looked_for().into_iter().filter_map(|(_, path)| path);
        let variables = &self.variables;
        quote! {
            #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*
            #(const _: __pomade::Option<&__pomade::str> = ::core::option_env!(#variables);)*
        }
    }
}

/// The variable that `root` starts with, as `$NAME` or `${NAME}`, and the path inside it.
fn split_variable(root: &str) -> Option<(&str, &str)> {
    let root = root.strip_prefix('$')?;
    let (name, rest) = root.split_once('/').unwrap_or((root, ""));
    let braced = name.strip_prefix('{').and_then(|name| name.strip_suffix('}'));
    Some((braced.unwrap_or(name), rest.trim_start_matches('/')))
}

/// The folder that a variable's `value` names. A relative path starts at the manifest, or failing
/// that at the compiler's working directory, as sandboxed build systems have it.
fn expand(manifest: &path::Path, value: PathBuf) -> PathBuf {
    let beside_manifest = manifest.join(&value);
    if beside_manifest.is_dir() || !value.is_dir() { beside_manifest } else { value }
}

fn unset(variable: &str) -> String {
    let help = match variable {
        "OUT_DIR" => "cargo only sets it for a crate that has a build script",
        _ => "set it, as a build script does by `cargo::rustc-env`",
    };
    format!("the build has no variable `{variable}`; {help}")
}

impl Loader for TrackedFiles {
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        let bytes = self.roots.load(name)?;
        let path = self.roots.holder(name).map(|it| it.root.join(name).display().to_string());
        self.looked_for.borrow_mut().push((name.to_owned(), path));
        Ok(bytes)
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
