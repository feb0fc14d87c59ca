//! How long users wait for the compiler.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use crate::table::Table;
use crate::{Outcome, docs};

const ROUNDS: usize = 3;

/// Twenty tags, counting a section once: the outer names at three depths, and each level's own.
const MUSTACHE: &str = "<h1>{{title}} {{year}}</h1>{{#shelves}}<h2>{{label}} {{floor}} {{title}}</h2>\
    {{#books}}<h3>{{name}} {{pages}} {{label}} {{year}}</h3>{{#notes}}<p>{{text}} {{line}} {{name}} \
    {{pages}} {{label}} {{floor}} {{title}} {{year}}</p>{{/notes}}{{/books}}{{/shelves}}\n";
const JINJA: &str = "<h1>{{title}} {{year}}</h1>{% for s in shelves %}<h2>{{s.label}} {{s.floor}} \
    {{title}}</h2>{% for b in s.books %}<h3>{{b.name}} {{b.pages}} {{s.label}} {{year}}</h3>\
    {% for n in b.notes %}<p>{{n.text}} {{n.line}} {{b.name}} {{b.pages}} {{s.label}} {{s.floor}} \
    {{title}} {{year}}</p>{% endfor %}{% endfor %}{% endfor %}\n";
const TAGS: usize = 20;

/// A generated crate that uses one engine.
struct User {
    folder: PathBuf,
    source: String,
}

impl User {
    fn new(folder: PathBuf, engine: &str, source: String) -> Outcome<Self> {
        let dependency = match engine {
            "pomade" => format!("{{ path = '{}' }}", docs::repository().join("runtime").display()),
            _ => format!("'={}'", docs::version(engine)),
        };
        let package = "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[dependencies]";
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), format!("{package}\n{engine} = {dependency}\n"))?;
        // The same versions as the benchmark's, which are already downloaded.
        fs::write(folder.join("Cargo.lock"), include_str!("../Cargo.lock"))?;
        Ok(Self { folder, source })
    }

    /// Seconds for `cargo command` after the source is saved, with no incremental cache.
    fn time(&self, command: &str, target: &Path) -> Outcome<f64> {
        fs::write(self.folder.join("src/main.rs"), &self.source)?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([command, "--quiet", "--offline", "--target-dir"]).arg(target);
        cargo.current_dir(&self.folder).env("CARGO_INCREMENTAL", "0").env("RUSTC_WRAPPER", "");
        let start = Instant::now();
        if !cargo.status()?.success() {
            return Err(format!("cargo {command} failed in {}", self.folder.display()).into());
        }
        Ok(start.elapsed().as_secs_f64())
    }
}

fn program(engine: &str, template: &str, fields: &str, rest: &str) -> String {
    let ext = if engine == "askama" { ", ext = \"html\"" } else { "" };
    format!(
        "use {engine}::Template;\n#[derive(Template, Default)]\n\
         #[template(source = {template:?}{ext})]\nstruct Page {{ {fields} }}\n{rest}\n\
         fn main() {{ println!(\"{{}}\", Page::default().render().unwrap()); }}\n"
    )
}

fn library(engine: &str, tags: usize) -> String {
    let (unit, derive) =
        if engine == "askama" { (JINJA, "") } else { (MUSTACHE, "#[derive(pomade::Context)]") };
    let types = format!(
        "{derive} pub struct Shelf {{ label: String, floor: u8, books: Vec<Book> }}\n\
         {derive} pub struct Book {{ name: String, pages: u32, notes: Vec<Note> }}\n\
         {derive} pub struct Note {{ text: String, line: usize }}"
    );
    let fields = "title: String, year: i32, shelves: Vec<Shelf>";
    program(engine, &unit.repeat(tags / TAGS), fields, &types)
}

pub(crate) fn measure() -> Outcome<Table> {
    let scratch = env::current_exe()?.with_file_name("build-time");
    let (warm, cold) = (scratch.join("warm"), scratch.join("cold"));
    let user = |engine, name: &str, source| {
        User::new(scratch.join(format!("{engine}-{name}")), engine, source)
    };
    let tags = |engine, tags: usize| user(engine, &tags.to_string(), library(engine, tags));
    let hello = |engine| user(engine, "hello", program(engine, "Hi {{name}}", "name: String", ""));
    let checked = [tags("pomade", 200)?, tags("askama", 200)?, tags("pomade", 2000)?];
    let built = [hello("pomade")?, hello("askama")?];

    let (mut checks, mut builds) = ([f64::INFINITY; 3], [f64::INFINITY; 2]);
    for round in 1..=ROUNDS {
        println!("build times: round {round} of {ROUNDS}");
        // A check is short, so it is repeated. The very first also compiles the dependencies.
        for _ in 0..2 {
            for (user, least) in checked.iter().zip(&mut checks) {
                *least = least.min(user.time("check", &warm)?);
            }
        }
        for (user, least) in built.iter().zip(&mut builds) {
            if cold.exists() {
                fs::remove_dir_all(&cold)?;
            }
            *least = least.min(user.time("build", &cold)?);
        }
    }

    let mut table = Table::new("Compiling", ["Task", "Pomade", "askama", "Pomade takes"]);
    let seconds = |time: f64| format!("{time:.2} s");
    let mut row = |task: &str, [ours, theirs]: [f64; 2]| {
        let ratio = format!("{:.2}× askama", ours / theirs);
        table.row([task.to_owned(), seconds(ours), seconds(theirs), ratio]);
    };
    row("Cold debug build, hello world", builds);
    row("`cargo check`, 200 tags", [checks[0], checks[1]]);
    let growth = format!("{:.1}× 200 tags", checks[2] / checks[0]);
    table.row(["`cargo check`, 2,000 tags".into(), seconds(checks[2]), "-".into(), growth]);
    Ok(table)
}
