//! Generated templates and hostile data, read back by real parsers. Seeded, so that a failure comes
//! again.

mod csv;
mod html;
mod json;
mod xml;

use fastrand::Rng;
use pomade::interpreter::{Loader, Syntax};
use serde_json::json;

const CASES: u64 = 1500;

/// Means nothing to any parser, and is in no template.
const HARMLESS: &str = "qzq";

const HOSTILE: &str = "<|>|&|\"|'|`|\\|/|=|;|:|,|?|#|%|-|--|+|@|$|{|}|(|)|*|]|]]>|<![CDATA[|<!--|-->|\
    </script>|</style>|</title>|</textarea>|</svg>|<b>|&amp;|&#39;|&quot| |\t|\n|\r|\r\n|\0|\u{8}|\u{7f}|\
    \u{2028}|\u{fffe}|\u{feff}|é|🦀|a|1|javascript:|java|script:|url(|/*|*/| onclick=";

/// Some text that is not empty, so that sections go the same way as with harmless data.
fn hostile(rng: &mut Rng) -> String {
    let pieces: Vec<_> = HOSTILE.split('|').collect();
    (0..rng.usize(1..6)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// A few of `parts`, some of them in sections.
fn template(rng: &mut Rng, parts: &[&str]) -> String {
    let one = |_| {
        let part = parts[rng.usize(..parts.len())];
        match rng.u8(..8) {
            0 => format!("{{{{#on}}}}{part}{{{{/on}}}}"),
            1 => format!("{{{{#off}}}}{part}{{{{/off}}}}"),
            2 => format!("{{{{#twice}}}}{part}{{{{/twice}}}}"),
            _ => part.to_owned(),
        }
    };
    (0..4).map(one).collect()
}

/// Renders `text` with `x` as its one string. `same` is a block helper that changes nothing.
#[track_caller]
fn render(loader: &Loader, text: &str, x: &str) -> String {
    let item = json!({"x": x, "on": true, "off": false, "n": -1});
    let data = json!({"x": x, "on": true, "off": false, "n": -1, "twice": [item, item]});
    let loaded = loader.clone().helper("same", |body: &str| body.to_owned()).parse(text);
    loaded.and_then(|it| it.render(&data)).unwrap_or_else(|error| panic!("{text}\n{x:?}\n{error}"))
}

/// Runs `check` for each seed, in each of the two dialects that share a syntax.
fn for_each_seed(loader: &Loader, check: impl Fn(&mut Rng, &Loader)) {
    for seed in 0..CASES {
        let syntax = if seed % 2 == 0 { Syntax::Mustache } else { Syntax::Handlebars };
        check(&mut Rng::with_seed(seed), &loader.clone().syntax(syntax));
    }
}
