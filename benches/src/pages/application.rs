//! The thirty pages of the build benchmark in turn, whose code does not fit the instruction cache.

use sailfish::runtime::{Buffer, RenderError};

use crate::engines::{Engines, views};
use crate::page::Mode::Append;
use crate::page::Page;
use crate::words::Words;

#[derive(pomade::Context, Clone)]
struct Data {
    language: &'static str,
    title: String,
    site: String,
    summary: String,
    style: String,
    home: String,
    menu: Vec<Link>,
    account: Option<Account>,
    notice: Option<String>,
    year: u16,
    heading: String,
    intro: String,
    total: usize,
    warning: Option<String>,
    owner: Owner,
    groups: Vec<Group>,
    query: String,
    next: Option<String>,
    page: u32,
    updated: String,
}

#[derive(pomade::Context, Clone)]
struct Link {
    target: String,
    current: bool,
    caption: String,
}

#[derive(pomade::Context, Clone)]
struct Account {
    number: u64,
    login: String,
}

#[derive(pomade::Context, Clone)]
struct Owner {
    profile: String,
    person: String,
    karma: i32,
}

#[derive(pomade::Context, Clone)]
struct Group {
    key: u32,
    link: String,
    label: String,
    remark: Option<String>,
    pinned: bool,
    entries: Vec<Entry>,
    size: usize,
}

#[derive(pomade::Context, Clone)]
struct Entry {
    id: u64,
    hint: String,
    name: String,
    price: f64,
    count: u32,
    badge: Option<String>,
    stocked: bool,
}

/// Each `N` moves the data, so the compiler cannot merge the pages' code.
#[derive(pomade::Template)]
#[template(root = "templates/pomade/application", path = "page.html.mustache")]
#[repr(C)]
struct Pomade<const N: usize> {
    #[context(skip)]
    padding: [u64; N],
    #[context(flatten)]
    page: Data,
}

#[derive(sailfish::Template)]
#[template(path = "sailfish/application.stpl")]
#[repr(C)]
struct Sailfish<const N: usize> {
    padding: [u64; N],
    page: Data,
}

/// A page of sailfish's, whose own trait cannot be boxed.
trait Boxed: Sync {
    fn append(&self, out: &mut Buffer) -> Result<(), RenderError>;
    fn render(&self) -> Result<String, RenderError>;
}

impl<T: sailfish::Template + Sync> Boxed for T {
    fn append(&self, out: &mut Buffer) -> Result<(), RenderError> {
        self.render_to(out)
    }

    fn render(&self) -> Result<String, RenderError> {
        sailfish::Template::render(self)
    }
}

type Both = (Box<dyn pomade::Template + Sync>, Box<dyn Boxed>);

fn both<const N: usize>(page: Data) -> Both {
    let padding = [0; N];
    (Box::new(Pomade { padding, page: page.clone() }), Box::new(Sailfish { padding, page }))
}

fn data(words: &mut Words, scale: usize) -> Data {
    let sometimes = |words: &mut Words| (words.rng.u8(..3) == 0).then(|| words.prose(1, 8));
    let path = |words: &mut Words| format!("/{}", words.slug(1, 4));
    let entry = |words: &mut Words| Entry {
        id: words.number(7),
        hint: words.prose(2, 8),
        name: words.prose(1, 4),
        price: (words.number(3) * 100 + words.rng.u64(1..100)) as f64 / 100.0,
        count: words.rng.u32(..500),
        badge: sometimes(words),
        stocked: words.rng.u8(..5) > 0,
    };
    let group = |words: &mut Words| Group {
        key: words.rng.u32(..9000),
        link: path(words),
        label: words.prose(1, 3),
        remark: sometimes(words),
        pinned: words.rng.u8(..4) == 0,
        entries: (0..words.rng.u8(..8)).map(|_| entry(words)).collect(),
        size: words.rng.usize(..80),
    };
    let link = |words: &mut Words, current| Link {
        target: path(words),
        current,
        caption: words.prose(1, 2),
    };
    Data {
        language: "en",
        title: words.prose(2, 6),
        site: "Field Notes".into(),
        summary: words.prose(8, 24),
        style: "/static/site.css".into(),
        home: "https://notes.example.org/".into(),
        menu: (0..5).map(|index| link(words, index == 2)).collect(),
        account: words.rng.bool().then(|| Account { number: words.number(6), login: words.name() }),
        notice: sometimes(words),
        year: 2026,
        heading: words.prose(2, 5),
        intro: words.prose(10, 40),
        total: words.rng.usize(..5000),
        warning: sometimes(words),
        owner: Owner { profile: path(words), person: words.name(), karma: words.rng.i32(-20..900) },
        groups: (0..words.rng.usize(1..5) * scale).map(|_| group(words)).collect(),
        query: words.slug(1, 2),
        next: words.rng.bool().then(|| path(words)),
        page: words.rng.u32(1..40),
        updated: words.prose(2, 3),
    }
}

pub(super) fn page(scale: usize) -> Page {
    macro_rules! kinds {
        ($($number:literal)*) => { [$(both::<$number> as fn(Data) -> Both),*] };
    }
    let kinds =
        kinds!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30);
    let words = &mut Words::new();
    let sets = kinds.repeat(8).into_iter().map(|both| both(data(words, scale)));
    let sets: &[Both] = sets.collect::<Vec<_>>().leak();
    let peers = views(sets, |both| &*both.1);
    let engines = Engines::new("application", sets, |both| &*both.0);
    let mut page = engines.allocating("sailfish", peers, |page| page.render().unwrap()).page;
    let append = |page: &&dyn Boxed, out: &mut Buffer| {
        out.clear();
        page.append(out).unwrap();
    };
    page.add(("sailfish", Append), peers, append, |out| out.as_str().to_owned());
    page
}
