//! How each engine is called. A page gains an engine by one of these methods.

use std::fs;

use pomade::interpreter::{Escape, Loader};
use sailfish::runtime::Buffer;
use serde::Serialize;

use crate::page::Mode::{Append, Render, RenderInto};
use crate::page::{FLOOR, INTERPRETER, Mode, OURS, Page, keep};

const TEMPLATES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/templates");

/// A page that is being given its engines, and the sets of data that they all render.
pub(crate) struct Engines<D: 'static> {
    pub(crate) page: Page,
    sets: &'static [D],
}

impl<D: Sync> Engines<D> {
    /// Starts a page with Pomade, and with a copy of its output as the floor.
    pub(crate) fn new<T: pomade::Template + Sync + 'static>(
        name: &'static str,
        sets: &'static [D],
        view: impl Fn(&'static D) -> T,
    ) -> Self {
        let ours = views(sets, view);
        let finished = views(ours, |page| page.render().unwrap());
        let capacity = ours[0].render().unwrap().capacity();
        Self { page: Page { name, capacity, sets: sets.len(), entries: Vec::new() }, sets }
            .reusing((OURS, Append), ours, |page, out| page.append_to(out).unwrap())
            .allocating(OURS, ours, |page| page.render().unwrap())
            .reusing((OURS, RenderInto), ours, |page, out| page.render_into(out).unwrap())
            .reusing((FLOOR, Append), finished, |text, out| out.push_str(text))
            .allocating(FLOOR, finished, String::clone)
            .reusing((FLOOR, RenderInto), finished, |text, out| out.push_str(text))
    }

    pub(crate) fn interpreter(self, path: &str) -> Self
    where
        D: pomade::Context,
    {
        self.interpreter_with(Escape::Html, path)
    }

    /// The file is parsed once, outside the timing.
    pub(crate) fn interpreter_with(self, escape: Escape, path: &str) -> Self
    where
        D: pomade::Context,
    {
        let loader = Loader::folder(TEMPLATES).escape(escape);
        let (template, sets) = (keep(loader.load(path).unwrap()), self.sets);
        self.reusing((INTERPRETER, Append), sets, |data, out| {
            template.append_to(data, out).unwrap();
        })
    }

    pub(crate) fn sailfish<T: sailfish::Template + Sync + 'static>(
        mut self,
        view: impl Fn(&'static D) -> T,
    ) -> Self {
        let pages = views(self.sets, view);
        let append = |page: &T, out: &mut Buffer| {
            out.clear();
            page.render_to(out).unwrap();
        };
        self.page.add(("sailfish", Append), pages, append, |out| out.as_str().to_owned());
        self.allocating("sailfish", pages, |page| page.render().unwrap())
    }

    pub(crate) fn askama<T: askama::Template + Sync + 'static>(
        self,
        view: impl Fn(&'static D) -> T,
    ) -> Self {
        let pages = views(self.sets, view);
        self.reusing(("askama", Append), pages, |page, out| page.render_into(out).unwrap())
            .allocating("askama", pages, |page| page.render().unwrap())
            .reusing(("askama", RenderInto), pages, |page, out| page.render_into(out).unwrap())
    }

    pub(crate) fn markup<T: markup::Render + ToString + Sync + 'static>(
        self,
        view: impl Fn(&'static D) -> T,
    ) -> Self {
        let pages = views(self.sets, view);
        self.reusing(("markup", Append), pages, |page, out| page.render(out).unwrap())
            .allocating("markup", pages, ToString::to_string)
            .reusing(("markup", RenderInto), pages, |page, out| page.render(out).unwrap())
    }

    pub(crate) fn ramhorns(self) -> Self
    where
        D: ramhorns::Content,
    {
        let folder: ramhorns::Ramhorns =
            ramhorns::Ramhorns::from_folder(format!("{TEMPLATES}/ramhorns")).unwrap();
        let (template, sets) =
            (keep(folder).get(&format!("{}.html", self.page.name)).unwrap(), self.sets);
        self.writing("ramhorns", sets, |data, out| template.render_to_writer(out, data).unwrap())
            .allocating("ramhorns", sets, |data| template.render(data))
    }

