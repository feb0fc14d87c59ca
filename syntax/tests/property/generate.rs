//! Random inputs, from noise to well-formed templates.

use fastrand::Rng;

use crate::check::{FILES, NEXT_FILE};
use crate::grammar::Grammar;

const SPACES: [&str; 9] = ["", " ", "  ", "\t", "\n", "\n", "\r\n", "\r", "\u{3000}"];

pub(crate) fn bytes(rng: &mut Rng, _: &Grammar) -> Vec<u8> {
    let mut bytes = pick(rng, &[&b""[..], b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"]).to_vec();
    for _ in 0..rng.usize(..24) {
        bytes.push(if rng.bool() { rng.u8(..) } else { pick(rng, b"{}(:)\0\n") });
    }
    bytes
}

pub(crate) fn tokens(rng: &mut Rng, grammar: &Grammar) -> Vec<u8> {
    let tokens: Vec<&str> = grammar.tokens.split(' ').collect();
    let mut text = String::new();
    for _ in 0..rng.usize(..30) {
        let from = if rng.u8(..4) == 0 { &SPACES[..] } else { &tokens };
        // Lines too long to show whole are cut, which is where an excerpt may split a character.
        let times = if rng.u8(..100) == 0 { rng.usize(..150) } else { 1 };
        text += &pick(rng, from).repeat(times);
    }
    text.into_bytes()
}

pub(crate) fn template(rng: &mut Rng, grammar: &Grammar) -> Vec<u8> {
    body(rng, grammar, 3).into_bytes()
}

pub(crate) fn templates(rng: &mut Rng, grammar: &Grammar) -> Vec<u8> {
    FILES.map(|_| template(rng, grammar)).join(&NEXT_FILE)
}

pub(crate) fn damaged(rng: &mut Rng, grammar: &Grammar) -> Vec<u8> {
    let mut bytes = templates(rng, grammar);
    let start = rng.usize(..=bytes.len());
    let end = (start + rng.usize(..4)).min(bytes.len());
    bytes.splice(start..end, tokens(rng, grammar).into_iter().take(rng.usize(..6)));
    bytes
}

/// A template with pieces of HTML where its tags have space between them.
pub(crate) fn markup(rng: &mut Rng, grammar: &Grammar) -> Vec<u8> {
    const PIECES: &str = "<a |>|/>|href='|srcset='|style='|onclick='|'|\"|`|${|=|?|:|&|url(|<script>|\
        </script>|<svg>|<title>|<pre>|<!--|-->|<![CDATA[|é";
    let pieces: Vec<_> = PIECES.split('|').collect();
    let mut text = String::new();
    for line in body(rng, grammar, 3).split_inclusive('\n') {
        text.push_str(line);
        text.extend((0..rng.usize(..3)).map(|_| pick(rng, &pieces)));
    }
    text.into_bytes()
}

fn body(rng: &mut Rng, grammar: &Grammar, depth: usize) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(..4) {
        if depth > 0 && rng.bool() {
            let (open, close) = pick(rng, grammar.pairs);
            text.extend([
                tag(rng, grammar, open),
                body(rng, grammar, depth - 1),
                tag(rng, grammar, close),
            ]);
        } else {
            let leaf = pick(rng, grammar.leaves);
            text += &tag(rng, grammar, leaf);
            text += pick(rng, &["", "", "é\n"]);
        }
    }
    text
}

fn tag(rng: &mut Rng, grammar: &Grammar, content: &str) -> String {
    let [before, after] = [(); 2].map(|()| pick(rng, &SPACES));
    if !grammar.has_braces {
        return [before, content, after].concat();
    }
    let [left, right] = [(); 2].map(|()| pick(rng, &["", "", "", "~"]));
    [before, "{{", left, content, right, "}}", after].concat()
}

fn pick<T: Copy>(rng: &mut Rng, from: &[T]) -> T {
    from[rng.usize(..from.len())]
}
