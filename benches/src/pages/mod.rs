//! The pages. Each file has the data, every engine's view of it, and the list of engines.
//!
//! Templates end with no newline and have no standalone tags, since engines differ on both.
//! Lists hold structs, since ramhorns has no `{{.}}`.

mod application;
mod blog;
mod dense;
mod displayed;
mod issues;
mod log;
mod messages;
mod products;
mod table;
mod teams;
mod thread;

use crate::page::Page;

/// How many sets of data a rotating page has: too many for a CPU to learn their branches.
const SETS: usize = 256;

/// Every page, with `scale` times its usual data.
pub(crate) fn all(scale: usize) -> Vec<Page> {
    let pages = [
        table::page,
        teams::page,
        messages::page,
        blog::page,
        issues::plain,
        issues::contextual,
        log::page,
        application::page,
        products::page,
        thread::page,
        dense::page,
        blog::json,
        blog::hbs,
        blog::remote,
        blog::serde,
    ];
    pages.iter().map(|page| page(scale)).collect()
}
