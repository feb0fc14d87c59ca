//! Seeded templates over many Rust types, which a crate of their own renders in four ways.

mod shapes;

use std::fmt::Write;

use shapes::{DATA, Field, Shape};

use super::Project;

const SEED: u64 = 11;
/// How many templates each field gets, in each language.
const ROUNDS: usize = 1;
/// The crate has this many samples of data.
const SAMPLES: usize = 6;

#[test]
#[ignore = "compiles hundreds of templates"]
fn compiled_erased_interpreted_and_reloaded_templates_agree() {
    let features = ", features = ['interpreter', 'reload', 'serde_json']";
    let project = Project::new("four-ways", "pomade", features);
    project.depend_on("serde = { version = '1', features = ['derive', 'rc'] }\nserde_json = '1'");
    project.depend_on("indexmap = '2'\nsmol_str = '0.3'\nuuid = '1'");
    project.depend_on("chrono = { version = '0.4', default-features = false }");
    project.depend_on("rust_decimal = { version = '1', default-features = false }");
    project.write("src/main.rs", include_str!("../../sources/four_ways/main.rs"));
    project.write("src/data.rs", include_str!("../../sources/four_ways/data.rs"));

    let (mut cases, mut count) = (String::new(), 0);
    for (is_handlebars, extension, open, close) in [
        (false, "mustache", "{{#empty}}", "{{/empty}}"),
        (true, "hbs", "{{#with (lookup holder \"data\")}}", "{{/with}}"),
    ] {
        let mut writer = Writer { random: fastrand::Rng::with_seed(SEED), is_handlebars };
        for field in DATA.iter().cycle().take(DATA.len() * ROUNDS) {
            let template = writer.every_use(field);
            let (typed, dynamic) =
                (format!("{count}.{extension}"), format!("{count}-erased.{extension}"));
            project.write(&format!("templates/{typed}"), &template);
            project.write(&format!("templates/{dynamic}"), &[open, &template, close].concat());
            _ = writeln!(cases, "case!({typed:?}, {dynamic:?});");
            count += 1;
        }
    }
    project.write("src/cases.rs", &format!("{{\n{cases}}}"));
    assert_eq!(project.cargo("run").lines().count(), count * SAMPLES);
}

struct Writer {
    random: fastrand::Rng,
    is_handlebars: bool,
}

impl Writer {
    /// Uses a field of the root in each way that it allows. What goes inside is left to chance.
    fn every_use(&mut self, &(name, shape, calls): &Field) -> String {
        let mut uses = self.uses(name, shape, 3);
        uses.extend(calls.iter().map(|call| format!("{{{{{{{}}}}}}}", call.replace('%', name))));
        format!("[{}]", uses.join("|"))
    }

    /// One use of one of `fields`, whose names follow `prefix`.
    fn any_field(&mut self, fields: &[Field], prefix: &str, depth: usize) -> String {
        let (name, shape, calls) = fields[self.random.usize(..fields.len())];
        // A bare number would be a literal.
        let is_position = self.is_handlebars && name.parse::<u8>().is_ok();
        let path =
            if is_position { format!("{prefix}[{name}]") } else { format!("{prefix}{name}") };
        let mut uses = self.uses(&path, shape, depth);
        if path.parse::<u8>().is_err() {
            uses.extend(calls.iter().map(|call| format!("{{{{{}}}}}", call.replace('%', &path))));
        }
        self.pick(uses)
    }

    fn pick(&mut self, uses: Vec<String>) -> String {
        self.random.choice(uses).unwrap_or_default()
    }

    /// One use of the value of the enclosing section, and in Mustache one of a name from the root.
    fn inside(&mut self, shape: Shape, depth: usize) -> String {
        let own = match shape {
            Shape::Record(fields) | Shape::Printed(&Shape::Record(fields)) => {
                self.any_field(fields, "", depth)
            }
            _ => {
                let uses = self.uses(if self.is_handlebars { "this" } else { "." }, shape, depth);
                self.pick(uses)
            }
        };
        let outer =
            if self.is_handlebars { String::new() } else { self.any_field(DATA, "", depth) };
        format!("({own}{outer})")
    }

