//! Reads and parses, once each, the files that a template can reach.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::rc::Rc;

use super::{Input, name};
use crate::ast::{Node, Target};
use crate::decode::decode;
use crate::diagnostic::{Diagnostic, nearest};
use crate::loader::Loader;
use crate::options::{Options, Syntax};
use crate::source::{Sources, Span};
use crate::{handlebars, limits, mustache, splice};

/// The files that a partial's name may mean, best first.
pub(super) type Candidates = Vec<String>;

/// One parsed template.
#[derive(Default)]
pub(super) struct File {
    pub(super) nodes: Vec<Node>,
    /// What its partials' names end in, unless they say otherwise.
    pub(super) extension: String,
    /// The extension of the root template, which is tried last.
    outermost_extension: String,
    folder: String,
    includes: BTreeSet<Candidates>,
    blocks: Vec<String>,
    /// The nodes that expanding it once takes, at least.
    size: usize,
}

impl File {
    /// What a tag in this file may mean by `name`, unless that leaves the root.
    pub(super) fn resolve(&self, name: &str) -> Option<Candidates> {
        self.resolve_in(&self.folder, name)
    }

    /// The same for an entry of `partials = [...]`, when this file chooses it.
    pub(super) fn resolve_listed(&self, name: &str) -> Option<Candidates> {
        self.resolve_in("", name)
    }

    fn resolve_in(&self, folder: &str, name: &str) -> Option<Candidates> {
        let extensions = [&*self.extension, &*self.outermost_extension];
        Some(name::candidates(&name::resolve(name, folder)?, extensions))
    }

    /// Notes the files that this one names, and the blocks that it declares.
    fn survey(&mut self, listed: &[String]) {
        let mut chooses = false;
        let mut bodies = vec![&self.nodes];
        while let Some(body) = bodies.pop() {
            for node in body {
                self.size += usize::from(!matches!(node, Node::Text(text) if text.text.is_empty()));
                match node {
                    Node::Text(_) | Node::Write { .. } | Node::Params(_) => {}
                    Node::Section(section) => bodies.extend([&section.body, &section.otherwise]),
                    Node::Define { body, .. } => bodies.push(body),
                    Node::Inline(inline) => bodies.push(&inline.body),
                    Node::Block(block) => {
                        self.blocks.push(block.name.text.clone());
                        bodies.push(&block.body);
                    }
                    Node::Partial(partial) => {
                        if let Target::Named(name) = &partial.target {
                            self.includes.extend(self.resolve(&name.text));
                        }
                        chooses |= matches!(partial.target, Target::Dynamic(_));
                        bodies.extend(partial.overrides.iter().map(|block| &block.body));
                        bodies.extend(&partial.block);
                    }
                }
            }
        }
        for name in listed.iter().filter(|_| chooses) {
            self.includes.extend(self.resolve_listed(name));
        }
    }
}

/// What came of reading a file. A failure is only a mistake if the linker gets to it.
pub(super) enum Entry {
    Parsed(Rc<File>),
    Missing,
    Broken(Vec<Diagnostic>),
}

pub(super) struct Files<'a> {
    pub(super) sources: Sources,
    entries: HashMap<String, Entry>,
    bytes_read: usize,
    /// The extension of the root template.
    extension: Option<String>,
    /// All that the loader has, once a suggestion has needed them.
    names: OnceCell<Vec<String>>,
    options: &'a Options,
    loader: &'a dyn Loader,
}

impl<'a> Files<'a> {
    pub(super) fn new(options: &'a Options, loader: &'a dyn Loader) -> Self {
        Self {
            sources: Sources::default(),
            entries: HashMap::new(),
            bytes_read: 0,
            extension: None,
            names: OnceCell::new(),
            options,
            loader,
        }
    }

    /// Reads the template and all that it names, and returns the template.
    pub(super) fn read_all(&mut self, input: Input) -> Result<Rc<File>, Vec<Diagnostic>> {
        let root = self.read_root(input)?;
        let mut queue: VecDeque<Candidates> = root.includes.iter().cloned().collect();
        let mut nodes = root.size;
        // A loader may make up files without end.
        while let Some(candidates) = queue.pop_front()
            && nodes <= limits::NODES
            && self.entries.len() + self.bytes_read / limits::BYTES_PER_NODE <= limits::NODES
        {
            for name in candidates {
                if !self.entries.contains_key(&name) {
                    let entry = self.read(&name);
                    if let Entry::Parsed(file) = &entry {
                        nodes += file.size;
                        // Each relative name may be longer than the last.
                        self.bytes_read +=
                            file.includes.iter().flatten().map(String::len).sum::<usize>();
                        queue.extend(file.includes.iter().cloned());
                    }
                    self.entries.insert(name.clone(), entry);
                }
                if !matches!(self.entries[&name], Entry::Missing) {
                    break;
                }
            }
        }
        Ok(root)
    }

