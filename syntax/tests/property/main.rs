//! Any input links, or fails at places that exist. Seeded, so that a failure comes again.

pub mod check;
mod generate;
mod grammar;

use std::panic::catch_unwind;

use fastrand::Rng;
use pomade_syntax::options::Syntax;

use grammar::Grammar;

const CASES: usize = 2000;

/// Checks generated files in each dialect, and returns the fewest that were sound in one.
fn run(check: fn(&[u8]) -> bool, generate: fn(&mut Rng, &Grammar) -> Vec<u8>) -> usize {
    let count = |(dialect, (_, syntax))| {
        let is_sound = |&seed: &u64| {
            let mut rng = Rng::with_seed(seed);
            let (flags, files) = (rng.u8(..), generate(&mut rng, Grammar::of(syntax)));
            let input = [&[dialect, flags], &files[..]].concat();
            catch_unwind(|| check(&input))
                .unwrap_or_else(|_| panic!("seed {seed} fails: b\"{}\"", input.escape_ascii()))
        };
        (0..).take(CASES).filter(is_sound).count()
    };
    (0..).zip(Syntax::NAMES).map(count).min().unwrap_or_default()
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
    assert_eq!(run(check::parse, generate::template), CASES);
}

#[test]
fn well_formed_templates_link_or_fail_in_range() {
    let sound = run(check::link, generate::templates);
    assert!(sound > CASES / 10, "only {sound} cases got as far as a plan");
}

#[test]
fn markup_is_escaped_or_fails_in_range() {
    let sound = run(check::escape, generate::markup);
    assert!(sound > CASES / 10, "only {sound} cases got as far as a plan");
}
