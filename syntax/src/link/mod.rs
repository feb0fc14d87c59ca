//! The linker: from a template's files to one [`Plan`].
//!
//! `files` reads all that the template can reach. A `Linker` then expands the root, carrying a
//! `Place` down the tree, and `finish` fills in what is only known once every tag has been seen.

mod argument;
mod block;
mod call;
mod expr;
mod files;
mod finish;
mod indent;
mod linker;
mod name;
mod partial;
mod place;
mod recursion;
mod report;
mod scope;
mod section;
mod unused;

use crate::diagnostic::Diagnostic;
use crate::html;
use crate::loader::Loader;
use crate::options::{Escaping, Host, Options};
use crate::plan::Plan;
use crate::source::Sources;
use files::Files;
use linker::Linker;
use recursion::Recursion;

/// The template to link.
#[derive(Clone, Copy, Debug)]
pub enum Input<'a> {
    /// The loader's file with this name.
    File(&'a str),
    /// Text that is in no file. Its partials are relative to the root.
    Text {
        /// What messages call it.
        path: &'a str,
        /// The template.
        text: &'a str,
        /// The delimiters that it starts with.
        delimiters: [&'a str; 2],
        /// The extension of its partials.
        extension: &'a str,
    },
}

/// What came of linking.
#[derive(Debug)]
pub struct Linked {
    /// The files that were read, which spans point into.
    pub sources: Sources,
    /// The plan, or else the mistakes that prevent one.
    pub plan: Result<Plan, Vec<Diagnostic>>,
}

/// Reads, parses and links a template and all that it includes.
pub fn link(input: Input, options: &Options, loader: &dyn Loader) -> Linked {
    link_for(&Host::default(), input, options, loader)
}

/// The same, for a template that is compiled.
pub fn link_for(host: &Host, input: Input, options: &Options, loader: &dyn Loader) -> Linked {
    let mut files = Files::new(options, loader);
    let plan = files.read_all(input).and_then(|root| {
        let mut linker = Linker::new(&files, options, host, Recursion::default());
        let mut plan = linker.template(&root)?;
        // A partial is only seen to call itself when it is half linked, so start again, knowing it.
        if linker.recursion.was_found() {
            linker = Linker::new(&files, options, host, linker.recursion.rewind());
            plan = linker.template(&root)?;
        }
        let mut plan = finish::finish(plan, linker.scopes);
        if options.escaping == Escaping::Contextual {
            html::refine(&mut plan, &files.sources)?;
        }
        Ok(plan)
    });
    Linked { sources: files.sources, plan }
}
