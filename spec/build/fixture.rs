//! A case's templates on disk, and what linking them shows.

use std::fs;
use std::path::{Path, PathBuf};

use pomade_syntax::link::{Input, link};
use pomade_syntax::loader::Folder;
use pomade_syntax::options::{Options, Syntax};
use pomade_syntax::plan::{self, Builtin, Node, Plan, Value};

use crate::case::Case;
use crate::dynamic_partials;

pub(crate) struct Fixture<'a> {
    pub(crate) case: &'a Case,
    pub(crate) root: PathBuf,
    /// The name of the case's own template in `root`.
    pub(crate) file: String,
    /// Empty if the templates do not link, which is left for the derive to report.
    pub(crate) plan: Plan,
    /// Whether the templates name a partial or a block that the case does not have.
    lacks_templates: bool,
}

impl<'a> Fixture<'a> {
    pub(crate) fn write(case: &'a Case, root: PathBuf) -> Self {
        let (_, syntax) = Syntax::NAMES
            .into_iter()
            .find(|(name, _)| *name == case.syntax)
            .unwrap_or_else(|| panic!("case `{}`: unknown syntax `{}`", case.name, case.syntax));
        let file = format!("template-under-test{}", syntax.extension());
        write_file(&root.join(&file), &case.template);
        for (name, text) in &case.partials {
            let leaves_root = Path::new(name).has_root() || name.contains("..");
            assert!(!leaves_root, "case `{}`: partial `{name}` is outside its folder", case.name);
            let mut path = root.join(name);
            if path.extension().is_none() {
                path.as_mut_os_string().push(syntax.extension());
            }
            write_file(&path, text);
        }

        let folder = Folder { root: root.clone(), shown: String::new() };
        let link = |lenient| {
            let partials = case.partials.keys().cloned().collect();
            let options = Options {
                syntax,
                lenient,
                partials,
                helpers: case.signatures(),
                ..Options::default()
            };
            link(Input::File(&file), &options, &folder).plan
        };
        let (plan, lacks_templates) = match link(false) {
            Ok(plan) => (plan, false),
            Err(_) => link(true).map(|plan| (plan, true)).unwrap_or_default(),
        };
        let lacks_templates = lacks_templates || dynamic_partials::may_be_missing(&plan, case);
        Self { case, root, file, plan, lacks_templates }
    }

    pub(crate) fn is_recursive(&self) -> bool {
        self.has(|node| matches!(node, Node::Routine(_)))
    }

    pub(crate) fn calls_json(&self) -> bool {
        let mut found = false;
        plan::walk_expressions(&self.plan.body, &mut |expr| {
            found |= matches!(expr.value, Value::Builtin(Builtin::Json, _));
        });
        found
    }

    pub(crate) fn has_dynamic_partial(&self) -> bool {
        self.has(|node| matches!(node, Node::Choose(..)))
    }

    /// The attributes that make a type render this case. What the case's options set is left alone.
    pub(crate) fn attributes(&self, lacks_names: bool) -> String {
        let options = self.case.options.as_deref().unwrap_or_default();
        let sets = |key| options.split([',', '=']).any(|part| part.trim() == key);
        let root = self.root.to_string_lossy();
        let mut arguments = vec![format!("path = {:?}, root = {root:?}", self.file)];
        if self.is_lenient(lacks_names) && !sets("strict") {
            arguments.push("strict = false".to_owned());
        }
        if self.has_dynamic_partial() && !sets("partials") {
            arguments.push(format!("partials = {:?}", self.case.partials.keys()));
        }
        if !self.case.helpers.is_empty() {
            let helpers = self.case.helpers.iter();
            let helpers = helpers.map(|(name, path)| format!("{name} = crate::helpers::{path}"));
            arguments.push(format!("helpers({})", helpers.collect::<Vec<_>>().join(", ")));
        }
        arguments.extend(self.case.options.clone());
        format!("#[derive(pomade::Template)]\n#[template({})]\n", arguments.join(", "))
    }

    pub(crate) fn is_lenient(&self, lacks_names: bool) -> bool {
        lacks_names || self.lacks_templates
    }

    fn has(&self, test: impl Fn(&Node) -> bool) -> bool {
        let mut found = false;
        plan::walk(&self.plan.body, &mut |node| found |= test(node));
        found
    }
}

fn write_file(path: &Path, text: &str) {
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(path, text))
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
}
