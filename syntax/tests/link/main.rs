//! The linker, driven through its public function.

mod decoding;
mod dialects;
mod errors;
mod limits;
mod plans;

use std::io;

use pomade_syntax::link::{Input, Linked, link};
use pomade_syntax::loader::Loader;
use pomade_syntax::options::Options;
use pomade_syntax::plan::Plan;

/// Templates in memory, named without `.mustache`. The first is the one to link.
struct Memory<'a, N, T>(&'a [(N, T)]);

impl<N: AsRef<str>, T: AsRef<[u8]>> Loader for Memory<'_, N, T> {
    fn load(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        let stem = name.strip_suffix(".mustache");
        let file = self.0.iter().find(|(known, _)| Some(known.as_ref()) == stem);
        Ok(file.map(|(_, text)| text.as_ref().to_vec()))
    }

    fn names(&self) -> Vec<String> {
        self.0.iter().map(|(name, _)| format!("{}.mustache", name.as_ref())).collect()
    }
}

fn linked(files: &[(impl AsRef<str>, impl AsRef<[u8]>)], options: &Options) -> Linked {
    link(Input::File(&format!("{}.mustache", files[0].0.as_ref())), options, &Memory(files))
}

fn messages(linked: &Linked) -> Vec<String> {
    let errors = linked.plan.as_ref().err().into_iter().flatten();
    errors.map(|error| error.render(&linked.sources)).collect()
}

#[track_caller]
fn plan(files: &[(impl AsRef<str>, impl AsRef<[u8]>)], options: &Options) -> Plan {
    let linked = linked(files, options);
    assert_eq!(messages(&linked), [""; 0]);
    linked.plan.unwrap()
}

/// Asserts that there is one mistake, and that its message has each of `parts`.
#[track_caller]
fn assert_error(files: &[(impl AsRef<str>, impl AsRef<[u8]>)], parts: &[&str]) {
    let messages = messages(&linked(files, &Options::default()));
    assert_eq!(messages.len(), 1, "{messages:#?}");
    for part in parts {
        assert!(messages[0].contains(part), "no `{part}` in:\n{}", messages[0]);
    }
}
