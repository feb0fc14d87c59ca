//! Any input links, or fails at places that exist. Seeded, so that a failure comes again.

pub mod check;
mod generate;

use std::panic::catch_unwind;

use fastrand::Rng;
use pomade_syntax::options::Syntax;

const CASES: u64 = 2000;

/// Checks generated files in each dialect, and returns how many were sound.
fn run(check: fn(&[u8]) -> bool, generate: fn(&mut Rng) -> Vec<u8>) -> u64 {
    let mut sound = 0;
    for seed in 0..CASES {
        let mut rng = Rng::with_seed(seed);
        let (flags, files) = (rng.u8(..), generate(&mut rng));
        for (dialect, _) in (0..).zip(Syntax::NAMES) {
            let input = [&[dialect, flags], &files[..]].concat();
            let Ok(is_sound) = catch_unwind(|| check(&input)) else {
                panic!("seed {seed} fails: b\"{}\"", input.escape_ascii());
            };
            sound += u64::from(is_sound);
        }
    }
    sound
}

#[test]
fn any_bytes_parse_or_fail_in_range() {
    run(check::parse, generate::bytes);
}

#[test]
fn any_tokens_parse_or_fail_in_range() {
    run(check::parse, generate::tokens);
}

#[test]
fn damaged_templates_link_or_fail_in_range() {
    run(check::link, generate::damaged);
}

#[test]
fn well_formed_templates_parse() {
    assert!(run(check::parse, generate::template) >= CASES);
}

#[test]
fn well_formed_templates_link_or_fail_in_range() {
    let sound = run(check::link, generate::templates);
    assert!(sound > CASES / 10, "only {sound} cases got as far as a plan");
}
