//! A tracker's list of issues, with links, labels, options and strings of every length.

use pomade::interpreter::Escape;

use super::SETS;
use crate::engines::Engines;
use crate::page::Page;
use crate::words::Words;

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
struct Tracker {
    project: String,
    home: String,
    open: u32,
    issues: Vec<Issue>,
    next: Option<String>,
}

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
struct Issue {
    id: u32,
    closed: bool,
    url: String,
    title: String,
    labels: Vec<Label>,
    author: String,
    profile: String,
    avatar: String,
    assignee: Option<String>,
    summary: Option<String>,
    comments: u32,
}

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
struct Label {
    slug: String,
    name: String,
    about: String,
}

#[derive(pomade::Template)]
#[template(path = "pomade/issues.mustache")]
struct Plain<'a>(&'a Tracker);

#[derive(pomade::Template)]
#[template(path = "pomade/issues.mustache", escape = "contextual")]
struct Contextual<'a>(&'a Tracker);

#[derive(sailfish::Template)]
#[template(path = "sailfish/issues.stpl")]
struct Sailfish<'a> {
    page: &'a Tracker,
}

#[derive(askama::Template)]
#[template(path = "askama/issues.html")]
struct Askama<'a> {
    page: &'a Tracker,
}

fn issue(words: &mut Words, project: &str) -> Issue {
    let (id, login) = (words.number(6), words.slug(1, 2));
    let label = |words: &mut Words| Label {
        slug: words.slug(1, 3),
        name: words.prose(1, 3),
        about: words.prose(0, 9),
    };
    Issue {
        id: u32::try_from(id).unwrap(),
        closed: words.rng.u8(..4) == 0,
        url: format!("/{project}/issues/{id}"),
        title: words.prose(1, 16),
        labels: (0..words.rng.u8(..4)).map(|_| label(words)).collect(),
        author: words.name(),
        profile: format!(
            "{}/{login}",
            if words.rng.bool() { "https://people.example.org" } else { "/users" }
        ),
        avatar: format!("https://images.example.org/u/{}?v=4&s=40", words.number(8)),
        assignee: (words.rng.u8(..3) == 0).then(|| words.slug(1, 2)),
        summary: words.rng.bool().then(|| words.prose(1, 60)),
        comments: u32::try_from(words.number(3)).unwrap(),
    }
}

fn sets(scale: usize) -> &'static [Tracker] {
    let words = &mut Words::new();
    let tracker = |_| {
        let project = words.slug(1, 3);
        Tracker {
            home: format!("https://code.example.org/{project}"),
            open: words.rng.u32(..3000),
            issues: (0..words.rng.usize(10..=30) * scale).map(|_| issue(words, &project)).collect(),
            next: words.rng.bool().then(|| format!("?page={}", words.number(2))),
            project,
        }
    };
    (0..SETS / scale).map(tracker).collect::<Vec<_>>().leak()
}

pub(super) fn plain(scale: usize) -> Page {
    Engines::new("issues", sets(scale), Plain)
        .interpreter("pomade/issues.mustache")
        .sailfish(|page| Sailfish { page })
        .askama(|page| Askama { page })
        .ramhorns()
        .minijinja("issues")
        .tera("issues")
        .page
}

/// The peers still escape only as HTML.
pub(super) fn contextual(scale: usize) -> Page {
    Engines::new("contextual", sets(scale), Contextual)
        .interpreter_with(Escape::Contextual, "pomade/issues.mustache")
        .sailfish(|page| Sailfish { page })
        .askama(|page| Askama { page })
        .minijinja("issues")
        .tera("issues")
        .page
}
