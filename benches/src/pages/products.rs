//! A shop's list, with a layout, a partial, options, floats, large ids and `Display` types.

use std::slice;

use super::displayed::{Date, Sku};
use crate::engines::Engines;
use crate::page::{Page, keep};
use crate::words::Words;

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
pub struct Shop {
    title: String,
    user: Option<String>,
    products: Vec<Product>,
}

#[derive(pomade::Context, ramhorns::Content, serde::Serialize)]
pub struct Product {
    id: u64,
    name: String,
    sku: Sku,
    added: Date,
    price: f64,
    was: Option<f64>,
    pounds: f64,
    stock: u32,
    note: Option<String>,
}

#[derive(pomade::Template)]
#[template(path = "pomade/products.mustache")]
struct Pomade<'a>(&'a Shop);

#[derive(sailfish::Template)]
#[template(path = "sailfish/products.stpl")]
struct Sailfish<'a> {
    page: &'a Shop,
}

#[derive(askama::Template)]
#[template(path = "askama/products.html")]
struct Askama<'a> {
    page: &'a Shop,
}

markup::define! {
    Markup<'a>(page: &'a Shop) {
        @Layout { page, content: List { page } }
    }

    Layout<'a, Content: markup::Render>(page: &'a Shop, content: Content) {
        @markup::doctype() "\n"
        html[lang = "en"] {
            "\n"
            head {
                "\n  " meta[charset = "utf-8"];
                "\n  " meta[name = "viewport", content = "width=device-width, initial-scale=1"];
                "\n  " link[rel = "stylesheet", href = "/static/shop.css"];
                "\n  " title { @page.title } "\n"
            }
            "\n"
            body {
                "\n"
                nav {
                    a[href = "/"] { "Home" } " " a[href = "/cart"] { "Cart" }
                    @if let Some(user) = &page.user { " " b { @user } }
                }
                "\n" main { @content } "\n" footer { "Prices include tax." } "\n"
            }
            "\n"
        }
    }

    List<'a>(page: &'a Shop) {
        h1 { @page.title } "\n"
        ul[class = "products"] { "\n" @for product in &page.products { @Card { product } "\n" } }
    }

    Card<'a>(product: &'a Product) {
        li["data-id" = product.id] {
            "\n  " h2 { @product.name }
            "\n  " code { @format_args!("{}", product.sku) }
            " added " time { @format_args!("{}", product.added) } "\n  "
            p[class = "price"] {
                "$" @product.price @if let Some(was) = product.was { " " del { "$" @was } }
            }
            "\n  " p { @product.pounds " lb, " @product.stock " in stock" }
            @if let Some(note) = &product.note { "\n  " p[class = "note"] { @note } }
            "\n"
        }
    }
}

/// Never whole, since engines disagree on whether to write `.0`.
fn price(words: &mut Words) -> f64 {
    f64::from(words.rng.u32(1..400) * 100 + words.rng.u32(1..100)) / 100.0
}

pub(super) fn page(scale: usize) -> Page {
    let words = &mut Words::new();
    let product = |_| Product {
        id: words.rng.u64(1 << 40..1 << 62),
        name: words.prose(2, 7),
        sku: Sku(["HOME", "TOY", "GARDEN"][words.rng.usize(..3)], words.rng.u32(..1 << 24)),
        added: Date(words.rng.u16(2015..2026), words.rng.u8(1..13), words.rng.u8(1..29)),
        price: price(words),
        was: words.rng.bool().then(|| price(words)),
        // A computed float, which needs all its digits.
        pounds: f64::from(words.rng.u32(50..9000)) / 453.592_37,
        stock: words.rng.u32(..2500),
        note: (words.rng.u8(..3) == 0).then(|| words.prose(4, 16)),
    };
    let products = (0..50 * scale).map(product).collect();
    let page = keep(Shop { title: "Home & garden".into(), user: Some(words.name()), products });
    Engines::new("products", slice::from_ref(page), Pomade)
        .interpreter("pomade/products.mustache")
        .sailfish(|page| Sailfish { page })
        .askama(|page| Askama { page })
        .markup(|page| Markup { page })
        .ramhorns()
        .minijinja("products")
        .tera("products")
        .handlebars("products")
        .page
}
