//! The linker: from a template's files to one [`Plan`].
//!
//! `files` reads all that the template can reach. A `Linker` then expands the root, carrying an
//! `Environment` down the tree, and `finish` fills in what is only known once every tag is seen.

mod argument;
mod block;
mod call;
mod environment;
mod expr;
mod files;
mod finish;
mod indent;
mod linker;
mod name;
mod partial;
mod recursion;
mod report;
mod scope;
mod section;
mod unprotected;
mod unused;

use crate::diagnostic::Diagnostic;
use crate::html::{self, Settings};
use crate::kind::Kind;
use crate::loader::Loader;
use crate::options::{Escaping, Host, Options, mistake_in_scheme};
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
    let kind = match input {
        Input::File(name) => Kind::of_path(name),
        Input::Text { extension, .. } => Kind::of_path(extension),
    };
    let settings = Settings {
        kind,
        escaping: options.escaping,
        entities: linker::entities(options.syntax),
        host,
    };
    let plan = files.read_all(input).and_then(|root| {
        check_settings(settings)?;
        let mut linker = Linker::new(&files, options, host, Recursion::default());
        let mut plan = linker.template(&root)?;
        // A partial is only seen to call itself when it is half linked, so start again, knowing it.
        if linker.recursion.was_found() {
            linker = Linker::new(&files, options, host, linker.recursion.rewind());
            plan = linker.template(&root)?;
        }
        let mut plan = finish::finish(plan, linker.scopes);
        unprotected::warn(&mut plan, &linker.escaped_tags, settings, &files.sources);
        html::refine(&mut plan, settings, &files.sources)?;
        if matches!(settings.escaping, Escaping::Csv | Escaping::Tsv) {
            crate::csv::refine(&mut plan, settings.escaping, !host.is_lambda, &files.sources);
        }
        Ok(plan)
    });
    Linked { sources: files.sources, plan }
}

fn check_settings(Settings { escaping, host, .. }: Settings) -> Result<(), Vec<Diagnostic>> {
    let is_data = matches!(escaping, Escaping::Json | Escaping::Csv | Escaping::Tsv);
    let collapse = (host.collapses && is_data)
        .then(|| format!("whitespace collapses only in markup, and this is `{}`", escaping.name()));
    let mistake = collapse.or_else(|| host.schemes.iter().find_map(|it| mistake_in_scheme(it)));
    mistake.map_or(Ok(()), |message| Err(vec![Diagnostic::new(message)]))
}