    fn writing<T: Sync>(
        mut self,
        engine: &'static str,
        sets: &'static [T],
        write: impl Fn(&T, &mut Vec<u8>) + Sync + 'static,
    ) -> Self {
        let render = move |data: &T, out: &mut Vec<u8>| {
            out.clear();
            write(data, out);
        };
        self.page
            .add((engine, Append), sets, render, |out| str::from_utf8(out).unwrap().to_owned());
        self
    }

    fn reusing<T: Sync>(
        mut self,
        label: (&'static str, Mode),
        sets: &'static [T],
        write: impl Fn(&T, &mut String) + Sync + 'static,
    ) -> Self {
        let render = move |data: &T, out: &mut String| {
            out.clear();
            write(data, out);
        };
        self.page.add(label, sets, render, String::clone);
        self
    }

    pub(crate) fn allocating<T: Sync>(
        mut self,
        engine: &'static str,
        sets: &'static [T],
        render: impl Fn(&T) -> String + Sync + 'static,
    ) -> Self {
        let render = move |data: &T, out: &mut String| {
            // The last page is freed first, as a server's would be.
            *out = String::new();
            *out = render(data);
        };
        self.page.add((engine, Render), sets, render, String::clone);
        self
    }
}

/// These engines have values of their own. The data is converted once, outside the timing.
impl<D: Serialize + Sync> Engines<D> {
    pub(crate) fn minijinja(self, name: &str) -> Self {
        let mut environment = minijinja::Environment::new();
        for (name, text) in files("jinja") {
            environment.add_template_owned(name, text).unwrap();
        }
        let template = keep(keep(environment).get_template(&format!("{name}.html")).unwrap());
        let sets = views(self.sets, |data| minijinja::Value::from(minijinja::value::Serde(data)));
        self.writing("minijinja", sets, |data, out| {
            template.render_captured_to(data.clone(), out).unwrap();
        })
    }

    pub(crate) fn tera(self, name: &str) -> Self {
        let mut tera = tera::Tera::new();
        let is_recursive = |name: &str| name == "comment.html" || name == "thread.html";
        tera.add_raw_templates(files("jinja").filter(|(name, _)| !is_recursive(name))).unwrap();
        let sets = views(self.sets, |data| tera::Context::from_serialize(data).unwrap());
        let name = format!("{name}.html");
        self.writing("tera", sets, move |data, out| tera.render_to(&name, data, out).unwrap())
    }

    pub(crate) fn handlebars(self, name: &'static str) -> Self {
        let (registry, sets) =
            (registry(), views(self.sets, |it| handlebars::Context::wraps(it).unwrap()));
        self.writing("handlebars", sets, move |data, out| {
            registry.render_with_context_to_write(name, data, out).unwrap();
        })
    }

    /// Here it is converted in each render instead, as it is for a user who passes a struct.
    pub(crate) fn handlebars_serializing(self, name: &'static str) -> Self {
        let (registry, sets) = (registry(), self.sets);
        self.writing("handlebars", sets, move |data, out| {
            registry.render_to_write(name, data, out).unwrap();
        })
    }
}

/// Each set of data as one engine takes it.
pub(crate) fn views<D, T>(sets: &'static [D], view: impl Fn(&'static D) -> T) -> &'static [T] {
    sets.iter().map(view).collect::<Vec<_>>().leak()
}

/// The name and the text of each template in `folder`.
fn files(folder: &str) -> impl Iterator<Item = (String, String)> {
    fs::read_dir(format!("{TEMPLATES}/{folder}")).unwrap().map(Result::unwrap).map(|file| {
        (file.file_name().into_string().unwrap(), fs::read_to_string(file.path()).unwrap())
    })
}

fn registry() -> &'static handlebars::Handlebars<'static> {
    let mut registry = handlebars::Handlebars::new();
    for (name, text) in files("handlebars") {
        registry.register_template_string(name.trim_end_matches(".hbs"), text).unwrap();
    }
    keep(registry)
}
