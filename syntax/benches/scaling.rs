//! Times parsing, linking and rendering errors, for templates of many shapes.
//!
//! `cargo bench -p pomade-syntax --bench scaling --profile dev [PART OF A NAME]`. A ratio near 10 is
//! linear. The profile is `dev` because Cargo builds macros unoptimised, so users wait for that.

use std::hint::black_box;
use std::time::{Duration, Instant};

use pomade_syntax::limits::{FILE_BYTES, NESTING, PARTIALS};
use pomade_syntax::link::{Input, link};
use pomade_syntax::options::Options;

/// Makes a file of about so many bytes.
type Shape = fn(usize) -> String;
/// Makes the file with this number. The template is file 0.
type Family = fn(usize) -> String;

const SHAPES: &[(&str, Shape)] = &[
    ("one huge line", |size| fill("é ", size) + "{{a}}"),
    ("many tags", |size| fill("{{a}}", size)),
    ("many lines", |size| fill("text\n{{#a}}\n{{b}}\n{{/a}}\n", size)),
    ("many trims", |size| fill(" \n {{~a~}} ", size)),
    ("many tildes", |size| "{{=a b}}".to_owned() + &fill("~", size)),
    ("many closing tildes", |size| "{{=< ~=}}<=a b".to_owned() + &fill("~", size)),
    ("many quotes", |size| fill("{{eq 'a' \"b\"}}", size)),
    ("many open quotes", |size| ["{{a", &fill(" 'x \\\"", size), "}}"].concat()),
    ("many arguments", |size| ["{{and", &fill(" a", size), "}}"].concat()),
    ("many comments", |size| fill("{{!}}", size)),
    ("many delimiter changes", |size| fill("{{=< >=}}<={{ }}=>", size)),
    ("long delimiters", |size| {
        let run = fill("a", size / 5);
        ["{{=< ", &run, "b=}}<", &run, &run, &run, "b"].concat()
    }),
    ("many blocks", |size| blocks("b", size)),
    ("many overrides", |size| ["{{<0}}", &blocks("b", size), "{{/0}}"].concat()),
    ("many unknown overrides", |size| {
        ["{{#a}}{{<0}}", &blocks("unknown", 1000), "{{/0}}{{/a}}", &blocks("block", size)].concat()
    }),
    ("many errors", |size| fill("{{a..b}}{{/c}}", size)),
    ("many missing partials", |size| fill("{{>a}}", size)),
    ("errors across lines", |size| fill("{{#a}}", 120) + &fill("x\n", size) + &fill("{{/b}}", 120)),
    ("errors across a line", |size| fill("{{#a}}", 120) + &fill("x", size) + &fill("{{/b}}", 120)),
    ("crossed sections", |size| {
        let crossed = ["{{#a}}", &"{{#b}}".repeat(NESTING - 1), "{{/a}}"].concat().repeat(4);
        [&crossed, "{{#", &fill("c", size), "}}", &"{{/b}}".repeat(4 * (NESTING - 1))].concat()
    }),
];

const PAST_LIMITS: &[(&str, Family)] = &[
    ("file size", |_| fill("x", FILE_BYTES + 1)),
    ("nested sections", |_| "{{#a}}".repeat(100_000)),
    ("nested calls", |_| ["{{", &fill("(", FILE_BYTES - 4), "}}"].concat()),
    ("nested partials", |at| if at <= PARTIALS { next(at) } else { String::new() }),
    ("nodes, by fourfold partials", |at| if at < 30 { next(at).repeat(4) } else { String::new() }),
    ("nodes, deep in partials", |at| match at {
        PARTIALS => String::new(),
        _ => next(at).repeat(2),
    }),
    ("nodes, by indented lines", |at| match at {
        0 => format!(" {}\n", next(at)).repeat(1000),
        _ => fill("\n", 100_000),
    }),
    ("nodes, by many full files", |at| fill("{{a}} text ", 1_000_000) + &next(at)),
];

fn fill(unit: &str, size: usize) -> String {
    unit.repeat(size / unit.len())
}

fn blocks(prefix: &str, size: usize) -> String {
    let block = |at| format!("{{{{${prefix}{at:06}}}}}x{{{{/{prefix}{at:06}}}}}");
    (0..size / block(0).len()).map(block).collect()
}

fn next(at: usize) -> String {
    format!("{{{{>{}}}}}", at + 1)
}

/// How long the answer takes, and the start of it.
fn time(file: impl Fn(usize) -> String) -> (Duration, String) {
    let loader = |name: &str| Ok(name.parse().ok().map(|at| file(at).into_bytes()));
    let start = Instant::now();
    let linked = link(Input::File("0"), &Options::default(), &loader);
    let errors = linked.plan.err().unwrap_or_default();
    for error in &errors {
        black_box(error.render(&linked.sources));
    }
    let answer = errors.first().map_or("ok", |error| &error.message);
    (start.elapsed(), answer.chars().take(50).collect())
}

fn main() {
    let wanted = std::env::args().skip(1).find(|it| it != "--bench").unwrap_or_default();
    println!("{:28} {:>9} {:>9} {:>6} {:>9}", "", "40 kB", "400 kB", "ratio", "4 MB");
    for (name, shape) in SHAPES.iter().filter(|(name, _)| name.contains(&wanted)) {
        let best = |size, runs| {
            let text = shape(size);
            (0..runs).map(|_| time(|_| text.clone())).min().unwrap_or_default()
        };
        let ((small, _), (large, _)) = (best(40_000, 5), best(400_000, 3));
        let (ratio, (full, answer)) = (large.div_duration_f64(small), best(4_000_000, 1));
        println!("{name:28} {small:9.1?} {large:9.1?} {ratio:6.1} {full:9.1?}  {answer}");
    }
    for (name, family) in PAST_LIMITS.iter().filter(|(name, _)| name.contains(&wanted)) {
        let (taken, answer) = time(family);
        println!("{name:55} {taken:9.1?}  {answer}");
    }
}
