//! A list made of components, beside the same markup written in place.

use criterion::Criterion;
use pomade::{Context, Template};

use crate::Outcome;
use crate::engines::Engines;
use crate::page::{Mode, Page, keep};
use crate::race::race;
use crate::table::{Table, duration};
use crate::words::Words;

#[derive(Context)]
struct Item {
    id: u32,
    name: String,
    maker: String,
    stock: u32,
}

macro_rules! page {
    ($path:literal, $items:expr) => {{
        #[derive(Template)]
        #[template(root = "templates/pomade/components", path = $path)]
        struct List {
            items: &'static [Item],
        }
        Engines::new($path, std::slice::from_ref($items), |items| List { items }).page
    }};
}

/// For each dialect, the page that calls components and the one that does not.
pub(crate) fn pages() -> Outcome<[(&'static str, [Page; 2]); 2]> {
    let words = &mut Words::new();
    let item = |_| Item {
        id: words.rng.u32(..100_000),
        name: words.prose(2, 5),
        maker: words.name(),
        stock: words.rng.u32(..500),
    };
    let items = keep((0..50).map(item).collect::<Vec<_>>());
    let pages = [
        ("Mustache", [page!("called.mustache", items), page!("in_place.mustache", items)]),
        ("Handlebars", [page!("called.hbs", items), page!("in_place.hbs", items)]),
    ];
    for (dialect, [called, in_place]) in &pages {
        if called.ours(Mode::Append).output != in_place.ours(Mode::Append).output {
            return Err(format!("the {dialect} components differ from their markup").into());
        }
    }
    Ok(pages)
}

pub(crate) fn table(criterion: &mut Criterion) -> Outcome<Table> {
    let mut table = Table::new("Components", ["Dialect", "Components", "In place", "Ratio"]);
    for (dialect, pages) in pages()? {
        let field = pages.each_ref().map(|page| &page.ours(Mode::Append).time as _);
        let times = race(criterion, &format!("{dialect}/components"), &field);
        if let Some(&[called, in_place]) = times.as_deref() {
            let ratio = format!("{:.2}×", called / in_place);
            table.row([dialect.to_owned(), duration(called), duration(in_place), ratio]);
        }
    }
    Ok(table)
}
