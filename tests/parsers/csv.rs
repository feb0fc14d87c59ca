//! CSV and its tab-separated form, read by the crate csv.

use pomade::interpreter::{Escape, Loader};

use crate::{HARMLESS, for_each_seed, hostile, render, template};

const FIELDS: [&str; 11] = [
    "{{x}},",
    "\"{{x}}\",",
    "a {{x}} b,",
    "{{x}}{{x}},",
    "\"a, \"\"{{x}}\"\"\n\",",
    "{{#twice}}{{x}} {{/twice}},",
    "{{#same}}{{x}}.{{/same}},",
    "\"{{#same}}a, \"\"{{x}}{{/same}}\",",
    "{{#same}}{{x}},{{x}}{{/same}},",
    "{{n}},{{missing}},",
    "{{x}}\r\n",
];

fn rows(text: &str, delimiter: u8) -> Vec<Vec<String>> {
    let mut builder = ::csv::ReaderBuilder::new();
    let reader = builder.has_headers(false).flexible(true).delimiter(delimiter);
    let records = reader.from_reader(text.as_bytes()).into_records();
    records.map(|row| row.unwrap().iter().map(str::to_owned).collect()).collect()
}

#[test]
fn a_value_adds_no_column_no_row_and_no_formula() {
    for (escape, delimiter) in [(Escape::Csv, ","), (Escape::Csv, ";"), (Escape::Tsv, "\t")] {
        for_each_seed(&Loader::new().escape(escape), |rng, loader| {
            let text =
                format!("head,er\n{}{{{{x}}}}", template(rng, &FIELDS)).replace(',', delimiter);
            let (x, delimiter) = (hostile(rng), delimiter.as_bytes()[0]);
            let mut wanted = rows(&render(loader, &text, HARMLESS), delimiter);
            for field in wanted.iter_mut().flatten() {
                *field = field.replace(HARMLESS, &x);
                let is_negative = field.starts_with('-') && field.parse::<f64>().is_ok();
                if field.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_negative {
                    field.insert(0, '\'');
                }
            }
            assert_eq!(rows(&render(loader, &text, &x), delimiter), wanted, "{text}");
        });
    }
}