    /// The first of `candidates` that exists, or else the last, unless the template grew too large
    /// before their turn to be read.
    pub(super) fn get<'c>(&self, candidates: &'c [String]) -> Option<(&'c str, &Entry)> {
        let mut found = None;
        for name in candidates {
            if matches!(found, None | Some((_, &Entry::Missing))) {
                found = Some((name.as_str(), self.entries.get(name)?));
            }
        }
        found
    }

    /// The blocks that `parents` or their partials declare, unless a file is missing or broken.
    pub(super) fn blocks_of(&self, parents: &[Candidates]) -> Option<HashSet<&str>> {
        let (mut blocks, mut seen) = (HashSet::new(), HashSet::new());
        let mut pending: Vec<&Candidates> = parents.iter().collect();
        while let Some(candidates) = pending.pop() {
            let (name, Entry::Parsed(file)) = self.get(candidates)? else { return None };
            if seen.insert(name) {
                blocks.extend(file.blocks.iter().map(String::as_str));
                pending.extend(&file.includes);
            }
        }
        Some(blocks)
    }

    /// Says that none of the `candidates` for `written` exists.
    pub(super) fn missing(&self, noun: &str, written: &str, candidates: &[String]) -> Diagnostic {
        if let Some(root) = self.loader.missing_root() {
            let cause = format!("there is no folder `{root}`");
            return Diagnostic::new(format!("cannot find {noun} `{written}`: {cause}"))
                .help("create it beside `Cargo.toml`, or name another with `root = \"...\"`");
        }
        let places = candidates.iter().flat_map(|name| self.loader.places(name));
        let error = Diagnostic::new(format!("cannot find {noun} `{written}`"));
        let error = places.fold(error, |error, place| error.note(format!("looked for `{place}`")));
        self.hint(written, candidates).into_iter().fold(error, Diagnostic::help)
    }

    /// Help that names the file which `written` may have meant, if there is one.
    pub(super) fn hint(&self, written: &str, candidates: &[String]) -> Option<String> {
        let names = self.names.get_or_init(|| self.loader.names());
        let near = candidates.iter().find_map(|candidate| {
            let added = &name::extension(candidate).get(name::extension(written).len()..)?;
            let known = names.iter().filter_map(|known| known.strip_suffix(added));
            nearest(candidate.strip_suffix(added)?, known)
        });
        let stem = name::stem(candidates.first()?);
        let namesake = names.iter().filter(|known| name::stem(known) == stem).min();
        match (near, namesake) {
            (Some(near), _) if namesake.is_none() || name::stem(near) == stem => {
                Some(format!("did you mean `{near}`?"))
            }
            _ => Some(format!("`{}` has that name, but another extension", namesake?)),
        }
    }

    fn read_root(&mut self, input: Input) -> Result<Rc<File>, Vec<Diagnostic>> {
        match input {
            Input::Text { path, text, delimiters, extension } => {
                check_size(path, text.len())?;
                let nodes = self.parse(path.to_owned(), text.to_owned(), delimiters)?;
                Ok(self.file(nodes, "", extension))
            }
            Input::File(written) => {
                let name = name::resolve(written, "");
                let name = name.ok_or_else(|| vec![leaves_root("template", written)])?;
                match self.read(&name) {
                    Entry::Parsed(file) => {
                        self.entries.insert(name, Entry::Parsed(file.clone()));
                        Ok(file)
                    }
                    Entry::Missing => Err(vec![self.missing("template", written, &[name])]),
                    Entry::Broken(errors) => Err(errors),
                }
            }
        }
    }

    fn read(&mut self, name: &str) -> Entry {
        let path = self.loader.show(name);
        let nodes = match self.loader.load(name) {
            Ok(None) => return Entry::Missing,
            Ok(Some(bytes)) => self
                .decode(&path, &bytes)
                .and_then(|text| self.parse(path, text, mustache::DELIMITERS)),
            Err(error) => Err(vec![Diagnostic::new(format!("cannot read `{path}`: {error}"))]),
        };
        match nodes {
            Ok(nodes) => Entry::Parsed(self.file(nodes, name::folder(name), name::extension(name))),
            Err(errors) => Entry::Broken(errors),
        }
    }

    fn decode(&mut self, path: &str, bytes: &[u8]) -> Result<String, Vec<Diagnostic>> {
        self.bytes_read += bytes.len();
        check_size(path, bytes.len())?;
        decode(bytes, self.options.encoding).map_err(|failure| {
            let shown = format!("{}{}", failure.before, char::REPLACEMENT_CHARACTER);
            let bad = failure.before.len()..shown.len();
            let span = self.sources.add(path.to_owned(), shown).span(bad);
            let error = Diagnostic::new(format!("`{path}` {}", failure.cause));
            vec![error.label(span, "cannot be read from here on").help(failure.cure)]
        })
    }

    fn parse(
        &mut self,
        path: String,
        text: String,
        delimiters: [&str; 2],
    ) -> Result<Vec<Node>, Vec<Diagnostic>> {
        let id = self.sources.add(path, text);
        let text = &self.sources.file(id).text;
        match self.options.syntax {
            _ if delimiters.contains(&"") => {
                let start = Span { file: id, start: 0, end: 0 };
                Err(vec![Diagnostic::new("a delimiter may not be empty").label(start, "")])
            }
            Syntax::Mustache => {
                mustache::parse(id, text, delimiters, self.options.preserve_whitespace)
            }
            Syntax::Handlebars => handlebars::compile(id, text, self.options),
            Syntax::Splice => splice::parse(id, text),
        }
    }

    fn file(&mut self, nodes: Vec<Node>, folder: &str, extension: &str) -> Rc<File> {
        let (folder, extension) = (folder.to_owned(), extension.to_owned());
        let outermost_extension = self.extension.get_or_insert_with(|| extension.clone()).clone();
        let mut file = File { nodes, extension, outermost_extension, folder, ..File::default() };
        file.survey(&self.options.partials);
        Rc::new(file)
    }
}

pub(super) fn leaves_root(noun: &str, written: &str) -> Diagnostic {
    Diagnostic::new(format!("{noun} `{written}` leaves the template root"))
        .help("name a file inside the root by a relative path, with `/` between folders")
}

fn check_size(path: &str, bytes: usize) -> Result<(), Vec<Diagnostic>> {
    if bytes <= limits::FILE_BYTES {
        return Ok(());
    }
    let message = format!("`{path}` is larger than the limit of {} MiB", limits::FILE_BYTES >> 20);
    Err(vec![Diagnostic::new(message).help("pass large content in as data")])
}
