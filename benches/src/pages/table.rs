//! A table of 100 by 100 integers.

use std::slice;

use crate::engines::Engines;
use crate::page::{Page, keep};

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
pub struct Table {
    rows: Vec<Row>,
}

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
struct Row {
    cells: Vec<Cell>,
}

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
struct Cell {
    value: usize,
}

#[derive(pomade::Template)]
#[template(path = "pomade/table.mustache")]
struct Pomade<'a>(&'a Table);

#[derive(sailfish::Template)]
#[template(path = "sailfish/table.stpl")]
struct Sailfish<'a> {
    page: &'a Table,
}

#[derive(askama::Template)]
#[template(path = "askama/table.html")]
struct Askama<'a> {
    page: &'a Table,
}

markup::define! {
    Markup<'a>(page: &'a Table) {
        table { "\n" @for row in &page.rows { tr { @for cell in &row.cells { td { @cell.value } } } "\n" } }
    }
}

pub(super) fn page(scale: usize) -> Page {
    // A multiplication table has numbers of one to four digits.
    let row =
        |row| Row { cells: (0..100).map(|column| Cell { value: row % 100 * column }).collect() };
    let page = keep(Table { rows: (0..100 * scale).map(row).collect() });
    Engines::new("table", slice::from_ref(page), Pomade)
        .interpreter("pomade/table.mustache")
        .sailfish(|page| Sailfish { page })
        .askama(|page| Askama { page })
        .markup(|page| Markup { page })
        .ramhorns()
        .minijinja("table")
        .tera("table")
        .handlebars("table")
        .page
}
