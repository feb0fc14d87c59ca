//! How each engine is called. A page gains an engine by one of these methods.

use std::fs;

use pomade::interpreter::Loader;
use sailfish::runtime::Buffer;

use crate::page::Mode::{Append, Render, RenderInto};
use crate::page::{FLOOR, INTERPRETER, Mode, OURS, Page, keep};

const TEMPLATES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/templates");

impl Page {
    /// Starts a page with Pomade, and with a copy of its output as the floor.
    pub(crate) fn new(name: &'static str, ours: impl pomade::Template + Sync + 'static) -> Self {
        let ours = keep(ours);
        let finished = keep(ours.render().unwrap());
        Self { name, capacity: ours.render().unwrap().capacity(), entries: Vec::new() }
            .reusing((OURS, Append), ours, |page, out| page.append_to(out).unwrap())
            .allocating(OURS, ours, |page| page.render().unwrap())
            .reusing((OURS, RenderInto), ours, |page, out| page.render_into(out).unwrap())
            .reusing((FLOOR, Append), finished, |text, out| out.push_str(text))
            .allocating(FLOOR, finished, String::clone)
            .reusing((FLOOR, RenderInto), finished, |text, out| out.push_str(text))
    }

    /// The file is parsed once, outside the timing.
    pub(crate) fn interpreter<T: pomade::Context + Sync>(
        self,
        path: &str,
        data: &'static T,
    ) -> Self {
        let template = keep(Loader::folder(TEMPLATES).load(path).unwrap());
        self.reusing((INTERPRETER, Append), data, |data, out| {
            template.append_to(data, out).unwrap();
        })
    }

    pub(crate) fn sailfish<T: sailfish::Template + Sync + 'static>(self, page: T) -> Self {
        let page = keep(page);
        let append = |page: &T, out: &mut Buffer| {
            out.clear();
            page.render_to(out).unwrap();
        };
        self.with(("sailfish", Append), page, append, |out| out.as_str().to_owned()).allocating(
            "sailfish",
            page,
            |page| page.render().unwrap(),
        )
    }

    pub(crate) fn askama(self, page: impl askama::Template + Sync + 'static) -> Self {
        let page = keep(page);
        self.reusing(("askama", Append), page, |page, out| page.render_into(out).unwrap())
            .allocating("askama", page, |page| page.render().unwrap())
            .reusing(("askama", RenderInto), page, |page, out| page.render_into(out).unwrap())
    }

    pub(crate) fn markup(self, page: impl markup::Render + ToString + Sync + 'static) -> Self {
        let page = keep(page);
        self.reusing(("markup", Append), page, |page, out| page.render(out).unwrap())
            .allocating("markup", page, ToString::to_string)
            .reusing(("markup", RenderInto), page, |page, out| page.render(out).unwrap())
    }

    pub(crate) fn ramhorns<T: ramhorns::Content + Sync>(self, data: &'static T) -> Self {
        let folder: ramhorns::Ramhorns =
            ramhorns::Ramhorns::from_folder(format!("{TEMPLATES}/ramhorns")).unwrap();
        let template = keep(folder).get(&format!("{}.html", self.name)).unwrap();
        let append = move |data: &T, out: &mut Vec<u8>| {
            out.clear();
            template.render_to_writer(out, data).unwrap();
        };
        self.with(("ramhorns", Append), data, append, |out| utf8(out)).allocating(
            "ramhorns",
            data,
            move |data| template.render(data),
        )
    }

    /// The data is converted to JSON once, outside the timing.
    pub(crate) fn handlebars(self, name: &'static str, data: &impl serde::Serialize) -> Self {
        let (registry, data) = (registry(), keep(handlebars::Context::wraps(data).unwrap()));
        let append = move |data: &handlebars::Context, out: &mut Vec<u8>| {
            out.clear();
            registry.render_with_context_to_write(name, data, out).unwrap();
        };
        let render = move |data: &_| registry.render_with_context(name, data).unwrap();
        self.with(("handlebars", Append), data, append, |out| utf8(out)).allocating(
            "handlebars",
            data,
            render,
        )
    }

    /// The data is converted to JSON in each render, as it is for a user who passes a struct.
    pub(crate) fn handlebars_serializing<T: serde::Serialize + Sync>(
        self,
        name: &'static str,
        data: &'static T,
    ) -> Self {
        let registry = registry();
        let append = move |data: &T, out: &mut Vec<u8>| {
            out.clear();
            registry.render_to_write(name, data, out).unwrap();
        };
        let render = move |data: &T| registry.render(name, data).unwrap();
        self.with(("handlebars", Append), data, append, |out| utf8(out)).allocating(
            "handlebars",
            data,
            render,
        )
    }

    fn reusing<T: Sync>(
        self,
        label: (&'static str, Mode),
        data: &'static T,
        write: impl Fn(&T, &mut String) + Sync + 'static,
    ) -> Self {
        let render = move |data: &T, out: &mut String| {
            out.clear();
            write(data, out);
        };
        self.with(label, data, render, String::clone)
    }

    fn allocating<T: Sync>(
        self,
        engine: &'static str,
        data: &'static T,
        render: impl Fn(&T) -> String + Sync + 'static,
    ) -> Self {
        let render = move |data: &T, out: &mut String| {
            // The last page is freed first, as a server's would be.
            *out = String::new();
            *out = render(data);
        };
        self.with((engine, Render), data, render, String::clone)
    }
}

fn registry() -> &'static handlebars::Handlebars<'static> {
    let mut registry = handlebars::Handlebars::new();
    for file in fs::read_dir(format!("{TEMPLATES}/handlebars")).unwrap() {
        let path = file.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        registry.register_template_file(name, &path).unwrap();
    }
    keep(registry)
}

fn utf8(bytes: &[u8]) -> String {
    str::from_utf8(bytes).unwrap().to_owned()
}
