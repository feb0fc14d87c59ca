//! The check that all engines render the same bytes.

use crate::page::{Mode, Page};

/// Engines spell these their own ways, and some leave the apostrophe or `=` alone.
const SPELLINGS: [(&str, &str); 10] = [
    ("&#34;", "&quot;"),
    ("&#38;", "&amp;"),
    ("&#60;", "&lt;"),
    ("&#62;", "&gt;"),
    ("&#39;", "'"),
    ("&#039;", "'"),
    ("&#x27;", "'"),
    ("&#x3D;", "="),
    ("&#x2f;", "/"),
    ("&#x2F;", "/"),
];

fn respell(html: &str) -> String {
    SPELLINGS.iter().fold(html.to_owned(), |html, (from, to)| html.replace(from, to))
}

pub(crate) fn check(page: &Page) -> Result<(), String> {
    let expected = respell(&page.ours(Mode::Render).output);
    for entry in &page.entries {
        let found = respell(&entry.output);
        if found != expected {
            let same = found.bytes().zip(expected.bytes()).take_while(|(a, b)| a == b).count();
            let from = found.floor_char_boundary(same.saturating_sub(30));
            let [found, expected] =
                [&found, &expected].map(|text| text[from..].chars().take(80).collect::<String>());
            let (page, mode, engine) = (page.name, entry.mode.name(), entry.engine);
            return Err(format!("{page}/{mode}: {engine} wrote {found:?}, not {expected:?}"));
        }
    }
    Ok(())
}
