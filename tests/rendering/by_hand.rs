//! `#[context(dynamic)]`.

use pomade::{Context, Field, Fields, Template};

use crate::support::{ADA, check, check_error};

#[derive(Context)]
#[context(dynamic)]
struct Row<'a> {
    columns: &'a [&'a str],
    values: Vec<Option<i64>>,
}

impl Fields for Row<'_> {
    fn field(&self, name: &str) -> Option<Field<'_>> {
        if name == "owner" {
            return Some(Field::owned(ADA));
        }
        Some(Field::borrowed(&self.values[self.columns.iter().position(|column| *column == name)?]))
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().copied()
    }
}

fn row() -> Row<'static> {
    Row { columns: &["id", "values"], values: vec![Some(7), None] }
}

#[test]
fn its_names_are_found_at_run_time_and_its_fields_are_not() {
    agree!(Mustache: "{{#rows}}{{id}}[{{values}}{{columns}}]{{owner.name}} {{site}}{{/rows}} {{rows.0.id}}" => "7[]Ada s 7";
        rows: Vec<Row<'static>> = vec![row()], site: char = 's');
}

#[test]
fn it_has_entries() {
    agree!(Handlebars: "{{#each row}}{{@key}}={{this}};{{/each}}{{len row}} {{{json row}}}" => r#"id=7;values=;2 {"id":7,"values":null}"#;
        row: Row<'static> = row());
}

#[test]
fn a_name_that_it_lacks_may_be_an_error() {
    check_error(
        &page!("{{row.idd}}", missing = "error"; row: Row<'static> = row()),
        "`row.idd` at",
    );
}

#[test]
fn a_template_may_be_dynamic() {
    #[derive(Template)]
    #[template(source = "{{ab}}{{abc}}")]
    #[context(dynamic)]
    struct Lengths;

    impl Fields for Lengths {
        fn field(&self, name: &str) -> Option<Field<'_>> {
            Some(Field::owned(name.len()))
        }

        fn names(&self) -> impl Iterator<Item = &str> {
            std::iter::empty()
        }
    }
    check(&Lengths, "23");
}
