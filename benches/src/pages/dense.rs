//! Text in which every other character needs escaping.

use std::slice;

use crate::engines::Engines;
use crate::page::{Page, keep};

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
pub struct Dense {
    text: String,
}

#[derive(pomade::Template)]
#[template(path = "pomade/dense.mustache")]
struct Pomade<'a>(&'a Dense);

#[derive(sailfish::Template)]
#[template(path = "sailfish/dense.stpl")]
struct Sailfish<'a> {
    page: &'a Dense,
}

#[derive(askama::Template)]
#[template(path = "askama/dense.html")]
struct Askama<'a> {
    page: &'a Dense,
}

markup::define! {
    Markup<'a>(page: &'a Dense) { pre { @page.text } }
}

pub(super) fn page(scale: usize) -> Page {
    let mut rng = fastrand::Rng::with_seed(1);
    // No apostrophes, which some engines would not escape.
    let pair = |_| [rng.alphabetic(), ['<', '>', '&', '"'][rng.usize(..4)]];
    let page = keep(Dense { text: (0..2000 * scale).flat_map(pair).collect() });
    Engines::new("dense", slice::from_ref(page), Pomade)
        .interpreter("pomade/dense.mustache")
        .sailfish(|page| Sailfish { page })
        .askama(|page| Askama { page })
        .markup(|page| Markup { page })
        .ramhorns()
        .minijinja("dense")
        .tera("dense")
        .handlebars("dense")
        .page
}