    /// The tags and sections that a value at `path` allows, at most `depth` sections deep.
    fn uses(&mut self, path: &str, shape: Shape, depth: usize) -> Vec<String> {
        let (mut uses, bare) =
            (Vec::new(), if let Shape::Printed(inner) = shape { *inner } else { shape });
        if let Shape::Flag
        | Shape::Text
        | Shape::Scalar
        | Shape::Printed(_)
        | Shape::Variant(Shape::Scalar) = shape
        {
            uses.extend([format!("{{{{{path}}}}}"), format!("{{{{{{{path}}}}}}}")]);
        }
        let (Some(depth), false) = (depth.checked_sub(1), matches!(shape, Shape::Opaque)) else {
            return uses;
        };
        uses.push(self.test(path));
        uses.extend(self.section(path, bare, depth));
        if path != "." {
            uses.extend(self.members(path, bare, depth));
        }
        uses
    }

    fn test(&self, path: &str) -> String {
        if self.is_handlebars {
            format!("{{{{#if {path}}}}}yes{{{{else}}}}no{{{{/if}}}}")
        } else {
            format!("{{{{#{path}}}}}yes{{{{/{path}}}}}{{{{^{path}}}}}no{{{{/{path}}}}}")
        }
    }

    fn section(&mut self, path: &str, shape: Shape, depth: usize) -> Option<String> {
        const POSITIONS: &str = "{{@index}}{{@first}}{{@last}}";
        let (helper, body) = match shape {
            Shape::Flag | Shape::Maybe => return None,
            // Any name would be looked for in the item first.
            Shape::List(Shape::Opaque) if !self.is_handlebars => return None,
            Shape::List(item) => ("each", format!("{}{POSITIONS}", self.inside(*item, depth))),
            Shape::Pairs(key, item) if !self.is_handlebars => {
                let pair = self.any_field(&[("0", *key, &[]), ("1", *item, &[])], "", depth);
                ("", format!("{pair}{POSITIONS}"))
            }
            Shape::Map(item) | Shape::Pairs(_, item) if self.is_handlebars => {
                ("each", format!("{{{{@key}}}}{}", self.inside(*item, depth)))
            }
            Shape::Map(item) => ("", self.any_field(&[("a", *item, &[])], "", depth)),
            Shape::Result(Shape::Variant(ok), _) => ("each", self.inside(**ok, depth)),
            Shape::Variant(held) => ("with", self.inside(*held, depth)),
            _ => ("with", self.inside(shape, depth)),
        };
        Some(if self.is_handlebars {
            format!("{{{{#{helper} {path}}}}}{body}{{{{else}}}}-{{{{/{helper}}}}}")
        } else {
            format!("{{{{#{path}}}}}{body}{{{{/{path}}}}}")
        })
    }

    fn members(&mut self, path: &str, shape: Shape, depth: usize) -> Vec<String> {
        let prefix = format!("{path}.");
        let lengths = || vec![format!("{{{{{path}.length}}}}{{{{{path}.size}}}}")];
        match shape {
            Shape::Text => lengths(),
            Shape::List(item) => {
                [lengths(), vec![self.any_field(&[("1", *item, &[])], &prefix, depth)]].concat()
            }
            Shape::Pairs(_, item) => {
                let keys = [("1", *item, &[][..]), ("a", *item, &[])];
                keys.iter()
                    .map(|key| self.any_field(&[*key], &prefix, depth))
                    .chain(lengths())
                    .collect()
            }
            Shape::Result(ok, error) => [("Ok", *ok, &[][..]), ("Err", *error, &[])]
                .iter()
                .map(|variant| self.any_field(&[*variant], &prefix, depth))
                .collect(),
            Shape::Map(item) => vec![self.any_field(&[("a", *item, &[])], &prefix, depth)],
            Shape::Record(fields) | Shape::Variant(&Shape::Record(fields)) => {
                fields.iter().map(|field| self.any_field(&[*field], &prefix, depth)).collect()
            }
            _ => Vec::new(),
        }
    }
}
